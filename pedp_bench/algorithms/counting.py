"""Counting and listing solutions, which only `bnr` can do."""

from collections.abc import Collection, Iterator
from fractions import Fraction
from math import gcd, inf, lcm

from pedp_bench.algorithms import registry
from pedp_bench.algorithms.task import Watch
from pedp_bench.core.errors import InputError
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Domination, Problem

_MOST_IN_ALL = 2**56  # bnr's limit on the sum of the absolute costs


def count_solutions(
    instance: Instance,
    problem: Problem,
    *,
    optimal: bool = False,
    time_limit: float = inf,
    watch: Watch | None = None,
    without: Collection[str] = (),
) -> int:
    """Raises TimeoutError if the limit, in CPU seconds, or `watch` cuts it short."""
    _require_bnr(problem)
    from pedp_bench.algorithms.solvers import bnr

    costs = _exact_costs(instance, problem) if optimal else None
    return bnr.count(
        instance, problem.domination, costs, without=without, time_limit=time_limit, watch=watch
    )


def list_solutions(
    instance: Instance,
    problem: Problem,
    *,
    optimal: bool = False,
    time_limit: float = inf,
    watch: Watch | None = None,
) -> Iterator[list[int]]:
    _require_bnr(problem)
    from pedp_bench.algorithms.solvers import bnr

    costs = _exact_costs(instance, problem) if optimal else None
    return bnr.solutions(instance, problem.domination, costs, time_limit=time_limit, watch=watch)


def _require_bnr(problem: Problem) -> None:
    if problem.domination is Domination.PLAIN:
        raise InputError(
            f"solutions are counted for pedp, wpedp, eedp and weedp, not for {problem}."
        )
    registry.require("bnr", problem)


def _exact_costs(instance: Instance, problem: Problem) -> list[int]:
    """Integers in proportion to the weights as written. Rounding would make or break ties."""
    if not (problem.weighted and instance.edges):
        return [1] * len(instance.edges)
    if instance.weights is None:
        raise InputError(f"{instance.name}: {problem} needs weights. Try {problem[1:]}.")
    exact = [Fraction(str(weight)) for weight in instance.weights]
    denominator = lcm(*(weight.denominator for weight in exact))
    costs = [int(weight * denominator) for weight in exact]
    divisor = gcd(*costs) or 1
    if sum(map(abs, costs)) >= _MOST_IN_ALL * divisor:
        raise InputError(
            f"{instance.name}: the weights have too many digits to tell exactly which solutions "
            "tie. Round them, to 9 digits for example."
        )
    return [cost // divisor for cost in costs]
