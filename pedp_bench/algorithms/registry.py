"""Every algorithm by name. Nothing here imports a solver before it is asked to run."""

import functools
import importlib
from dataclasses import dataclass, replace
from importlib.util import find_spec

from pedp_bench import native
from pedp_bench.algorithms.algorithm import Algorithm, Solver
from pedp_bench.algorithms.scaling import INTEGERS, Capacity
from pedp_bench.algorithms.task import Claim, Task
from pedp_bench.core.errors import InputError, Notify, ignore_notice, install_extra
from pedp_bench.core.problem import Domination, Problem
from pedp_bench.core.record import REVISION
from pedp_bench.core.suggestions import suggestion

_PERFECT = frozenset(p for p in Problem if p.domination is Domination.PERFECT)
_EVERY = frozenset(Problem)
_PACKAGE_OF_EXTRA = {"cplex": "cplex", "highs": "highspy", "gurobi": "gurobipy", "cpsat": "ortools"}
_GET_BNR = "install a C++17 compiler and the Python headers, then install pedp-bench again"


@dataclass(frozen=True)
class BuiltIn(Algorithm):
    """`revision` rises in each release that changes the algorithm's search or its figures."""

    revision: int = 1

    def settings(self) -> dict[str, str]:
        return {REVISION: str(self.revision)} if self.revision > 1 else {}

    def missing(self) -> str | None:
        package = _PACKAGE_OF_EXTRA.get(self.library)
        return install_extra(self.library) if package and not find_spec(package) else None


@dataclass(frozen=True)
class Bnr(BuiltIn):
    revision: int = 2
    without: tuple[str, ...] = ()

    def load(self) -> tuple[Solver, str]:
        from pedp_bench.algorithms.solvers import bnr

        return functools.partial(bnr.solve, without=self.without), bnr.version()

    def capacity(self) -> Capacity:
        return INTEGERS

    def missing(self) -> str | None:
        return None if native.available() else _GET_BNR


@dataclass(frozen=True)
class Peer(BuiltIn):
    """A general solver. The `solve_model` of its file is handed one of the formulations."""

    formulation: str = "edge"
    floating_point: bool = True

    def has_root(self) -> bool:
        return self.floating_point

    def load(self) -> tuple[Solver, str]:
        from pedp_bench.algorithms.confirmation import solve_exactly
        from pedp_bench.models.formulations import FORMULATIONS

        module = importlib.import_module(f"pedp_bench.algorithms.solvers.{self.library}")
        build = FORMULATIONS[self.formulation]

        def solve(task: Task) -> Claim:
            model = build(task.instance, task.problem.domination, task.costs)
            if self.floating_point:
                return solve_exactly(module.solve_model, model, task)
            claim: Claim = module.solve_model(model, task)
            return claim

        return solve, module.version()


@dataclass(frozen=True)
class BranchAndCut(BuiltIn):
    """One of the paper's two algorithms, on the solver of `file`."""

    file: str = "bca"
    with_subsets: bool = False

    def has_root(self) -> bool:
        return True

    def load(self) -> tuple[Solver, str]:
        from pedp_bench.algorithms.confirmation import solve_exactly
        from pedp_bench.models.edge import edge_model
        from pedp_bench.models.reinforcement import PATHS_AND_STARS, SUBSETS

        module = importlib.import_module(f"pedp_bench.algorithms.solvers.{self.file}")
        reinforcement = SUBSETS if self.with_subsets else PATHS_AND_STARS
        solve_model = functools.partial(module.solve_model, reinforcement=reinforcement)

        def solve(task: Task) -> Claim:
            model = edge_model(task.instance, Domination.PERFECT, task.costs)
            return solve_exactly(solve_model, model, task)

        return solve, module.version()


def _peers(library: str, revision: int = 1, floating_point: bool = True) -> list[Algorithm]:
    edge = Peer(library, library, _EVERY, revision, floating_point=floating_point)
    return [edge, replace(edge, name=f"{library}-vertex", formulation="vertex")]


ALGORITHMS: dict[str, Algorithm] = {
    algorithm.name: algorithm
    for algorithm in [
        BranchAndCut("bca", "scip", _PERFECT, revision=2),
        BranchAndCut("bca6", "scip", _PERFECT, revision=2, with_subsets=True),
        BranchAndCut("bca-cplex", "cplex", _PERFECT, file="bca_cplex"),
        BranchAndCut("bca6-cplex", "cplex", _PERFECT, file="bca_cplex", with_subsets=True),
        Bnr("bnr", "bnr", _EVERY),
        *_peers("scip", revision=2),
        *_peers("cplex", revision=2),
        *_peers("highs"),
        *_peers("gurobi"),
        *_peers("cpsat", floating_point=False),
    ]
}
_SWITCHED_OFF = {
    f"bnr-no-{technique}": Bnr(f"bnr-no-{technique}", "bnr", _EVERY, without=(technique,))
    for technique in native.TECHNIQUES
}
_BUILT_IN = ALGORITHMS | _SWITCHED_OFF


def find(name: str) -> Algorithm:
    """A built-in algorithm, `module:function`, or an entry point."""
    if algorithm := _BUILT_IN.get(name):
        return algorithm
    from pedp_bench.algorithms import outside

    if algorithm := outside.find(name) or _BUILT_IN.get(name.lower()):
        return algorithm
    names = [*ALGORITHMS, *outside.entry_point_names()]
    raise InputError(
        f"unknown algorithm {name!r}. {suggestion(name, [*names, *_SWITCHED_OFF])}"
        f"Choose from {', '.join(names)}, or give module:function."
    )


def require(name: str, problem: Problem) -> Algorithm:
    """The algorithm, once it is known to be installed and to handle the problem."""
    algorithm = find(name)
    if problem not in algorithm.problems:
        able = ", ".join(a.name for a in ALGORITHMS.values() if problem in a.problems)
        raise InputError(f"{name} does not solve {problem}. These do: {able}.")
    if way_out := algorithm.missing():
        raise InputError(f"{name} is not installed: {way_out}.")
    return algorithm


def default_algorithm(problem: Problem, notify: Notify = ignore_notice) -> str:
    """The fastest algorithm for the problem that needs no extra."""
    if native.available():
        return "bnr"
    notify(f"Using scip-vertex. For the much faster bnr, {_GET_BNR}.")
    return "scip-vertex"
