"""A formulation as an LP or MPS file, written by SCIP."""

import tempfile
from fractions import Fraction
from pathlib import Path

from pedp_bench.algorithms.execution import problem_scaling
from pedp_bench.algorithms.scaling import Scaling
from pedp_bench.algorithms.solvers.scip_model import LoadedModel
from pedp_bench.core.errors import InputError, Notify
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Problem
from pedp_bench.models.formulations import FORMULATIONS

COMMENT_MARKS = {".lp": "\\", ".mps": "*"}


def model_file(
    instance: Instance, problem: Problem, formulation: str, suffix: str, notify: Notify
) -> bytes:
    """The objective is the problem's own, unless solvers would get that wrong."""
    if not instance.edges:
        raise InputError(f"{instance.name} has no edges, so no model. Its optimum is 0.")
    scaling = problem_scaling(instance, problem)
    heading = f"pedp-bench: the {formulation} formulation of {problem}."
    factor = Fraction(scaling.unit)
    if not _suits_solvers(scaling):
        advice = f"Multiply its objective by {float(factor)!r} to get the weight."
        notify(f"{instance.name}: the weights are beyond solvers' range, so scaled. {advice}")
        heading, factor = f"{heading} {advice}", Fraction(1)
    model = FORMULATIONS[formulation](instance, problem.domination, scaling.costs)
    loaded = LoadedModel(model, unit=factor)
    with loaded, tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"model{suffix}")
        loaded.scip.writeProblem(str(path), verbose=False)
        return f"{COMMENT_MARKS[suffix]} {heading}\n".encode() + path.read_bytes()


def _suits_solvers(scaling: Scaling) -> bool:
    """Solvers have absolute tolerances near 1e-6, and take 1e20 for infinity."""
    largest = max(map(abs, scaling.costs)) * scaling.unit
    finest = largest / 1000 if scaling.tolerance else scaling.unit
    return largest == 0 or (finest >= Fraction(1, 10**5) and largest <= 10**12)
