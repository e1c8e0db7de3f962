"""expect.py PLAN ROUTE: checks the answers for voyage.yaml and fleet.yaml, which explain them."""

import json
import sys
from math import isclose
from pathlib import Path

plan, routes = (json.loads(Path(path).read_text()) for path in sys.argv[1:])

segments = plan["calls"][1]["segments"]
miles = sum(segment["distance"] for segment in segments)
assert 3300 < miles < 3900, miles  # The great circle is 3,400.
assert all(isclose(segment["speed"], 10, rel_tol=1e-7) for segment in segments), segments
assert isclose(plan["cost"]["total"], miles / 240 * (16 * 500 + 16000), rel_tol=1e-7), plan["cost"]

assert isclose(routes["cost"]["total"], 57000, rel_tol=1e-7), routes["cost"]
assert [cargo["cargo"] for cargo in routes["unserved"]] == ["Coal"], routes["unserved"]
