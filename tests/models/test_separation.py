from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pedp_bench.models.edge import paths, subset_row
from pedp_bench.models.separation import Point, violated_paths, violated_stars, violated_subsets
from tests import oracle


def subsets(items):
    return (s for size in range(2, len(items) + 1) for s in combinations(sorted(items), size))


def all_stars(instance):
    for vertex in range(instance.order):
        for edge in instance.incident(vertex):
            yield from ((edge, s) for s in subsets(set(instance.incident(vertex)) - {edge}))


def all_subsets(instance):
    for edge in range(len(instance.edges)):
        yield from ((edge, s) for s in subsets(instance.adjacent(edge)))


def all_paths(instance):
    return ((middle, tuple(sorted((left, right)))) for left, middle, right in paths(instance))


def violation(cut, x):
    row = subset_row(*cut)
    return sum(value * x[edge] for edge, value in row.terms.items()) - row.upper


FAMILIES = [
    (violated_stars, all_stars),
    (violated_subsets, all_subsets),
    (violated_paths, all_paths),
]


@pytest.mark.parametrize(("separate", "enumerate_all"), FAMILIES)
@settings(max_examples=300)
@given(instance=oracle.instances(max_order=6), data=st.data())
def test_finds_the_most_violated_cut_exactly_when_one_exists(
    separate, enumerate_all, instance, data
):
    x = [data.draw(st.integers(0, 8)) / 8 for _ in instance.edges]
    violated = {cut for cut in enumerate_all(instance) if violation(cut, x) > 0}
    found = set(separate(instance, Point(instance, x)))

    def worst_of_each_edge(cuts):
        return {e: max(violation(cut, x) for cut in cuts if cut[0] == e) for e, _ in cuts}

    assert found <= violated
    assert worst_of_each_edge(found) == worst_of_each_edge(violated)
