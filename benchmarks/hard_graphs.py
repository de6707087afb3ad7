"""The graphs that are hardest for bnr, beside an earlier release, and what their techniques save.

python -m benchmarks.hard_graphs [--released PYTHON] [--graphs FOLDER] [--limit SECONDS]
"""

import json
import subprocess
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import click

from benchmarks import graphs
from benchmarks.common import files_in, print_table, read_weighted, test_set
from pedp_bench.core.instance import Instance

UNWEIGHTED, BOTH = ("pedp",), ("pedp", "wpedp")
TIMER = Path(__file__).with_name("time_bnr.py")


@dataclass(frozen=True)
class Row:
    name: str
    instances: Sequence[Instance]
    switches: Sequence[str] = ()  # those that bear on it
    problems: Sequence[str] = UNWEIGHTED
    patience: int = 1  # the limit counts so many times
    repeats: int = 1  # the fastest counts


@dataclass(frozen=True)
class Timing:
    optima: list[int | None]  # None where the limit came first
    seconds: list[float]
    megabytes: float

    def __str__(self) -> str:
        total = f"{sum(self.seconds):.3g}"
        unsolved = self.optima.count(None)
        if not unsolved:
            return total
        return f"> {total}" if len(self.optima) == 1 else f"> {total} ({unsolved} unsolved)"


def generated_rows() -> Iterator[Row]:
    cases = ("squares", "covers")
    for least in (1, 2, 3):
        hubs = graphs.hubs(640, 10_000, 175_000, 1, least)
        yield Row(f"640 hubs, least degree {least}", [hubs], cases if least == 1 else ())
    yield Row("640 uneven hubs", [graphs.hubs(640, 10_000, 175_000, 1, skew=1)], cases)
    for name, degree, order in [("cubic", 3, 200_000), ("quartic", 4, 20_006)]:
        yield Row(f"Random {name}, {order:,} vertices", [graphs.regular(degree, order, 1)])
        planted = graphs.generated("planted", order, order * degree // 2, 1)
        yield Row(f"Planted {name}, {order:,} vertices", [planted], ["parity"])
    yield Row("Grid, 301 x 301", [graphs.grid(301, 301)], cases, patience=2)
    yield Row("Torus, 60 x 60", [graphs.torus(60, 60)], cases)
    yield Row("Hexagonal, 15 x 15", [graphs.hexagonal(15, 15)], ["lockstep"], repeats=3)
    yield Row("Hexagonal, 30 x 30", [graphs.hexagonal(30, 30)])
    sparse = [graphs.generated("bipartite", 1000, 1200, seed) for seed in range(1, 6)]
    yield Row("Five sparse bipartite, both problems", sparse, ["lockstep"], BOTH, patience=6)
    yield Row("Test set, both problems", test_set(), ["bitsets"], BOTH, repeats=5)


def folder_row(folder: Path) -> Row:
    instances = [read_weighted(path) for path in files_in(folder)]
    return Row(f"{len(instances)} graphs of {folder.name}", instances, ["squares", "covers"])


def timed(python: str | Path, row: Row, limit: float, without: Sequence[str] = ()) -> Timing:
    request = {
        "graphs": [(each.order, each.edges, each.weights) for each in row.instances],
        "problems": row.problems,
        "without": without,
        "limit": limit * row.patience,
        "repeats": row.repeats,
    }
    # With -P, the script imports the package that its Python has installed.
    command = [python, "-P", TIMER]
    answer = subprocess.check_output(command, input=json.dumps(request), text=True)
    return Timing(**json.loads(answer))


def check_agreement(row: Row, timings: Sequence[Timing]) -> None:
    for optima in zip(*(timing.optima for timing in timings), strict=True):
        if len(set(optima) - {None}) > 1:
            raise SystemExit(f"{row.name}: the runs disagree on an optimum: {optima}")


def slowest(row: Row, timing: Timing) -> str:
    if len(row.instances) == 1:
        return ""
    seconds = max(timing.seconds)
    instance = row.instances[timing.seconds.index(seconds) // len(row.problems)]
    return f"{seconds:.3g} ({instance.name})"


@click.command(help=__doc__)
@click.option(
    "--released",
    type=click.Path(exists=True, dir_okay=False),
    help="A Python that has an earlier release installed.",
)
@click.option(
    "--graphs",
    "folder",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A folder of graph files, to be solved too.",
)
@click.option("--limit", default=10.0, help="CPU seconds for one graph; more for two of the rows.")
def main(released: str | None, folder: Path | None, limit: float) -> None:
    compared, switched = [], []
    for row in [*([folder_row(folder)] if folder else []), *generated_rows()]:
        now = timed(sys.executable, row, limit)
        before = [timed(released, row, limit)] if released else []
        without = [timed(sys.executable, row, limit / 2, [switch]) for switch in row.switches]
        check_agreement(row, [now, *before, *without])
        compared.append([row.name, *before, now, slowest(row, now), f"{now.megabytes:,.0f}"])
        for switch, timing in zip(row.switches, without, strict=True):
            switched.append([row.name, switch, now, timing])
        click.echo(f"{row.name}: {now}", err=True)
    headers = ["PEDP", *(["Released"] if released else []), "Now", "Slowest", "Peak (MB)"]
    print_table("CPU seconds of bnr", headers, compared)
    print_table("CPU seconds with a switch off", ["PEDP", "Switch", "On", "Off"], switched)


if __name__ == "__main__":
    main()
