"""How bad or doubtful input is reported."""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    """Something wrong with one value. `path` is as in "calls.2.leg"; `line` is 0 if unknown."""

    path: str
    cause: str
    file: str = ""
    line: int = 0

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else self.file
        return ": ".join(part for part in (place, self.path, self.cause) if part)


class InputError(ValueError):
    """Malformed input, with every fault found. An infeasible input is a result, not an error."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class InputWarning(UserWarning):
    """A figure that is possible but unlikely, or that was left out of a table."""


def refusal(path: str, cause: str) -> InputError:
    return InputError([Fault(path, cause)])


def warn(faults: Iterable[Fault], depth: int = 1) -> None:
    """Warns at the user's line, which is `depth` calls above the one that calls this."""
    for fault in faults:
        warnings.warn(str(fault), InputWarning, stacklevel=2 + depth)
