"""Graphs from layouts that mention an edge at both of its ends: matrices and neighbour lists."""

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


def answer_each_other(lists: Iterable[tuple[Hashable, Sequence[Hashable]]]) -> bool:
    """Whether each vertex has one list, and its neighbours list it. An edge list fails early."""
    awaited: dict[Hashable, set[Hashable]] = {}
    seen = set[Hashable]()
    for vertex, around in lists:
        if vertex in seen or seen.intersection(around) != awaited.pop(vertex, set()):
            return False
        seen.add(vertex)
        for other in set(around) - seen:
            awaited.setdefault(other, set()).add(vertex)
    return not awaited
