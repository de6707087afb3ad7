"""A simple undirected graph, as every layer sees it."""

import hashlib
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property

Edge = tuple[int, int]
Weight = int | float


@dataclass(frozen=True)
class Instance:
    """Vertices are 0 .. order - 1, and an edge is known by its position in `edges`.

    There are no loops and no repeated edges. Weights are finite.
    """

    name: str
    order: int
    edges: Sequence[Edge]
    weights: Sequence[Weight] | None = None
    vertex_names: Sequence[Hashable] | None = None  # None stands for 1 .. order
    family: str | None = None
    positions: Sequence[tuple[float, float]] | None = None  # of the vertices, if the file has them
    included: frozenset[int] = frozenset()  # edges that every solution must have
    excluded: frozenset[int] = frozenset()  # edges that no solution may have
    line: str | None = None  # the graph6 or sparse6 line that it came from, without a header

    def incident(self, vertex: int) -> list[int]:
        """The edges at a vertex."""
        return self._incidence[vertex]

    def neighbours(self, vertex: int) -> list[int]:
        return [sum(self.edges[edge]) - vertex for edge in self._incidence[vertex]]

    def adjacent(self, edge: int) -> list[int]:
        """The other edges that share an end with this one."""
        u, v = self.edges[edge]
        return [other for other in self._incidence[u] + self._incidence[v] if other != edge]

    def vertex_name(self, vertex: int) -> Hashable:
        return vertex + 1 if self.vertex_names is None else self.vertex_names[vertex]

    def edge_name(self, edge: int) -> tuple[Hashable, Hashable]:
        u, v = self.edges[edge]
        return self.vertex_name(u), self.vertex_name(v)

    @cached_property
    def canonical_order(self) -> list[int]:
        """The edges sorted by their ends, so that the order of a file's lines does not matter."""
        keys = [u * self.order + v if u < v else v * self.order + u for u, v in self.edges]
        return sorted(range(len(keys)), key=keys.__getitem__)

    @cached_property
    def checksum(self) -> str:
        """SHA-256 of the numbered graph and its weights; names and comments do not count."""
        lines = [str(self.order)]
        for edge in self.canonical_order:
            u, v = sorted(self.edges[edge])
            weight = "" if self.weights is None else f" {weight_text(self.weights[edge])}"
            lines.append(f"{u + 1} {v + 1}{weight}")
        return hashlib.sha256("\n".join(lines).encode()).hexdigest()

    @cached_property
    def _incidence(self) -> list[list[int]]:
        incidence: list[list[int]] = [[] for _ in range(self.order)]
        for edge, (u, v) in enumerate(self.edges):
            incidence[u].append(edge)
            incidence[v].append(edge)
        return incidence


def weight_text(weight: Weight) -> str:
    """The shortest text that reads back as this weight; 5.0 is written 5."""
    if isinstance(weight, float) and weight.is_integer() and abs(weight) < 2**53:
        return str(int(weight))
    return repr(weight)
