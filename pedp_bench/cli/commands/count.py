"""`pedp-bench count`"""

import math
import sys
from dataclasses import dataclass, field, replace
from typing import Any

import click

from pedp_bench.algorithms import registry
from pedp_bench.algorithms.counting import count_solutions, list_solutions
from pedp_bench.cli.answers import edge_list, own_line
from pedp_bench.cli.forced_graphs import ForcedGraphs
from pedp_bench.cli.live_line import RunningRun, describe_runs
from pedp_bench.cli.options.forcing import forcing_options
from pedp_bench.cli.options.graph import graph_options
from pedp_bench.cli.options.names import Names
from pedp_bench.cli.options.solver import SECONDS
from pedp_bench.cli.output import notify, say
from pedp_bench.cli.rows import Rows, chosen_rows
from pedp_bench.cli.sources import Sources
from pedp_bench.cli.status_line import status_line
from pedp_bench.core.errors import InputError
from pedp_bench.core.forcing import Forcing
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Problem
from pedp_bench.core.result import Status
from pedp_bench.formats.reading import ReadOptions


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="PATH...")
@click.option(
    "--problem",
    type=Names(["pedp", "wpedp", "eedp", "weedp"], refused=["medsp", "wmedsp"]),
    default="pedp",
    help="Perfect edge dominating sets (default), or efficient ones. Weights serve --optimal.",
)
@click.option("--optimal", is_flag=True, help="Only the optimal solutions.")
@click.option("--list", "listing", is_flag=True, help="Print the solutions, one a line, instead.")
@forcing_options
@click.option("--time-limit", type=SECONDS, metavar="SECONDS", help="Of CPU, a graph (none).")
@click.option("--json", "as_json", is_flag=True, help="Print one object a line.")
@click.option("--csv", "as_csv", is_flag=True, help="Print a table.")
@graph_options
def command(
    paths: tuple[str, ...],
    problem: str,
    optimal: bool,
    listing: bool,
    forcing: Forcing,
    time_limit: float | None,
    as_json: bool,
    as_csv: bool,
    reading: ReadOptions,
) -> None:
    """Count the solutions exactly, the trivial one included."""
    sys.set_int_max_str_digits(0)
    columns = ("instance", "problem", "solution" if listing else "count", "stopped", "line")
    rows = chosen_rows(as_json, as_csv, columns)
    counter = _Counter(Problem(problem), optimal, time_limit or math.inf, listing, rows)
    registry.require("bnr", counter.problem)
    sources = Sources(paths, replace(reading, weighted=counter.problem.weighted))
    graphs = ForcedGraphs(sources, forcing)
    with status_line(lambda: describe_runs(counter.running)):
        for instance, _ in graphs:
            counter.answer(instance)
    click.get_current_context().exit(2 if graphs.failed or counter.refused else 0)


@dataclass
class _Counter:
    problem: Problem
    optimal: bool
    time_limit: float
    listing: bool
    rows: Rows | None
    running: list[RunningRun] = field(default_factory=list)
    refused: bool = False

    def answer(self, instance: Instance) -> None:
        run = RunningRun(instance.name, "listing" if self.listing else "counting")
        self.running = [run]
        try:
            if self.listing:
                self._print_solutions(instance, run)
            else:
                self._print_count(instance)
        except TimeoutError:
            self._print_stop(instance, Status.TIME_LIMIT)
        except MemoryError:
            self._print_stop(instance, Status.MEMORY_LIMIT)
        except InputError as error:
            self.refused = True
            notify(str(error))
        finally:
            self.running = []

    def _print_count(self, instance: Instance) -> None:
        count = count_solutions(
            instance, self.problem, optimal=self.optimal, time_limit=self.time_limit
        )
        if self.rows:
            self._write(instance, {"count": count})
        else:
            say(f"{instance.name}: {count}")

    def _print_solutions(self, instance: Instance, run: RunningRun) -> None:
        solutions = list_solutions(
            instance, self.problem, optimal=self.optimal, time_limit=self.time_limit
        )
        for listed, chosen in enumerate(solutions, 1):
            run.figures = f"listing, {listed:,} so far"
            if self.rows:
                self._write(instance, {"solution": list(map(instance.edge_name, chosen))})
            else:
                say(f"{instance.name}: {edge_list(instance, chosen)}")

    def _print_stop(self, instance: Instance, limit: Status) -> None:
        """With no figure at all, so that nothing can be mistaken for the count."""
        lack = "the list is incomplete" if self.listing else "not counted"
        message = f"{instance.name}: {lack}, stopped at the {limit.replace('_', ' ')}"
        if self.rows:
            self._write(instance, {"solution" if self.listing else "count": None, "stopped": limit})
        (notify if self.rows or self.listing else say)(message)

    def _write(self, instance: Instance, answer: dict[str, Any]) -> None:
        assert self.rows is not None
        fields = {"instance": instance.name, "problem": self.problem}
        self.rows.write(fields | answer | own_line(instance))
