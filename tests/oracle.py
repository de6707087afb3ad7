"""Answers by exhaustive enumeration of edge subsets, and small graphs to ask about."""

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import combinations

from hypothesis import strategies as st

from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Domination


def solutions(instance, domination):
    """Every feasible edge set, straight from the definition."""
    forcing = frozenset(instance.included), frozenset(instance.excluded)
    return map(list, _solutions(tuple(instance.edges), *forcing, domination))


@lru_cache(maxsize=256)  # problems with and without weights ask the same, and so do algorithms
def _solutions(edges, included_edges, excluded_edges, domination):
    closed = [sum(1 << j for j, f in enumerate(edges) if set(e) & set(f)) for e in edges]

    included = sum(1 << edge for edge in included_edges)
    forced = included + sum(1 << edge for edge in excluded_edges)

    def dominated_rightly(subset, edge):
        times = (subset & closed[edge]).bit_count()
        if domination is Domination.PLAIN:
            return times >= 1
        if domination is Domination.MATCHING:
            return times == 1 or (times > 1 and not subset >> edge & 1)
        return times == 1 or (domination is Domination.PERFECT and subset >> edge & 1)

    positions = range(len(edges))
    return [
        [edge for edge in positions if subset >> edge & 1]
        for subset in range(1 << len(edges))
        if subset & forced == included and all(dominated_rightly(subset, e) for e in positions)
    ]


def optimum(instance, problem):
    """The exact optimal value, or None where there is no solution."""
    weights = instance.weights if problem.weighted else [1] * len(instance.edges)
    weights = [Fraction(repr(weight)) for weight in weights]
    values = (sum(weights[e] for e in chosen) for chosen in solutions(instance, problem.domination))
    return min(values, default=None)


@st.composite
def instances(draw, weights=None, max_order=9, max_edges=11):
    order = draw(st.integers(2, max_order))
    pairs = draw(st.permutations(list(combinations(range(order), 2))))
    size = draw(st.integers(0, min(max_edges, len(pairs))))
    weight = st.integers(-20, 50) if weights is None else weights
    return Instance("drawn", order, pairs[:size], [draw(weight) for _ in range(size)])


@st.composite
def forced_instances(draw, weights=None):
    """With up to three edges that are included or excluded."""
    instance = draw(instances(weights).filter(lambda instance: instance.edges))
    edges = st.integers(0, len(instance.edges) - 1)
    forced = draw(st.dictionaries(edges, st.booleans(), min_size=1, max_size=3))
    included = frozenset(edge for edge, is_in in forced.items() if is_in)
    return replace(instance, included=included, excluded=frozenset(forced) - included)
