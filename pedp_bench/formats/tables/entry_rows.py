"""A matrix with one entry a row, zeros included, as R's melt and pandas' stack give it."""

from collections.abc import Iterator
from dataclasses import replace

from pedp_bench.formats.entries import read_entries
from pedp_bench.formats.tables.layout import Reading
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.vertices import typed

_WHAT = "a matrix with one entry a row, in which 0 is no edge"


def explain(table: Table) -> Iterator[Reading]:
    """The last three columns hold the row, the column and the entry, for every pair."""
    sample = [cells for _, cells in table.sample[1:]]
    if len(sample) < 2 or set(map(len, sample)) not in ({3}, {4}):
        return
    # Spares a long edge list a second pass.
    last = read_entries([(0, 0, [cells[-1] for cells in sample])], 1)
    has_diagonal = any(cells[-3:-2] == cells[-2:-1] for _, cells in table.sample[:2])
    if not last or not (table.is_short or has_diagonal or len(last.arcs) < 0.75 * len(sample)):
        return
    for top in (0, 1) if table.options.header is None else [int(table.options.header)]:
        body = list(table.rows(top))
        if any(len(cells) != len(sample[0]) or not all(cells[-3:-1]) for _, cells in body):
            continue
        names = list(dict.fromkeys(name for _, cells in body for name in cells[-3:-1]))
        words = {(cells[-3], cells[-2]): (line, cells[-1]) for line, cells in body}
        order, loops = len(names), sum(u == v for u, v in words)
        pairs = order * (order - 1) // 2
        has_all = len(set(map(frozenset, words))) == pairs + loops and loops in (0, order)
        if not (has_all and len(words) == len(body) and len(body) - loops in (pairs, 2 * pairs)):
            continue
        square = [[words.get((u, v), (0, "0")) for v in names] for u in names]
        entries = read_entries(((0, 0, [word for _, word in row]) for row in square), order)
        # Without a zero, the edge list is the same graph.
        if entries and order > 2 and (loops or (order > 3 and len(entries.arcs) < len(body))):
            arcs = [(square[u][v][0], u, v, word) for _, u, v, word in entries.arcs]
            graph = replace(entries, arcs=arcs).adjacency_graph(table.text, typed(names))
            how = _WHAT + f"; line {table.sample[0][0]} is a header" * top
            yield Reading(_WHAT, "--format matrix", [graph], how)
