"""Adjacency matrices: full or one triangle, bare or labelled, alone or one below the other."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain, islice

from pedp_bench.formats import limits
from pedp_bench.formats.entries import Entries, read_entries
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables.cells import Row
from pedp_bench.formats.tables.column_names import end_columns
from pedp_bench.formats.tables.explanation import Explanation, Fit
from pedp_bench.formats.tables.frame import Frame, frames, trimmed
from pedp_bench.formats.tables.numbering import counts_up, wholes
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.vertices import typed

_WHAT, _FLAG = "an adjacency matrix", "--format matrix"
_SLACK = 5  # rows of title and header


def explain(table: Table, options: ReadOptions) -> Iterator[Explanation]:
    if stack := _stack(table):
        yield Explanation("adjacency matrices", _FLAG, Fit.CERTAIN, lambda _: stack)
        return
    width = max(len(cells) for _, cells in unpacked(table.sample))
    if len(table.sample) > width + _SLACK or width > limits.MAX_COLUMNS:
        yield from _oblong(table.sample, table.height if width > 3 else 0)
        return
    rows = list(unpacked(table.all_rows))
    for candidates in frames(rows, options):
        found = [entry for frame in candidates if (entry := _square(table, frame))]
        if found:
            best = max(entry.fit for entry in found)
            yield from (entry for entry in found if entry.fit is best)
            return
    yield from _oblong(rows, len(rows))


def unpacked(rows: Iterable[Row]) -> Iterator[Row]:
    """Splits a row that is one run of 0s and 1s into its digits."""
    for line, cells in rows:
        is_packed = len(cells) == 1 and re.fullmatch("[01]+", cells[0])
        yield line, list(cells[0]) if is_packed else cells


def names_of(frame: Frame) -> Sequence[Hashable] | None:
    """Of two sets of names, the one that does more than count."""
    header, labels = frame.header, frame.labels
    names = header if header and (not labels or _is_counting(labels)) else labels
    if header and labels and _is_counting(header):
        names = labels
    return typed(names) if names else None


def graphs_of(table: Table, entries: Entries, frame: Frame) -> list[ListedGraph]:
    graph = entries.adjacency_graph(table.text, names_of(frame))
    graph.listing.prefers_decimal_comma = table.delimiter == ";"
    return [graph]


def described(what: str, entries: Entries, frame: Frame) -> str:
    weights = "" if entries.is_binary or entries.is_laplacian else ", weights from its entries"
    numbered = () if frame.header or frame.labels else ("the vertices are numbered from 1",)
    return "; ".join([what + weights, *frame.remarks, *numbered])


def _square(table: Table, frame: Frame) -> Explanation | None:
    order, header, labels = len(frame.body), frame.header, frame.labels
    if order < 2 or (header and len(header) != order):
        return None
    if any(len(cells) < order or any(cells[order:]) for _, cells in frame.body):
        return None
    is_matched = bool(header and labels and set(header) == set(labels))
    if header and order < 4 and end_columns(header) and not (is_matched or _is_counting(header)):
        return None
    rows = [(line, 0, cells[:order]) for line, cells in frame.body]
    if header and labels and is_matched and header != labels:
        column = {name: at for at, name in enumerate(header)}
        rows = [(line, 0, [cells[column[name]] for name in labels]) for line, _, cells in rows]
        frame = Frame(frame.body, labels, labels, frame.remarks)
    if not (entries := read_entries(rows, order, order)):
        return None
    fit, doubt = _fit(entries, frame, is_matched)
    if fit is Fit.DOUBTFUL and order < 4 and not entries.is_binary and not is_matched:
        doubt = ""  # any three weighted edges are such a square
    how = described(f"an adjacency matrix of order {order:,}", entries, frame)
    if not (entries.is_symmetric or entries.is_triangular):
        how += "; it is not symmetric, so an entry on either side of the diagonal is an edge"
    graphs = graphs_of(table, entries, frame)
    what = _WHAT + " with a header" * bool(header)
    is_surely_matrix = order > 3 and (entries.is_symmetric or is_matched) and entries.is_hollow
    rules_out = fit is Fit.DOUBTFUL and is_surely_matrix
    return Explanation(what, _FLAG, fit, lambda _: graphs, how, doubt, rules_out, bool(header))


def _fit(entries: Entries, frame: Frame, is_matched: bool) -> tuple[Fit, str]:
    order, header, labels = entries.height, frame.header, frame.labels
    is_undirected = entries.is_symmetric or entries.is_triangular
    if entries.mixes_gaps:
        return Fit.DOUBTFUL, "both 0 and blanks stand in it, so a 0 may be a weight"
    marks = sum(entries.values[word] == -1 for _, u, v, word in entries.arcs if u != v)
    is_full = sum(u != v for _, u, v, _ in entries.arcs) == order * (order - 1)
    if marks and is_full and min(entries.values.values()) == -1 and not entries.is_laplacian:
        return Fit.DOUBTFUL, "-1 may stand for no edge, which must be written 0"
    if header and labels and is_matched and wholes(labels) is None:
        return Fit.CERTAIN, ""
    is_named_twice = header and labels and not (_is_counting(header) or _is_counting(labels))
    if is_named_twice and not is_matched and not (entries.is_hollow and entries.is_symmetric):
        return Fit.DOUBTFUL, "its rows and columns have different names"
    if not (entries.is_hollow or is_undirected):
        return Fit.DOUBTFUL, "it is not symmetric and has entries on its diagonal"
    if order == 2:
        is_sure = is_matched and entries.is_hollow and entries.is_symmetric
        return (Fit.CERTAIN if is_sure else Fit.POSSIBLE if entries.is_hollow else Fit.DOUBTFUL), ""
    if entries.may_be_incidence:
        return Fit.PLAUSIBLE, ""
    # The more cells the pattern fixes, the less can chance explain it.
    needed = 3 if entries.is_hollow and is_undirected else 4 if is_undirected else 5
    return Fit.CERTAIN if order >= needed else Fit.PLAUSIBLE, ""


def _is_counting(names: list[str]) -> bool:
    """0, 1, 2 as pandas has it, or V1, V2, V3 as R does."""
    return counts_up([re.sub("^[VX]", "", name) for name in names])


def _stack(table: Table) -> list[ListedGraph] | None:
    """Several bare symmetric matrices, as the House of Graphs lists them."""
    rows, graphs = unpacked(table.rows()), list[ListedGraph]()
    for first in rows:
        order = len(trimmed(first[1]))
        if not set(first[1][0]) <= set("0.e+") or order > limits.MAX_COLUMNS:
            return None
        block = [
            (line, 0, trimmed(cells)) for line, cells in chain([first], islice(rows, order - 1))
        ]
        if [len(cells) for _, _, cells in block] != [order] * order:
            return None
        if not graphs and order == table.height:
            return None
        entries = read_entries(block, order, order)
        if not (entries and entries.is_hollow and entries.is_symmetric):
            return None
        graphs.append(entries.adjacency_graph(table.text, None))
    return graphs if any(graph.order > 2 for graph in graphs) else None


def _oblong(rows: list[Row], height: int) -> Iterator[Explanation]:
    """Names what looks like a matrix and is not square."""
    if height < 2:
        return
    inner = [cell for _, cells in unpacked(rows[1:50]) for cell in cells[1:50]]
    zeros = sum(not cell.strip("0.e+") or cell.lower() == "false" for cell in inner)
    if len(inner) > 5 and 3 * zeros > len(inner):
        widths = sorted({len(cells) for _, cells in unpacked(rows)})
        width = f"{widths[0]:,}" + f" to {widths[-1]:,}" * (len(widths) > 1)
        doubt = f"its {height:,} rows of {width} cells make no square of numbers"
        yield Explanation(_WHAT, _FLAG, Fit.DOUBTFUL, None, doubt=doubt)
