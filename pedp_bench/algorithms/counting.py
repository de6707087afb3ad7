"""Counting and listing solutions, which only `bnr` can do."""

from collections.abc import Iterator

from pedp_bench.algorithms import registry
from pedp_bench.core.errors import InputError
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Problem


def count_solutions(instance: Instance, problem: Problem) -> int:
    _require_bnr(problem)
    from pedp_bench.algorithms.solvers import bnr

    return bnr.count(instance, problem.domination)


def list_solutions(instance: Instance, problem: Problem) -> Iterator[list[int]]:
    _require_bnr(problem)
    from pedp_bench.algorithms.solvers import bnr

    return bnr.solutions(instance, problem.domination)


def _require_bnr(problem: Problem) -> None:
    if problem not in (Problem.PEDP, Problem.EEDP):
        raise InputError(f"solutions are counted for pedp and eedp, not for {problem}.")
    registry.require("bnr", problem)
