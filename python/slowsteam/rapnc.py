"""Resource allocation with nested constraints, on NumPy arrays."""

import math
import os
from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import refusal
from ._values import Method, native_method, read

__all__ = ["Conflict", "Solution", "solve"]

_POWER_KEYS = {"weight", "exponent", "shift", "linear"}
_FUNCTION_KEYS = {"value", "derivative", "inverse_derivative"}
_OPEN_INTEGER = int(np.iinfo(np.int64).max)


@dataclass(frozen=True)
class Conflict:
    """Two constraints that miss each other by `amount`. The total is numbered after the nested.

    `first` is None where the bounds of the variables alone break `second`. `too_much` says that
    the least sum is above what `second` allows, and else the greatest is below. Where a variable's
    own bounds cross, only `variable` and `amount` are set.
    """

    amount: float
    first: int | None = None
    second: int | None = None
    too_much: bool | None = None
    variable: int | None = None


@dataclass(frozen=True, eq=False)
class Solution:
    """`status` is "optimal", "infeasible" or "unbounded". Only an optimal one has `x` and `prices`.

    `prices` has the marginal cost up to each nested constraint, and then after the last.
    """

    status: str
    x: NDArray[Any]
    objective: float | None
    prices: NDArray[np.float64]
    conflict: Conflict | None


def solve(problem: Mapping[str, Any] | str | os.PathLike[str], method: Method = "auto",
          epsilon: float | None = None) -> Solution:
    """Solves a problem in the form that `slowsteam rapnc` reads: a file, or a dict with arrays.

    In a dict, `objective` may also be any convex function of (index, x), or a dict of such
    functions: `value`, and optionally `derivative` and `inverse_derivative`. `epsilon` is the
    accuracy of x where there are only values.
    """
    if isinstance(problem, Mapping):
        solved = _solve_dict(problem, native_method(method), epsilon)
    else:
        solved = _native.solve_file(read(problem), os.fsencode(problem), native_method(method))
    status, x, cost, prices, conflict = solved
    return Solution(status.name, x, cost if status.name == "optimal" else None, prices,
                    Conflict(**conflict) if status.name == "infeasible" else None)


def _solve_dict(problem: Mapping[str, Any], method: _native.Method,
                epsilon: float | None) -> "_native._Solution":
    _check_keys(problem, "", {"integer", "total", "objective", "lower", "upper", "nested"})
    integer = problem.get("integer", False)
    if not isinstance(integer, (bool, np.bool_)):
        raise refusal("integer", "must be true or false")
    objective = _objective(problem.get("objective", {}))
    solver = _native.solve_integer if integer else _native.solve_continuous
    return solver(objective, _constraints(problem, objective, bool(integer)), method, epsilon)


def _objective(given: Mapping[str, Any] | Callable[[int, float], float]) -> dict[str, Any]:
    if callable(given):
        return {"value": given}
    if isinstance(given, Mapping) and "value" in given:
        _check_keys(given, "objective.", _FUNCTION_KEYS)
        return dict(given)
    _check_keys(given, "objective.", _POWER_KEYS)
    if "weight" in given and "exponent" not in given:
        raise refusal("objective.exponent", "is needed with a weight")
    return {key: _numbers(f"objective.{key}", given.get(key, 0)) for key in _POWER_KEYS}


def _constraints(problem: Mapping[str, Any], objective: Mapping[str, Any],
                 integer: bool) -> dict[str, Any]:
    def bounds(path: str, values: object) -> NDArray[Any]:
        return _numbers(path, values, integer, -math.inf if path.endswith("lower") else math.inf)

    nested = problem.get("nested") or {}
    _check_keys(nested, "nested.", {"end", "lower", "upper"})
    sides = "lower", "upper"
    box = {side: bounds(side, problem.get(side)) for side in sides}
    sums = {f"nested.{side}": bounds(f"nested.{side}", nested.get(side)) for side in sides}
    ends = _numbers("nested.end", nested.get("end", []), integer=True)
    if (ends < 1).any():
        raise refusal("nested.end", "must be at least 1")

    size = _length([*box.values(), *objective.values()])
    if size is None:
        raise refusal("lower", "this or another list must have a value for each variable")
    count = ends.size or _length(list(sums.values()))
    if count is None:
        count = size - 1 if nested else 0
    total = problem.get("total")
    if np.ndim(problem.get("total", 0)):
        raise refusal("total", "must be one number")
    return {
        **{key: np.full(size, given) if given.ndim == 0 else given for key, given in box.items()},
        **{key: np.full(count, given) if given.ndim == 0 else given for key, given in sums.items()},
        "nested.end": ends,
        "total": None if total is None else _numbers("total", total, integer).item(),
    }


def _length(values: list[Any]) -> int | None:
    return next((len(value) for value in values if np.ndim(value) == 1), None)


def _check_keys(given: object, prefix: str, known: Set[str]) -> None:
    if not isinstance(given, Mapping):
        raise refusal(prefix.rstrip("."), "must be a dict")
    for key in given.keys() - known:
        raise refusal(f"{prefix}{key}", f"is not one of {', '.join(sorted(known))}")


def _numbers(path: str, values: object, integer: bool = False,
             absent: float = math.nan) -> NDArray[Any]:
    """A number or a list as an array, with `absent` for None, and no integer rounded."""
    array = np.asarray(values, dtype=None if hasattr(values, "dtype") else object)
    if array.ndim > 1:
        raise refusal(path, "must be a number or a list of numbers")
    if array.dtype.kind == "i" or array.dtype.kind in "uf" and not integer:
        return array.astype(np.int64 if integer else float, copy=False)

    def number(value: Any) -> float:
        value = absent if value is None else value
        if isinstance(value, bool) or not isinstance(value, (int, float, np.number)):
            raise refusal(path, f"must hold numbers, not {value!r}")
        if not integer:
            return float(value)
        if abs(value) == math.inf:
            return _OPEN_INTEGER if value > 0 else -_OPEN_INTEGER
        if not -_OPEN_INTEGER <= value <= _OPEN_INTEGER or value != int(value):
            raise refusal(path, f"must hold 64-bit integers, not {value!r}")
        return int(value)

    numbers = [number(value) for value in array.ravel().tolist()]
    return np.array(numbers, dtype=np.int64 if integer else float).reshape(array.shape)
