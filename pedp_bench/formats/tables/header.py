"""Finds where the edges of a table may begin: below a header, a size line, or at once."""

from dataclasses import dataclass, replace

from pedp_bench.formats.tables.cells import SPACE, split_line
from pedp_bench.formats.tables.column_names import end_columns, plain, weight_column
from pedp_bench.formats.tables.layout import Misfit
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
    remarks: tuple[str, ...] = ()  # what the skipped rows are
    header: bool | None = None  # whether the first row is set aside, if that is open
    question: str = ""
    rows: int | None = None  # that hold edges, if something else follows them


def find_starts(table: Table) -> list[Start]:
    """One start, or two if the first row may or may not be an edge."""
    top = title_rows(table)
    titles = (f"skipped the title {shown(' '.join(table.sample[0][1]).strip())}",) * bool(top)
    for at in range(max(0, top - 1), top + 1):
        if sizes := sizes_on_two_lines(table, at):
            lines = f"lines {table.sample[at][0]} and {table.sample[at + 1][0]}"
            return [Start(at + 2, None, sizes, (*titles[:at], f"{lines} give {_COUNTS}"))]
    line, cells = table.sample[top]
    sizes = size_line(table, top)
    if top == 1 and table.is_short and table.options.header is None and not sizes:
        _check_count(table)
    meaning = _COUNTS if sizes else "a header"
    is_numbered = all(map(str.isdigit, cells)) and not counts_up(cells, [0])
    remarks = (*titles, f"line {line} {'gives' if sizes else 'is'} {meaning}")
    as_header = Start(top + 1, None if sizes or is_numbered else cells, sizes, remarks)
    as_header = replace(as_header, rows=sizes.size) if sizes and sizes.has_terminals else as_header
    as_edge = Start(top, _commented_names(table, cells), remarks=titles)
    is_header = table.options.header
    if is_header is None:
        is_header = (None if sizes.may_be_edge else True) if sizes else _heads(table, top)
    if is_header is not None:
        return [as_header if is_header else as_edge]
    row = shown(", ".join(filter(None, cells)))
    question = table.text.about(line, f"{row} may be {meaning} or an edge.")
    return [replace(as_edge, header=False), replace(as_header, header=True, question=question)]


def _check_count(table: Table) -> None:
    """A lone number above the edges is no title if it is too small to count the vertices."""
    (line, cells), *body = table.sample
    order = len({name for _, row in body for name in row[:2]})
    for count in wholes(cells) or () if len(cells) == 1 else ():
        if count < order and len(body) not in (count, 2 * count) and body[1:]:
            cause = f"{count} counts neither the vertices nor the edges below it"
            raise Misfit(f"{cause}. Remove it, and put one graph in a file.", line)


def _commented_names(table: Table, cells: list[str]) -> list[str] | None:
    for _, comment in table.comments[-1:]:
        for heading in (comment.lstrip(COMMENT_MARKS + " \t"), comment):
            for names in (split_line(heading, table.delimiter), split_line(heading, SPACE)):
                named = end_columns(names) or names_chosen(table, names)
                if named and len(names) == len(cells):
                    return names
    return None


def _heads(table: Table, top: int) -> bool | None:
    """Whether the row is a header. None if there is evidence for that, and it may be an edge."""
    cells, body = table.sample[top][1], [cells for _, cells in table.sample[top + 1 :]]
    if names_chosen(table, cells) or (not cells[0] and body and all(row[0] for row in body)):
        return True  # pandas and R leave their index column unnamed
    filled = [cell for cell in cells if cell]
    if body and wholes(filled):
        return _numbers_head(table, top, filled, body)
    if all(map(is_value, filled)) or any(map(is_number, filled[:2])):
        return False
    named = end_columns(cells)
    above_numbers = [
        not is_value(cell)
        and any(column := [row[at] for row in body if at < len(row) and row[at]])
        and all(map(is_number, column))
        for at, cell in enumerate(cells[:100])
    ]
    is_from = named and plain(cells[named[0][0]]) in ("source", "from", "src")
    if is_from or above_numbers[:2] == [True, True]:
        return True
    recurs = table.recurs(top)
    if not any(above_numbers) and resembles_edges(table, top):
        return None if body and named and not recurs else False
    if recurs and not (named and any(above_numbers)):
        if any(above_numbers[2:]) and len(body) > 1:
            return None if weight_column(cells) is None else True
        return None if named else False
    if named or any(above_numbers):
        return True
    return None if body and not any(map(is_number, cells)) else False


def _numbers_head(table: Table, top: int, cells: list[str], body: list[list[str]]) -> bool | None:
    """pandas heads the columns 0, 1, 2 unless they have names."""
    counts_columns = cells == [str(at) for at in range(len(cells))]
    if not any(is_number(cell) for row in body for cell in row[:2]):
        return counts_columns or None
    if all(len(row) == len(cells) + 1 for row in body) and all(table.sample[top][1]):
        return None  # above an index, or an edge without its weight
    if not counts_columns or any(len(row) != len(cells) for row in body):
        return False
    are_plain = any(cell.isdigit() for row in body for cell in row[:2])
    if len(cells) > 3 or not are_plain or not any(is_value(row[-1]) for row in body):
        return True
    if table.comments or table.text.suffix in _NEVER_FROM_PANDAS:
        return False
    pairs = [frozenset(row[:2]) for row in body]
    is_only_repeat = frozenset(cells[:2]) in pairs and len(set(pairs)) == len(pairs) > 2
    # An edge list that starts at vertex 0 comes back to it, or goes on in order.
    is_stray = all("0" not in pair for pair in pairs) and body[0][0] != "1" and len(body) > 2
    is_table = table.delimiter != SPACE or table.line(top).strip() != " ".join(cells)
    return None if is_table or is_only_repeat or is_stray else False
