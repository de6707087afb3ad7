"""Incidence matrices: a row a vertex and a column an edge, or the other way round."""

from collections.abc import Iterator

from pedp_bench.formats import limits
from pedp_bench.formats.arcs import graph_of_arcs
from pedp_bench.formats.entries import read_entries
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables.column_names import end_columns
from pedp_bench.formats.tables.explanation import Explanation, Fit
from pedp_bench.formats.tables.frame import Frame, frames
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.vertices import typed


def explain(table: Table, options: ReadOptions) -> Iterator[Explanation]:
    width = len(table.sample[-1][1])
    # Without repeats, k vertices have fewer than k * k edges, and k edges touch 2 * k vertices.
    if not 2 < width <= limits.MAX_COLUMNS or len(table.sample) > max(width * width, 50):
        return
    cells = [cell for _, cells in table.sample[-20:] for cell in cells[1:200]]
    if 5 * sum(not cell.strip("-0.e+") or cell == "False" for cell in cells) < len(cells):
        return
    for candidates in frames(table.all_rows, options):
        for frame in candidates:
            if found := _incidence(table, frame):
                yield found
                return


def _incidence(table: Table, frame: Frame) -> Explanation | None:
    body = frame.even_body()
    if not body or min(len(body), len(body[0][1])) < 3:
        return None
    if frame.header and len(frame.header) < 4 and end_columns(frame.header):
        return None
    rows = [(line, 0, cells) for line, cells in body]
    if not (entries := read_entries(rows, len(body), len(body[0][1]))):
        return None
    for side, names, matrix in (
        ("row", frame.labels, entries),
        ("column", frame.header, entries.transposed()),
    ):
        if edges := matrix.incident_edges():
            graphs = [graph_of_arcs(table.text, matrix.height, edges, typed(names or ()) or None)]
            if all(abs(value) == 1 for value in entries.values.values()):
                graphs[0].listing.drop_weights("the matrix only marks the ends. Add weights")
            how = "; ".join([f"an incidence matrix in which a {side} is a vertex", *frame.remarks])
            what, flag = "an incidence matrix", "--format incidence"
            return Explanation(what, flag, Fit.PLAUSIBLE, lambda _: graphs, how)  # noqa: B023
    return None
