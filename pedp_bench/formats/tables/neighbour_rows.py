"""Neighbour lists that leave out their vertex: the k-th row belongs to the k-th vertex."""

from collections.abc import Iterator
from itertools import islice

from pedp_bench.formats.arcs import are_symmetric, graph_of_arcs
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables.cells import Row
from pedp_bench.formats.tables.explanation import Explanation, Fit
from pedp_bench.formats.tables.lists import may_head_lists, start_symmetric
from pedp_bench.formats.tables.numbering import are_distinct, wholes
from pedp_bench.formats.tables.table import Table

_TELLING_CYCLE = 9  # rows from which the edges of a cycle are not in such an order by chance


def explain(table: Table, options: ReadOptions) -> Iterator[Explanation]:
    """Nothing but symmetry tells this layout from others, so it is required unless named."""
    is_named = options.format == "neighbours"
    first_row = list(filter(None, table.sample[0][1]))
    for must_answer in (True, False) if is_named else (True,):
        for top in (0, 1):
            if options.header not in (None, bool(top)) or len(table.sample) < top + 2:
                continue
            for first in (0, 1):
                for by_line in (False, True):
                    lists = _lists(table, top, first, by_line)
                    if must_answer and not start_symmetric((u, row) for u, (_, row) in lists):
                        continue
                    if top and not (options.header or may_head_lists(first_row, table.height - 1)):
                        continue
                    if found := _explanation(table, top, first, by_line, must_answer):
                        yield found
                        return


def _above(table: Table, top: int) -> int:
    """The last line before the lists."""
    return table.sample[0][0] if top else max((line for line, _ in table.comments), default=0)


def _lists(
    table: Table, top: int, first: int, by_line: bool
) -> Iterator[tuple[int, tuple[int, list[int]]]]:
    """Each vertex with its line and neighbours. By line, an empty line is an isolated vertex."""
    above = _above(table, top)
    rows: Iterator[Row] = islice(table.rows(), top, None)
    has_degrees = all(cells[0] == str(sum(map(bool, cells)) - 1) for _, cells in table.sample[top:])
    for at, (line, cells) in enumerate(rows):
        ids = wholes(filter(None, cells))
        vertex = line - above - 1 if by_line else at
        yield vertex, (line, [v - first for v in (ids[has_degrees:] if ids else [-1])])
        if not ids:
            return


def _explanation(
    table: Table, top: int, first: int, by_line: bool, must_answer: bool
) -> Explanation | None:
    rows = dict(_lists(table, top, first, by_line))
    order = max(rows) + 1
    if not top and rows[order - 1][0] - _above(table, top) == order:
        order = sum(1 for _ in table.text.lines()) - _above(table, top)  # with empty last lines
    lists = [rows[u][1] if u in rows else [] for u in range(order)]
    if not all(0 <= v < order for around in lists for v in around):
        return None
    is_simple = all(are_distinct([u, *around]) for u, around in enumerate(lists))
    if must_answer and not (is_simple and are_symmetric(lists)):
        return None
    is_cycle = {len(around) for _, around in rows.values()} == {2}
    fit = Fit.CERTAIN
    if is_cycle and len(rows) < _TELLING_CYCLE:
        # With a row set aside, any edge list that starts at 0 has another chance to pass.
        fit = Fit.PLAUSIBLE if top or by_line else Fit.STRIKING
    arcs = [(line, u, v, "") for u, (line, around) in rows.items() for v in around]
    graphs = [graph_of_arcs(table.text, order, arcs, range(first, first + order))]
    how = f"rows of neighbours, of which the first belongs to vertex {first}"
    how += f"; line {table.sample[0][0]} is a header or a count" * top
    how += "; an empty line is a vertex without neighbours" * (order > len(rows))
    what = "the neighbours of one vertex a row"
    return Explanation(what, "--format neighbours", fit, lambda _: graphs, how, header=bool(top))
