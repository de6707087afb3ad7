"""bnr beside the other algorithms, in CPU seconds on one thread, model building included.

Unless --full is given, a rival stops as soon as it can no longer change the comparison.
"""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import click
import networkx as nx

from benchmarks.common import print_table, test_set
from pedp_bench.algorithms import registry
from pedp_bench.algorithms.execution import Outcome, execute
from pedp_bench.api.conversion import as_instance
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Problem
from pedp_bench.core.result import Status
from pedp_bench.formats.reading import read_instance
from pedp_bench.generators.recipe import Recipe
from pedp_bench.generators.seeds import Stream

Work = tuple[Instance, Problem]

PERFECT = (Problem.PEDP, Problem.WPEDP)
EFFICIENT = (Problem.EEDP, Problem.WEEDP)
SLACK_SECONDS = 0.01
SPARSE_SECONDS = 60


def rivals(problem: Problem) -> list[str]:
    """The likely fastest come first, so that the others can stop early."""
    able = [a for a in registry.ALGORITHMS.values() if problem in a.problems and a.name != "bnr"]
    names = (a.name for a in able if not a.missing())
    return sorted(names, key=lambda name: (name != "cpsat-vertex", not name.endswith("-vertex")))


def run(work: Work, algo: str, seconds: float, reference: Outcome | None = None) -> Outcome:
    outcome = execute(*work, algo, time_limit=seconds)
    both_proven = reference and reference.status.proven and outcome.status.proven
    if outcome.status is Status.ERROR or (
        reference and both_proven and outcome.objective != reference.objective
    ):
        raise SystemExit(f"{algo} is wrong on {work[0].name} {work[1]}: {outcome}")
    return outcome


def whole_set(problems: Sequence[Problem], in_full: Sequence[str], full: bool) -> None:
    works = Stream(1).shuffled((graph, problem) for graph in test_set() for problem in problems)
    ours = [run(work, "bnr", math.inf) for work in works]
    total = sum(outcome.cpu_seconds for outcome in ours)
    rows: list[list[object]] = [["bnr", len(works), 0, f"{total:.4f}", ""]]
    lowest_ratio = math.inf
    for algo in sorted(rivals(problems[0]), key=lambda name: name in in_full):
        budget = math.inf if full or algo in in_full else lowest_ratio * total
        theirs, ours_on_same, solved, refused = 0.0, 0.0, 0, 0
        for work, reference in zip(works, ours, strict=True):
            if theirs >= budget:
                break
            outcome = run(work, algo, budget - theirs, reference)
            if outcome.status is Status.UNSUPPORTED:
                refused += 1
            else:
                theirs += outcome.cpu_seconds
                ours_on_same += reference.cpu_seconds
                solved += outcome.status.proven
        if solved + refused == len(works):
            lowest_ratio = min(lowest_ratio, theirs / ours_on_same)
            rows.append([algo, solved, refused, f"{theirs:.1f}", f"{theirs / ours_on_same:,.0f}"])
        else:
            rows.append(
                [algo, solved, refused, f"stopped at {theirs:.1f}", f"> {theirs / total:,.0f}"]
            )
        click.echo(" ".join(map(str, rows[-1])), err=True)
    headers = ["Algorithm", "Solved", "Refused by licence", "CPU s", "Times bnr's, on the same"]
    print_table(f"All {len(works):,} instances of {' and '.join(problems)}", headers, rows)
    single_instances(works, ours)


def single_instances(works: Sequence[Work], ours: Sequence[Outcome]) -> None:
    """Only where bnr takes over 10 ms can a rival beat it by that much."""
    slowest = max(outcome.cpu_seconds for outcome in ours)
    beaten = 0
    for work, outcome in zip(works, ours, strict=True):
        if (to_beat := outcome.cpu_seconds - SLACK_SECONDS) > 0:
            tries = (run(work, algo, outcome.cpu_seconds, outcome) for algo in rivals(work[1]))
            beaten += any(other.status.proven and other.cpu_seconds < to_beat for other in tries)
    print(f"\nbnr's slowest takes {1000 * slowest:.1f} ms. Beaten by over 10 ms on {beaten}.")


def large_graphs() -> Iterator[Instance]:
    for family, order, size in [
        ("cr", 2000, 3000),
        ("planted", 1000, 1500),
        ("planted", 10_000, 15_000),
        ("planted", 980, 1960),
        ("bipartite", 238, 280),
        ("bipartite", 400, 480),
    ]:
        yield Recipe(family, order, size, 1).build(family)
    for name, graph in [
        ("random cubic", nx.random_regular_graph(3, 4000, seed=1)),
        ("random tree", nx.random_labeled_tree(5000, seed=1)),
    ]:
        bare, stream = as_instance(graph), Stream(1)
        yield Instance(name, bare.order, bare.edges, [1 + stream.below(1000) for _ in bare.edges])


def large(graphs: Sequence[Instance]) -> None:
    rows = [
        [graph.name, graph.order, len(graph.edges)]
        + [seconds_or_status(run((graph, problem), "bnr", 5)) for problem in PERFECT]
        for graph in graphs
    ]
    print_table("Large graphs, CPU s of bnr", ["Graph", "Vertices", "Edges", *PERFECT], rows)


def seconds_or_status(outcome: Outcome) -> str:
    return (
        f"{outcome.cpu_seconds:.3g}" if outcome.status.proven else outcome.status.replace("_", " ")
    )


def sparse(full: bool) -> None:
    seeds = range(1, 6)
    graphs = [Recipe("bipartite", 1000, 1200, seed).build(f"seed {seed}") for seed in seeds]
    rows = []
    for problem in PERFECT:
        ours = [run((graph, problem), "bnr", SPARSE_SECONDS) for graph in graphs]
        rows.append([problem, "bnr", *map(seconds_or_status, ours)])
        for algo in rivals(problem):
            cells, spare_misses = [], sum(not outcome.status.proven for outcome in ours)
            for graph, reference in zip(graphs, ours, strict=True):
                if full or spare_misses >= 0:
                    outcome = run((graph, problem), algo, SPARSE_SECONDS, reference)
                    spare_misses -= outcome.status is Status.TIME_LIMIT
                    cells.append(seconds_or_status(outcome))
            rows.append([problem, algo, *cells, *["not run"] * (len(seeds) - len(cells))])
            click.echo(" ".join(rows[-1]), err=True)
    title = f"Bipartite, 1,000 vertices and 1,200 edges, CPU s within {SPARSE_SECONDS}"
    print_table(title, ["Problem", "Algorithm", *(graph.name for graph in graphs)], rows)


PARTS = ("perfect", "efficient", "large", "sparse")


@click.command(help=__doc__)
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
@click.option("--full", is_flag=True, help="Stop no rival early. Takes many hours.")
@click.option("--large", "folder", type=Path, help="A folder of DIMACS files for the large part.")
def main(parts: Sequence[str], full: bool, folder: Path | None) -> None:
    for part in parts or PARTS:
        if part == "perfect":
            whole_set(PERFECT, ["cplex"], full)
        elif part == "efficient":
            whole_set(EFFICIENT, [], full)
        elif part == "large":
            files = sorted(folder.glob("*.dimacs")) if folder else []
            large(list(map(read_instance, files) if files else large_graphs()))
        else:
            sparse(full)


if __name__ == "__main__":
    main()
