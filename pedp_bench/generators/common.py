"""Steps that several families share."""

from collections.abc import Iterable

from pedp_bench.core.errors import InputError
from pedp_bench.core.instance import Edge
from pedp_bench.generators.seeds import Stream


def fill_up(edges: set[Edge], size: int, candidates: Iterable[Edge]) -> None:
    """Adds candidates, in their order, until there are `size` edges."""
    remaining = iter(candidates)
    while len(edges) < size:
        edges.add(next(remaining))


def renumbered(order: int, edges: Iterable[Edge], stream: Stream) -> list[Edge]:
    """The same graph under random vertex numbers, so that no order betrays how it was built."""
    number = list(stream.permutation(order))
    return [(number[u], number[v]) for u, v in edges]


def require_order(family: str, order: int, least: int) -> None:
    if order < least:
        raise InputError(f"the {family} family needs at least {least} vertices, not {order}.")
