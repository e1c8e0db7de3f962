import subprocess
import sys

from pytest import approx

import slowsteam


def test_the_study_on_a_local_cluster_matches_searches_made_here(root, small_fleet, tmp_path):
    table = subprocess.check_output(
        [sys.executable, root / "examples/dask_study/study.py", small_fleet, "--prices", "600",
         "900", "--seeds", "2", "--iterations", "500"], cwd=tmp_path, text=True, timeout=300)
    best = {row.split()[0]: float(row.split()[1]) for row in table.splitlines()[1:]}
    dearer = slowsteam.Scenario(small_fleet).changed({"fuels.VLSFO.price": 900})
    here = min(slowsteam.route(dearer, seed=seed, iterations=500, threads=1).cost.total
               for seed in (1, 2))
    assert best == {"600": approx(3667917, abs=1), "900": approx(here, abs=1)}
