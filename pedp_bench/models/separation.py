"""Finds the inequalities (6), (7) and (8) that a fractional point violates.

All three read: the sum of x_e - x_a over a set of neighbours e of an edge a is at most 1 - x_a.
The sum is largest for the neighbours above x_a. One such term alone never exceeds 1 - x_a, so a
violated set has two edges or more by itself, and the paper's padding step would find nothing.
"""

from collections.abc import Iterator, Sequence

from pedp_bench.core.instance import Instance

MIN_VIOLATION = 1e-6  # SCIP's feasibility tolerance

Cut = tuple[int, tuple[int, ...]]
"""An edge and some of its neighbours, in rising order: the arguments of `subset_row`."""


class Point:
    """An LP solution, with the positive edges at each vertex in falling order of value."""

    def __init__(self, instance: Instance, values: Sequence[float]) -> None:
        self.edges, self.x = instance.edges, values
        self.ranked: list[list[int]] = [[] for _ in range(instance.order)]
        self.load = [0.0] * instance.order
        support = [edge for edge, value in enumerate(values) if value > 0]
        for edge in sorted(support, key=values.__getitem__, reverse=True):
            for vertex in self.edges[edge]:
                self.ranked[vertex].append(edge)
                self.load[vertex] += values[edge]

    def above(self, vertex: int, level: float) -> tuple[list[int], float]:
        """The edges at a vertex whose value exceeds `level`, and their total excess."""
        found, excess = [], 0.0
        for edge in self.ranked[vertex]:
            if self.x[edge] <= level:
                break
            found.append(edge)
            excess += self.x[edge] - level
        return found, excess


def violated_stars(instance: Instance, point: Point) -> Iterator[Cut]:
    """The most violated (8) of each vertex and edge at it."""
    for vertex, load in enumerate(point.load):
        if load > 1 + MIN_VIOLATION:
            for edge in instance.incident(vertex):
                neighbours, excess = point.above(vertex, point.x[edge])
                if excess > 1 - point.x[edge] + MIN_VIOLATION:
                    yield edge, tuple(sorted(neighbours))


def violated_subsets(instance: Instance, point: Point) -> Iterator[Cut]:
    """The most violated (6) of each edge."""
    for edge, (u, v) in enumerate(instance.edges):
        if point.load[u] + point.load[v] > 1 + MIN_VIOLATION:
            at_u, excess_u = point.above(u, point.x[edge])
            at_v, excess_v = point.above(v, point.x[edge])
            if excess_u + excess_v > 1 - point.x[edge] + MIN_VIOLATION:
                yield edge, tuple(sorted(at_u + at_v))


def violated_paths(instance: Instance, point: Point) -> Iterator[Cut]:
    """The most violated (7) of each middle edge.

    Where the middle edge is itself the largest at an end, the left side is at most 1 either way.
    """
    x = point.x
    largest = [x[ranked[0]] if ranked else 0.0 for ranked in point.ranked]
    for middle, (u, v) in enumerate(instance.edges):
        if largest[u] + largest[v] - x[middle] > 1 + MIN_VIOLATION:
            yield middle, tuple(sorted((point.ranked[u][0], point.ranked[v][0])))
