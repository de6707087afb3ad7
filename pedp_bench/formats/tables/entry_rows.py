"""A matrix with one entry a row, zeros included, as R's melt and pandas' stack give it."""

from collections.abc import Iterator
from dataclasses import replace

from pedp_bench.formats.entries import read_entries
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables.cells import Row
from pedp_bench.formats.tables.explanation import Explanation, Fit
from pedp_bench.formats.tables.spelling import is_name
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.vertices import typed
from pedp_bench.formats.weights import is_number

_WHAT = "a matrix with one entry a row, in which 0 is no edge"


def explain(table: Table, options: ReadOptions) -> Iterator[Explanation]:
    """The last three columns hold the row, the column and the entry, for every pair."""
    rows = table.sample[1:]
    if len(rows) < 2 or {len(cells) for _, cells in rows} not in ({3}, {4}):
        return
    # Spares a long edge list a second pass.
    is_sparse = 4 * sum(_is_gap(cells[-1]) for _, cells in rows) > len(rows)
    has_diagonal = any(cells[-3:-2] == cells[-2:-1] for _, cells in table.sample[:2])
    if not table.is_short and not (is_sparse or has_diagonal):
        return
    for top in (0, 1):
        if options.header in (None, bool(top)) and (found := _explanation(table, top)):
            yield found
            return


def _is_gap(word: str) -> bool:
    entry = read_entries([(0, 0, [word])], 1, 1)
    return entry is not None and not entry.arcs


def _explanation(table: Table, top: int) -> Explanation | None:
    body: list[Row] = table.all_rows[top:]
    if any(len(cells) != len(body[-1][1]) for _, cells in body):
        return None
    names = list(dict.fromkeys(name for _, cells in body for name in cells[-3:-1]))
    words = {(cells[-3], cells[-2]): (line, cells[-1]) for line, cells in body}
    order, loops = len(names), sum(u == v for u, v in words)
    pairs = order * (order - 1) // 2
    if (
        order < 3
        or len(words) < len(body)
        or loops not in (0, order)
        or not all(map(is_name, names))
    ):
        return None
    if (
        len(body) - loops not in (pairs, 2 * pairs)
        or len(set(map(frozenset, words))) - loops < pairs
    ):
        return None
    square = [[words.get((u, v), (0, "0")) for v in names] for u in names]
    entries = read_entries(((0, 0, [word for _, word in row]) for row in square), order, order)
    if not entries or not entries.is_hollow or len(entries.arcs) == len(body):
        return None  # without a zero, the edge list is the same graph
    # Without its diagonal, it may be a complete graph in which some edges weigh nothing.
    is_telling = not any(map(is_number, entries.values))  # True and False
    fit = Fit.CERTAIN if loops else Fit.STRIKING if is_telling else Fit.POSSIBLE
    arcs = [(square[u][v][0], u, v, word) for _, u, v, word in entries.arcs]
    graphs = [replace(entries, arcs=arcs).adjacency_graph(table.text, typed(names))]
    how = _WHAT + f"; line {table.sample[0][0]} is a header" * top
    return Explanation(_WHAT, "--format matrix", fit, lambda _: graphs, how)
