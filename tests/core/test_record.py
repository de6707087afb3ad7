from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pedp_bench.core.instance import Instance
from pedp_bench.core.record import pack_solution, unpack_solution
from tests import oracle

GRAPH = Instance("g", 3, [(0, 1), (1, 2)], [5, 7])


@given(oracle.instances(), st.data())
def test_a_packed_solution_survives_another_order_of_the_edges(instance, data):
    chosen = [edge for edge in range(len(instance.edges)) if data.draw(st.booleans())]
    turned = replace(instance, edges=[(v, u) for u, v in reversed(instance.edges)])
    found = unpack_solution(turned, pack_solution(instance, chosen))
    assert {turned.edges[edge][::-1] for edge in found} == {instance.edges[e] for e in chosen}


def test_a_solution_of_another_graph_is_refused():
    with pytest.raises(ValueError, match="does not fit"):
        unpack_solution(GRAPH, "AAAA")


def test_the_checksum_sees_content_and_nothing_else():
    assert GRAPH.checksum == Instance("h", 3, [(2, 1), (0, 1)], [7.0, 5], "xyz").checksum
    others = [replace(GRAPH, weights=[7, 5]), replace(GRAPH, order=4), replace(GRAPH, weights=None)]
    assert len({graph.checksum for graph in [GRAPH, *others]}) == 4
