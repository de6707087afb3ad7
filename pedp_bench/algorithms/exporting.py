"""A formulation as an LP or MPS file, written by SCIP."""

import tempfile
from collections.abc import Sequence
from fractions import Fraction
from math import gcd
from pathlib import Path

from pedp_bench.algorithms.execution import problem_scaling
from pedp_bench.algorithms.scaling import Capacity
from pedp_bench.algorithms.solvers.scip_model import LoadedModel
from pedp_bench.algorithms.tiers import Exact
from pedp_bench.core.errors import InputError, Notify
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Domination, Problem
from pedp_bench.models.formulations import FORMULATIONS

COMMENT_MARKS = {".lp": "\\", ".mps": "*"}
_WRITTEN = Capacity(10**15, 10**15)  # SCIP writes 15 digits
# Solvers have absolute tolerances near 1e-6, and take 1e20 for infinity.
_FINEST, _LARGEST = Fraction(1, 10**5), 10**15


def model_file(
    instance: Instance, problem: Problem, formulation: str, suffix: str, notify: Notify
) -> bytes:
    """The objective is the problem's own, unless solvers would get that wrong."""
    if not instance.edges:
        raise InputError(f"{instance.name} has no edges, so no model. Its optimum is 0.")
    costs, factor, remark = _objective(instance, problem, formulation)
    heading = f"pedp-bench: the {formulation} formulation of {problem}. {remark}".strip()
    if remark:
        notify(f"{instance.name}: the weights are beyond solvers' range, so scaled. {remark}")
    model = FORMULATIONS[formulation](instance, problem.domination, costs)
    loaded = LoadedModel(model, unit=factor)
    with loaded, tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"model{suffix}")
        loaded.scip.writeProblem(str(path), verbose=False)
        return f"{COMMENT_MARKS[suffix]} {heading}\n".encode() + path.read_bytes()


def _objective(
    instance: Instance, problem: Problem, formulation: str
) -> tuple[Sequence[int], Exact, str]:
    """Integer costs, the factor to write them with, and what the user must know of the value."""
    scaling = problem_scaling(instance, problem, _WRITTEN)
    values, unit = scaling.values, scaling.unit
    sizes = sorted(filter(None, map(abs, values))) or [1]
    finest: Exact = 10 ** _trailing_zeros(gcd(*sizes))
    scale = finest
    if sum(sizes) >= finest * _WRITTEN.total:
        # Each weight keeps its own digits, unless the formulation adds it to far larger ones.
        adds_up = formulation == "vertex" and problem.domination is not Domination.PLAIN
        finest = 10 ** (len(str(sizes[0])) - 1)
        scale = finest / _FINEST
        if unit == 1 or sizes[-1] > finest * (10**10 if adds_up else _LARGEST / _FINEST):
            if not scaling.shortfalls:
                remark = "Its objective orders solutions as the weights do, but is not their sum."
                return scaling.costs, 1, remark
            way_out = "Try --formulation edge, or round them" if adds_up else "Round them"
            cause = "a model file cannot hold the weights' digits"
            raise InputError(f"{instance.name}: {cause}. {way_out}, or lower the largest.")
    if finest * unit >= _FINEST and sizes[-1] * unit <= _LARGEST:
        return values, unit, ""
    remark = f"Multiply its objective by {float(scale * unit)!r} to get the weight."
    return values, 1 / Fraction(scale), remark


def _trailing_zeros(number: int) -> int:
    return len(str(number)) - len(str(number).rstrip("0"))
