"""Splits the lines of an edge list, a CSV or a TSV file into cells."""

import csv
import re
from collections.abc import Container, Iterator
from itertools import chain, starmap
from operator import itemgetter

from pedp_bench.formats.text import COMMENT_MARKS, Text

Row = tuple[int, list[str]]
SPACE = " "  # as a delimiter: any run of spaces and tabs
DELIMITERS = ("\t", ";", "|", ",")

QUOTED = r'"(?:[^"]|"")*+"'
# Beside plain words: quoted names, and the tuples and attribute dicts that networkx writes.
_CELL = re.compile(rf"""(?:{QUOTED}|'[^']*+'|\([^()]*+\))(?![^ \t])|\{{['"].*|[^ \t]+""")
_NEED_CARE = "\"'({#%"


def split_rows(text: Text, delimiter: str, data_lines: Container[int] = ()) -> Iterator[Row]:
    """The rows that hold something. Lines that start with # or % count only if in `data_lines`."""
    if delimiter == SPACE:
        return _spaced_rows(text, data_lines)
    if '"' in text.content:
        return _quoted_rows(text, delimiter, data_lines)
    return _unquoted_rows(text, delimiter, data_lines)


def split_line(line: str, delimiter: str) -> list[str]:
    """One line's cells, trimmed; broken quotes are left as they are."""
    if delimiter == SPACE:
        return _spaced_cells(line)
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        cells = [line]
    return [cell.strip() for cell in cells]


def _spaced_rows(text: Text, data_lines: Container[int]) -> Iterator[Row]:
    def careful(number: int, line: str) -> Row:
        line = line.strip()
        if not _is_row(number, line, data_lines):
            return number, []
        cells = _raw(line)
        if any(cell[0] == '"' and not re.fullmatch(QUOTED, cell) for cell in cells):
            raise text.error(number, "a quote is not closed. Close or remove it.")
        cells = list(map(_unquoted, cells))
        return number, cells if any(cells) else []

    def block_rows(first: int, block: str) -> Iterator[Row]:
        lines = block.split("\n")
        if block.isascii() and not any(mark in block for mark in _NEED_CARE):
            return enumerate(map(str.split, lines), first)
        return starmap(careful, enumerate(lines, first))

    return filter(itemgetter(1), chain.from_iterable(starmap(block_rows, text.blocks())))


def _raw(line: str) -> list[str]:
    """The cells with their quotes, up to a remark at the end of the line."""
    cells: list[str] = _CELL.findall(line)
    for at, cell in enumerate(cells):
        if (at > 1 and cell[0] in COMMENT_MARKS) or (at == 1 and cell == "#" and cells[2:]):
            return cells[:at]
    return cells


def _spaced_cells(line: str) -> list[str]:
    return list(map(_unquoted, _raw(line)))


def _unquoted(cell: str) -> str:
    if len(cell) > 1 and cell[0] == cell[-1] and cell[0] in "\"'":
        return cell[1:-1].replace('""', '"').strip()
    return cell.strip()


def _is_row(number: int, line: str, data_lines: Container[int]) -> bool:
    """Whether the line is neither empty nor a comment."""
    return line.lstrip(" ")[:1] not in COMMENT_MARKS or number in data_lines


def _unquoted_rows(text: Text, delimiter: str, data_lines: Container[int]) -> Iterator[Row]:
    needs_care = set(COMMENT_MARKS + " \t\f\v") - {delimiter}
    for first, block in text.blocks():
        lines = enumerate(block.split("\n"), first)
        rows: Iterator[Row]
        if block.isascii() and not any(mark in block for mark in needs_care):
            rows = ((number, line.split(delimiter)) for number, line in lines)
        else:
            rows = (
                (number, list(map(str.strip, line.split(delimiter))))
                for number, line in lines
                if _is_row(number, line, data_lines)
            )
        yield from (row for row in rows if any(row[1]))


def _quoted_rows(text: Text, delimiter: str, data_lines: Container[int]) -> Iterator[Row]:
    start = 0  # the line on which the current row began; a quoted cell may span several
    padded = re.compile(rf'(?<!")((?:"")*+") ++(?=[{delimiter}]|$)')

    def lines() -> Iterator[str]:
        nonlocal start
        for number, line in text.lines():
            if not start:
                if not _is_row(number, line, data_lines):
                    continue
                start = number
            yield (padded.sub(r"\1", line) if '" ' in line else line) + "\n"

    try:
        for cells in csv.reader(lines(), delimiter=delimiter, skipinitialspace=True, strict=True):
            cells = list(map(str.strip, cells))
            if any(cells):
                yield start, cells
            start = 0
    except csv.Error as error:
        message = f"the quotes in this row do not match ({error}). Close or double them."
        raise text.error(start, message.replace("\t", "tab")) from None
