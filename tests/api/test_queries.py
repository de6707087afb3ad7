"""Forced edges, optimal solutions and time limits, in Python."""

from collections import Counter
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pedp_bench
from pedp_bench.api.conversion import as_networkx
from pedp_bench.core.problem import Problem
from tests import oracle


@settings(max_examples=40)
@given(oracle.forced_instances(st.integers(-1, 2)), st.sampled_from(Problem))
def test_optimal_solutions_with_forced_edges_are_those_of_the_enumeration(instance, problem):
    named = replace(instance, vertex_names=[("v", number) for number in range(instance.order)])
    kind, graph = Problem(problem), as_networkx(named)
    optimum = oracle.optimum(instance, kind)
    wanted = {
        frozenset(frozenset(named.edge_name(edge)) for edge in chosen)
        for chosen in oracle.solutions(instance, kind.domination)
        if sum(instance.weights[edge] if kind.weighted else 1 for edge in chosen) == optimum
    }
    forced = {
        "include": list(map(named.edge_name, instance.included)),
        "exclude": list(map(named.edge_name, instance.excluded)),
    }
    listed = list(pedp_bench.iter_solutions(graph, problem, optimal=True, **forced))
    assert {frozenset(map(frozenset, edges)) for edges in listed} == wanted
    count = pedp_bench.count_solutions(graph, problem, optimal=True, **forced)
    assert count == len(listed) == len(wanted)
    assert pedp_bench.count_by_size(graph, problem, optimal=True, **forced) == Counter(
        map(len, wanted)
    )
    assert pedp_bench.solve(graph, problem, **forced).objective == optimum


@pytest.mark.parametrize(
    ("include", "message"),
    [
        ([(0, 2)], "cannot include 0-2"),
        ([("0", "1")], "no vertex '0'"),
        ((0, 1), "holds 0, which is no edge"),
        (["01"], "holds '01', which is no edge"),
        ([([0], [1])], "no edge"),
    ],
)
def test_what_is_no_edge_of_the_graph_is_named(include, message):
    with pytest.raises(pedp_bench.InputError, match=message):
        pedp_bench.solve(nx.path_graph(4), include=include)


def test_a_count_that_is_cut_short_raises():
    graph = pedp_bench.generate_graph("bipartite", 3000, 3600)
    with pytest.raises(TimeoutError):
        pedp_bench.count_solutions(graph, time_limit=0.05)
    with pytest.raises(MemoryError, match="too wide"):
        pedp_bench.count_solutions(nx.grid_2d_graph(12, 12), "mmm", memory_limit=1)
