"""A vessel's legs between numbered ports, for the evaluator."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._errors import Fault, InputError, refusal, warn
from ._scenario import Scenario

Pair = tuple[int, int]


class LegTable:
    """One vessel's legs between ports that are numbered from 0.

    `vessel`, `fuels` and `carbon_price` are as in a voyage. `legs` is a square matrix of miles
    that is infinite where there is no way, or maps (from, to) to a voyage's `leg`.
    """

    def __init__(self, vessel: Mapping[str, Any], fuels: Mapping[str, Any],
                 legs: ArrayLike | Mapping[Pair, Any], carbon_price: float = 0,
                 tolls: Mapping[Pair, float] | None = None,
                 carbon_shares: Mapping[Pair, float] | None = None) -> None:
        ports, ways = _ways(legs)
        if not ways:
            raise refusal("legs", "needs at least one leg")
        terms = {"toll": tolls or {}, "carbon_share": carbon_shares or {}}
        for key, values in terms.items():
            for pair in values.keys() - ways.keys():
                raise refusal(f"{key}s[{pair}]", "there is no such leg")
        # The reader of voyages checks the legs, as those of one long voyage.
        calls: list[dict[str, Any]] = [{"port": "start"}]
        for pair, leg in ways.items():
            if leg is None:
                raise refusal(f"legs[{pair}]", "must be a distance or a list of segments")
            own = {key: values[pair] for key, values in terms.items() if pair in values}
            calls.append({"port": "end", "leg": leg, **own})
        voyage = {"vessel": vessel, "fuels": fuels, "carbon_price": carbon_price, "calls": calls}
        pairs = list(ways)
        try:
            doubts = self._open(Scenario(voyage), ports, pairs)
        except InputError as error:
            raise InputError(_at_pair(fault, pairs) for fault in error.faults) from None
        warn(_at_pair(fault, pairs) for fault in doubts)

    def _open(self, scenario: Scenario, ports: int, pairs: list[Pair]) -> list[Fault]:
        self._state = scenario, ports, pairs
        self._table, doubts = _native.read_legs(scenario._document, ports, pairs)
        return doubts

    def __getstate__(self) -> tuple[Any, ...]:
        return self._state

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._open(*state)


def _ways(legs: ArrayLike | Mapping[Pair, Any]) -> tuple[int, dict[Pair, Any]]:
    if isinstance(legs, Mapping):
        numbers = [port for pair in legs for port in pair]
        if min(numbers, default=0) < 0:
            raise refusal("legs", "ports are numbered from 0")
        return max(numbers, default=0) + 1, dict(legs)
    miles = np.asarray(legs, dtype=float)
    if miles.ndim != 2 or miles.shape[0] != miles.shape[1]:
        raise refusal("legs", f"must be a square matrix, not one of shape {miles.shape}")
    return len(miles), {(a, b): leg or [] for a, row in enumerate(miles.tolist())
                        for b, leg in enumerate(row) if leg != math.inf and (leg or a != b)}


def _at_pair(fault: Fault, pairs: list[Pair]) -> Fault:
    """Turns "calls.3.leg" into "legs[(0, 2)]", and "calls.3.toll" into "tolls[(0, 2)]"."""
    path = re.sub(r"^calls\.(\d+)\.(leg|toll|carbon_share)",
                  lambda at: f"{at[2]}s[{pairs[int(at[1]) - 1]}]", fault.path)
    return replace(fault, path=path)
