"""Finds where the edges of a table begin: below a title, a header, a size line, or at once."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, takewhile

from pedp_bench.core.errors import Notify
from pedp_bench.formats import limits
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables.cells import SPACE, Row, split_line, split_rows
from pedp_bench.formats.tables.column_names import end_columns, plain
from pedp_bench.formats.tables.comments import marked_data_lines
from pedp_bench.formats.text import COMMENT_MARKS, Text, shown
from pedp_bench.formats.weights import is_number, is_value

_SAMPLE = 1000
_TITLE_ROWS = 10
_ASK = "Say which with --header or --no-header."


class Table:
    def __init__(self, text: Text, delimiter: str) -> None:
        self.text, self.delimiter = text, delimiter
        self._data_lines = marked_data_lines(text, delimiter)
        self.sample: list[Row] = []
        for row in islice(self.rows(), _SAMPLE):
            if len(row[1]) > limits.MAX_COLUMNS:
                raise text.past_limit(row[0], limits.MAX_COLUMNS, "columns")
            self.sample.append(row)

    def rows(self, skipped: int = 0) -> "islice[Row]":
        return islice(split_rows(self.text, self.delimiter, self._data_lines), skipped, None)

    @cached_property
    def comments(self) -> list[tuple[int, str]]:
        """The comment lines above the first row."""
        first = self.sample[0][0] if self.sample else _SAMPLE
        above = takewhile(lambda row: row[0] < min(first, _SAMPLE), self.text.lines())
        return [(n, line.strip()) for n, line in above if line.strip().startswith(("#", "%"))]

    def recurs(self, at: int) -> bool:
        """Whether a name on this row stands on a later one too, as only a vertex does."""
        cells = self.sample[at][1]
        names = {cell for cell in cells if not is_value(cell)}
        if not names or all(self.text.content.count(name) < 2 for name in sorted(names)[:20]):
            return False
        return any(not names.isdisjoint(row) and row != cells for _, row in self.rows(at + 1))


@dataclass(frozen=True)
class Start:
    skipped: int  # rows above the first edge
    names: list[str] | None = None  # of the columns


def find_start(table: Table, options: ReadOptions, notify: Notify) -> Start:
    top = _title_rows(table, options)
    if top:
        line, cells = table.sample[0]
        notify(table.text.about(line, f"skipped the title {shown(' '.join(cells).strip())}."))
    if top == len(table.sample):
        return Start(top)
    cells = table.sample[top][1]
    if options.header is None:
        if _is_size_line(table, top):
            return Start(top + 1)
        if _is_header(table, top, options):
            return Start(top + 1, cells)
    elif options.header:
        return Start(top + 1, None if all(map(str.isdigit, cells)) else cells)
    for _, comment in table.comments[-1:]:
        for heading in (comment.lstrip(COMMENT_MARKS + " \t"), comment):
            for names in (split_line(heading, table.delimiter), split_line(heading, SPACE)):
                named = end_columns(names) or _names_chosen(names, options)
                if named and len(names) == len(cells):
                    return Start(top, names)
    return Start(top)


def _title_rows(table: Table, options: ReadOptions) -> int:
    rows = [[cell for cell in cells if cell] for _, cells in table.sample]
    for at, cells in enumerate(rows[:_TITLE_ROWS]):
        if at and all(map(is_number, rows[at - 1][:2])) and len(rows[at - 1]) > 1:
            break
        if _names_chosen(cells, options) or (
            end_columns(cells) and not _resembles_edges(table, at) and not table.recurs(at)
        ):
            if any(len(rows[above]) == len(cells) and table.recurs(above) for above in range(at)):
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
            fits = at == words - 1 and len(rows[at + 1]) - len(cells) in (0, 1)
            has_end = len(cells) <= len(rows[-1]) and any(map(is_number, cells[:2]))
            is_title = numbered and at < words and not (fits or has_end or table.recurs(at))
        if not is_title:
            return at
    return max(0, min(_TITLE_ROWS, len(rows) - 1))


def _all_numbered(rows: list[list[str]]) -> bool:
    return all(len(cells) > 1 and is_number(cells[0]) and is_number(cells[1]) for cells in rows)


def _names_chosen(cells: list[str], options: ReadOptions) -> bool:
    """Whether this row has the columns that --columns asks for by name."""
    wanted = {word.casefold() for word in options.chosen_columns if not word.isdigit()}
    return bool(wanted) and wanted <= {cell.casefold() for cell in cells}


def _is_size_line(table: Table, top: int) -> bool:
    """Whether the first row gives the numbers of vertices and edges. Asks if it only may."""
    (line, cells), body = table.sample[top], [cells for _, cells in table.sample[top + 1 :]]
    words = [*cells, *(cell for row in body for cell in row[:2])]
    if len(cells) != 2 or not body or not all(re.fullmatch("[0-9]{1,15}", w) for w in words):
        return False
    order, size, *ends = map(int, words)
    uneven = any(len(row) > 2 for row in body)  # as a damaged METIS file would be
    if max(ends) > order or not (uneven or len(body) <= size <= table.text.content.count("\n")):
        return False
    found = sum(1 for _ in table.rows(top + 1))
    if found == size and all(len(row) > 2 for row in body):
        return True
    if uneven or found == size:
        cause = f"'{order} {size}' may be an edge or the numbers of vertices and edges"
        cause += "" if found == size else f" (but {found:,} rows follow: is the file cut short?)"
        raise table.text.error(line, f"{cause}. {_ASK}")
    return False


def _is_header(table: Table, top: int, options: ReadOptions) -> bool:
    (line, cells), body = table.sample[top], [cells for _, cells in table.sample[top + 1 :]]
    if _names_chosen(cells, options):
        return True
    if not cells[0] and body and all(row[0] for row in body):
        return True  # pandas and R leave their index column unnamed
    filled = [cell for cell in cells if cell]
    if all(map(is_value, filled)) or any(map(is_number, filled[:2])):
        return False
    named = end_columns(cells)
    if named and plain(cells[named[0][0]]) in ("source", "from", "src"):
        return True
    above_numbers = [
        not is_value(cell)
        and any(column := [row[at] for row in body if at < len(row) and row[at]])
        and all(map(is_number, column))
        for at, cell in enumerate(cells)
    ]
    if not any(above_numbers) and _resembles_edges(table, top):
        return False
    if table.recurs(top) and not (named and any(above_numbers)):
        return False
    if named or any(above_numbers):
        return True
    if not body or any(map(is_number, cells)):
        return False
    raise table.text.error(line, f"{shown(', '.join(filled))} may be a header or an edge. {_ASK}")


def _resembles_edges(table: Table, at: int) -> bool:
    """Whether the row's names are built like those below it: v1 like v7, and u like x."""

    def shape(name: str) -> str:
        if len(name) == 1 and name.isalpha():
            return "A" if name.isupper() else "a"
        return re.sub("[0-9]+", "0", name)

    cells = table.sample[at][1]
    body = [row for _, row in table.sample[at + 1 :] if row != cells]
    if not body:
        return all(len(shape(cell)) <= 2 for cell in cells[:2])
    below = {shape(cell) for row in body for cell in row[:2]}
    return all(cell and shape(cell) in below for cell in cells[:2])
