"""Says what keeps a table that looks like an adjacency matrix from being one."""

from pedp_bench.formats.entries import read_entries
from pedp_bench.formats.tables.cells import Row
from pedp_bench.formats.tables.frame import trimmed
from pedp_bench.formats.text import shown
from pedp_bench.formats.weights import is_number, is_value


def flaw_within_labels(rows: list[Row]) -> str | None:
    """The flaw, if the same names run along the top and down the side of numbers."""
    for top, (_, header) in enumerate(rows[:3]):
        body = rows[top + 1 :]
        labels = {cells[0] for _, cells in body}
        names = [name for name in trimmed(header) if not is_value(name)]
        matched = labels.intersection(names)
        inner = [cell for _, cells in body[:50] for cell in cells[1:50] if cell]
        is_numeric = 2 * sum(map(is_number, inner)) > len(inner)
        if len(matched) > max(2, len(names) / 2) and is_numeric:
            return _flaw(body, names, matched)
    return None


def _flaw(body: list[Row], names: list[str], matched: set[str]) -> str:
    for name in names[1:]:
        if name not in matched:
            return f"the column {shown(name)} has no row"
    for line, (label, *cells) in body:
        if label not in matched:
            return f"the row {shown(label)} on line {line} has no column"
        if not read_entries([(line, 0, cells)], 1, len(cells)):
            word = next(cell for cell in cells if not read_entries([(line, 0, [cell])], 1, 1))
            return f"{shown(word)} on line {line} is no number"
    return "its rows do not make a square"


def is_mostly_zeros(rows: list[Row]) -> bool:
    inner = [cell for _, cells in rows[1:50] for cell in cells[1:50]]
    zeros = sum(not cell.strip("0.e+") or cell.lower() == "false" for cell in inner)
    return len(inner) > 5 and 3 * zeros > len(inner)
