"""`pedp-bench count`"""

import json
import sys

import click

from pedp_bench.algorithms.counting import count_solutions, list_solutions
from pedp_bench.cli.answers import edge_list
from pedp_bench.cli.options.graph import graph_options
from pedp_bench.cli.output import say
from pedp_bench.cli.sources import Sources
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Problem
from pedp_bench.formats.reading import ReadOptions


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="PATH...")
@click.option(
    "--problem",
    type=click.Choice(["pedp", "eedp"], case_sensitive=False),
    default="pedp",
    help="Perfect edge dominating sets (default), or dominating induced matchings.",
)
@click.option("--list", "listing", is_flag=True, help="Print the solutions, one a line, instead.")
@click.option("--json", "as_json", is_flag=True, help="Print one object a line.")
@graph_options
def command(
    paths: tuple[str, ...], problem: str, listing: bool, as_json: bool, reading: ReadOptions
) -> None:
    """Count the solutions exactly, the trivial one included."""
    sys.set_int_max_str_digits(0)
    sources = Sources(paths, reading)
    for instance, _ in sources:
        (_print_solutions if listing else _print_count)(instance, Problem(problem), as_json)
    click.get_current_context().exit(2 if sources.failed else 0)


def _print_count(instance: Instance, problem: Problem, as_json: bool) -> None:
    count = count_solutions(instance, problem)
    fields = {"instance": instance.name, "problem": problem, "count": count}
    say(json.dumps(fields) if as_json else f"{instance.name}: {count}")


def _print_solutions(instance: Instance, problem: Problem, as_json: bool) -> None:
    for chosen in list_solutions(instance, problem):
        if as_json:
            edges = list(map(instance.edge_name, chosen))
            say(json.dumps({"instance": instance.name, "problem": problem, "solution": edges}))
        else:
            say(f"{instance.name}: {edge_list(instance, chosen)}")
