"""Incidence matrices: a row a vertex and a column an edge, or the other way round."""

from itertools import chain

from pedp_bench.formats import limits
from pedp_bench.formats.arcs import Arc, graph_of_arcs
from pedp_bench.formats.entries import read_entries
from pedp_bench.formats.tables.column_names import end_columns
from pedp_bench.formats.tables.frame import frames
from pedp_bench.formats.tables.layout import Reading
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.vertices import typed

_WHAT = "an incidence matrix"


def explain(table: Table) -> list[Reading]:
    width = len(table.sample[-1][1])
    # Without repeats, k vertices have fewer than k * k edges, and k edges touch 2 * k vertices.
    if not 2 < width <= limits.MAX_COLUMNS or len(table.sample) > max(width * width, 50):
        return []
    for frame in chain.from_iterable(frames(table, list(table.rows()))):
        body, header = frame.even_body(), frame.header or []
        if not body or min(len(body), len(body[0][1])) < 3 or (end_columns(header) and width < 5):
            continue
        sides = len(body), len(body[0][1])
        if not (entries := read_entries(((n, 0, cells) for n, cells in body), sides[0])):
            continue
        if entries.is_hollow and entries.is_symmetric and not table.options.format:
            continue  # a cycle's adjacency matrix has two entries a column too
        mirrored = [(line, v, u, word) for line, u, v, word in entries.arcs]
        for side, (arcs, names) in enumerate([(entries.arcs, frame.labels), (mirrored, header)]):
            if edges := _edges(arcs, sides[1 - side], entries.values):
                graph = graph_of_arcs(table.text, sides[side], edges, typed(names or ()) or None)
                if all(abs(value) == 1 for value in entries.values.values()):
                    graph.listing.drop_weights("the matrix only marks the ends. Add weights")
                how = [f"{_WHAT} in which a {('row', 'column')[side]} is a vertex", *frame.remarks]
                return [Reading(_WHAT, "--format incidence", [graph], "; ".join(how))]
    return []


def _edges(arcs: list[Arc], size: int, values: dict[str, float]) -> list[Arc] | None:
    """The edges, if each column marks the two ends of a different one, with one weight."""
    arcs = sorted(arcs, key=lambda arc: arc[2]) if len(arcs) == 2 * size else []
    edges = [
        (line, u, v, max(first, second, key=values.__getitem__))
        for at, (line, u, column, first), (_, v, other, second) in zip(
            range(size), arcs[::2], arcs[1::2], strict=False
        )
        if at == column == other and abs(values[first]) == abs(values[second])
    ]
    return edges if len({edge[1:3] for edge in edges}) == size else None
