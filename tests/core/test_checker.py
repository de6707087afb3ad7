import pytest
from hypothesis import given, settings

from pedp_bench.core.checker import find_violation, solution_value
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Domination, Problem
from tests import oracle

PATH = Instance("p", 4, [(0, 1), (1, 2), (2, 3)], [0.1, 0.2, 7], "abcd")


@pytest.mark.parametrize("domination", Domination)
@settings(max_examples=40)
@given(instance=oracle.instances(max_edges=8))
def test_accepts_exactly_the_sets_that_meet_the_definition(domination, instance):
    edges = range(len(instance.edges))
    subsets = ([e for e in edges if bits >> e & 1] for bits in range(1 << len(edges)))
    accepted = [chosen for chosen in subsets if not find_violation(instance, domination, chosen)]
    assert accepted == list(oracle.solutions(instance, domination))


def test_names_the_edge_and_its_dominators():
    def complaint(chosen):
        return find_violation(PATH, Domination.PERFECT, chosen).describe(PATH)

    assert complaint([0]) == "edge c-d is not dominated"
    assert complaint([0, 2]) == "edge b-c is dominated 2 times (a-b, c-d)"
    overlap = find_violation(PATH, Domination.MATCHING, [0, 1])
    assert overlap.describe(PATH) == "the chosen edges a-b and b-c share an end"


def test_adds_weights_as_the_decimals_they_were_typed_as():
    assert solution_value(PATH, Problem.WPEDP, [0, 1]) == 0.3
    assert solution_value(PATH, Problem.PEDP, [0, 1]) == 2
