"""What does the price of fuel do to a fleet's cost? One search for each price and seed, on Dask.

    study.py examples/fleets/FLEET.yaml --prices 400 600 800 --seeds 8

Without --scheduler it starts workers on this machine. On a cluster, the workers need slowsteam
but not the fleet's files: a Scenario carries them.
"""

import argparse

from distributed import Client, LocalCluster

import slowsteam


def search(fleet: slowsteam.Scenario, fuel: str, price: float, seed: int,
           iterations: int) -> slowsteam.FleetPlan:
    priced = fleet.changed({f"fuels.{fuel}.price": price})
    return slowsteam.route(priced, seed=seed, iterations=iterations, threads=1)


def study(client: Client, fleet: slowsteam.Scenario, fuel: str, prices: list[float], seeds: int,
          iterations: int) -> dict[float, list[slowsteam.FleetPlan]]:
    """The plan that each seed found, by price."""
    futures = {price: [client.submit(search, fleet, fuel, price, seed, iterations)
                       for seed in range(1, seeds + 1)] for price in prices}
    return {price: client.gather(searches) for price, searches in futures.items()}


def print_table(plans: dict[float, list[slowsteam.FleetPlan]]) -> None:
    print(f"{'price':>8} {'best cost':>14} {'worst cost':>14} {'vessels':>8} {'unserved':>9}")
    for price, found in plans.items():
        ranked = sorted(found, key=lambda plan: (plan.status != "feasible", plan.cost.total))
        best, worst = ranked[0], ranked[-1]
        print(f"{price:8.0f} {best.cost.total:14.0f} {worst.cost.total:14.0f}"
              f" {len(best.routes):8} {len(best.unserved):9}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("fleet", type=slowsteam.Scenario)
    parser.add_argument("--fuel", default="VLSFO")
    parser.add_argument("--prices", type=float, nargs="+", default=[400, 600, 800])
    parser.add_argument("--seeds", type=int, default=4)
    parser.add_argument("--iterations", type=int, default=2000)
    parser.add_argument("--scheduler", help="the address of a running Dask scheduler")
    given = parser.parse_args()

    def run(cluster: str | LocalCluster) -> None:
        with Client(cluster) as client:
            print_table(study(client, given.fleet, given.fuel, given.prices, given.seeds,
                              given.iterations))

    if given.scheduler:
        run(given.scheduler)
    else:
        with LocalCluster(host="127.0.0.1", dashboard_address=None, threads_per_worker=1,
                          scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}) as local:
            run(local)


if __name__ == "__main__":
    main()
