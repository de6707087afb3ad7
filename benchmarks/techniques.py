"""What each technique of bnr contributes: the time on each family with one switched off.

python -m benchmarks.techniques [--limit SECONDS]
"""

import time
from collections.abc import Collection

import click

from benchmarks import graphs
from benchmarks.common import print_table, test_set
from pedp_bench.algorithms.execution import problem_scaling
from pedp_bench.algorithms.solvers import bnr
from pedp_bench.algorithms.task import Task
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Problem
from pedp_bench.core.result import Status

SEEDS = (1, 2, 3)
# hard_graphs.py and plain.py measure the others, on graphs that need them.
TECHNIQUES = ("bitsets", "elimination", "enumeration", "probing", "components", "parity", "bound")


def families() -> dict[str, list[Instance]]:
    paper = test_set()
    names = {"eed": "EED", "bipartite": "bipartite", "cr": "CR"}
    generated = {
        "Planted cubic, 10,000 vertices": ("planted", 10_000, 15_000),
        "Planted quartic, 1,400 vertices": ("planted", 1400, 2800),
        "CR, 2,000 vertices": ("cr", 2000, 3000),
        "Bipartite, 500 vertices, 600 edges": ("bipartite", 500, 600),
        "Random, 1,000 vertices, 1,500 edges": ("random", 1000, 1500),
    }
    return {
        **{f"Test set, {names[f]}": [i for i in paper if i.family == f] for f in names},
        **{name: [graphs.generated(*size, s) for s in SEEDS] for name, size in generated.items()},
        "Grid, 100 x 100": [graphs.grid(100, 100)],
        "Subdivided grid, 4 x 100": [graphs.subdivided(graphs.grid(4, 100), 3, s) for s in SEEDS],
        "Random tree, 10,000 vertices": [graphs.random_tree(10_000, s) for s in SEEDS],
    }


def optima_and_seconds(
    instances: list[Instance], without: Collection[str], limit: float
) -> tuple[list[float | None], float] | None:
    """For PEDP and WPEDP on all the instances together, or None if that passes the limit."""
    problems = [
        (instance, problem, problem_scaling(instance, problem).costs)
        for instance in instances
        for problem in (Problem.PEDP, Problem.WPEDP)
    ]
    started = time.process_time()
    claims = (bnr.solve(Task(*p, limit, started=started), without=without) for p in problems)
    optima = []
    for claim in claims:
        if claim.status is not Status.OPTIMAL:
            return None
        optima.append(claim.bound)
    return optima, time.process_time() - started


@click.command(help=__doc__)
@click.option("--limit", default=2.0, help="CPU seconds for one cell of the table.")
def main(limit: float) -> None:
    settings = [(), *((technique,) for technique in TECHNIQUES)]
    rows = []
    for name, instances in families().items():
        runs = [optima_and_seconds(instances, without, limit) for without in settings]
        if len({tuple(run[0]) for run in runs if run}) > 1:
            raise RuntimeError(f"{name}: the settings disagree on an optimum")
        cells = [f"{1000 * run[1]:,.1f}" if run else f"> {1000 * limit:,.0f}" for run in runs]
        rows.append([name, 2 * len(instances), *cells])
    headers = ["Family", "Instances", "All", *(f"No {technique}" for technique in TECHNIQUES)]
    print_table("Total CPU milliseconds of bnr", headers, rows)


if __name__ == "__main__":
    main()
