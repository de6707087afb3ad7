"""The numbers of vertices and edges, stated above the edges."""

from collections import Counter
from dataclasses import dataclass

from pedp_bench.formats.tables.explanation import SAY_WHICH, Fit
from pedp_bench.formats.tables.numbering import is_range, wholes
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.weights import is_number

# A list whose first edge joins its two highest ids passes for N M now and then, but hardly
# with a gap between the two and, unless the list is long, no gap below them.
_TELLING_GAP = 4
_LONG = 30
_FEW = 4  # rows; among more, only a cycle has a reason to start with that edge


@dataclass(frozen=True)
class Sizes:
    order: int | None  # None if the line only resembles a size line
    size: int | None
    fit: Fit


def sizes_on_two_lines(table: Table, top: int) -> Sizes | None:
    rows = [cells for _, cells in table.sample[top : top + 3]]
    counts = [[cell for cell in cells if cell] for cells in rows]
    if len(rows) < 3 or [min(len(cells), 2) for cells in counts] != [1, 1, 2]:
        return None
    if not (numbers := wholes(counts[0] + counts[1])) or min(numbers) < 0:
        return None
    order, size = numbers
    found = table.height - top - 2
    if found == order and found not in (size, 2 * size):
        order, size = size, order
    return Sizes(order, size, Fit.CERTAIN)


def size_line(table: Table, top: int) -> Sizes | None:
    """How well the row reads as `N M`, as `N M` and a parameter, or as Matrix Market's `N N M`."""
    (line, cells), body = table.sample[top], [cells for _, cells in table.sample[top + 1 :]]
    numbers = wholes(filter(None, cells))
    if not body or not numbers or len(numbers) not in (2, 3) or not "".join(cells).isdigit():
        return None
    order, size = numbers[:2]
    names = {cell for row in body for cell in row[:2]}
    ids = wholes(names)
    if ids is None:
        is_counted = not any(map(is_number, names)) and len(names) <= order
        return _counted(table, top, order, size, Fit.CERTAIN) if is_counted else None
    if min(ids) < 0 or max(ids) > max(order, size):
        return None
    found = table.height - top - 1
    if max(ids) > order:
        return Sizes(None, None, Fit.POSSIBLE) if order == found else None  # M before N
    if numbers[1:] == [order, found]:
        return Sizes(order, found, Fit.CERTAIN)
    widths = {sum(map(bool, row)) for row in body}
    if len(numbers) == 2 and max(widths) > 2:
        if min(widths) > 2 and found in (size, 2 * size):
            return Sizes(order, size, Fit.CERTAIN)
        cause = f"'{order} {size}' may be an edge or the numbers of vertices and edges"
        cause += "" if found == size else f" (but {found:,} rows follow: is the file cut short?)"
        raise table.text.error(line, f"{cause}. {SAY_WHICH}")
    is_apart = size >= order + _TELLING_GAP and (is_range(ids) or found >= _LONG)
    if found == size:
        is_unlike = order == size or len(numbers) not in widths  # a loop, or a cell too many
        if is_apart or is_unlike:
            return Sizes(order, size, Fit.CERTAIN)
        is_cycle = set(Counter(c for row in [cells, *body] for c in row[:2]).values()) == {2}
        return Sizes(order, size, Fit.PLAUSIBLE if found < _FEW or is_cycle else Fit.STRIKING)
    if found == 2 * size:
        arcs = {tuple(row[:2]) for _, row in table.all_rows[top + 1 :]}
        if all(arc[::-1] in arcs for arc in arcs):
            return Sizes(order, size, Fit.CERTAIN)
    return Sizes(None, None, Fit.POSSIBLE) if is_apart else None


def _counted(table: Table, top: int, order: int, size: int, fit: Fit) -> Sizes | None:
    return Sizes(order, size, fit) if table.height - top - 1 in (size, 2 * size) else None
