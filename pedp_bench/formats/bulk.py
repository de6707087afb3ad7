"""A short cut for the usual large file: two plain integers a row, and perhaps a number."""

import re

from pedp_bench.core import packed_edges
from pedp_bench.core.packed_edges import packed
from pedp_bench.formats import limits
from pedp_bench.formats.listing import ListedGraph, Listing
from pedp_bench.formats.text import Text
from pedp_bench.formats.weights import tidy

_END = "(?:[1-9][0-9]{0,14}+|0)"
_WEIGHT = r"-?[0-9]{1,15}+(?:\.[0-9]++(?:e-[0-9]++)?)?"


def plain_rows(
    text: Text, first_line: int, width: int, delimiter: str = " ", prefix: str = ""
) -> ListedGraph | None:
    """The graph that reading row by row would give, or None if any row is out of the ordinary."""
    if text.content.count("\n") < packed_edges.FROM_EDGES or width not in (2, 3):
        return None
    import numpy as np

    gap = "[ \t]++" if delimiter == " " else re.escape(delimiter)
    weight = "[0-9]{1,15}+" if delimiter == ";" else _WEIGHT  # there 1.234 may be 1234
    rows = re.compile(f"(?:{prefix} *+{gap.join([_END, _END, weight][:width])} *+\n)*+")
    parts = []
    for line, block in text.blocks():
        above = max(0, first_line - line)
        if block := "".join(block.split("\n", above)[above:]).rstrip("\n"):
            if not rows.fullmatch(block + "\n"):
                return None
            words = block.replace(delimiter, " ").replace(prefix or " ", " ")
            parts.append(np.fromstring(words, float if "." in block else np.int64, sep=" "))
    cells = np.concatenate(parts).reshape(-1, width)
    del parts
    listing, ends = Listing(text), cells[:, :2].astype(np.int64, copy=False)
    listing.lines.frombytes(np.arange(first_line, first_line + len(cells), dtype="i").tobytes())
    if width == 3:
        last, are_whole = cells[:, 2], cells.dtype == np.int64
        listing.numbers = packed("q", last) if are_whole else list(map(tidy, last.tolist()))
    if ends.max() < ends.size:  # few gaps, so a table beats sorting
        is_used = np.zeros(ends.max() + 1, bool)
        is_used[ends] = True
        ids, ranks = np.flatnonzero(is_used), np.cumsum(is_used, dtype="i")[ends] - 1
    else:
        ids, ranks = np.unique(ends, return_inverse=True)
    if len(ids) > limits.MAX_VERTICES:
        raise text.past_limit(None, limits.MAX_VERTICES, "vertices")
    tails, heads = (packed("i", column) for column in ranks.reshape(-1, 2).T)
    return ListedGraph(listing, len(ids), tails, heads, packed("q", ids))
