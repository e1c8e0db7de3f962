"""Prices candidate routes at their optimal speeds, for routing heuristics written in Python."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._errors import Fault, InputError, refusal
from ._results import Plan, record_of
from ._scenario import Scenario

Pair = tuple[int, int]


class Stop(NamedTuple):
    """A call whose leg depends on where a route puts it. `tonnes` is negative where discharged."""

    port: int
    earliest: float = -math.inf
    latest: float = math.inf
    stay: float = 0
    cost: float = 0
    tonnes: float = 0
    tag: int = 0


class Insertion(NamedTuple):
    """The route `[route[:pickup], a, route[pickup:delivery], b, route[delivery:]]` and its cost."""

    pickup: int
    delivery: int
    cost: float


class LegTable:
    """One vessel's legs between ports that are numbered from 0.

    `vessel`, `fuels` and `carbon_price` are as in a voyage. `legs` is a square matrix of miles
    that is infinite where there is no way, or maps (from, to) to a voyage's `leg`.
    """

    def __init__(self, vessel: Mapping[str, Any], fuels: Mapping[str, Any],
                 legs: ArrayLike | Mapping[Pair, Any], carbon_price: float = 0,
                 tolls: Mapping[Pair, float] | None = None) -> None:
        ports, ways = _ways(legs)
        tolls = tolls or {}
        for pair in tolls.keys() - ways.keys():
            raise refusal(f"tolls[{pair}]", "there is no such leg")
        # The reader of voyages checks the legs, as those of one long voyage.
        calls = [{"port": "start"}, *({"port": "end", "leg": leg} for leg in ways.values())]
        voyage = {"vessel": vessel, "fuels": fuels, "carbon_price": carbon_price, "calls": calls}
        listed = [(*pair, call, tolls.get(pair, 0)) for call, pair in enumerate(ways, 1)]
        try:
            self._scenario = Scenario(voyage)
            self._open(ports, listed)
        except InputError as error:
            raise InputError(_at_pair(fault, list(ways)) for fault in error.faults) from None

    def _open(self, ports: int, listed: list[tuple[int, int, int, float]]) -> None:
        self._ports, self._listed = ports, listed
        self._table = _native.LegTable(self._scenario._document, ports, listed)

    def __getstate__(self) -> tuple[Any, ...]:
        return self._scenario, self._ports, self._listed

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._scenario = state[0]
        self._open(*state[1:])


def _ways(legs: ArrayLike | Mapping[Pair, Any]) -> tuple[int, dict[Pair, Any]]:
    if isinstance(legs, Mapping):
        numbers = [port for pair in legs for port in pair]
        if min(numbers, default=-1) < 0:
            raise refusal("legs", "needs at least one leg, between ports numbered from 0")
        return max(numbers) + 1, dict(legs)
    miles = np.asarray(legs, dtype=float)
    if miles.ndim != 2 or miles.shape[0] != miles.shape[1]:
        raise refusal("legs", f"must be a square matrix, not one of shape {miles.shape}")
    return len(miles), {(a, b): leg or [] for a, row in enumerate(miles.tolist())
                        for b, leg in enumerate(row) if leg != math.inf and (leg or a != b)}


def _at_pair(fault: Fault, pairs: list[Pair]) -> Fault:
    path = re.sub(r"^calls\.(\d+)\.leg", lambda at: f"legs[{pairs[int(at[1]) - 1]}]", fault.path)
    return fault._replace(path=path)


class Piece:
    """Stops in a row, from slicing a Route. It lasts until that route changes."""

    def __init__(self, route: "Route", begin: int, end: int) -> None:
        self._route, self._commits = route, route._commits
        self._fields = route._route, begin, end


class Route:
    """A feasible sequence of stops with optimal speeds: empty, until Evaluator.commit()."""

    def __init__(self, legs: LegTable) -> None:
        self._legs = legs
        self._route = _native.Route(legs._table)
        self._commits = 0

    @property
    def cost(self) -> float:
        return self._route.cost()

    def plan(self) -> Plan:
        """The schedule, with ports named by their numbers."""
        return Plan(record_of(self._route.plan()))

    def __len__(self) -> int:
        return self._route.size()

    @overload
    def __getitem__(self, index: int) -> Stop: ...

    @overload
    def __getitem__(self, index: slice) -> Piece: ...

    def __getitem__(self, index: int | slice) -> Stop | Piece:
        if not isinstance(index, slice):
            return Stop(*self._route.stop(range(len(self))[index]))
        begin, end, step = index.indices(len(self))
        if step != 1:
            raise ValueError("a piece of a route has no step")
        return Piece(self, begin, max(begin, end))

    def __iter__(self) -> Iterator[Stop]:
        return (self[index] for index in range(len(self)))

    def __copy__(self) -> "Route":
        copy = Route(self._legs)
        copy._route = self._route.copy()
        return copy

    def __reduce__(self) -> tuple[type, tuple[LegTable], list[Stop]]:
        return Route, (self._legs,), list(self)

    def __setstate__(self, stops: list[Stop]) -> None:
        Evaluator().commit(self, stops)


Candidate = Iterable[Stop | Piece]


class Evaluator:
    """A candidate is the stops and pieces that would take a route's place, on its vessel."""

    def __init__(self) -> None:
        self._evaluator = _native.Evaluator()

    def feasible(self, route: Route, candidate: Candidate) -> bool:
        return self.lower_bound(route, candidate) < math.inf

    def lower_bound(self, route: Route, candidate: Candidate) -> float:
        """Never above cost(), and infinite exactly where the candidate is infeasible."""
        return self._evaluator.lower_bound(route._route, _listed(candidate))

    def cost(self, route: Route, candidate: Candidate, cutoff: float = math.inf) -> float:
        """Infinite where infeasible, and possibly where it costs more than `cutoff`."""
        return self._evaluator.cost(route._route, _listed(candidate), cutoff)

    def commit(self, route: Route, candidate: Candidate) -> bool:
        """Makes the candidate the route. Where it is infeasible, says False and does nothing."""
        committed = self._evaluator.commit(route._route, _listed(candidate))
        route._commits += committed
        return committed

    def best_insertion(self, route: Route, pickup: Stop, delivery: Stop,
                       cutoff: float = math.inf) -> Insertion | None:
        """The cheapest places after the route's first stop, if any costs less than `cutoff`."""
        best = self._evaluator.best_insertion(route._route, pickup, delivery, cutoff)
        return Insertion(*best) if best else None


def _listed(candidate: Candidate) -> list[Any]:
    items: list[Any] = []
    for index, item in enumerate(candidate):
        if isinstance(item, Stop):
            if item.port < 0 or item.tag < 0:
                raise refusal(f"candidate.{index}", "ports and tags are numbered from 0")
            items.append(item)
        elif not isinstance(item, Piece):
            raise TypeError(f"a candidate holds stops and slices of routes, not {item!r}")
        elif item._commits != item._route._commits:
            raise refusal(f"candidate.{index}", "the route has changed since this piece was cut")
        else:
            items.append(item._fields)
    return items
