"""Splits the lines of an edge list, a CSV or a TSV file into cells."""

import csv
import re
from collections.abc import Container, Iterator
from itertools import islice

from pedp_bench.formats.column_names import end_columns
from pedp_bench.formats.text import Text
from pedp_bench.formats.weights import is_number

Row = tuple[int, list[str]]
SPACE = " "  # as a delimiter: any run of spaces and tabs
DELIMITERS = ("\t", ";", "|", ",")
COMMENT_MARKS = "#%"

_QUOTED = r'"(?:[^"]|"")*+"'
# Beside plain words: quoted names, and the tuples and attribute dicts that networkx writes.
_CELL = re.compile(
    rf"""(?:{_QUOTED}|'[^']*+'|\([^()]*+\))(?![^ \t])|\{{(?:['"].*)?\}}[ \t]*$|[^ \t]+"""
)
_NEEDS_CARE = re.compile(r"""["'({#%]|[^\S \t\n]""")
_NETWORKX_LINE = re.compile(r"""[^,;\t]* \{(['"].*)?\}|\([^()]*\) \([^()]*\)( .*)?""")
_DECIMAL_COMMA_LINE = re.compile(r"[^\s,]+ +[^\s,]+ +[-+]?[0-9]+(,[0-9]+)?")
_SAMPLE = 200


def split_rows(text: Text, delimiter: str, data_lines: Container[int] = ()) -> Iterator[Row]:
    """The rows that hold something. Lines that start with # or % count only if in `data_lines`."""
    if delimiter == SPACE:
        return _spaced_rows(text, data_lines)
    return _delimited_rows(text, delimiter, data_lines)


def split_line(line: str, delimiter: str) -> list[str]:
    """One line's cells, trimmed; broken quotes are left as they are."""
    if delimiter == SPACE:
        return _spaced_cells(line)
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        cells = [line]
    return [cell.strip() for cell in cells]


def find_delimiter(text: Text, format_name: str | None) -> str:
    """The delimiter that splits most lines; among several, the one that yields a graph."""
    if format_name == "tsv":
        return "\t"
    filled = (line.strip(" ")[:10_000] for _, line in text.lines() if line.strip(" \t,;"))
    lines = [line for line in islice(filled, 50 * _SAMPLE) if not re.match(r"[#%](\s|$)", line)]
    lines = ([line for line in lines if line[0] not in COMMENT_MARKS] or lines)[:_SAMPLE]
    bare = [re.sub(r"\s[#%]\s.*", "", re.sub(_QUOTED, "q", line)) for line in lines]
    scores = {}
    for delimiter in DELIMITERS:
        splits = [sum(map(bool, map(str.strip, line.split(delimiter)))) > 1 for line in bare]
        if 2 * sum(splits) >= len(splits) > 0 or (any(splits) and splits[-1] and len(splits) < 6):
            rows = [[cell for cell in split_line(line, delimiter) if cell] for line in lines]
            tails, heads = ({row[at] for row in rows if len(row) > 1} for at in (0, 1))
            scores[delimiter] = (any(map(end_columns, rows[:5])), bool(tails & heads))
    if not scores:
        return "," if format_name == "csv" else SPACE
    best = max(scores, key=scores.__getitem__)
    if format_name == "csv" or scores[best][0]:
        return best
    if format_name == "edgelist" and best != "\t":
        spaced = all(" " in line.strip() and f"{best} " not in line for line in bare)
        return SPACE if spaced else best
    if best == "," and text.suffix != "csv" and all(map(_DECIMAL_COMMA_LINE.fullmatch, bare[1:])):
        return SPACE if _DECIMAL_COMMA_LINE.fullmatch(bare[-1]) else best
    if best == "," and all(map(_NETWORKX_LINE.fullmatch, lines)):
        return SPACE
    return SPACE if best == "\t" and _is_aligned(bare) else best


def _is_aligned(lines: list[str]) -> bool:
    """Whether tabs are only spacing: doubled, or mixed with spaces."""
    if all(is_number(word) for line in lines for word in line.split()):
        return any(" " in line for line in lines) or len({len(x.split()) for x in lines}) == 1
    uneven = len({line.strip().count("\t") for line in lines}) > 1
    return uneven and len({len(line.split()) for line in lines}) == 1


def _spaced_rows(text: Text, data_lines: Container[int]) -> Iterator[Row]:
    careful = _NEEDS_CARE.search
    for number, line in text.lines():
        if not careful(line):
            if cells := line.split():
                yield number, cells
        elif (line := line.strip()) and (line[0] not in COMMENT_MARKS or number in data_lines):
            cells = _spaced_cells(line)
            if any(cell[0] == '"' and not re.fullmatch(_QUOTED, cell) for cell in _raw(line)):
                raise text.error(number, "a quote is not closed. Close or remove it.")
            yield number, cells


def _raw(line: str) -> list[str]:
    """The cells with their quotes, up to a remark at the end of the line."""
    cells: list[str] = _CELL.findall(line)
    for at, cell in enumerate(cells):
        if (at > 1 and cell[0] in COMMENT_MARKS) or (at == 1 and cell == "#" and cells[2:]):
            return cells[:at]
    return cells


def _spaced_cells(line: str) -> list[str]:
    return [_unquoted(cell).strip() for cell in _raw(line)]


def _unquoted(cell: str) -> str:
    if len(cell) > 1 and cell[0] == cell[-1] and cell[0] in "\"'":
        return cell[1:-1].replace('""', '"')
    return cell


def _delimited_rows(text: Text, delimiter: str, data_lines: Container[int]) -> Iterator[Row]:
    start = 0  # the line on which the current row began; a quoted cell may span several
    padded = re.compile(rf'(?<!")((?:"")*+") ++(?=[{delimiter}]|$)')

    def lines() -> Iterator[str]:
        nonlocal start
        for number, line in text.lines():
            if not start:
                if line.lstrip(" ")[:1] in COMMENT_MARKS and number not in data_lines:
                    continue  # a comment or an empty line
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
