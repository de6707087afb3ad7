"""Finds the title above a table of edges, and tells a row of names from a row of vertices."""

import re
from itertools import pairwise

from pedp_bench.formats.tables.column_names import end_columns
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.weights import is_number

_TITLE_ROWS = 10


def title_rows(table: Table) -> int:
    rows = [[cell for cell in cells if cell] for _, cells in table.sample]
    are_numbered = [len(cells) > 1 and all(map(is_number, cells[:2])) for cells in rows]
    words = [*are_numbered, True].index(True)  # the rows above the first that starts with numbers
    for at, cells in enumerate(rows[: min(words, _TITLE_ROWS)]):
        is_header = end_columns(cells) and not resembles_edges(table, at) and not table.recurs(at)
        if is_header or names_chosen(table, cells):
            as_wide = [above for above in range(at) if len(rows[above]) == len(cells)]
            if not any(table.recurs(above) or resembles_edges(table, above) for above in as_wide):
                return at
    # Of the rows of words above a table of numbers, only the last can be its header.
    is_numbered = words < len(rows) and all(are_numbered[words:])
    for at, (cells, below) in enumerate(pairwise(rows[: _TITLE_ROWS + 1])):
        if len(cells) == 1:
            is_title = not is_number(cells[0]) or (at == 0 and table.sample[0][1] == cells)
        else:
            with_gaps = table.sample[at + 1][1]
            is_as_wide = len(below) - len(cells) in (0, 1) or len(with_gaps) == len(cells)
            fits = (at == words - 1 and is_as_wide) or [*map(shape, cells)] == [*map(shape, below)]
            has_end = len(cells) <= len(rows[-1]) and any(map(is_number, cells[:2]))
            is_title = is_numbered and at < words and not (fits or has_end)
        if not is_title or table.recurs(at):
            return at
    return min(_TITLE_ROWS, len(rows) - 1)


def names_chosen(table: Table, cells: list[str]) -> bool:
    """Whether this row has the columns that --columns asks for by name."""
    wanted = {word.casefold() for word in table.options.chosen_columns if not word.isdigit()}
    return bool(wanted) and wanted <= {cell.casefold() for cell in cells}


def shape(name: str) -> str:
    if len(name) == 1 and name.isalpha():
        return "A" if name.isupper() else "a"
    return re.sub("[0-9]+", "0", name)


def resembles_edges(table: Table, at: int) -> bool:
    """Whether the row's names are built like those below it: v1 like v7, and u like x."""
    cells = table.sample[at][1]
    body = [row for _, row in table.sample[at + 1 :] if row != cells]
    if not body:
        return all(len(shape(cell)) <= 2 for cell in cells[:2])
    below = {shape(cell) for row in body for cell in row[:2]}
    return all(cell and shape(cell) in below for cell in cells[:2])
