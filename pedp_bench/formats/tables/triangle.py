"""One triangle of an adjacency matrix, in rows that grow or shrink by a cell."""

from collections.abc import Iterator
from itertools import chain, pairwise

from pedp_bench.formats.entries import Entries, read_entries
from pedp_bench.formats.tables.frame import Frame, frames, trimmed
from pedp_bench.formats.tables.layout import Reading
from pedp_bench.formats.tables.matrix import reading_of, unpacked
from pedp_bench.formats.tables.table import Table

_CHANCE = 0.1  # below which a diagonal of zeros is taken for the diagonal
_WHAT = "a triangle of a matrix {} its diagonal"


def explain(table: Table) -> list[Reading]:
    """--format matrix says that the rows include the diagonal, and --format triangle that not."""
    widths = [len(trimmed(cells)) for _, cells in unpacked(table.sample[-3:])]
    if len(widths) < 3 or {b - a for a, b in pairwise(widths)} not in ({1}, {-1}):
        return []
    candidates = chain.from_iterable(frames(table, list(unpacked(table.rows()))))
    return next(
        filter(None, ([*_triangles(table, f, table.options.format)] for f in candidates)), []
    )


def _triangles(table: Table, frame: Frame, named: str | None) -> Iterator[Reading]:
    body = [(line, trimmed(cells)) for line, cells in frame.body]
    widths, height = [len(cells) for _, cells in body], len(body)
    shortest = min(widths)
    rising = list(range(shortest, shortest + height))
    is_lower = widths == rising
    if shortest > 1 or widths not in (rising, rising[::-1]) or len(frame.header or body) != height:
        return

    def entries(with_diagonal: bool) -> Entries | None:
        rows = [
            (line, 0 if is_lower else u + (not with_diagonal), cells)
            for u, (line, cells) in enumerate(body)
        ]
        if shortest and not with_diagonal:  # the first or the last row would be empty
            rows.insert(0 if is_lower else height, (0, 0, []))
        return read_entries(rows, len(rows))

    has_names = bool(frame.header or frame.labels)
    full = entries(True) if shortest and named != "triangle" else None
    strict = entries(False) if not (shortest and (has_names or named == "matrix")) else None
    if full and (full.is_hollow or not strict):
        yield reading_of(table, full, frame, _WHAT.format("with"), "--format matrix")
        if (1 - len(full.arcs) / sum(widths)) ** height < _CHANCE:
            return
    if strict and (named or height > 4 or len(strict.arcs) < sum(widths) or strict.is_binary):
        yield reading_of(table, strict, frame, _WHAT.format("without"), "--format triangle")
