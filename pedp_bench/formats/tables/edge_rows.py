"""Edge lists (plain, SNAP, KONECT, networkx), CSV and TSV: one edge a row."""

import re
from collections.abc import Iterator

from pedp_bench.core.errors import Notify
from pedp_bench.formats import limits
from pedp_bench.formats.listing import ListedGraph, Listing
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables.cells import SPACE
from pedp_bench.formats.tables.columns import Columns, choose_columns
from pedp_bench.formats.tables.delimiter import find_delimiter
from pedp_bench.formats.tables.header import Start, Table, find_start
from pedp_bench.formats.tables.plain_table import read_in_bulk
from pedp_bench.formats.text import Text
from pedp_bench.formats.vertices import by_name
from pedp_bench.formats.weights import is_number, is_value

KONECT_BANNER = re.compile(r"%\s*(sym|asym|bip)\s+\w+\s*$", re.IGNORECASE)
_KONECT_SIZE = re.compile(r"%\s*([0-9]{1,30})\s+[0-9]+\s+[0-9]+$")
_SNAP_SIZE = re.compile(r"#\s*nodes:\s*[0-9]+,?\s+edges:\s*([0-9]{1,30})\b", re.IGNORECASE)
_WEIGHT_IN_DICT = re.compile(r"""['"]weight['"]: *(?:np\.\w+\()?([^,)}]*)""")


def read(text: Text, options: ReadOptions, notify: Notify) -> Iterator[ListedGraph]:
    table = Table(text, find_delimiter(text, options.format))
    banners = (KONECT_BANNER.match(comment) for _, comment in table.comments)
    konect = next((banner[1].lower() for banner in banners if banner), None)
    start = Start(0) if konect else find_start(table, options, notify)
    columns = choose_columns(table, start, options, bool(konect))
    graph = None if konect == "bip" else read_in_bulk(table, start, columns)
    trusting = bool(konect or options.columns)
    listing = graph.listing if graph else _listing(table, start, columns, trusting)
    listing.prefers_decimal_comma = table.delimiter == ";"
    for line, comment in table.comments:
        size = _SNAP_SIZE.match(comment) or (konect and _KONECT_SIZE.match(comment))
        if size and len(listing.lines) < int(size[1]):
            raise text.too_short(line, int(size[1]), len(listing.lines), "edges")
    if not listing.lines:
        raise text.error(None, "there are no edges in this file. Check that it is the right one.")
    if konect == "bip":
        notify(text.about(None, "each side is numbered from 1, so the names get an L or an R."))
        listing.tails = ["L" + name for name in listing.tails]
        listing.heads = ["R" + name for name in listing.heads]
    yield graph or by_name(listing, notify)


def _listing(table: Table, start: Start, columns: Columns, trusting: bool) -> Listing:
    listing = Listing(table.text)
    tail, head = columns.tail, columns.head
    weight = limits.MAX_COLUMNS if columns.weight is None else columns.weight
    first = next((cells for _, cells in table.sample[start.skipped :]), [])
    model = start.names if start.names and len(start.names) == columns.width else first
    usual = len(model) if len(model) > max(tail, head) else -1
    names, add = start.names, listing.add
    for line, cells in table.rows(start.skipped):
        width = len(cells)
        if width != usual:
            if width <= max(tail, head):
                message = "an edge needs two ends. Complete the row, or name the --format."
                raise table.text.error(line, message)
            if not trusting and _is_shifted(table, cells, model, columns, bool(names)):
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
        found = map(_WEIGHT_IN_DICT.search, listing.weights)
        listing.weights = [match[1].strip() if match else "" for match in found]
    return listing


def _is_shifted(
    table: Table, cells: list[str], model: list[str], columns: Columns, named: bool
) -> bool:
    """Whether a row of unusual length may have its ends elsewhere, or list several neighbours."""
    if any(cells[columns.width :]):
        return True
    if named:
        return table.delimiter == SPACE and max(columns.tail, columns.head) > 1
    shorter, longer = sorted((list(filter(None, row)) for row in (cells, model)), key=len)
    if len(longer) < 3 or len(longer) == len(shorter):
        return False
    if is_number(longer[0]) and is_number(longer[1]):
        return len(longer) > 3 and all(map(str.isdigit, longer))
    return not (is_value(longer[2]) or longer[2].startswith("{"))
