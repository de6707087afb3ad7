"""One rule chooses the layout of a table: it explains the whole table, or it is out.

If one reading is left, it is the graph. Several that differ are a question to the user. A layout
other than the edge list needs evidence in the file, unless --format names it.
"""

import importlib
from collections.abc import Hashable
from itertools import chain, repeat

from pedp_bench.core.errors import InputError
from pedp_bench.core.spelling import counted
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import LAYOUTS
from pedp_bench.formats.tables.delimiter import find_delimiter
from pedp_bench.formats.tables.layout import NO_EDGES, Misfit, Reading
from pedp_bench.formats.tables.spelling import check_names
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.text import Text

_ALL = list(dict.fromkeys(chain(*LAYOUTS.values())))
_TELLING_SUFFIXES = ("adjlist", "tgf", "lgl", "sif")


class NoLayout(InputError):
    """Every layout is out."""


def read(text: Text) -> list[ListedGraph]:
    return read_table(Table(text, find_delimiter(text)))


def read_table(table: Table) -> list[ListedGraph]:
    reading, *others = readings = _readings(table)
    if others and (not table.is_short or len(set(map(_identity, readings))) > 1):
        raise _question(table.text, readings)
    if reading.objection:
        raise reading.objection
    graphs = reading.graphs
    for graph in graphs:
        graph.listing.prefers_decimal_comma = table.delimiter == ";"
        check_names(graph, table.options.exact_names)
    if reading.how is not None:
        size = (len(graphs), "graph") if graphs[1:] else (len(graphs[0].tails), "edge")
        graphs[0].remark = f"{counted(*size)} from {reading.how or reading.what}"
    return graphs


def _readings(table: Table) -> list[Reading]:
    options = table.options
    named = options.format if options.format in LAYOUTS else None
    if not named and (options.columns or options.bipartite):
        named = "edgelist"
    elif not named and table.text.suffix in _TELLING_SUFFIXES:
        named = table.text.suffix
    elif not named and table.has_networkx_banner:
        named = "adjlist"
    if not table.sample and named != "lgl":
        raise NoLayout(table.text.about(None, NO_EDGES))
    readings, misfits = list[Reading](), list[Misfit]()
    for layout in LAYOUTS[named] if named else _ALL:
        try:
            readings += importlib.import_module(f"{__package__}.{layout}").explain(table)
        except Misfit as misfit:
            misfits.append(misfit)
    if readings:
        return readings
    line = misfits[0].line if misfits else None
    sentences = [misfit.sentence for misfit in misfits[:3]] or ["Name another --format."]
    cause = f"this does not fit the layout {named}." if named else "no layout fits."
    raise NoLayout(table.text.about(line, " ".join(sentences if line else [cause, *sentences])))


def _identity(reading: Reading) -> Hashable:
    def of(graph: ListedGraph) -> Hashable:
        names = [str(name) for name in graph.names or range(1, graph.order + 1)]
        rows = zip(graph.tails, graph.heads, chain(graph.listing.weights, repeat("")), strict=False)
        edges = frozenset((frozenset((names[u], names[v])), w) for u, v, w in rows if u != v)
        return frozenset(names), edges

    return tuple(map(of, reading.graphs))


def _question(text: Text, readings: list[Reading]) -> InputError:
    first, second, *more = readings
    if not more and first.header is False and second.question and second.flag == first.flag:
        return InputError(f"{second.question} Say which with --header or --no-header.")
    header = {None: "", True: " --header", False: " --no-header"}
    offers = (f"{each.what} (give {each.flag}{header[each.header]})" for each in readings)
    return text.error(None, f"this may be {', or '.join(offers)}.")
