"""The paper's two branch-and-cut algorithms, with SCIP supplying only the LP and the tree."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import pyscipopt
from pyscipopt import SCIP_PARAMSETTING, SCIP_RESULT

from pedp_bench.algorithms.confirmation import solve_exactly
from pedp_bench.algorithms.scip_model import LoadedModel, RootBound, guarded, version
from pedp_bench.algorithms.task import Claim, Task
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Domination
from pedp_bench.models.edge import edge_model, paths, subset_row
from pedp_bench.models.model import Model
from pedp_bench.models.separation import (
    Cut,
    Point,
    violated_paths,
    violated_stars,
    violated_subsets,
)

__all__ = ["solve", "solve_with_subsets", "version"]

Separation = Callable[[Instance, Point], Iterator[Cut]]

PARAMETERS = {
    "misc/usesymmetry": 0,  # stays on without presolve
    "propagating/maxroundsroot": 0,  # would lift LB0 above the optimum of the LP
    # Separate until nothing is violated, however little the bound moves.
    "separating/maxstallroundsroot": -1,
    "separating/maxstallrounds": -1,
    "separating/maxaddrounds": -1,
}


class CutHandler(pyscipopt.Conshdlr):  # type: ignore[misc]
    """Separates at every node. Rows (2) and (3) already decide which integer points are feasible.

    Dense graphs have tens of thousands of rows (7). They all enter the first LP, SCIP drops those
    that are slack, and the handler brings back any that is violated: each node's bound is the one
    it would have with all of them.
    """

    def __init__(
        self, loaded: LoadedModel, instance: Instance, separate: Separation, with_paths: bool
    ) -> None:
        self.loaded, self.instance = loaded, instance
        self.separate, self.with_paths = separate, with_paths
        self.columns: list[Any] = []
        self.distinct_cuts: set[Cut] = set()
        self.has_run_dry = False

    @guarded
    def consinitlp(self, _constraints: Any) -> dict[str, Any]:
        if not self.columns:  # SCIP calls this at every node
            edge_variables = self.loaded.variables[: len(self.instance.edges)]
            self.columns = [self.model.getTransformedVar(v) for v in edge_variables]
            if self.with_paths:
                self._add((middle, (left, right)) for left, middle, right in paths(self.instance))
        return {}

    @guarded
    def conssepalp(self, _constraints: Any, _useful: int) -> dict[str, Any]:
        point = Point(self.instance, [column.getLPSol() for column in self.columns])
        cuts = list(self.separate(self.instance, point))
        self.distinct_cuts.update(cuts)
        if self.with_paths:
            cuts += violated_paths(self.instance, point)
        self.has_run_dry |= not cuts
        if self._add(cuts):
            return {"result": SCIP_RESULT.CUTOFF}
        return {"result": SCIP_RESULT.SEPARATED if cuts else SCIP_RESULT.DIDNOTFIND}

    def _add(self, cuts: Iterable[Cut]) -> bool:
        """Adds the rows to the LP. True if one of them shows the node to be infeasible."""
        scip, columns, infeasible = self.model, self.columns, False
        for edge, neighbours in cuts:
            terms, _, upper = subset_row(edge, neighbours)
            row = scip.createEmptyRowUnspec(lhs=None, rhs=upper, local=False, removable=True)
            scip.cacheRowExtensions(row)
            for index, coefficient in terms.items():
                scip.addVarToRow(row, columns[index], coefficient)
            scip.flushRowExtensions(row)
            infeasible |= scip.addCut(row, forcecut=True)
            scip.releaseRow(row)
        return infeasible

    def conscheck(self, *_: Any) -> dict[str, Any]:
        return {"result": SCIP_RESULT.FEASIBLE}

    consenfolp = consenfops = conscheck

    def conslock(self, *_: Any) -> None:
        pass


class BranchAndCut:
    def __init__(self, model: Model, task: Task, separate: Separation, with_paths: bool) -> None:
        self.task = task
        self.loaded = LoadedModel(model)
        scip = self.loaded.scip
        scip.setPresolve(SCIP_PARAMSETTING.OFF)
        scip.setHeuristics(SCIP_PARAMSETTING.OFF)
        scip.setSeparating(SCIP_PARAMSETTING.OFF)  # called later, it would silence our handler too
        scip.setParams(PARAMETERS)
        self.handler = CutHandler(self.loaded, task.instance, separate, with_paths)
        scip.includeConshdlr(
            self.handler, "paper", "", enfopriority=-1, chckpriority=-1, sepafreq=1, needscons=False
        )
        self.root = RootBound(self.loaded, until_first_separation_ends=True)

    def run(self) -> Claim:
        with self.loaded:
            self.loaded.optimize(self.task)
            # A limit can end the run before the root's separation does.
            has_lb0 = self.handler.has_run_dry or self.loaded.scip.getStatus() == "optimal"
            root_bound = self.root.value if has_lb0 else None
            return self.loaded.claim(root_bound, len(self.handler.distinct_cuts))


def solve(task: Task) -> Claim:
    """BCA: the first LP has (2)-(4) and (7), and the handler separates (8)."""
    return _solve(task, violated_stars, with_paths=True)


def solve_with_subsets(task: Task) -> Claim:
    """The paper's second algorithm: the first LP has (2)-(4), and the handler separates (6)."""
    return _solve(task, violated_subsets, with_paths=False)


def _solve(task: Task, separate: Separation, with_paths: bool) -> Claim:
    def solve_model(model: Model, task: Task) -> Claim:
        return BranchAndCut(model, task, separate, with_paths).run()

    return solve_exactly(solve_model, first_model(task), task)


def first_model(task: Task) -> Model:
    return edge_model(task.instance, Domination.PERFECT, task.costs)
