"""Finds where the edges of a table may begin: below a header, a size line, or at once."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace

from pedp_bench.core.errors import InputError
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables.cells import SPACE, split_line
from pedp_bench.formats.tables.column_names import end_columns, plain, twin_columns, weight_column
from pedp_bench.formats.tables.explanation import Fit
from pedp_bench.formats.tables.numbering import counts_up, wholes
from pedp_bench.formats.tables.size_line import Sizes, size_line, sizes_on_two_lines
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.tables.title import names_chosen, resembles_edges, title_rows
from pedp_bench.formats.text import COMMENT_MARKS, shown
from pedp_bench.formats.weights import is_number, is_value

_COUNTS = "the numbers of vertices and edges"
_NEVER_FROM_PANDAS = ("edgelist", "edges", "el", "ncol")


@dataclass(frozen=True)
class Start:
    skipped: int  # rows above the first edge
    names: list[str] | None = None  # of the columns
    sizes: Sizes | None = None
    fit: Fit = Fit.PLAUSIBLE
    header: bool | None = None  # whether the first row is set aside, if we had to judge that
    remarks: tuple[str, ...] = ()  # what the skipped rows are
    question: str = ""


def find_starts(table: Table, options: ReadOptions) -> list[Start]:
    """One start, or two if the first row may or may not be an edge."""
    top = title_rows(table, options)
    for at in range(max(0, top - 1), top + 1):
        if sizes := sizes_on_two_lines(table, at):
            lines = f"lines {table.sample[at][0]} and {table.sample[at + 1][0]}"
            remarks = (*_titles(table, at), f"{lines} give {_COUNTS}")
            return [Start(at + 2, sizes=sizes, remarks=remarks)]
    titles = _titles(table, top)
    if top == len(table.sample):
        return [Start(top)]
    if top == 1 and table.is_short and options.header is None:
        _check_count(table)
    line, cells = table.sample[top]
    as_edge = Start(top, _commented_names(table, cells, options), remarks=titles)
    if options.header is False:
        return [as_edge]
    heads_index = counts_up(cells, [0]) and len(table.sample[-1][1]) == len(cells) + 1
    names = None if all(map(str.isdigit, cells)) and not heads_index else cells
    if options.header:
        with suppress(InputError):
            sizes = size_line(table, top)
        stated = sizes if sizes and sizes.order else None
        return [Start(top + 1, None if stated else names, stated, remarks=titles)]

    if sizes := size_line(table, top):
        fit, names, meaning, remark = sizes.fit, None, _COUNTS, f"line {line} gives {_COUNTS}"
    elif (header_fit := _header_fit(table, top, options)) is not None:
        fit, meaning, remark = header_fit, "a header", f"line {line} is a header"
    else:
        return [as_edge]
    row = shown(", ".join(filter(None, cells)))
    question = table.text.about(line, f"{row} may be {meaning} or an edge.")
    as_header = Start(top + 1, names, sizes, fit, True, (*titles, remark), question)
    if fit is Fit.CERTAIN:
        return [replace(as_header, fit=Fit.PLAUSIBLE)]  # sure of the row, not yet of the layout
    return [replace(as_edge, header=False), as_header]


def _check_count(table: Table) -> None:
    """A lone number above the edges is no title if it is too small to count the vertices."""
    (line, cells), *body = table.sample
    order = len({name for _, row in body for name in row[:2]})
    for count in wholes(cells) or () if len(cells) == 1 else ():
        if count < order and len(body) not in (count, 2 * count) and body[1:]:
            if count == 1 and size_line(table, 1):
                return  # the number of graphs
            cause = f"{count} counts neither the vertices nor the edges below it"
            raise table.text.error(line, f"{cause}. Remove it, and put one graph in a file.")


def _titles(table: Table, top: int) -> tuple[str, ...]:
    if not top:
        return ()
    return (f"skipped the title {shown(' '.join(table.sample[0][1]).strip())}",)


def _commented_names(table: Table, cells: list[str], options: ReadOptions) -> list[str] | None:
    for _, comment in table.comments[-1:]:
        for heading in (comment.lstrip(COMMENT_MARKS + " \t"), comment):
            for names in (split_line(heading, table.delimiter), split_line(heading, SPACE)):
                named = end_columns(names) or names_chosen(names, options)
                if named and len(names) == len(cells):
                    return names
    return None


def _header_fit(table: Table, top: int, options: ReadOptions) -> Fit | None:
    """How well the row reads as a header; None if it is plainly an edge."""
    cells, body = table.sample[top][1], [cells for _, cells in table.sample[top + 1 :]]
    if names_chosen(cells, options):
        return Fit.CERTAIN
    if not cells[0] and body and all(row[0] for row in body):
        return Fit.CERTAIN  # pandas and R leave their index column unnamed
    filled = [cell for cell in cells if cell]
    if body and wholes(filled):
        return _numbers_fit(table, filled, body, options)
    if all(map(is_value, filled)) or any(map(is_number, filled[:2])):
        return None
    named = end_columns(cells)
    if named and plain(cells[named[0][0]]) in ("source", "from", "src"):
        return Fit.CERTAIN
    above_numbers = [
        not is_value(cell)
        and any(column := [row[at] for row in body if at < len(row) and row[at]])
        and all(map(is_number, column))
        for at, cell in enumerate(cells[:100])
    ]
    recurs = table.recurs(top)
    if not any(above_numbers) and resembles_edges(table, top):
        return Fit.POSSIBLE if body and (named or not recurs) else None
    if recurs and not (named and any(above_numbers)):
        if any(above_numbers[2:]) and len(body) > 1:
            return Fit.STRIKING if weight_column(cells) is None else Fit.CERTAIN
        return Fit.POSSIBLE if named else None
    if named or any(above_numbers):
        return Fit.CERTAIN
    if not body or any(map(is_number, cells)):
        return None
    if all(sum(map(bool, row)) > len(filled) for row in body):
        return Fit.CERTAIN
    # As an edge the row would touch no other, which is unlike the rest unless others do too.
    degree = Counter(name for row in body for name in row[:2])
    has_lone_edge = any(all(degree[name] == 1 for name in row[:2]) for row in body)
    styles = {_style(name) for name in degree}
    is_alike = styles.issuperset(map(_style, cells[:2])) and not twin_columns(cells)
    return Fit.PLAUSIBLE if has_lone_edge and is_alike and len(cells) == 2 else Fit.STRIKING


def _style(name: str) -> str:
    """Aa for Ann and for Robert, and A_a for A_id."""
    for run, mark in (("[a-z]+", "a"), ("[A-Z]+", "A"), ("[0-9]+", "0")):
        name = re.sub(run, mark, name)
    return name


def _numbers_fit(
    table: Table, cells: list[str], body: list[list[str]], options: ReadOptions
) -> Fit | None:
    """pandas heads the columns 0, 1, 2 unless they have names."""
    counts_columns = cells == [str(at) for at in range(len(cells))]
    if not any(is_number(cell) for row in body for cell in row[:2]):
        return Fit.CERTAIN if counts_columns else Fit.STRIKING
    if not counts_columns:
        return None
    if len(body[0]) == len(cells) + 1 and all(len(row) == len(body[0]) for row in body):
        return Fit.STRIKING  # above an index without a heading, or an edge without its weight
    if any(len(row) != len(cells) for row in body):
        return None
    if len(cells) > 3 or not any(cell.isdigit() for row in body for cell in row[:2]):
        return Fit.CERTAIN if len(body) > 1 else Fit.STRIKING
    if len(body) > 2 and not options.merge and _only_first_edge_conflicts(cells, body):
        return Fit.CERTAIN
    if table.comments or table.text.suffix in _NEVER_FROM_PANDAS:
        return None
    return Fit.POSSIBLE


def _only_first_edge_conflicts(first: list[str], body: list[list[str]]) -> bool:
    weights = {frozenset(row[:2]): row[2:] for row in body}
    return len(weights) == len(body) and weights.get(frozenset(first[:2]), first[2:]) != first[2:]
