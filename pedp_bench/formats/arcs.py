"""Graphs from layouts that mention an edge at both of its ends: matrices and neighbour lists."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence

from pedp_bench.formats import limits
from pedp_bench.formats.listing import ListedGraph, Listing
from pedp_bench.formats.text import Text

Arc = tuple[int, int, int, str]  # line, tail, head, weight


def graph_of_arcs(
    text: Text, order: int, arcs: Iterable[Arc], names: Sequence[Hashable] | None
) -> ListedGraph:
    """An arc and its mirror image are one edge: no repeat to report, and no weight to add."""
    if order > limits.MAX_VERTICES:
        raise text.past_limit(None, limits.MAX_VERTICES, "vertices")
    graph = ListedGraph(Listing(text), order, [], [], names)
    unanswered: dict[tuple[int, int, str], int] = {}
    for line, u, v, weight in arcs:
        if unanswered.get((v, u, weight)):
            unanswered[v, u, weight] -= 1
        else:
            unanswered[u, v, weight] = unanswered.get((u, v, weight), 0) + 1
            graph.listing.add(line, "", "", weight)
            graph.tails.append(u)
            graph.heads.append(v)
    return graph


def are_symmetric(neighbours: Sequence[Sequence[int]]) -> bool:
    """Whether each vertex stands in its neighbours' lists as often as they do in its own."""
    arcs = Counter((u, v) for u, around in enumerate(neighbours) for v in around)
    return all(arcs[v, u] == count for (u, v), count in arcs.items())
