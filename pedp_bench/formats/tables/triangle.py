"""One triangle of an adjacency matrix, in rows that grow or shrink by a cell."""

from collections.abc import Iterator
from itertools import pairwise

from pedp_bench.formats.entries import Entries, read_entries
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables.explanation import Explanation, Fit
from pedp_bench.formats.tables.frame import Frame, frames, trimmed
from pedp_bench.formats.tables.matrix import described, graphs_of, unpacked
from pedp_bench.formats.tables.table import Table

_CHANCE = 0.1  # below which a diagonal of zeros is taken for the diagonal


def explain(table: Table, options: ReadOptions) -> Iterator[Explanation]:
    """--format matrix says that the rows include the diagonal, and --format triangle that not."""
    widths = [len(trimmed(cells)) for _, cells in unpacked(table.sample[-3:])]
    if len(widths) < 3 or {b - a for a, b in pairwise(widths)} not in ({1}, {-1}):
        return
    for candidates in frames(list(unpacked(table.all_rows)), options):
        for frame in candidates:
            if found := list(_triangles(table, frame, options.format)):
                yield from found
                return


def _triangles(table: Table, frame: Frame, named: str | None) -> Iterator[Explanation]:
    body = [(line, trimmed(cells)) for line, cells in frame.body]
    widths, height = [len(cells) for _, cells in body], len(body)
    shortest = min(widths)
    rising = list(range(shortest, shortest + height))
    is_lower = widths == rising
    if shortest > 1 or not (is_lower or widths == rising[::-1]):
        return
    if frame.header and len(frame.header) != height:
        return

    def entries(with_diagonal: bool) -> Entries | None:
        rows = [
            (line, 0 if is_lower else u + (not with_diagonal), cells)
            for u, (line, cells) in enumerate(body)
        ]
        if shortest and not with_diagonal:  # the first or the last row would be empty
            rows.insert(0 if is_lower else height, (0, 0, []))
        return read_entries(rows, len(rows), len(rows))

    def explanation(found: Entries, with_diagonal: bool, fit: Fit) -> Explanation:
        what = f"a triangle of a matrix {'with' if with_diagonal else 'without'} its diagonal"
        flag = "--format matrix" if with_diagonal else "--format triangle"
        graphs = graphs_of(table, found, frame)
        return Explanation(what, flag, fit, lambda _: graphs, described(what, found, frame))

    is_named = bool(frame.header or frame.labels)
    full = entries(True) if shortest and named != "triangle" else None
    strict = entries(False) if not (shortest and (is_named or named == "matrix")) else None
    if full and (full.is_hollow or not strict):
        density = len(full.arcs) / sum(widths)
        yield explanation(full, True, Fit.PLAUSIBLE)
        if strict:
            is_unlikely = (1 - density) ** height < _CHANCE
            yield explanation(strict, False, Fit.POSSIBLE if is_unlikely else Fit.PLAUSIBLE)
    elif strict:
        is_telling = height > 4 or len(strict.arcs) < sum(widths) or strict.is_binary
        yield explanation(strict, False, Fit.PLAUSIBLE if is_telling else Fit.POSSIBLE)
