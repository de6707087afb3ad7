"""Adjacency lists: each row names a vertex, and then its neighbours."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from pedp_bench.core.errors import Notify
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables import signs
from pedp_bench.formats.tables.cells import Row
from pedp_bench.formats.tables.column_names import end_columns
from pedp_bench.formats.tables.explanation import Explanation, Fit
from pedp_bench.formats.tables.lists import graph_of_named_arcs, may_head_lists, start_symmetric
from pedp_bench.formats.tables.numbering import are_distinct, is_range, whole, wholes
from pedp_bench.formats.tables.table import SAMPLE, Table
from pedp_bench.formats.tables.title import resembles_edges, shape
from pedp_bench.formats.text import shown

_COLON = re.compile(r"([^:]*[^:\s])\s*:(?:\s+|$)(.*)")  # 1: 2 3, as the House of Graphs has it
_FIRST_CELL = re.compile(r"""[,;|]*("[^"]*"|[^\t]+(?=\t)|[^\s,;|:]+)[\s,;|:]*(.*)""")
_TELLING_CYCLE = 6  # rows from which a weighted cycle is not symmetric by chance


def explain(table: Table, options: ReadOptions) -> Iterator[Explanation]:
    if options.format != "adjlist" and _is_edge_header(table):
        return
    lines = [line for _, line in islice(_lines(table), SAMPLE)]
    has_colons = all(map(_COLON.fullmatch, lines[1:] or lines)) and bool(lines)
    splits: list[Callable[[], Iterator[Row]]] = [partial(_loose_rows, table, lines, has_colons)]
    is_unsplit = all(len(cells) == 1 for _, cells in table.sample)  # most vertices list nobody
    if not has_colons and not (is_unsplit and any(re.search("[,;|]", line) for line in lines)):
        splits.insert(0, partial(_cell_rows, table))
    found: list[Explanation] = []
    for split in splits:
        if _is_worth_reading(table, options, split, has_colons):
            rows = list(split())
            for top in (0, 1):
                if options.header in (None, bool(top)) and len(rows) > top:
                    is_heading = options.header or may_head_lists(rows[0][1], len(rows) - 1)
                    if not top or is_heading:
                        found += _explanation(table, options, rows, top, has_colons)
    if found:
        best = max(found, key=lambda entry: entry.fit)
        yield best
        if not best.header and not _may_be_no_list(table):
            return
        others = [entry for entry in found if entry.header != best.header and entry.fit is best.fit]
        yield from others[:1] if best.fit > Fit.DOUBTFUL else ()


def _is_edge_header(table: Table) -> bool:
    is_named = bool(end_columns(table.sample[0][1]))
    return is_named and not resembles_edges(table, 0) and not table.recurs(0)


def _may_be_no_list(table: Table) -> bool:
    """Whether a first row that passes for a vertex's list may yet be a count, title or header."""
    first, *rest = (cells for _, cells in table.sample)
    filled = list(filter(None, first))
    if numbers := wholes(filled):
        is_even = all(len(cells) == len(first) for cells in rest)
        return is_even or (len(numbers) <= 2 and numbers[0] == table.height - 1)
    return len(filled) == 1 and shape(first[0]) not in {shape(cells[0]) for cells in rest}


def _lines(table: Table) -> Iterator[tuple[int, str]]:
    stripped = ((number, line.strip()) for number, line in table.text.lines())
    return (row for row in stripped if row[1][:1] not in "#%")


def _cell_rows(table: Table) -> Iterator[Row]:
    return ((line, list(filter(None, cells))) for line, cells in table.rows())


def _loose_rows(table: Table, sample: list[str], has_colons: bool) -> Iterator[Row]:
    """The neighbours may be parted from each other differently than from their vertex."""

    def halves(line: str) -> tuple[str, str]:
        match = (has_colons and _COLON.fullmatch(line)) or _FIRST_CELL.fullmatch(line)
        return (match[1].strip("\"' "), match[2].strip('"[]{};, \t')) if match else (line, "")

    vertices, rests = zip(*map(halves, sample or [""]), strict=True)
    gap = next((mark for mark in ",;|" if any(mark in rest for rest in rests)), None)
    if has_colons and not gap and any(" " in vertex for vertex in vertices[1:]):
        gap = ","
    for number, line in _lines(table):
        vertex, rest = halves(line)
        yield number, [vertex, *filter(None, (word.strip("\"' ") for word in rest.split(gap)))]


def _is_worth_reading(
    table: Table, options: ReadOptions, split: Callable[[], Iterator[Row]], has_colons: bool
) -> bool:
    """Spares a long edge list a second pass."""
    if has_colons or options.format == "adjlist":
        return True
    sample = [cells for _, cells in islice(split(), 1, SAMPLE)]
    if not are_distinct([cells[0] for cells in sample]):
        return False
    if table.is_short or table.has_networkx_banner or len(set(map(len, sample[1:]))) > 1:
        return True
    last_line = table.text.content[-1000:].strip().rpartition("\n")[2]
    if table.delimiter not in last_line.replace("\t", table.delimiter):
        return True
    lists = ((cells[0], cells[1:]) for _, cells in islice(split(), 1, None))
    return len(sample[-1]) > 2 and start_symmetric(lists)


def _explanation(
    table: Table, options: ReadOptions, rows: list[Row], top: int, has_colons: bool
) -> Iterator[Explanation]:
    body = _with_plain_numbers(rows[top:])
    if all(len(cells) > 1 and whole(cells[1]) == len(cells) - 2 for _, cells in body):
        without_degrees = [(line, [cells[0], *cells[2:]]) for line, cells in body]
        body = without_degrees if _is_symmetric(without_degrees) else body
    blocks = [[body[0]]]
    for row in body[1:]:
        if has_colons and row[1][0] == body[0][1][0] and _stranger(blocks[-1]) is None:
            blocks.append([])
        blocks[-1].append(row)
    is_marked = table.has_networkx_banner or table.text.suffix == "adjlist"
    fit, doubt = min(
        (_fit([cells for _, cells in block], block, is_marked, has_colons) for block in blocks),
        key=lambda verdict: -1 if verdict[0] is None else verdict[0],
    )
    if top and fit and len(body) < 9 and {len(cells) for _, cells in body} == {3}:
        fit = min(fit, Fit.PLAUSIBLE)  # or an index and the two ends
    if top and fit is Fit.STRIKING:
        fit = None
    if is_marked and top and not options.header:
        return
    if fit is not None or options.format == "adjlist":
        how = "adjacency lists, in which a row names a vertex and then its neighbours"
        yield Explanation(
            "adjacency lists" + " below a header or count" * top,
            "--format adjlist",
            fit or Fit.DOUBTFUL,
            partial(_build, table, blocks),
            how + f"; line {rows[0][0]} is a header or a count" * top,
            doubt,
            header=bool(top),
        )


def _with_plain_numbers(rows: list[Row]) -> list[Row]:
    """pandas writes 2.0 for 2 in a column that has gaps."""
    words = {cell for _, cells in rows for cell in cells}
    if not any("." in word for word in words) or wholes(words) is None:
        return rows
    return [(line, [str(whole(cell)) for cell in cells]) for line, cells in rows]


def _fit(
    lists: list[list[str]], rows: list[Row], is_marked: bool, has_colons: bool
) -> tuple[Fit | None, str]:
    """None if the rows do not even resemble adjacency lists."""
    position = {cells[0]: at for at, cells in enumerate(lists)}
    leading_counts = next((at for at, cells in enumerate(lists[:2]) if len(cells) > 1), 2)
    widths = {len(cells) for cells in lists[leading_counts:]}
    is_ragged = len(widths) > 1 or (len(lists[-1]) == 1 and max(map(len, lists)) > 1)
    is_of_one_kind = len({cell.isdigit() for cells in lists[:100] for cell in cells}) == 1
    is_like_lists = is_ragged and max(widths) > 2 and is_of_one_kind
    resembles = Fit.DOUBTFUL if is_marked or has_colons or is_like_lists else None
    if len(position) < len(lists):
        return (Fit.DOUBTFUL if has_colons else None), "a vertex has two rows"
    is_simple = all(map(are_distinct, lists))
    if (stranger := _stranger(rows)) is not None:
        ids = wholes(cell for cells in lists for cell in cells)
        if ids and is_range(ids) and is_simple and is_ragged and len(lists) > 2:
            if has_colons:
                return Fit.PLAUSIBLE, ""
            if widths == {2, 3}:  # or an edge list that lacks some weights
                return Fit.STRIKING, ""
        return resembles, f"{shown(stranger)} has no row of its own"
    if is_marked:
        return Fit.CERTAIN, ""
    if not has_colons and not is_ragged and max(widths, default=0) < 3:
        return None, ""
    if _is_symmetric(rows) and (is_simple or len(lists) >= _TELLING_CYCLE):
        if widths == {3} and len(lists) < _TELLING_CYCLE and not has_colons and not leading_counts:
            tails, heads, _ = map(list, zip(*lists, strict=True))
            return (Fit.POSSIBLE if signs.is_clean(tails, heads) else Fit.CERTAIN), ""
        return Fit.CERTAIN, ""
    # networkx lists each edge once, at the end that comes first.
    is_forward = all(position[name] >= at for at, cells in enumerate(lists) for name in cells[1:])
    if is_ragged and is_forward and (is_simple or len(lists) > 3):
        return Fit.CERTAIN, ""
    if not is_simple:
        return resembles, "a row names a vertex twice"
    if not is_ragged and widths == {3}:
        return (
            (Fit.DOUBTFUL, "its rows may be numbered edges") if has_colons else (Fit.POSSIBLE, "")
        )
    return Fit.PLAUSIBLE, ""


def _stranger(rows: list[Row]) -> str | None:
    """A neighbour that has no row."""
    vertices = {cells[0] for _, cells in rows}
    return next((name for _, cells in rows for name in cells if name not in vertices), None)


def _is_symmetric(rows: list[Row]) -> bool:
    arcs = {(cells[0], name) for _, cells in rows for name in cells[1:]}
    return all((v, u) in arcs for u, v in arcs)


def _build(table: Table, blocks: list[list[Row]], notify: Notify) -> list[ListedGraph]:
    return [
        graph_of_named_arcs(
            table.text,
            (cells[0] for _, cells in rows),
            [(line, cells[0], name, "") for line, cells in rows for name in cells[1:]],
            notify,
        )
        for rows in blocks
    ]
