"""From Python and NumPy values to what the readers and solvers take."""

import datetime
import json
import math
import os
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._errors import refusal

Method = Literal["auto", "mda"]


def native_method(method: Method) -> _native.Method:
    if method not in _native.Method.__members__:
        raise refusal("method", f"must be 'auto' or 'mda', not {method!r}")
    return _native.Method.__members__[method]


def read(path: str | os.PathLike[str]) -> bytes:
    """A file's bytes, within the readers' limit on size."""
    os.stat(path)  # A missing file is an OSError, as everywhere in Python.
    return _native.read_input(os.fsencode(os.path.abspath(path)))


def encode(value: object) -> bytes:
    """JSON on one line, which the readers take as YAML."""
    return json.dumps(_plain(value, ""), ensure_ascii=False).encode(errors="replace")


def _plain(value: object, path: str) -> object:
    if isinstance(value, (np.datetime64, np.timedelta64)):
        value = value.astype(f"{value.dtype.kind}8[us]").item()
    elif isinstance(value, np.generic) or isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()

    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, (float, Decimal)):
        if math.isfinite(value):
            return float(value)
        if path.endswith("window.0" if value < 0 else "window.1") and math.isinf(value):
            return None
        raise refusal(path, f"must be a finite number, not {value}")
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, datetime.timedelta):
        return value / datetime.timedelta(hours=1)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    below = f"{path}." if path else ""
    if isinstance(value, Mapping):
        return {str(key): _plain(item, f"{below}{key}") for key, item in value.items()}
    if isinstance(value, (list, tuple, np.ndarray)):
        return [_plain(item, f"{below}{index}") for index, item in enumerate(value)]
    raise refusal(path, f"a scenario cannot hold a {type(value).__name__}")


def calls_from_arrays(
    distances: ArrayLike,
    earliest: ArrayLike = -math.inf,
    latest: ArrayLike = math.inf,
    stay: ArrayLike = 0,
    ports: Sequence[str] | None = None,
) -> list[dict[str, Any]]:
    """The `calls` of a voyage of n legs, from their n distances.

    The other arguments have a value for each of the n + 1 calls, or one for all. An infinite side
    of a window is open. Ports are named by their numbers unless `ports` is given.
    """
    legs = np.asarray(distances)
    if legs.ndim != 1:
        raise refusal("distances", "must have one dimension")
    count = len(legs) + 1

    def column(name: str, values: ArrayLike) -> list[Any]:
        array = np.asarray(values)
        if array.shape not in ((), (count,)):
            raise refusal(name, f"needs one value, or one for each of the {count} calls")
        return list(np.broadcast_to(array, count))

    names = column("ports", [str(number) for number in range(count)] if ports is None else ports)
    windows = zip(column("earliest", earliest), column("latest", latest))
    calls = [{"port": name, "window": window, "stay": hours}
             for name, window, hours in zip(names, windows, column("stay", stay))]
    for call, leg in zip(calls[1:], legs):
        call["leg"] = leg
    return calls
