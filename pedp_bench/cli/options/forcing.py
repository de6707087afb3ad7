"""The flags that force edges into or out of every solution."""

import click

from pedp_bench.cli.options.bundling import bundled
from pedp_bench.core.forcing import Forcing

_FLAGS = (
    click.option(
        "--include",
        nargs=2,
        multiple=True,
        metavar="U V",
        help="The edge between U and V must be chosen. Repeatable.",
    ),
    click.option(
        "--exclude",
        nargs=2,
        multiple=True,
        metavar="U V",
        help="The edge between U and V must not be chosen. Repeatable.",
    ),
)

forcing_options = bundled(_FLAGS, "forcing", Forcing)
