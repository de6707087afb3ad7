"""The numbers of vertices and edges, stated above the edges."""

from dataclasses import dataclass

from pedp_bench.formats.tables.numbering import is_range, wholes
from pedp_bench.formats.tables.table import Table

# A list whose first edge joins its two highest ids passes for N M now and then, but hardly
# with a gap between the two and, unless the list is long, no gap below them.
_TELLING_GAP = 4
_LONG = 30


@dataclass(frozen=True)
class Sizes:
    order: int
    size: int
    may_be_edge: bool = False
    has_terminals: bool = False  # whether they follow the edges


def sizes_on_two_lines(table: Table, top: int) -> Sizes | None:
    counts = [list(filter(None, cells)) for _, cells in table.sample[top : top + 3]]
    if [min(len(cells), 2) for cells in counts] != [1, 1, 2]:
        return None
    if not (numbers := wholes(counts[0] + counts[1])) or min(numbers) < 0:
        return None
    order, size = numbers
    found = sum(1 for _ in table.rows(top + 2))
    is_swapped = found == order and found not in (size, 2 * size)
    return Sizes(size, order) if is_swapped else Sizes(order, size)


def size_line(table: Table, top: int) -> Sizes | None:
    """If the row counts the rest, or nearly: N M, M N, perhaps with a parameter, or N N M."""
    cells, sample = table.sample[top][1], [row for _, row in table.sample[top + 1 :]]
    numbers = wholes(filter(None, cells))
    if not sample or not numbers or len(numbers) not in (2, 3) or not "".join(cells).isdigit():
        return None
    if not table.is_short:  # spares a long edge list a second pass
        lines, ids = table.text.content.count("\n"), wholes(c for row in sample for c in row[:2])
        if ids and max(ids) > max(numbers[:2]) and all(abs(lines - n) > 100 for n in numbers):
            return None
    arcs = [tuple(row[:2]) for _, row in table.rows(top + 1)]
    # OR-Library's Steiner problems end with the number of terminals, and the terminals.
    if [len(arc) for arc in arcs[numbers[1] : numbers[1] + 1]] == [1] and len(sample[0]) == 3:
        count, *terminals = (cell for _, row in table.rows(top + 1 + numbers[1]) for cell in row)
        if count == str(len(terminals)):
            return Sizes(numbers[0], numbers[1], has_terminals=True)
    names, found = {name for arc in arcs for name in arc}, len(arcs)
    edges = len({frozenset(arc) for arc in arcs if len(set(arc)) == 2})
    ids = wholes(names)
    highest = max(ids or [len(names)])
    is_square = numbers[0] == numbers[1]
    if numbers[2:] and highest <= max(numbers[:2]) and (is_square or numbers[2] == found):
        order = sum(numbers[:2]) if table.options.bipartite else max(numbers[:2])
        return Sizes(order, numbers[2], not (is_square and numbers[2] == found))
    # As an edge, the row would be a loop, or wider or narrower than all others.
    is_odd = is_square or all(sum(map(bool, r)) != len(numbers) for r in sample)
    ways = [numbers[:2], numbers[1::-1]][: 1 + (found > 1)]
    for order, size in sorted(ways, key=lambda way: way[1] not in (found, edges)):
        is_exact = size == found or 2 * size == 2 * edges == found
        is_apart = size >= order + _TELLING_GAP and (is_range(ids or ()) or found >= _LONG)
        is_near = size == edges or abs(size - found) <= found // 4
        if highest <= order and (is_exact or is_near or is_apart or is_odd):
            return Sizes(order, size, not (is_exact and (is_apart or is_odd or not ids)))
        if order == len(names) and size in (found, edges) and found > 3:
            return Sizes(order, size, not is_odd)
    return None
