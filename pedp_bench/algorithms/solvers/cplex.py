"""CPLEX with its defaults: on the edge formulation, the paper's CPLEX-BC."""

import cplex

from pedp_bench.algorithms.solvers.cplex_model import claim, loaded_model, optimize, version
from pedp_bench.algorithms.task import Claim, Task
from pedp_bench.models.model import Model

__all__ = ["solve_model", "version"]


class _RootBound(cplex.callbacks.MIPInfoCallback):  # type: ignore[misc]
    """An info callback only watches: it leaves the search as it is."""

    value: float | None = None

    def __call__(self) -> None:
        # Before the first simplex iteration the bound is a trivial one, not that of an LP.
        if self.get_num_nodes() == 0 and self.get_num_iterations() > 0:
            self.value = self.get_best_objective_value()


def solve_model(model: Model, task: Task) -> Claim:
    with loaded_model(model, task) as solver:
        root = solver.register_callback(_RootBound)
        return optimize(solver, task) or claim(solver.solution, model, root.value)
