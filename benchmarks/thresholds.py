"""What each tuning value of bnr is worth, on graphs that it was not chosen on.

A trial is NAME=VALUE, such as kTurn=50. Without any, those that options.hpp quotes are made.
Each figure is the trial's over that of bnr as it is, so above 1 the value has earned its place.
"""

import random
import re
import tempfile
from array import array
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import chain
from pathlib import Path
from statistics import geometric_mean

import click
import networkx as nx

from benchmarks import held_out, tunable
from benchmarks.tunable import Job, Run

MOST_WORK = 40_000_000  # about a third of a second
MOST_LARGE_WORK = 200_000_000
FIXED_WORK = 200_000  # added to both sides of a ratio, so that no trivial run counts for much
UNFINISHED = 1.5  # times its work, for a run that the other side finishes

# The kind of domination, whether it is counted, and the range of the weights.
PROBLEMS = {
    "pedp": (0, False, 1, 1),
    "wpedp": (0, False, 1, 1000),
    "weedp": (1, False, 1, 1000),
    "medsp": (2, False, 1, 1),
    "wmedsp": (2, False, 1, 1000),
    "wmedsp of like weights": (2, False, 1000, 1200),
    "wmmm": (3, False, 1, 1000),
    "count of pedp": (0, True, 0, 0),
    "count of best wpedp": (0, True, 1, 3),
    "count of mmm": (3, True, 0, 0),
}


def job_of(name: str, graph: held_out.Graph, problem: str) -> Job:
    kind, counts, low, high = PROBLEMS[problem]
    draw, edges = random.Random(len(graph)), nx.convert_node_labels_to_integers(graph).edges
    packed = array("q", chain.from_iterable((u, v, draw.randint(low, high)) for u, v in edges))
    return Job(f"{name}, {len(graph):,} vertices, {problem}", kind, counts, len(graph), packed)


def ladder(library: Path, seed: int, family: str) -> list[tuple[Job, Run]]:
    """The family grows until bnr fails. For each problem, the last two solved and that one."""
    rungs: dict[str, list[tuple[Job, Run]]] = {problem: [] for problem in PROBLEMS}
    order = 30 + seed % 7
    while order < 4000:
        graph = held_out.FAMILIES[family](order, 1000 * seed + order)
        for problem, done in rungs.items():
            if not done or not done[-1][1].gap:
                job = job_of(family, graph, problem)
                done.append((job, tunable.run(library, job, MOST_WORK, {})))
        order = int(1.3 * order)
    last = chain.from_iterable(done[-3:] for done in rungs.values())
    return [(job, run) for job, run in last if not (job.counts and run.gap)]


def again(library: Path, limit: int, changes: dict[str, float], base: tuple[Job, Run]) -> Run:
    job, before = base
    if before.read.isdisjoint(changes):
        return before
    most = limit if before.gap else min(2 * limit, 8 * before.work + 10 * FIXED_WORK)
    after = tunable.run(library, job, most, changes)
    if not job.counts and max(before.bound, after.bound) > min(before.best, after.best):
        raise SystemExit(f"{changes} changes the answer on {job.name}")
    return after


def summary(base: list[tuple[Job, Run]], runs: list[Run], large: bool) -> str:
    """Geometric means over the runs that differ, and the worst. Large graphs go by the clock."""
    efforts, gaps = {}, {}
    for (job, before), after in zip(base, runs, strict=True):
        if before.gap and after.gap:
            gaps[job.name] = min(max(after.gap / before.gap, 1 / 8), 8)
        elif large or before.work != after.work:
            old, new = (
                (run.seconds if large else run.work + FIXED_WORK) * (UNFINISHED if run.gap else 1)
                for run in (before, after)
            )
            efforts[job.name] = new / old
    parts = []
    for measure, ratios in [("time" if large else "work", efforts), ("gap", gaps)]:
        if changed := {name: ratio for name, ratio in ratios.items() if ratio != 1}:
            worst = max(changed, key=changed.__getitem__)
            mean = f"{measure} {geometric_mean(changed.values()):.2f} on {len(changed)}"
            parts.append(f"{mean}, worst {changed[worst]:.1f} ({worst})")
    return "; ".join(parts) or "no run differs"


def quoted_trials(large: bool) -> list[str]:
    quoted = re.findall(r"(k\w+) = .*// (\S+): (large )?", tunable.TABLE)
    return [f"{name}={value}" for name, value, is_large in quoted if bool(is_large) == large]


def changes_of(trial: str) -> dict[str, float]:
    name, _, value = trial.partition("=")
    if name not in tunable.NAMES or not re.fullmatch(r"\d+(\.\d+)?(e\d+)?", value):
        raise click.BadParameter(f"{trial} is not NAME=VALUE, with a name from options.hpp")
    return {name: float(value)}


@click.command(help=__doc__)
@click.argument("trials", nargs=-1)
@click.option("--large", is_flag=True, help="On the large graphs, for the guards.")
@click.option("--seed", default=2, help="Of the graphs.")
@click.option("--jobs", default=1, help="Processes.")
def main(trials: tuple[str, ...], large: bool, seed: int, jobs: int) -> None:
    wanted = {trial: changes_of(trial) for trial in trials or quoted_trials(large)}
    limit = MOST_LARGE_WORK if large else MOST_WORK
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(jobs) as pool:
        library = tunable.build(Path(folder))
        if large:
            chosen = [job_of(*one) for one in held_out.large(seed)]
            base = [(job, tunable.run(library, job, limit, {})) for job in chosen]
        else:
            base = list(chain(*pool.map(partial(ladder, library, seed), held_out.FAMILIES)))
        click.echo(f"{len(base)} runs, of which {sum(run.gap > 0 for _, run in base)} stay open")
        for trial, changes in wanted.items():
            runs = list(pool.map(partial(again, library, limit, changes), base))
            click.echo(f"{trial:<26} {summary(base, runs, large)}")


if __name__ == "__main__":
    main()
