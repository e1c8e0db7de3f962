"""Cargoes to vessels, with optimal speeds."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from . import _native
from ._errors import refusal
from ._results import FleetPlan, record_of
from ._scenario import Scenario, Source
from ._values import encode, read


@dataclass(frozen=True)
class SearchProgress:
    """The search so far. `done` runs from 0 to 1.

    The best plan has this `cost` and leaves `unserved` cargoes, of which `missing` must be carried.
    """

    seconds: float
    done: float
    iterations: int
    cost: float
    unserved: int
    missing: int


def route(
    fleet: Source,
    *,
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 1,
    threads: int | None = None,
    start: Mapping[str, Any] | str | os.PathLike[str] | None = None,
    preset: str | None = None,
    speed_range: tuple[float, float] | None = None,
    on_progress: Callable[[SearchProgress], object] | None = None,
) -> FleetPlan:
    """Searches for the cheapest routes, with the options of `slowsteam route`.

    `start` is an earlier result, or the path of its JSON. `on_progress` is called on this thread,
    up to ten times a second. What it raises ends the search, and so does Ctrl-C.
    """
    counts = [("iterations", iterations, 0), ("seed", seed, 0), ("threads", threads, 1)]
    for name, count, least in counts:
        if count is not None and count < least:
            raise refusal(name, f"must be at least {least}")
    earlier = None
    if start is not None:
        earlier = encode(start) if isinstance(start, Mapping) else read(start)
    options = _native.SearchOptions(time_limit, iterations, seed, threads or 0, earlier, preset)

    def report(*fields: Any) -> None:
        if on_progress:
            on_progress(SearchProgress(*fields))

    searched = Scenario(fleet)._fleet(speed_range)
    return FleetPlan(record_of(searched.route(options, report if on_progress else None)))
