import pickle
import shutil

import yaml
from pytest import approx

import slowsteam


def test_a_change_makes_a_copy_and_both_pickle(voyage):
    first = slowsteam.Scenario(voyage)
    second = first.changed({"fuels.VLSFO.price": 1000})
    plans = slowsteam.plan_many(pickle.loads(pickle.dumps([first, second])))
    assert [plan.cost.total for plan in plans] == approx([50000, 100000])
    again = pickle.loads(pickle.dumps(plans[0]))
    assert (type(again), again, again.calls[1].port) == (slowsteam.Plan, plans[0], "South")


def test_a_pickle_carries_the_files_that_the_scenario_names(voyage, tmp_path):
    home = tmp_path / "home"
    (home / "voyages").mkdir(parents=True)
    (home / "calls.csv").write_text("port,leg,latest\nNorth,,\nSouth,1000,100\n")
    (home / "voyages/one.yaml").write_text(yaml.safe_dump(voyage | {"calls": "../calls.csv"}))
    pickled = pickle.dumps(slowsteam.Scenario(home / "voyages/one.yaml"))

    (home / "calls.csv").write_text("port,leg,latest\nNorth,,\nSouth,1000,125\n")
    assert slowsteam.plan(pickle.loads(pickled)).cost.total == approx(50000)
    shutil.rmtree(home)
    twice_moved = pickle.loads(pickle.dumps(pickle.loads(pickled)))
    assert slowsteam.plan(twice_moved).cost.total == approx(50000)
