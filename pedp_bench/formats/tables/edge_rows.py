"""Edge lists (plain, SNAP, KONECT, networkx), CSV and TSV: one edge a row."""

import re
from collections.abc import Iterator
from functools import partial

from pedp_bench.core.errors import InputError, Notify
from pedp_bench.formats import limits
from pedp_bench.formats.listing import ListedGraph, Listing
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables.cells import SPACE
from pedp_bench.formats.tables.columns import Columns, find_columns
from pedp_bench.formats.tables.explanation import SAY_WHICH, Explanation, Fit
from pedp_bench.formats.tables.header import Start, find_starts
from pedp_bench.formats.tables.plain_table import read_in_bulk
from pedp_bench.formats.tables.spelling import notice_near_names
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.text import shortened
from pedp_bench.formats.vertices import by_name, with_isolated
from pedp_bench.formats.weights import is_number, is_value

NO_EDGES = "there are no edges in this file. Check that it is the right one."
_KONECT_BANNER = re.compile(r"%\s*(sym|asym|bip)\s+\w+\s*$", re.IGNORECASE)
_KONECT_SIZE = re.compile(r"%\s*([0-9]{1,30})\s+[0-9]+\s+[0-9]+$")
_SNAP_SIZE = re.compile(r"#\s*nodes:\s*[0-9]+,?\s+edges:\s*([0-9]{1,30})\b", re.IGNORECASE)
_WEIGHT_IN_DICT = re.compile(r"""['"]weight['"]: *([^,)}]*)""")


def explain(table: Table, options: ReadOptions) -> Iterator[Explanation]:
    for line, cells in table.sample:
        if len(cells) > limits.MAX_COLUMNS:
            raise table.text.past_limit(line, limits.MAX_COLUMNS, "columns")
    banners = (_KONECT_BANNER.match(comment) for _, comment in table.comments)
    konect = next((banner[1].lower() for banner in banners if banner), None)
    starts = [Start(0)] if konect else find_starts(table, options)
    for start in starts:
        try:
            choices = find_columns(table, start, options, bool(konect))
        except InputError:
            if start.fit is Fit.POSSIBLE:
                continue
            if start.question and len(starts) > 1:
                raise InputError(f"{start.question} {SAY_WHICH}") from None
            raise
        for columns in choices:
            weight = _weight_in_use(table, start, columns)
            chosen = [columns.tail, columns.head, *([] if weight is None else [weight])]
            fit = min(start.fit, columns.fit)
            if fit is Fit.PLAUSIBLE:
                fit = Fit.CERTAIN if konect else max(start.fit, columns.fit)
            is_bare = len(chosen) == 2 and not (start.skipped or start.names or columns.unused)
            ends = f"columns {_label(columns, columns.tail)} and {_label(columns, columns.head)}"
            trusting = bool(konect or options.columns)
            yield Explanation(
                "an edge list"
                + f" in {ends}" * (chosen[:2] != [0, 1])
                + (f" whose {start.remarks[-1]}" if start.header else ""),
                "--columns " + ",".join(str(at + 1) for at in chosen),
                fit,
                partial(_build, table, start, columns, konect, trusting),
                how=_how(ends, start, columns, weight),
                doubt=columns.doubt,
                header=start.header,
                question=start.question,
                is_plain=columns.is_plain and not start.header,
                has_unused_columns=bool(columns.unused),
                goes_without_saying=bool(konect) or (is_bare and columns.tail == 0),
            )


def weight_in_dict(cell: str) -> str:
    """The weight among the attributes that networkx writes, or nothing."""
    match = _WEIGHT_IN_DICT.search(cell)
    return match[1].strip() if match else ""


def _weight_in_use(table: Table, start: Start, columns: Columns) -> int | None:
    at = columns.weight
    if at is None:
        return None
    cells = (row[at] for _, row in table.sample[start.skipped :] if at < len(row))
    return at if any(is_number(cell) or weight_in_dict(cell) for cell in cells) else None


def _label(columns: Columns, at: int) -> str:
    names = columns.names or []
    return shortened(names[at]) if at < len(names) and names[at] else str(at + 1)


def _how(ends: str, start: Start, columns: Columns, weight: int | None) -> str:
    how = ends
    if weight is not None:
        label = _label(columns, weight)
        how += f", weights from {'column ' * label.isdigit()}{label}"
    remarks = list(start.remarks)
    if unused := [str(at + 1) for at in columns.unused]:
        listed = ", ".join(unused[:5]) + ", ..." * (len(unused) > 5)
        remarks.append(
            f"columns {listed} are unused" if unused[1:] else f"column {listed} is unused"
        )
    return "; ".join([how, *remarks])


def _build(
    table: Table,
    start: Start,
    columns: Columns,
    konect: str | None,
    trusting: bool,
    notify: Notify,
) -> list[ListedGraph]:
    text = table.text
    graph = None if konect == "bip" else read_in_bulk(table, start, columns)
    listing = graph.listing if graph else _listing(table, start, columns, trusting)
    listing.prefers_decimal_comma = table.delimiter == ";"
    for line, comment in table.comments:
        size = _SNAP_SIZE.match(comment) or (konect and _KONECT_SIZE.match(comment))
        if size and len(listing.lines) < int(size[1]):
            raise text.too_short(line, int(size[1]), len(listing.lines), "edges")
    if not listing.lines:
        raise text.error(None, NO_EDGES)
    if konect == "bip":
        notify(text.about(None, "each side is numbered from 1, so the names get an L or an R."))
        listing.tails = ["L" + name for name in listing.tails]
        listing.heads = ["R" + name for name in listing.heads]
    graph = graph or by_name(listing, notify)
    notice_near_names(text, graph.names or (), notify)
    if start.sizes and start.sizes.order is not None and start.sizes.size is not None:
        line = table.sample[start.skipped - 1][0]
        listing.expect(line, start.sizes.size, notify)
        graph = with_isolated(graph, start.sizes.order, line)
    return [graph]


def _listing(table: Table, start: Start, columns: Columns, trusting: bool) -> Listing:
    listing = Listing(table.text)
    tail, head = columns.tail, columns.head
    weight = limits.MAX_COLUMNS if columns.weight is None else columns.weight
    first = next((cells for _, cells in table.sample[start.skipped :]), [])
    model = columns.names if columns.names and len(columns.names) == columns.width else first
    usual = len(model) if len(model) > max(tail, head) else -1
    names, add = start.names, listing.add
    for line, cells in table.rows(start.skipped):
        width = len(cells)
        if width != usual:
            if width <= max(tail, head):
                message = "an edge needs two ends. Complete the row, or name the --format."
                raise table.text.error(line, message)
            if not trusting and _is_shifted(table, cells, model, columns):
                raise table.text.error(
                    line,
                    f"this row has {width} cells and the first has {len(model)}. Quote names "
                    "that hold the delimiter, or give --columns or the --format.",
                )
        if cells != names:  # joined files repeat their header
            add(line, cells[tail], cells[head], cells[weight] if weight < width else "")
    if columns.weight is None and columns.width > 2:
        listing.drop_weights("no one column is plainly the weight. Give --columns FROM,TO,WEIGHT")
    elif any(word.startswith("{") for word in listing.weights[:1]):
        listing.weights = list(map(weight_in_dict, listing.weights))
    return listing


def _is_shifted(table: Table, cells: list[str], model: list[str], columns: Columns) -> bool:
    """Whether a row of unusual length may have its ends elsewhere, or list several neighbours."""
    if any(cells[columns.width :]):
        return True
    if columns.names:
        return table.delimiter == SPACE and max(columns.tail, columns.head) > 1
    shorter, longer = sorted((list(filter(None, row)) for row in (cells, model)), key=len)
    if len(longer) < 3 or len(longer) == len(shorter):
        return False
    if is_number(longer[0]) and is_number(longer[1]):
        return len(longer) > 3 and all(map(str.isdigit, longer))
    return not (is_value(longer[2]) or longer[2].startswith("{"))
