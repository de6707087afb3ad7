"""A short cut for the usual large file: two plain integers or words a row, and perhaps a number."""

import re
from array import array

from pedp_bench.formats import bulk, limits
from pedp_bench.formats.listing import ListedGraph, Listing
from pedp_bench.formats.tables.cells import SPACE
from pedp_bench.formats.tables.columns import Columns
from pedp_bench.formats.tables.header import Start
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.text import Text
from pedp_bench.formats.vertices import PLAIN_INTEGER

_PLAIN_WORD = f"[A-Za-z][-.:/A-Za-z0-9_]{{0,{bulk.LONGEST_WORD - 1}}}+"


def read_in_bulk(table: Table, start: Start, columns: Columns) -> ListedGraph | None:
    """The graph that reading row by row would give, or None if any row is out of the ordinary."""
    content = table.text.content
    if content.count("\n") < bulk.FROM_EDGES or start.skipped == len(table.sample):
        return None
    first_line, cells = table.sample[start.skipped]
    weighted = len(cells) == 3 and columns.weight == 2
    if (columns.tail, columns.head) != (0, 1) or not (weighted or len(cells) == 2):
        return None
    if columns.names and len(columns.names) != len(cells):
        return None
    gap = "[ \t]++" if table.delimiter == SPACE else re.escape(table.delimiter)
    numbered = bool(PLAIN_INTEGER.fullmatch(cells[0]))
    end = f"(?:{PLAIN_INTEGER.pattern})" if numbered else _PLAIN_WORD
    weight = rf"{gap}-?[0-9]++(?:\.[0-9]++)?(?:e[-+]?[0-9]{{1,2}})?" if weighted else ""
    body = content.split("\n", first_line - 1)[-1].rstrip("\n") + "\n"
    if not re.fullmatch(f"(?: *+{end}{gap}{end}{weight} *+\n)*+", body):
        return None

    body = body.replace(table.delimiter, " ")
    ranked = bulk.ranked_integers(body) if numbered else bulk.ranked_words(body)
    if not ranked or (start.names and start.names[0] in ranked[0]):  # the header may recur
        return None
    names, tails, heads = ranked
    if len(names) > limits.MAX_VERTICES:
        raise table.text.past_limit(None, limits.MAX_VERTICES, "vertices")
    listing = Listing(table.text)
    listing.lines = array("q", range(first_line, first_line + len(tails)))
    listing.weights = [""] * len(tails)
    if weighted:
        blocks = Text(table.text.place, body).blocks()
        listing.weights = [word for _, block in blocks for word in block.split()[2::3]]
    return ListedGraph(listing, len(names), tails, heads, names)
