"""SCIP with its defaults, the analogue of the paper's CPLEX-BC."""

from typing import Any

import pyscipopt
from pyscipopt import SCIP_RESULT

from pedp_bench.algorithms.scip_model import LoadedModel, RootBound, guarded, version
from pedp_bench.algorithms.task import Claim, Task
from pedp_bench.models.model import Model

__all__ = ["solve_model", "version"]

_FIRST = 10**8  # a plugin priority above all of SCIP's own


class _EveryRound(pyscipopt.Sepa):  # type: ignore[misc]
    """Separates nothing. No event reports the LPs between two rounds of cuts."""

    def __init__(self, root: RootBound) -> None:
        self.root, self.loaded = root, root.loaded

    @guarded
    def sepaexeclp(self) -> dict[str, Any]:
        self.root.look()
        return {"result": SCIP_RESULT.DIDNOTRUN}


class _BranchingStarts(pyscipopt.Branchrule):  # type: ignore[misc]
    """Branches on nothing. Later root LPs owe their value to strong branching."""

    def __init__(self, root: RootBound) -> None:
        self.root = root

    def branchexeclp(self, _allow_constraints: bool) -> dict[str, Any]:
        self.root.final = True
        return {"result": SCIP_RESULT.DIDNOTRUN}

    branchexecps = branchexecext = branchexeclp


def solve_model(model: Model, task: Task) -> Claim:
    loaded = LoadedModel(model)
    root = RootBound(loaded, until_first_separation_ends=False)
    loaded.scip.includeSepa(_EveryRound(root), "every_round", "", priority=_FIRST, freq=0)
    loaded.scip.includeBranchrule(_BranchingStarts(root), "branching_starts", "", _FIRST, 0, 1.0)
    with loaded:
        loaded.optimize(task)
        return loaded.claim(root.value)
