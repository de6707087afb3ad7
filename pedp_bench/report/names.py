"""What the report calls algorithms, families and problems, and the order it lists them in."""

from collections.abc import Iterable, Sequence

from pedp_bench.core.problem import Problem

BCA, BCA6, SCIP, CPLEX = "bca", "bca6", "scip", "cplex"
MIP_BASELINES = (CPLEX, SCIP, "gurobi", "highs")  # general solvers on the paper's model
NO_FAMILY = "other"

_ALGORITHMS = {SCIP: "SCIP-BC", CPLEX: "CPLEX-BC", BCA: "BCA", BCA6: "BCA6"}
_FAMILIES = {"eed": "EED", "bipartite": "bipartite", "cr": "CR"}

PAPER_FAMILIES = tuple(_FAMILIES)
PAPER_PROBLEMS = (Problem.PEDP.value, Problem.WPEDP.value)


def algo_label(algo: str) -> str:
    return _ALGORITHMS.get(algo, algo)


def family_label(family: str) -> str:
    return _FAMILIES.get(family, family)


def problems_label(problems: Iterable[str]) -> str:
    return " and ".join(problem.upper() for problem in ordered_problems(problems))


def status_label(status: str) -> str:
    return status.replace("_", " ")


def _ordered(names: Iterable[str], first: Sequence[str]) -> list[str]:
    present = set(names)
    return [name for name in first if name in present] + sorted(present.difference(first))


def ordered_algos(algos: Iterable[str]) -> list[str]:
    return _ordered(algos, tuple(_ALGORITHMS))


def ordered_families(families: Iterable[str]) -> list[str]:
    return _ordered(families, PAPER_FAMILIES)


def ordered_problems(problems: Iterable[str]) -> list[str]:
    return _ordered(problems, [problem.value for problem in Problem])
