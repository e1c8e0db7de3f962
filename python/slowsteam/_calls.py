"""The calls of a voyage, from columns of figures."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._errors import refusal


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
