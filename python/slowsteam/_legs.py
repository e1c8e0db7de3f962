"""A vessel's legs between numbered ports, for the evaluator."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._errors import Fault, InputError, refusal
from ._scenario import Scenario

Pair = tuple[int, int]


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
    return replace(fault, path=path)
