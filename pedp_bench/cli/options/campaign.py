"""The flags that `solve` and `run` share. A flag overrides the config."""

from pathlib import Path

import click

from pedp_bench.campaign.request import Request
from pedp_bench.cli.options.bundling import bundled
from pedp_bench.cli.options.solver import PROBLEM, SECONDS
from pedp_bench.core.limits import MAX_SOLVER_SEED
from pedp_bench.core.problem import Problem

_FOLDER = click.Path(file_okay=False, path_type=Path)
_FLAGS = (
    click.option("--config", metavar="NAME|FILE", help="paper (default), quick, smoke or a file."),
    click.option("--algo", "algos", metavar="NAME", multiple=True, help="Repeatable."),
    click.option(
        "--problem",
        "problems",
        type=PROBLEM,
        multiple=True,
        callback=lambda _context, _parameter, names: tuple(map(Problem, names)),
        help="Repeatable. Those without w ignore weights.",
    ),
    click.option("--root-only", is_flag=True, help="Stop before branching, with the root bound."),
    click.option("--time-limit", type=SECONDS, metavar="SECONDS", help="Of CPU, a run (7200)."),
    click.option("--memory-limit", type=click.IntRange(1), metavar="MB", help="A run (none)."),
    click.option("--jobs", type=click.IntRange(1, 1024), metavar="N", help="Runs at a time (1)."),
    click.option("--scheduler", metavar="ADDRESS", help="A Dask scheduler, or its file."),
    click.option("--results", type=_FOLDER, metavar="DIR", help="Where runs are stored."),
    click.option("--family", "families", metavar="NAME", multiple=True, help="Only these."),
    click.option("--match", "patterns", metavar="GLOB", multiple=True, help="Only these names."),
    click.option("--max-edges", type=click.IntRange(0), metavar="M", help="Only graphs so small."),
    click.option(
        "--solver-seed",
        "seeds",
        type=click.IntRange(0, MAX_SOLVER_SEED),
        metavar="N",
        multiple=True,
        help="Repeatable: one run for each (0).",
    ),
    click.option("--log-dir", type=_FOLDER, metavar="DIR", help="Keep the solvers' logs here."),
    click.option("--force", is_flag=True, help="Repeat the runs that are stored."),
)

campaign_options = bundled(_FLAGS, "request", Request)
