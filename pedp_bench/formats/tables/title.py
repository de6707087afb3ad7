"""Finds the title above a table of edges, and tells a row of names from a row of vertices."""

import re
from itertools import takewhile

from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables.column_names import end_columns
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.weights import is_number

_TITLE_ROWS = 10


def title_rows(table: Table, options: ReadOptions) -> int:
    rows = [[cell for cell in cells if cell] for _, cells in table.sample]
    for at, cells in enumerate(rows[:_TITLE_ROWS]):
        if at and all(map(is_number, rows[at - 1][:2])) and len(rows[at - 1]) > 1:
            break
        if names_chosen(cells, options) or (
            end_columns(cells) and not resembles_edges(table, at) and not table.recurs(at)
        ):
            as_wide = [above for above in range(at) if len(rows[above]) == len(cells)]
            shapes = ([*map(shape, rows[above])] for above in as_wide)
            if [*map(shape, cells)] in shapes or any(map(table.recurs, as_wide)):
                break
            return at
    # Of the rows of words above a table of numbers, only the last can be its header.
    words = sum(1 for _ in takewhile(lambda row: not _all_numbered([row]), rows[:_TITLE_ROWS]))
    numbered = 0 < words < len(rows) and _all_numbered(rows[words:])
    for at, cells in enumerate(rows[: min(_TITLE_ROWS, len(rows) - 1)]):
        if len(cells) == 1:
            is_count = at == 0 and len(table.sample[0][1]) == 1 and cells[0].isdigit()
            is_title = is_count or not (is_number(cells[0]) or table.recurs(at))
        else:
            widths = (len(cells), len(cells) + 1)
            is_as_wide = len(rows[at + 1]) in widths or len(table.sample[at + 1][1]) == len(cells)
            is_like_next = [*map(shape, cells)] == [*map(shape, rows[at + 1])]
            fits = (at == words - 1 and is_as_wide) or is_like_next
            has_end = len(cells) <= len(rows[-1]) and any(map(is_number, cells[:2]))
            is_title = numbered and at < words and not (fits or has_end or table.recurs(at))
        if not is_title:
            return at
    return max(0, min(_TITLE_ROWS, len(rows) - 1))


def _all_numbered(rows: list[list[str]]) -> bool:
    return all(len(cells) > 1 and is_number(cells[0]) and is_number(cells[1]) for cells in rows)


def names_chosen(cells: list[str], options: ReadOptions) -> bool:
    """Whether this row has the columns that --columns asks for by name."""
    wanted = {word.casefold() for word in options.chosen_columns if not word.isdigit()}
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
