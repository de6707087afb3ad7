"""Ties the edges to the colours of their ends: white (no chosen edge), yellow (one), black (more).

An edge that is not chosen is dominated exactly once, so it joins a white and a yellow vertex. Hence
an edge is chosen unless it has a white end, and it never has two. The neighbours of a white vertex
are yellow. A yellow vertex of degree d has d - 1 white neighbours, and any other vertex has none.

These rows imply the paper's (2), (3) and (6), so beside them `paths`, `stars` and `subsets` are
idle.
"""

from collections.abc import Iterator

from pedp_bench.core.instance import Instance
from pedp_bench.models.model import Row
from pedp_bench.models.point import colour_columns


def rows(instance: Instance) -> Iterator[Row]:
    w, y = colour_columns(instance)
    yield from equations(instance)
    for v in range(instance.order):
        if len(instance.incident(v)) > 1:
            yield Row({w[v]: 1, y[v]: 1}, upper=1)
        for u in instance.neighbours(v):
            yield Row({w[u]: 1, y[v]: -1}, upper=0)


def equations(instance: Instance) -> Iterator[Row]:
    w, y = colour_columns(instance)
    for edge, (u, v) in enumerate(instance.edges):
        yield Row({edge: 1, w[u]: 1, w[v]: 1}, lower=1, upper=1)
    for v in range(instance.order):
        degree = len(neighbours := instance.neighbours(v))
        yellow = {y[v]: 1 - degree} if degree != 1 else {}
        yield Row({w[u]: 1 for u in neighbours} | yellow, lower=0, upper=0)
        if degree <= 1:  # too few edges to be black
            yield Row({w[v]: 1, y[v]: 1}, lower=1, upper=1)
