"""Adjacency matrices: full or one triangle, bare or labelled, alone or one below the other."""

import csv
import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from pedp_bench.formats import limits
from pedp_bench.formats.entries import Entries, read_entries
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables.cells import SPACE, Row
from pedp_bench.formats.tables.column_names import end_columns, plain
from pedp_bench.formats.tables.damaged_matrix import flaw_within_labels, is_mostly_zeros
from pedp_bench.formats.tables.explanation import Explanation, Fit
from pedp_bench.formats.tables.frame import Frame, frames, trimmed
from pedp_bench.formats.tables.numbering import is_range, only_count, wholes
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.text import shown
from pedp_bench.formats.vertices import typed
from pedp_bench.formats.weights import is_number, is_value

_WHAT, _FLAG = "an adjacency matrix", "--format matrix"
_TOTALS = ("total", "totals", "grandtotal", "sum", "all")
_SLACK = 5  # rows of title and header


def explain(table: Table, options: ReadOptions) -> Iterator[Explanation]:
    if stack := _stack(table):
        yield Explanation("adjacency matrices", _FLAG, Fit.CERTAIN, lambda _: stack)
        return
    gapped = _with_gaps(table)
    width = max(len(cells) for _, cells in gapped or unpacked(table.sample))
    if len(table.sample) > width + _SLACK or width > limits.MAX_COLUMNS:
        yield from _oblong(table) if width > 3 else ()
        return
    rows = gapped or list(unpacked(table.all_rows))
    for candidates in frames(rows, options):
        found = [entry for frame in candidates if (entry := _square(table, frame))]
        if found:
            best = max(entry.fit for entry in found)
            yield from (entry for entry in found if entry.fit is best)
            return
    yield from _oblong(table)


def _with_gaps(table: Table) -> list[Row] | None:
    """The rows, if single spaces part the cells of a square in which some are empty."""
    if table.delimiter != SPACE or not table.is_short:
        return None
    lines = [(number, line) for number, line in table.text.lines() if line]
    try:
        rows = [(number, next(csv.reader([line], delimiter=" "))) for number, line in lines]
    except csv.Error:
        return None
    is_square = {len(cells) for _, cells in rows} in ({len(rows)}, {len(rows) + 1})
    has_gaps = len(rows) > 2 and all("" in cells[1:] and cells[0] for _, cells in rows[1:])
    # Spaces that only pad or trail leave the same columns empty in every row.
    is_padded = len({tuple(map(bool, cells)) for _, cells in rows[1:]}) == 1
    has_zero = any("0" in cells[1:] for _, cells in rows[1:])
    return (
        rows if is_square and has_gaps and any(rows[0][1]) and not (is_padded or has_zero) else None
    )


def unpacked(rows: Iterable[Row]) -> Iterator[Row]:
    """Splits a row that is one run of 0s and 1s into its digits."""
    for line, cells in rows:
        is_packed = len(cells) == 1 and re.fullmatch("[01]+", cells[0])
        yield line, list(cells[0]) if is_packed else cells


def names_of(frame: Frame) -> Sequence[Hashable] | None:
    """Of two sets of names, the one that does more than count."""
    header, labels = frame.header, frame.labels
    names = header if header and (not labels or only_count(labels)) else labels
    if header and labels and only_count(header):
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
    if header and order < 4 and end_columns(header) and not (is_matched or only_count(header)):
        return None
    rows = [(line, 0, cells[:order]) for line, cells in frame.body]
    if header and labels and is_matched and header != labels:
        column = {name: at for at, name in enumerate(header)}
        rows = [(line, 0, [cells[column[name]] for name in labels]) for line, _, cells in rows]
        frame = replace(frame, header=labels)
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
    is_surely_matrix = order > 3 and (is_matched or (entries.is_symmetric and entries.is_hollow))
    rules_out = is_surely_matrix if fit is Fit.DOUBTFUL else is_matched and _is_labelled(frame)
    return Explanation(what, _FLAG, fit, lambda _: graphs, how, doubt, rules_out, bool(header))


def _is_labelled(frame: Frame) -> bool:
    """Whether numbers along both sides are no first row and column of a larger matrix."""
    numbers = wholes(frame.labels or ())
    if is_number(frame.corner):
        return False
    if not (numbers and is_value(frame.corner)):
        return not all(map(is_value, [frame.corner, *(frame.labels or ())]))
    has_diagonal = all(cells[at] for at, (_, cells) in enumerate(frame.body))
    return has_diagonal or 0 in numbers or (len(numbers) > 3 and is_range(numbers))


def _fit(entries: Entries, frame: Frame, is_matched: bool) -> tuple[Fit, str]:
    order, header, labels = entries.height, frame.header, frame.labels
    is_undirected = entries.is_symmetric or entries.is_triangular
    if entries.mixes_gaps:
        return Fit.DOUBTFUL, "both 0 and blanks stand in it, so a 0 may be a weight"
    marks = sum(entries.values[word] == -1 for _, u, v, word in entries.arcs if u != v)
    is_full = sum(u != v for _, u, v, _ in entries.arcs) == order * (order - 1)
    if marks and is_full and min(entries.values.values()) == -1 and not entries.is_laplacian:
        return Fit.DOUBTFUL, "-1 may stand for no edge, which must be written 0"
    if is_full and (huge := _stand_in_for_infinity(entries)):
        return Fit.DOUBTFUL, f"{huge} may stand for no edge, which must be written 0"
    if labels and plain(labels[-1]) in _TOTALS and not entries.is_hollow:
        return Fit.DOUBTFUL, f"the row {shown(labels[-1])} may hold sums, which must be removed"
    if header and labels and is_matched and wholes(labels) is None:
        return Fit.CERTAIN, ""
    is_named_twice = header and labels and not (only_count(header) or only_count(labels))
    if is_named_twice and not is_matched and not (entries.is_hollow and entries.is_symmetric):
        return Fit.DOUBTFUL, "its rows and columns have different names"
    if entries.arcs and all(u == v for _, u, v, _ in entries.arcs):
        return Fit.DOUBTFUL, "all its edges would be loops"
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


def _stand_in_for_infinity(entries: Entries) -> str | None:
    """An entry such as 999 or 1e9 that dwarfs the others."""
    *others, largest = sorted(set(entries.values.values()))
    is_round = re.fullmatch(r"9{2,}|10{3,}|2147483647", word := f"{largest:.0f}")
    return word if others and is_round and largest > 10 * others[-1] else None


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
        if not graphs and next(table.rows(order), None) is None:
            return None
        entries = read_entries(block, order, order)
        if not (entries and entries.is_hollow and entries.is_symmetric):
            return None
        graphs.append(entries.adjacency_graph(table.text, None))
    return graphs if graphs[1:] and any(graph.order > 2 for graph in graphs) else None


def _oblong(table: Table) -> Iterator[Explanation]:
    """Names what looks like a matrix and is not square."""
    rows = list(unpacked(table.sample))
    if flaw := flaw_within_labels(rows):
        yield Explanation(_WHAT, _FLAG, Fit.DOUBTFUL, None, doubt=flaw, rules_out=True)
    elif is_mostly_zeros(rows):
        widths = sorted({len(cells) for _, cells in rows})
        width = f"{widths[0]:,}" + f" to {widths[-1]:,}" * (len(widths) > 1)
        doubt = f"its {table.height:,} rows of {width} cells make no square of numbers"
        yield Explanation(_WHAT, _FLAG, Fit.DOUBTFUL, None, doubt=doubt)
