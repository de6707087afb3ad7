"""The flags of the commands that run one algorithm on one graph."""

import math
from typing import Any

import click

from pedp_bench.cli.options.names import Names
from pedp_bench.core.limits import DEFAULT_TIME_LIMIT
from pedp_bench.core.problem import Problem


class _Seconds(click.FloatRange):
    name = "seconds"

    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> float:
        seconds: float = super().convert(value, param, ctx)
        if not math.isfinite(seconds):
            self.fail(f"{value} is not a finite number.", param, ctx)
        return seconds


SECONDS = _Seconds(min=0, min_open=True)
PROBLEM = Names(Problem)

problem_option = click.option(
    "--problem",
    type=PROBLEM,
    default="pedp",
    show_default=True,
    callback=lambda _context, _parameter, name: Problem(name),
    help="Those without w ignore weights.",
)
algo_option = click.option("--algo", metavar="NAME", help="By default the fastest.")
time_limit_option = click.option(
    "--time-limit", type=SECONDS, default=DEFAULT_TIME_LIMIT, help="CPU seconds (7200)."
)
