"""Transposed edge arrays: a column an edge, with its ends in two rows and perhaps a weight."""

from collections.abc import Iterator
from functools import partial

from pedp_bench.core.errors import Notify
from pedp_bench.formats.listing import ListedGraph, Listing
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables import signs
from pedp_bench.formats.tables.cells import Row
from pedp_bench.formats.tables.column_names import end_columns
from pedp_bench.formats.tables.explanation import Explanation, Fit
from pedp_bench.formats.tables.frame import Frame, frames
from pedp_bench.formats.tables.numbering import counts_up, whole, wholes
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.tables.title import shape
from pedp_bench.formats.vertices import by_name
from pedp_bench.formats.weights import is_number


def explain(table: Table, options: ReadOptions) -> Iterator[Explanation]:
    if len(table.sample) > 4:
        return
    for frame in next(frames(table.sample, options)):
        body = frame.even_body()
        if body and len(body) in (2, 3) and _is_framed_as_by_pandas(frame, table):
            fit = _fit(frame, [cells for _, cells in body])
            if fit is None and options.format != "transposed":
                continue
            what = "a transposed edge array" + " with a header" * bool(frame.header)
            rows = "the ends in two rows" + ", and weights in the third" * (len(body) == 3)
            yield Explanation(
                what,
                "--format transposed",
                fit or Fit.DOUBTFUL,
                partial(_build, table, body),
                "; ".join([f"a transposed edge array with {rows}", *frame.remarks]),
                header=bool(frame.header),
            )


def _is_framed_as_by_pandas(frame: Frame, table: Table) -> bool:
    if frame.header and not counts_up(frame.header, [0]):
        return False
    if frame.labels:
        has_corner = bool(frame.header) and not table.sample[0][1][0]
        return has_corner or _name_the_ends(frame.labels, [cells for _, cells in frame.body])
    rows = [cells for _, cells in frame.body]
    return not _name_the_ends([cells[0] for cells in rows], [cells[1:] for cells in rows])


def _name_the_ends(labels: list[str], rows: list[list[str]]) -> bool:
    """i and j, or v1 and v2, may be vertices like those beside them."""
    shapes = {shape(cell) for row in rows[:2] for cell in row[:100]}
    return bool(end_columns(labels)) and not shapes.issuperset(map(shape, labels[:2]))


def _fit(frame: Frame, rows: list[list[str]]) -> Fit | None:
    tails, heads, *weights = rows
    size, ids = len(tails), wholes(tails + heads)
    if size < 3 or not all(tails + heads) or not all(is_number(w) for row in weights for w in row):
        return None
    if ids is None and any(map(is_number, tails + heads)):
        return None
    if 3 * signs.loops(tails, heads) > size or len({*tails, *heads}) < 3:
        return None
    if size == 3 and not frame.labels:
        return Fit.POSSIBLE if signs.is_clean(tails, heads) else None
    if ids and size == 4 and max(ids) > 20 * size:
        return Fit.POSSIBLE  # the last column is more likely a time
    if ids is None and set(tails).isdisjoint(heads) and not frame.header:
        return Fit.POSSIBLE  # the first row is more likely a header
    return Fit.PLAUSIBLE


def _build(table: Table, body: list[Row], notify: Notify) -> list[ListedGraph]:
    listing = Listing(table.text)
    listing.prefers_decimal_comma = table.delimiter == ";"
    tails, heads, *weights = (cells for _, cells in body)
    ids = wholes(tails + heads)
    if ids and ("," in tails[0] or len(set(ids)) < len({*tails, *heads})):
        # pandas gives each column the decimals that its weight needs.
        tails, heads = ([str(whole(cell)) for cell in row] for row in (tails, heads))
    for words in zip(tails, heads, *weights, strict=True):
        listing.add_words(body[-1][0], words)
    return [by_name(listing, notify)]
