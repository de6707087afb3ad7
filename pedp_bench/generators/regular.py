"""Random graphs in which every vertex has the same degree."""

from itertools import combinations

from pedp_bench.core.errors import InputError
from pedp_bench.core.instance import Edge
from pedp_bench.generators.common import renumbered
from pedp_bench.generators.seeds import Stream

SWAPS_AN_EDGE = 10


def sizes(order: int, degree: int) -> range:
    if degree < 1:
        raise InputError(f"the regular family needs a degree of at least 1, not {degree}.")
    if order <= degree:
        raise InputError(
            f"a regular graph of degree {degree} needs at least {degree + 1} vertices, not {order}."
        )
    if order * degree % 2:
        raise InputError(
            f"a regular graph of odd degree needs an even number of vertices, not {order}. "
            f"Try {order - 1} or {order + 1}."
        )
    return range(order * degree // 2, order * degree // 2 + 1)


def draw(order: int, size: int, stream: Stream) -> list[Edge]:
    degree = 2 * size // order
    if 2 * degree < order:
        return renumbered(order, _swapped(_circulant(order, degree), stream), stream)
    # Few swaps succeed in a dense graph, so its complement is drawn.
    absent = set(_swapped(_circulant(order, order - 1 - degree), stream))
    return renumbered(order, (e for e in combinations(range(order), 2) if e not in absent), stream)


def _circulant(order: int, degree: int) -> list[Edge]:
    ring = [_edge(v, (v + k) % order) for v in range(order) for k in range(1, degree // 2 + 1)]
    return ring + [(v, v + order // 2) for v in range(order // 2) if degree % 2]


def _swapped(edges: list[Edge], stream: Stream) -> list[Edge]:
    """Two edges trade ends, again and again. That keeps the degrees, and tends to uniform."""
    present = set(edges)
    for _ in range(SWAPS_AN_EDGE * len(edges)):
        i, (j, is_turned) = stream.below(len(edges)), divmod(stream.below(2 * len(edges)), 2)
        (a, b), (c, d) = edges[i], edges[j][::-1] if is_turned else edges[j]
        first, second = _edge(a, d), _edge(c, b)
        if a != d and c != b and first not in present and second not in present:
            present ^= {edges[i], edges[j], first, second}
            edges[i], edges[j] = first, second
    return edges


def _edge(u: int, v: int) -> Edge:
    return (u, v) if u < v else (v, u)
