"""The cheapest speeds for ships: plan a voyage, plan it again, and route a fleet."""

from . import rapnc
from ._errors import Fault, InputError, InputWarning
from ._evaluator import Evaluator, Insertion, LegTable, Piece, Route, Stop
from ._fleet import Progress, route
from ._native import version as __version__
from ._results import FleetPlan, Plan, Record
from ._scenario import Scenario
from ._values import calls_from_arrays
from ._voyage import Replanner, Reuse, plan, plan_many

__all__ = [
    "Evaluator", "Fault", "FleetPlan", "InputError", "InputWarning", "Insertion", "LegTable",
    "Piece", "Plan", "Progress", "Record", "Replanner", "Reuse", "Route", "Scenario", "Stop",
    "__version__", "calls_from_arrays", "plan", "plan_many", "rapnc", "route",
]
