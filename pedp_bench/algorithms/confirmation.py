"""Exact optima from solvers that compute in floating point.

With costs near 1e9, SCIP, CPLEX, Gurobi and HiGHS all call solutions optimal that are a few units
too dear, whatever their tolerances. So they are asked again for a cheaper one, until there is none.
"""

from collections.abc import Callable
from dataclasses import replace

from pedp_bench.algorithms.task import Claim, Task
from pedp_bench.core.result import Status
from pedp_bench.models.ceiling import with_ceiling
from pedp_bench.models.model import Model

# Up to these, the solvers' tolerances are far below one unit of cost.
SAFE_COST = 10**4
SAFE_TOTAL = 10**7


def solve_exactly(solve_model: Callable[[Model, Task], Claim], model: Model, task: Task) -> Claim:
    """LB0 is that of the first solve. Nodes and cuts add up."""
    best = solve_model(model, task)
    if task.root_only:
        return best.at_root()
    if max(map(abs, task.costs)) <= SAFE_COST and sum(map(abs, task.costs)) <= SAFE_TOTAL:
        return best
    while best.status is Status.OPTIMAL:
        cost = _cost(best, task)
        again = solve_model(with_ceiling(model, cost - 1), task)
        nodes, cuts = (best.nodes or 0) + (again.nodes or 0), (best.cuts or 0) + (again.cuts or 0)
        best = replace(best, nodes=nodes, cuts=cuts)
        if again.status is Status.INFEASIBLE:
            return replace(best, bound=cost)
        if again.chosen is not None:
            if _cost(again, task) >= cost:
                return Claim(Status.ERROR, reason="the weights are beyond this solver's precision")
            best = replace(best, chosen=again.chosen)
        best = replace(best, status=again.status, reason=again.reason)
    return best


def _cost(claim: Claim, task: Task) -> int:
    assert claim.chosen is not None
    return sum(task.costs[edge] for edge in claim.chosen)
