"""Adjacency matrices: full or one triangle, bare or labelled, alone or one below the other."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice

from pedp_bench.formats import limits
from pedp_bench.formats.entries import Entries, is_entry, read_entries
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.tables.cells import SPACE, Row, split_line
from pedp_bench.formats.tables.column_names import end_columns, plain
from pedp_bench.formats.tables.frame import Frame, frames, trimmed
from pedp_bench.formats.tables.layout import Misfit, Reading, looks_like
from pedp_bench.formats.tables.numbering import is_range, only_count, wholes
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.text import shown
from pedp_bench.formats.vertices import typed
from pedp_bench.formats.weights import is_number, is_value

_WHAT, _FLAG = "an adjacency matrix", "--format matrix"
_TOTALS = ("total", "totals", "grandtotal", "sum", "all")
_GAP = re.compile(r'("[^"]*")| ')  # a space outside quotes
_SLACK = 5  # rows of title and header


def explain(table: Table) -> list[Reading]:
    if stack := _stack(table):
        return [Reading("adjacency matrices", _FLAG, stack)]
    gapped = _with_gaps(table)
    width = max(len(cells) for _, cells in gapped or unpacked(table.sample))
    if len(table.sample) > width + _SLACK or width > limits.MAX_COLUMNS:
        return []
    misfit = None
    for candidates in frames(table, gapped or list(unpacked(table.rows()))):
        found: list[Reading] = []
        for frame in reversed(candidates):
            try:
                found += _square(table, frame, table.options.format == "matrix")
            except Misfit as error:
                misfit = misfit or error
            if _is_labelled(frame):
                break
        if found:
            return found
    if misfit:
        raise misfit
    return []


def _with_gaps(table: Table) -> list[Row] | None:
    """The rows, if single spaces part the cells of a square in which some are empty."""
    lines = table.text.lines() if table.delimiter == SPACE and table.is_short else ()
    rows = [(n, split_line(_GAP.sub(lambda m: m[1] or "\t", x), "\t")) for n, x in lines if x]
    is_square = {len(cells) for _, cells in rows} in ({len(rows)}, {len(rows) + 1})
    # Spaces that only pad or trail leave the same columns empty in every row.
    is_padded = len({tuple(map(bool, cells)) for _, cells in rows[1:]}) < 2
    has_gaps = all(cells[0] and "" in cells and "0" not in cells[1:] for _, cells in rows[1:])
    return rows if is_square and has_gaps and any(rows[0][1]) and not is_padded else None


def unpacked(rows: Iterable[Row]) -> Iterator[Row]:
    """Splits a row that is one run of 0s and 1s into its digits. 10 is a number."""
    for line, cells in rows:
        is_packed = len(cells) == 1 and re.fullmatch("(?!10$)[01]+", cells[0])
        yield line, list(cells[0]) if is_packed else cells


def reading_of(table: Table, entries: Entries, frame: Frame, what: str, flag: str) -> Reading:
    """Of two sets of names, the vertices get the one that does more than count."""
    header, labels = frame.header, frame.labels
    names = header if not labels or (header and only_count(labels)) else labels
    names = labels if labels and header and only_count(header) else names
    graph = entries.adjacency_graph(table.text, typed(names) if names else None)
    weights = "" if entries.is_binary or entries.is_laplacian else ", weights from its entries"
    remarks = [*frame.remarks] + ["the vertices are numbered from 1"] * (not names)
    if not (entries.is_symmetric or entries.is_triangular):
        remarks.append("it is not symmetric, so an entry on either side of the diagonal is an edge")
    return Reading(what, flag, [graph], "; ".join([what + weights, *remarks]))


def _square(table: Table, frame: Frame, is_named: bool) -> Iterator[Reading]:
    order, header, labels = len(frame.body), frame.header, frame.labels
    is_matched = bool(header and labels and set(header) == set(labels))
    if (
        header
        and labels
        and len(set(header) & set(labels)) > 2
        and not (is_matched or wholes(labels))
    ):
        stray = next(name for name in header + labels if (name in header) != (name in labels))
        raise looks_like(_WHAT, f"{shown(stray)} does not have both a row and a column")
    if order < 2 or (header and len(header) != order):
        return
    if any(len(cells) < order or any(cells[order:]) for _, cells in frame.body):
        return
    if header and order < 4 and end_columns(header) and not (is_matched or only_count(header)):
        return
    rows = [(line, 0, cells[:order]) for line, cells in frame.body]
    if header and labels and is_matched:
        column = {name: at for at, name in enumerate(header)}
        rows = [(line, 0, [cells[column[name]] for name in labels]) for line, _, cells in rows]
        frame = replace(frame, header=labels)
    if not (entries := read_entries(rows, order)):
        for line, cell in ((line, cell) for line, _, cells in rows for cell in cells):
            if is_matched and not is_entry(cell):
                raise looks_like(_WHAT, f"{shown(cell)} on line {line} is no number")
        return
    # Any three weighted edges are a square, so a small one needs the zeros of its diagonal.
    is_telling = order > 3 or (order == 3 and (entries.is_hollow or entries.is_binary))
    if not (is_named or is_telling or _is_labelled(frame)):
        return
    if not is_named and (flaw := _flaw(entries, frame, is_matched)):
        raise looks_like(_WHAT, *flaw)
    what = f"{_WHAT} of order {order:,}"
    yield replace(reading_of(table, entries, frame, what, _FLAG), header=bool(header))


def _is_labelled(frame: Frame) -> bool:
    """Whether the same names run along both sides, and are no entries of a larger matrix."""
    if not (frame.header and frame.labels and set(frame.header) == set(frame.labels)):
        return False
    if not ((numbers := wholes(frame.labels)) and is_value(frame.corner)):
        return not all(map(is_value, [frame.corner, *frame.labels]))
    has_diagonal = all(any(cells[at : at + 1]) for at, (_, cells) in enumerate(frame.body))
    is_counted = 0 in numbers or (len(numbers) > 3 and is_range(numbers))
    return not is_number(frame.corner) and (has_diagonal or is_counted)


def _flaw(entries: Entries, frame: Frame, is_matched: bool) -> tuple[str, str] | None:
    """What speaks against the matrix, and the flag that overlooks it, unless that is unsafe."""
    order, header, labels = entries.height, frame.header, frame.labels
    if entries.mixes_gaps:
        return "both 0 and blanks stand in it, so a 0 may be a weight", _FLAG
    if sum(u != v for _, u, v, _ in entries.arcs) == order * (order - 1):
        *others, largest = values = sorted(set(entries.values.values()))
        if values[0] == -1 and not entries.is_laplacian:
            return "-1 may stand for no edge, which must be written 0", ""
        is_round = re.fullmatch(r"9{2,}|10{3,}|2147483647", word := f"{largest:.0f}")
        if others and is_round and largest > 10 * others[-1]:
            return f"{word} may stand for no edge, which must be written 0", ""
    if labels and plain(labels[-1]) in _TOTALS and not entries.is_hollow:
        return f"the row {shown(labels[-1])} may hold sums, which must be removed", ""
    if labels and is_matched and wholes(labels) is None:
        return None
    is_named_twice = header and labels and not (only_count(header) or only_count(labels))
    if is_named_twice and not is_matched and not (entries.is_hollow and entries.is_symmetric):
        return "its rows and columns have different names", ""
    if not (entries.is_hollow or entries.is_symmetric or entries.is_triangular):
        return "it is not symmetric and has entries on its diagonal", _FLAG
    return None


def _stack(table: Table) -> list[ListedGraph] | None:
    """Several bare symmetric matrices, as the House of Graphs lists them."""
    rows, graphs = unpacked(table.rows()), list[ListedGraph]()
    for first in rows:
        order = len(trimmed(first[1]))
        if first[1][0].strip("0.e+") or (not graphs and next(table.rows(order), None) is None):
            return None
        block = [(n, 0, trimmed(cells)) for n, cells in chain([first], islice(rows, order - 1))]
        is_square = [len(cells) for _, _, cells in block] == [order] * order
        entries = read_entries(block, order) if is_square else None
        if not (entries and entries.is_hollow and entries.is_symmetric):
            return None
        graphs.append(entries.adjacency_graph(table.text, None))
    return graphs if graphs[1:] and any(graph.order > 2 for graph in graphs) else None
