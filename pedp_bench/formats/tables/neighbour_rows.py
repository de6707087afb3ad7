"""Neighbour lists that leave out their vertex: the k-th row belongs to the k-th vertex."""

from collections.abc import Iterator
from itertools import product

from pedp_bench.formats.arcs import answer_each_other, graph_of_arcs
from pedp_bench.formats.tables.layout import Reading
from pedp_bench.formats.tables.lists import tops
from pedp_bench.formats.tables.numbering import are_distinct, wholes
from pedp_bench.formats.tables.table import Table

_WHAT = "the neighbours of one vertex a row"


def explain(table: Table) -> list[Reading]:
    """Nothing but symmetry tells this layout from others, so it is required unless named."""
    demands = [True, False] if table.options.format == "neighbours" else [True]
    both = (False, True)
    for must_answer, top, first, by_line in product(demands, tops(table), (0, 1), both):
        lists = _lists(table, top, first, by_line)
        if must_answer and not answer_each_other((u, around) for _, u, around in lists):
            continue
        rows = list(_lists(table, top, first, by_line))
        last_line, order = rows[-1][0], rows[-1][1] + 1
        if not top and last_line - _above(table, top) == order:
            order = sum(1 for _ in table.text.lines()) - _above(table, top)  # with empty last lines
        arcs = [(line, u, v, "") for line, u, around in rows for v in around]
        is_simple = all(are_distinct([u, *around]) for _, u, around in rows) and bool(arcs)
        if all(0 <= v < order for _, _, v, _ in arcs) and (is_simple or not must_answer):
            graph = graph_of_arcs(table.text, order, arcs, range(first, first + order))
            how = f"rows of neighbours, of which the first belongs to vertex {first}"
            how += f"; line {table.sample[0][0]} is a header or a count" * top
            how += "; an empty line is a vertex without neighbours" * (order > len(rows))
            return [Reading(_WHAT, "--format neighbours", [graph], how)]
    return []


def _above(table: Table, top: int) -> int:
    """The last line before the lists."""
    return table.sample[0][0] if top else max((line for line, _ in table.comments), default=0)


def _lists(
    table: Table, top: int, first: int, by_line: bool
) -> Iterator[tuple[int, int, list[int]]]:
    """Each line with its vertex and neighbours. By line, an empty line is an isolated vertex."""
    above = _above(table, top)
    has_degrees = all(cells[0] == str(sum(map(bool, cells)) - 1) for _, cells in table.sample[top:])
    for at, (line, cells) in enumerate(table.rows(top)):
        ids = wholes(filter(None, cells))
        around = [v - first for v in ids[has_degrees:]] if ids else [-1]
        yield line, line - above - 1 if by_line else at, around
        if not ids:
            return
