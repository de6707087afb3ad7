"""Optima, counts and lists of solutions."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from typing import Any

import networkx as nx

from pedp_bench.algorithms import counting, registry
from pedp_bench.algorithms.execution import execute
from pedp_bench.api.conversion import as_instance
from pedp_bench.core.errors import InputError
from pedp_bench.core.problem import Problem
from pedp_bench.core.result import Result, figures_of


def solve(
    graph: nx.Graph[Any],
    problem: str | None = None,
    *,
    algo: str | None = None,
    weight: str | None = None,
    time_limit: float | None = None,
) -> Result:
    """A smallest, or lightest, edge set that dominates the graph as `problem` demands.

    `problem` is pedp, wpedp, eedp, weedp, medsp or wmedsp. It defaults to pedp, or to wpedp if
    `weight` is given. Those that start with w read the edge attribute `weight` ("weight").
    `algo` defaults to the fastest. At `time_limit` CPU seconds the result holds the best solution
    and bound so far, so look at its `status`.

    >>> result = solve(nx.petersen_graph())
    >>> print(result.status, result.objective, len(result.solution))
    optimal 3 3
    """
    kind = Problem.named(problem or ("pedp" if weight is None else "wpedp"))
    if time_limit is not None and not time_limit > 0:
        raise InputError(f"time_limit must be above 0, not {time_limit}. None means no limit.")
    algo = registry.require(algo or registry.default_algorithm(kind), kind).name
    instance = as_instance(graph, (weight or "weight") if kind.weighted else None)
    outcome = execute(instance, kind, algo, time_limit=time_limit or math.inf)
    return Result(
        **figures_of(outcome),
        solution=None if outcome.chosen is None else list(map(instance.edge_name, outcome.chosen)),
    )


def count_solutions(graph: nx.Graph[Any], problem: str = "pedp") -> int:
    """How many perfect edge dominating sets (pedp) or dominating induced matchings (eedp) exist.

    >>> count_solutions(nx.cycle_graph(6)), count_solutions(nx.cycle_graph(6), "eedp")
    (10, 3)
    """
    return counting.count_solutions(as_instance(graph), Problem.named(problem))


def iter_solutions(
    graph: nx.Graph[Any], problem: str = "pedp"
) -> Iterator[list[tuple[Hashable, Hashable]]]:
    """The sets that `count_solutions` counts, each once, as they are found.

    >>> sorted(iter_solutions(nx.path_graph("abc")))
    [[('a', 'b')], [('a', 'b'), ('b', 'c')], [('b', 'c')]]
    """
    instance = as_instance(graph)
    listed = counting.list_solutions(instance, Problem.named(problem))
    return ([instance.edge_name(edge) for edge in sorted(chosen)] for chosen in listed)
