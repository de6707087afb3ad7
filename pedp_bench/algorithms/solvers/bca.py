"""The paper's two branch-and-cut algorithms, with SCIP supplying the LP and the tree."""

from collections.abc import Iterable
from typing import Any

import pyscipopt
from pyscipopt import SCIP_PARAMSETTING, SCIP_RESULT

from pedp_bench.algorithms.solvers.scip_model import LoadedModel, guarded, version
from pedp_bench.algorithms.task import Claim, Task
from pedp_bench.models.edge import subset_row
from pedp_bench.models.model import Model
from pedp_bench.models.reinforcement import Reinforcement
from pedp_bench.models.separation import Cut, Point, violated_paths

__all__ = ["solve_model", "version"]

PARAMETERS = {
    "misc/usesymmetry": 0,  # stays on without presolve
    "conflict/enable": False,  # would learn rows that the paper's algorithms lack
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

    def __init__(self, loaded: LoadedModel, task: Task, reinforcement: Reinforcement) -> None:
        self.loaded, self.task, self.reinforcement = loaded, task, reinforcement
        self.columns: list[Any] = []
        self.distinct_cuts: set[Cut] = set()
        self.root_bound: float | None = None

    @guarded
    def consinitlp(self, _constraints: Any) -> dict[str, Any]:
        if not self.columns:  # SCIP calls this at every node
            edge_variables = self.loaded.variables[: len(self.task.instance.edges)]
            self.columns = [self.model.getTransformedVar(v) for v in edge_variables]
            self._add(self.task.while_time_lasts(self.reinforcement.first_rows(self.task.instance)))
        return {}

    @guarded
    def conssepalp(self, _constraints: Any, _useful: int) -> dict[str, Any]:
        instance = self.task.instance
        point = Point(instance, [column.getLPSol() for column in self.columns])
        cuts = list(self.reinforcement.separate(instance, point))
        self.distinct_cuts.update(cuts)
        if self.reinforcement.with_paths:
            cuts += violated_paths(instance, point)
        if not cuts and self.root_bound is None and self.model.getDepth() == 0:
            self.root_bound = self.model.getSolObjVal(None)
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
    def __init__(self, model: Model, task: Task, reinforcement: Reinforcement) -> None:
        self.task = task
        self.loaded = LoadedModel(model)
        scip = self.loaded.scip
        scip.setPresolve(SCIP_PARAMSETTING.OFF)
        scip.setHeuristics(SCIP_PARAMSETTING.OFF)
        scip.setSeparating(SCIP_PARAMSETTING.OFF)  # called later, it would silence our handler too
        scip.setParams(PARAMETERS)
        self.handler = CutHandler(self.loaded, task, reinforcement)
        scip.includeConshdlr(
            self.handler, "paper", "", enfopriority=-1, chckpriority=-1, sepafreq=1, needscons=False
        )

    def run(self) -> Claim:
        with self.loaded:
            self.loaded.optimize(self.task)
            return self.loaded.claim(self.handler.root_bound, len(self.handler.distinct_cuts))


def solve_model(model: Model, task: Task, reinforcement: Reinforcement) -> Claim:
    return BranchAndCut(model, task, reinforcement).run()
