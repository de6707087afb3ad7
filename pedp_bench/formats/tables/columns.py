"""Chooses the columns of a table that hold an edge's ends and its weight."""

from dataclasses import dataclass
from itertools import combinations

from pedp_bench.core.errors import InputError
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables import column_names
from pedp_bench.formats.tables.header import Start, Table
from pedp_bench.formats.text import shortened, shown
from pedp_bench.formats.weights import is_number, is_value

_COMPARED = 12  # columns
_MATRIX = "this looks like an adjacency matrix. List one edge a row instead"


@dataclass(frozen=True)
class Columns:
    tail: int
    head: int
    weight: int | None
    width: int  # that no row may exceed


def choose_columns(table: Table, start: Start, options: ReadOptions, konect: bool) -> Columns:
    body = [cells for _, cells in table.sample[start.skipped :]]
    names, width = start.names, max(map(len, body), default=2)
    columns = [[row[at] if at < len(row) else "" for row in body] for at in range(width)]
    if names and len(names) + 1 == width and _counts_rows(columns[0]) and all(columns[-1]):
        names = ["", *names]  # R writes no heading above its row names
    used = [at for at, column in enumerate(columns) if any(column)]
    if chosen := options.chosen_columns:
        width = max(width, len(names or ()))
        tail, head, *weight = (_position(table, names, width, word) for word in chosen)
        if len({tail, head, *weight}) < len(chosen):
            raise table.text.error(None, "--columns names one column twice. Name different ones.")
        if not weight and names:
            return Columns(tail, head, _named_weight(names, (tail, head)), width)
        return Columns(tail, head, weight[0] if weight else None, width)
    if names and body:
        tail, head = _named_ends(table, start, names, columns, used)
        return Columns(tail, head, _named_weight(names, (tail, head)), len(names))
    if konect or len(used) < 2:
        return Columns(0, 1, 2, width)
    if len(used) > 2 and (doubt := _doubt([columns[at] for at in used])):
        raise _unclear(table, start, doubt)
    # The third column is the weight, unless a later one holds numbers too.
    rivalled = any(is_number(cell) for at in used[3:] for cell in columns[at])
    third = used[2] if len(used) > 2 else used[1] + 1
    return Columns(used[0], used[1], None if rivalled else third, max(width, third + 1))


def _position(table: Table, names: list[str] | None, width: int, word: str) -> int:
    for spell in (str, str.casefold):
        found = [at for at, name in enumerate(names or ()) if spell(name) == spell(word)]
        if len(found) == 1 and not word.isdigit():
            return found[0]
    if word.isascii() and word.isdigit() and len(word) < 9 and 1 <= int(word) <= width:
        return int(word) - 1
    choices = f"{_listed(names)}, or " if names else ""
    message = f"no one column is {shown(word)}. Give --columns from {choices}1 to {width}."
    raise table.text.error(None, message)


def _named_weight(names: list[str], ends: tuple[int, int]) -> int | None:
    return column_names.weight_column(["" if at in ends else n for at, n in enumerate(names)])


def _named_ends(
    table: Table, start: Start, names: list[str], columns: list[list[str]], used: list[int]
) -> tuple[int, int]:
    if len(names) > 2 and names[1:] == columns[0]:
        raise _unclear(table, start, _MATRIX)
    pairs = column_names.end_columns(names)
    if not pairs and len(names) == 2 and not any(map(column_names.is_no_end, names)):
        pairs = [(0, 1)]
    if not pairs:
        left = [at for at in used if at < len(names) and not column_names.is_no_end(names[at])]
        worded = [at for at in left if not all(map(is_value, columns[at]))]
        if len(left) == 2:
            pairs = [(left[0], left[1])]
        elif len(worded) == 2 and set(columns[worded[0]]) & set(columns[worded[1]]) - {""}:
            pairs = [(worded[0], worded[1])]
        else:
            pairs = column_names.twin_columns(names)
    if len(pairs) != 1:
        raise _unclear(table, start, f"it is unclear which of {_listed(names)} hold the ends")
    return pairs[0]


def _doubt(columns: list[list[str]]) -> str | None:
    """Why the first two of these unnamed columns may not be the ends."""
    first, second, third = columns[:3]
    if len(first) == len(columns) and _is_adjacency_matrix(columns):
        return _MATRIX
    if len(first) == 1 and len(columns) > 3:
        return f"the only row has {len(columns)} cells"
    values = [set(column) - {""} for column in columns[:_COMPARED]]
    if _counts_rows(first) and len(first) > 2 and values[1] & values[2]:
        is_path = second[:-1] == first[1:]
        if not is_path or (len(columns) > 3 and set().union(*values) <= values[0]):
            return "the first column may number the rows"
    if not values[0] & values[1]:
        numeric = all(map(is_number, values[0] | values[1]))
        for (at, left), (_, right) in combinations(enumerate(values), 2):
            if any((at < 2 and not numeric) or not is_value(name) for name in left & right):
                return "other columns than the first two share their names"
        if not any(character.isalnum() for name in values[1] for character in name):
            return f"the second column holds only {shown(second[0])}"
        if _counts_rows(first) and len(first) > 1 and not any(map(is_value, second + third)):
            return "the first column may number the rows"
    return None


def _is_adjacency_matrix(columns: list[list[str]]) -> bool:
    if all(cell in ("0", "1") for column in columns for cell in column):
        return True
    hollow = not any(column[at].strip("0.e+") for at, column in enumerate(columns))
    return hollow and columns == [list(row) for row in zip(*columns, strict=True)]


def _counts_rows(column: list[str]) -> bool:
    return any(column == [str(first + at) for at in range(len(column))] for first in (0, 1))


def _listed(names: list[str]) -> str:
    return ", ".join(shortened(name) or "''" for name in names[:8]) + ", ..." * (len(names) > 8)


def _unclear(table: Table, start: Start, cause: str) -> InputError:
    line = table.sample[max(0, start.skipped - bool(start.names))][0]
    lead = ", or name" if cause == _MATRIX else ". Name"
    return table.text.error(line, f"{cause}{lead} the ends with --columns FROM,TO[,WEIGHT].")
