"""The flags of every command that reads a graph file."""

import click

from pedp_bench.cli.options.bundling import bundled
from pedp_bench.formats.options import FORMATS, MERGE_RULES, ReadOptions

_FLAGS = (
    click.option(
        "--format",
        type=click.Choice(FORMATS, case_sensitive=False),
        metavar="NAME",
        help=f"The graph's format or layout, if its content does not tell: {', '.join(FORMATS)}.",
    ),
    click.option(
        "--columns",
        metavar="FROM,TO[,WEIGHT]",
        help="The columns of a table that hold the edges, by name or by position from 1.",
    ),
    click.option(
        "--header/--no-header",
        default=None,
        help="Whether a table's first row is a header or size line, if that is unclear.",
    ),
    click.option(
        "--sheet", metavar="NAME", help="The sheet of a workbook, by name or by position from 1."
    ),
    click.option(
        "--merge",
        type=click.Choice(MERGE_RULES, case_sensitive=False),
        help="The weight of an edge that is listed with several.",
    ),
    click.option(
        "--bipartite/--no-bipartite",
        default=None,
        help="Whether the two columns name different kinds of vertex, such as users and items.",
    ),
    click.option(
        "--exact-names",
        is_flag=True,
        help="Names that look like one, such as Ann and ANN, are different vertices.",
    ),
    click.option(
        "--encoding", metavar="NAME", help="The encoding of a file that is not UTF-8, as cp1252."
    ),
)

graph_options = bundled(_FLAGS, "reading", ReadOptions)
