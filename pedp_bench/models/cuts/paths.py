"""The paper's inequalities (7): x_left + x_right - x_middle <= 1, for three edges in a row.

An edge between two chosen edges is dominated twice, unless it is chosen too.
"""

from collections.abc import Iterator
from itertools import product

from pedp_bench.core.instance import Instance
from pedp_bench.models.model import Row
from pedp_bench.models.point import MIN_VIOLATION, Point


def rows(instance: Instance) -> Iterator[Row]:
    for middle, (u, v) in enumerate(instance.edges):
        for left, right in product(instance.incident(u), instance.incident(v)):
            if middle not in (left, right):
                yield Row({left: 1, right: 1, middle: -1}, upper=1)


def separate(point: Point) -> Iterator[Row]:
    """The most violated row of each middle edge.

    Where the middle edge is itself the largest at an end, the left side is at most 1 either way.
    """
    x, ranked = point.x, point.at_vertices.ranked
    largest = [x[edges[0]] if edges else 0.0 for edges in ranked]
    for middle, (u, v) in enumerate(point.instance.edges):
        if largest[u] + largest[v] - x[middle] > 1 + MIN_VIOLATION:
            left, right = sorted((ranked[u][0], ranked[v][0]))
            yield Row({left: 1, right: 1, middle: -1}, upper=1)
