"""bnr on plain edge domination beside the general solvers, in CPU seconds on one thread.

To save time, a peer stops as soon as it can no longer change the comparison.
"""

import math
import statistics
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import click

from benchmarks import graphs
from benchmarks.common import files_in, print_table, read_weighted, test_set
from benchmarks.speed import Work, run, seconds_or_status
from pedp_bench.algorithms import registry
from pedp_bench.algorithms.execution import Outcome
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Problem
from pedp_bench.core.result import Status
from pedp_bench.generators.seeds import Stream

LIMIT = 10
PLAIN = (Problem.MEDSP, Problem.WMEDSP)
PEERS = ("cplex-vertex", "cpsat-vertex", "scip-vertex", "highs-vertex")
SWITCHES = ("dominance", "swaps", "relaxation", "cuts", "sparsity", "lockstep", "deepening")


def installed_peers() -> list[str]:
    return [name for name in PEERS if not registry.find(name).missing()]


def fastest_peer(work: Work, ours: Outcome, failures: dict[str, int]) -> float | None:
    """Once one peer has solved it, the others get only that long."""
    best = math.inf
    for peer in failures:
        outcome = run(work, peer, min(best, LIMIT), ours)
        if outcome.status.proven:
            best = min(best, outcome.cpu_seconds)
        elif best == math.inf or outcome.status is Status.UNSUPPORTED:
            failures[peer] += 1
    return best if best < math.inf else None


def own_graphs(instances: Sequence[Instance], problem: Problem) -> None:
    works = [(instance, problem) for instance in instances]
    ours = [(work, run(work, "bnr", LIMIT)) for work in works]
    solved = [(work, outcome) for work, outcome in ours if outcome.status.proven]
    unsolved = [(work, outcome) for work, outcome in ours if not outcome.status.proven]
    times = sorted(outcome.cpu_seconds for _, outcome in solved)
    click.echo(f"{problem}: bnr solves {len(solved)} of {len(works)}", err=True)

    failures = dict.fromkeys(installed_peers(), 0)
    theirs = [(fastest_peer(work, outcome, failures), outcome) for work, outcome in solved]
    ratios = [best / outcome.cpu_seconds for best, outcome in theirs if best]
    for peer in failures:
        for work, outcome in unsolved:
            if failures[peer] <= len(unsolved):
                failures[peer] += not run(work, peer, LIMIT, outcome).status.proven
    rows: list[list[object]] = [
        ["Solved by bnr", len(solved)],
        ["Of those, in over 0.1 s", sum(seconds > 0.1 for seconds in times)],
        ["Slowest of those (s)", f"{max(times, default=0):.3g}"],
        *([f"Solved by {peer}, at most", len(works) - failed] for peer, failed in failures.items()),
        ["Solved by bnr and by a peer", len(ratios)],
        ["Of those, faster by a peer", sum(ratio < 1 for ratio in ratios)],
    ]
    if ratios:
        mean = statistics.geometric_mean(ratios)
        rows.append(["Fastest peer's time over bnr's, geometric mean", f"{mean:,.0f}"])
    print_table(f"{len(works)} graphs, {LIMIT} s each", [problem, ""], rows)


def whole_test_set() -> None:
    """An unsolved run counts with its limit. What a licence refuses is left out on both sides."""
    works = Stream(1).shuffled((graph, problem) for graph in test_set() for problem in PLAIN)
    ours = [run(work, "bnr", LIMIT) for work in works]
    total = sum(outcome.cpu_seconds for outcome in ours)
    rows: list[list[object]] = [["bnr", sum(o.status.proven for o in ours), f"{total:.1f}", ""]]
    lowest_ratio = math.inf
    for peer in installed_peers():
        pairs: list[tuple[Outcome, Outcome]] = []
        theirs = 0.0
        for work, reference in zip(works, ours, strict=True):
            if theirs > lowest_ratio * total:
                rows.append([peer, "", f"stopped at {theirs:.1f}", f"> {theirs / total:.1f}"])
                break
            if (outcome := run(work, peer, LIMIT, reference)).status is not Status.UNSUPPORTED:
                pairs.append((outcome, reference))
                theirs += outcome.cpu_seconds
        else:
            ratio = theirs / sum(reference.cpu_seconds for _, reference in pairs)
            lowest_ratio = min(lowest_ratio, ratio)
            solved = sum(outcome.status.proven for outcome, _ in pairs)
            rows.append([peer, f"{solved} of {len(pairs)}", f"{theirs:.1f}", f"{ratio:.1f}"])
    headers = ["Algorithm", "Solved", "CPU s", "Times bnr's"]
    print_table(f"The test set as medsp and wmedsp, {LIMIT} s each", headers, rows)


def single_graphs(instances: Sequence[Instance]) -> None:
    grids = [replace(graphs.grid(n, n), name=f"grid {n} x {n}") for n in range(10, 21)]
    rows = []
    for instance in [*grids, *instances]:
        outcome = run((instance, Problem.MEDSP), "bnr", LIMIT)
        figures = [outcome.bound, outcome.objective, seconds_or_status(outcome)]
        rows.append([instance.name, instance.order, *figures])
    print_table("medsp by bnr", ["Graph", "Vertices", "Bound", "Best", "CPU s"], rows)


def switches(instances: Sequence[Instance], limit: float = 1) -> None:
    families = {
        "Test set, every tenth": test_set()[::10],
        "Cubic, 120 vertices": [graphs.regular(3, 120, seed) for seed in range(3)],
        "Grid, 12 x 12": [graphs.grid(12, 12)],
        "Strip, 6 x 100": [graphs.grid(6, 100)],
        "Knight, 8 x 8": [graphs.knight(8)],
        "Clustered, 300 vertices": [graphs.clustered(300, seed) for seed in range(3)],
    } | {instance.name: [instance] for instance in instances}

    def cell(family: Sequence[Instance], algo: str) -> str:
        seconds = 0.0
        for work in ((instance, problem) for instance in family for problem in PLAIN):
            outcome = run(work, algo, limit - seconds)
            seconds += outcome.cpu_seconds
            if not outcome.status.proven or seconds >= limit:
                return f"> {1000 * limit:,.0f}"
        return f"{1000 * seconds:,.0f}"

    algos = ["bnr", *(f"bnr-no-{switch}" for switch in SWITCHES)]
    rows = [[name, *(cell(family, algo) for algo in algos)] for name, family in families.items()]
    headers = ["Graphs", "All", *(f"No {switch}" for switch in SWITCHES)]
    print_table("CPU milliseconds of bnr for medsp and wmedsp", headers, rows)


PARTS = ("medsp", "wmedsp", "test-set", "single", "switches")


@click.command(help=__doc__)
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
@click.option(
    "--graphs",
    "folder",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A folder of graph files, for the parts medsp and wmedsp. Weights are drawn.",
)
@click.option(
    "--single",
    "files",
    multiple=True,
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A graph file, for the parts single and switches.",
)
def main(parts: Sequence[str], folder: Path | None, files: Sequence[Path]) -> None:
    for part in parts or PARTS:
        if part == "test-set":
            whole_test_set()
        elif part == "single":
            single_graphs([read_weighted(file) for file in files])
        elif part == "switches":
            switches([read_weighted(file) for file in files])
        elif folder:
            own_graphs([read_weighted(file) for file in files_in(folder)], Problem(part))
        else:
            click.echo(f"The part {part} needs --graphs FOLDER, and is left out.", err=True)


if __name__ == "__main__":
    main()
