"""Cuts on short cycles, for the program on matchings.

Around a cycle of k edges, white vertices and matched edges alternate in 2k places. Of any three
places in a row at most one counts, so at most 2k / 3 count, rounded down.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pedp_bench.core.instance import Instance
from pedp_bench.proofs.program import Cut, Point, Row

_LENGTHS = (4, 5, 7, 8, 10)  # rounding gains nothing on a multiple of 3
_MOST_PATHS = 300_000
_MOST_CYCLES_AN_EDGE = 3  # of one length. On denser graphs, branching is faster than cutting.
_LEAST_EXCESS = 0.02
_MOST_CUTS = 100  # or a quarter of the edges


class Cycles:
    def __init__(
        self,
        instance: Instance,
        white: Mapping[int, int],
        matched: Sequence[int],
        vertex_rows: Mapping[int, Row],
        edge_rows: Sequence[Row],
    ) -> None:
        self._instance = instance
        self._white = np.array([white.get(vertex, 0) for vertex in range(instance.order)], int)
        self._matched = np.array(matched, int)
        self._vertex_rows, self._edge_rows = vertex_rows, edge_rows

    def cuts(self, point: Point) -> Iterator[Cut]:
        """The most violated first. To spread them, no edge is in more than two."""
        white, matched = point[self._white], point[self._matched]
        uses = [0] * len(matched)
        room = max(_MOST_CUTS, len(matched) // 4)
        for vertices, edges in self._cycles:
            excess = white[vertices].sum(1) + matched[edges].sum(1) - 2 * edges.shape[1] // 3
            violated = np.flatnonzero(excess > _LEAST_EXCESS)
            for cycle in violated[np.argsort(-excess[violated], kind="stable")][: 10 * room]:
                sides = edges[cycle].tolist()
                if room and all(uses[edge] < 2 for edge in sides):
                    room -= 1
                    for edge in sides:
                        uses[edge] += 1
                    rows = [(self._vertex_rows[vertex], -1) for vertex in vertices[cycle].tolist()]
                    yield Cut(rows + [(self._edge_rows[edge], 1) for edge in sides], 3)

    @cached_property
    def _cycles(self) -> list[tuple[NDArray[np.int_], NDArray[np.int_]]]:
        """Vertices and edges, by length. Paths grow from their least vertex, all at once."""
        ends = np.array(self._instance.edges, int).reshape(-1, 2)
        tails, heads = ends.ravel(), ends[:, ::-1].ravel()  # arcs 2e and 2e + 1 are edge e
        by_tail = np.argsort(tails, kind="stable")
        degree = np.bincount(tails, minlength=self._instance.order)
        first = np.cumsum(degree) - degree
        paths = np.flatnonzero(tails < heads)[:, None]
        found = []
        for length in range(2, max(_LENGTHS) + 1):
            ways = degree[heads[paths[:, -1]]]
            if ways.sum() > _MOST_PATHS:
                break
            paths = np.repeat(paths, ways, axis=0)
            turn = np.arange(len(paths)) - np.repeat(np.cumsum(ways) - ways, ways)
            arcs = by_tail[first[heads[paths[:, -1]]] + turn]
            paths = np.column_stack([paths, arcs])
            vertices, reached = tails[paths], heads[arcs]
            if length in _LENGTHS:
                closed = (reached == vertices[:, 0]) & (vertices[:, 1] < vertices[:, -1])
                if closed.sum() > _MOST_CYCLES_AN_EDGE * len(ends):
                    break
                found.append((vertices[closed], paths[closed] // 2))
            paths = paths[(reached > vertices[:, 0]) & (vertices != reached[:, None]).all(1)]
        return found
