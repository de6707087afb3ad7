"""y_v = w_a + w_b, for a triangle v, a, b.

A yellow v has only one neighbour that is not white, and a and b are adjacent, so exactly one of
them is white. Any other v has no white neighbour.
"""

from collections.abc import Iterator

from pedp_bench.core.instance import Instance
from pedp_bench.models.model import Row
from pedp_bench.models.point import colour_columns


def rows(instance: Instance) -> Iterator[Row]:
    w, y = colour_columns(instance)
    neighbours = [set(instance.neighbours(v)) for v in range(instance.order)]
    for a, b in instance.edges:
        for v in sorted(neighbours[a] & neighbours[b]):
            yield Row({y[v]: 1, w[a]: -1, w[b]: -1}, lower=0, upper=0)
