"""The paper's two branch-and-cut algorithms on the paper's own solver.

The model that CPLEX is given is (2)-(4), which fits the free licence. Every other row is a user
cut. Cuts are forced, as is CPLEX's default, so none ever leaves the LP.
"""

from itertools import islice
from typing import Any

import cplex

from pedp_bench.algorithms.solvers.cplex_model import (
    Reporter,
    claim,
    loaded_model,
    optimize,
    version,
)
from pedp_bench.algorithms.task import Claim, Task
from pedp_bench.models.edge import subset_row
from pedp_bench.models.model import Model
from pedp_bench.models.reinforcement import Reinforcement
from pedp_bench.models.separation import Cut, Point

__all__ = ["solve_model", "version"]

_OFF = -1
_MOST_CUTS_A_CALL = 10_000  # CPLEX drops any more without a word


class CutCallback(cplex.callbacks.UserCutCallback):  # type: ignore[misc]
    """Separates at every node. CPLEX does not call it on an integral point, which needs no cut."""

    def prepare(self, task: Task, reinforcement: Reinforcement) -> None:
        self.task, self.reinforcement = task, reinforcement
        self.first_rows = task.while_time_lasts(reinforcement.first_rows(task.instance))
        self.distinct_cuts: set[Cut] = set()
        self.root_bound: float | None = None

    def __call__(self) -> None:
        # The paper's first LP has rows (7), so nothing is separated before they are in.
        if sum(map(self._add_cut, islice(self.first_rows, _MOST_CUTS_A_CALL))):
            return
        instance = self.task.instance
        point = Point(instance, self.get_values(0, len(instance.edges) - 1))
        # CPLEX scales a row, so it can take one as met that we find violated by a hair.
        found = self.reinforcement.separate(instance, point)
        cuts = [cut for cut in found if cut not in self.distinct_cuts]
        self.distinct_cuts.update(cuts)
        for cut in cuts:
            self._add_cut(cut)
        if not cuts and self.root_bound is None and self._has_whole_root():
            self.root_bound = self.get_objective_value()

    def _add_cut(self, cut: Cut) -> bool:
        terms, _, upper = subset_row(*cut)
        self.add([list(terms), list(terms.values())], "L", upper, self.use_cut.force)
        return True

    def _has_whole_root(self) -> bool:
        """A limit can end the run before all of the first rows are in."""
        return self.get_current_node_depth() == 0 and self.task.seconds_left() > 0


def solve_model(model: Model, task: Task, reinforcement: Reinforcement) -> Claim:
    with loaded_model(model, task) as solver:
        callback = install(solver, task, reinforcement)
        if task.watch:
            solver.register_callback(Reporter).prepare(model, task)
        return optimize(solver, task) or claim(
            solver.solution, model, callback.root_bound, len(callback.distinct_cuts)
        )


def install(solver: Any, task: Task, reinforcement: Reinforcement) -> CutCallback:
    """Turns off what the paper turned off, and puts our cuts in the place of CPLEX's own."""
    parameters = solver.parameters
    parameters.preprocessing.presolve.set(0)
    parameters.preprocessing.symmetry.set(0)
    for name in ("heuristicfreq", "probe", "presolvenode"):
        getattr(parameters.mip.strategy, name).set(_OFF)
    for name in dir(parameters.mip.cuts):
        if hasattr(family := getattr(parameters.mip.cuts, name), "set"):
            family.set(_OFF)
    parameters.mip.limits.cutpasses.set(parameters.mip.limits.cutpasses.max())
    callback: CutCallback = solver.register_callback(CutCallback)
    callback.prepare(task, reinforcement)
    return callback
