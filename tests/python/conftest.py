import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def small_fleet():
    """Its optimum, by enumeration, costs 3,667,917.30."""
    return ROOT / "tests/cases/fleet/atlantic-3x7.yaml"


@pytest.fixture
def tool():
    """Gives the JSON that the command line prints."""
    program = Path(os.environ.get("SLOWSTEAM_BUILD_DIR", ROOT / "build"), "slowsteam")
    return lambda *words: json.loads(
        subprocess.run([program, *words, "--format", "json"], capture_output=True).stdout)


@pytest.fixture
def voyage():
    """1,000 miles in h hours cost 50,000 * (100 / h)^2."""
    return {
        "vessel": {"speed": {"min": 5, "max": 20}, "fuel": "VLSFO",
                   "consumption": {"power": {"speed": 10, "rate": 24}}},
        "fuels": {"VLSFO": {"price": 500}},
        "calls": [{"port": "North"}, {"port": "South", "leg": 1000, "window": [0, 100]}],
    }
