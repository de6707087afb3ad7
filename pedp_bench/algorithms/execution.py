"""One run in this process: scale the weights, time the algorithm, and check what it claims."""

import functools
import math
import os
import sys
import time
import traceback
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby, starmap
from pathlib import Path

from pedp_bench.algorithms import registry
from pedp_bench.algorithms.algorithm import Algorithm, Solver
from pedp_bench.algorithms.peak_memory import start_meter
from pedp_bench.algorithms.scaling import (
    INTEGERS,
    LP_TOLERANCE,
    Capacity,
    Scaling,
    as_number,
    finer_scaling,
    safe_bound,
    scale_weights,
)
from pedp_bench.algorithms.standing import Relay, Standing
from pedp_bench.algorithms.task import Claim, Task, Verdict
from pedp_bench.algorithms.tiers import Exact
from pedp_bench.core.checker import find_violation, solution_value, trivial_solution
from pedp_bench.core.errors import InputError
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Problem
from pedp_bench.core.result import Figures, Status

_TOO_MANY_DIGITS = (
    "the weights have too many digits for this algorithm to tell which solution is lightest. "
    "Round them, or bring the largest nearer to the others"
)
_MOST_PASSES = 64  # more than the range of floats can need


@dataclass(frozen=True, kw_only=True)
class Outcome(Figures):
    chosen: Sequence[int] | None = None  # the checked solution
    solver: str = ""
    peak_memory: float | None = None  # MB


@functools.cache
def load(algo: str) -> tuple[Solver, str]:
    return registry.find(algo).load()


def problem_scaling(instance: Instance, problem: Problem, capacity: Capacity = INTEGERS) -> Scaling:
    if not (problem.weighted and instance.edges):
        ones = [1] * len(instance.edges)
        return Scaling(ones, ones)
    if instance.weights is None:
        raise InputError(f"{instance.name}: {problem} needs weights. Try {problem[1:]}.")
    return scale_weights(instance.weights, capacity)


def execute(
    instance: Instance,
    problem: Problem,
    algo: str | Algorithm,
    *,
    time_limit: float = math.inf,
    memory_limit: int | None = None,
    seed: int = 0,
    root_only: bool = False,
    log_file: Path | None = None,
    measure_memory: bool = False,
    watch: Callable[[Standing], bool] | None = None,
) -> Outcome:
    """The limits rest on the algorithm's goodwill here. A supervised worker makes them hard.

    `measure_memory` resets the process's record of its peak, so it is not for a user's process.
    `watch` hears how the run stands, and returns True to ask for its end.
    """
    algorithm = registry.find(algo) if isinstance(algo, str) else algo
    algorithm.require_forcing(bool(instance.included), bool(instance.excluded))
    solve, solver = load(algo) if isinstance(algo, str) else algo.load()
    capacity = algorithm.capacity()
    meter = start_meter() if measure_memory else None
    held = 0 if memory_limit is None else _resident_megabytes()
    children_before = children_seconds()
    wall_start, cpu_start = time.perf_counter(), time.process_time()
    scaling = problem_scaling(instance, problem, capacity)
    relay = Relay(instance, problem, scaling, watch) if watch else None
    limits = time_limit, memory_limit
    task = Task(
        instance, problem, scaling.costs, *limits, seed, log_file, cpu_start, relay, held, root_only
    )
    passes = _passes(solve, task, scaling, capacity, relay)
    cpu_seconds = time.process_time() - cpu_start - task.pauses.cpu
    wall_seconds = time.perf_counter() - wall_start - task.pauses.wall
    peak_memory = meter() if meter else None
    outcome = replace(
        functools.reduce(_improved, starmap(_checked, passes)),
        cpu_seconds=round(cpu_seconds + children_seconds() - children_before, 7),
        wall_seconds=round(wall_seconds, 7),
        solver=solver,
        peak_memory=peak_memory,
    )
    if outcome.status is Status.UNSUPPORTED:  # nothing that could pass for an answer
        return replace(outcome, objective=None, chosen=None, bound=None, root_bound=None)
    return with_last_resort(outcome, instance, problem)


def with_last_resort(outcome: Outcome, instance: Instance, problem: Problem) -> Outcome:
    """A run that a limit left without a solution gets the trivial one, where that is feasible.

    It is added afterwards, because a start solution would change the algorithm.
    """
    if outcome.chosen is not None or outcome.status not in (Status.TIME_LIMIT, Status.MEMORY_LIMIT):
        return outcome
    if (trivial := trivial_solution(instance, problem.domination)) is None:
        return outcome
    value = solution_value(instance, problem, trivial)
    bound = None if outcome.bound is None else min(outcome.bound, value)
    return replace(outcome, chosen=trivial, objective=value, bound=bound)


def children_seconds() -> float:
    """An outside algorithm may call a program."""
    times = os.times()
    return times.children_user + times.children_system


def _resident_megabytes() -> float:
    """Asked before the clock starts: the import alone takes longer than most runs of bnr."""
    import psutil

    return psutil.Process().memory_info().rss / 2**20


def _passes(
    solve: Solver, task: Task, scaling: Scaling, capacity: Capacity, relay: Relay | None
) -> list[tuple[Claim, Task, Scaling]]:
    """One solve, unless its solution shows that the costs must be finer and that they can be."""
    passes = []
    while True:
        claim = _attempt(solve, task)
        passes.append((claim, task, scaling))
        if not (scaling.shortfalls and claim.status is Status.OPTIMAL and claim.chosen):
            return passes
        chosen = set(claim.chosen)
        cost = sum(map(task.costs.__getitem__, chosen))
        if scaling.is_fine_for(chosen) or _fault(claim, task, cost):
            return passes
        if len(passes) == _MOST_PASSES or not (finer := finer_scaling(scaling, chosen, capacity)):
            return passes
        scaling, task = finer, replace(task, costs=finer.costs)
        if relay:
            relay.rescale(finer)


def _attempt(solve: Solver, task: Task) -> Claim:
    if not task.instance.edges:  # several solvers refuse an empty model
        if task.root_only:
            return Claim(Status.ROOT, [], bound=0, root_bound=0, nodes=0, cuts=0)
        return Claim(Status.OPTIMAL, [], nodes=0)
    try:
        return solve(task)
    except Verdict as verdict:
        return verdict.claim
    except MemoryError:
        return Claim(Status.MEMORY_LIMIT, reason="an allocation failed")
    except Exception as error:
        frame = traceback.extract_tb(error.__traceback__)[-1]
        place = f"{Path(frame.filename).name}, line {frame.lineno}"
        return Claim(Status.ERROR, reason=f"{type(error).__name__} at {place}: {error}")


def _fault(claim: Claim, task: Task, cost: float) -> str | None:
    """Why the claim cannot be true."""
    domination = task.problem.domination
    if claim.status is Status.INFEASIBLE:
        solvable = (
            claim.chosen is not None or trivial_solution(task.instance, domination) is not None
        )
        return "it reported infeasible, but a solution exists" if solvable else None
    if claim.chosen is None:
        return "it reported optimal without a solution" if claim.status is Status.OPTIMAL else None
    if violation := find_violation(task.instance, domination, claim.chosen):
        return f"its solution is wrong: {violation.describe(task.instance)}"
    if claim.bound is not None and claim.bound > cost and _safe(claim.bound, task) > cost:
        return f"its bound {claim.bound} exceeds the value {cost} of its own solution"
    return None


def _checked(claim: Claim, task: Task, scaling: Scaling) -> Outcome:
    """The claim in the user's weights, if it is true and precise enough."""
    if claim.late_root_bound:
        claim = replace(claim, root_bound=claim.late_root_bound())
    # A set of millions of edges would take more memory than the search did.
    chosen = None if claim.chosen is None else [edge for edge, _ in groupby(sorted(claim.chosen))]
    cost = math.inf if chosen is None else sum(map(task.costs.__getitem__, chosen))
    if fault := _fault(claim, task, cost):
        return Outcome(status=Status.ERROR, reason=fault)
    objective = None if chosen is None else solution_value(task.instance, task.problem, chosen)

    def in_weights(bound: float | None) -> float | None:
        if bound is None or not math.isfinite(bound) or claim.status is Status.INFEASIBLE:
            return None
        if bound >= cost and not scaling.gap(chosen or ()):  # an incumbent can help it past itself
            return objective
        return as_number(scaling.lower_bound(min(bound, cost)))

    is_optimal = claim.status is Status.OPTIMAL
    bound = None if claim.bound is None else _safe(claim.bound, task)
    outcome = Outcome(
        status=claim.status,
        objective=objective,
        bound=in_weights(cost if is_optimal else bound),
        root_bound=in_weights(_without_noise(claim.root_bound)),
        nodes=claim.nodes,
        cuts=claim.cuts,
        reason=claim.reason,
        chosen=chosen,
    )
    if is_optimal and chosen is not None:
        if not scaling.is_fine_for(chosen):
            return replace(outcome, status=Status.UNSUPPORTED, reason=_TOO_MANY_DIGITS)
        return replace(outcome, tolerance=_rounded_up(scaling.gap(chosen)))
    if claim.status is Status.ROOT and scaling.step:  # its bound is the answer
        rounding = scaling.step * scaling.unit * len(task.costs)
        if rounding > abs(Fraction(outcome.root_bound or 0)) * Fraction(LP_TOLERANCE):
            return Outcome(status=Status.UNSUPPORTED, reason=_TOO_MANY_DIGITS)
    return outcome


def _improved(earlier: Outcome, later: Outcome) -> Outcome:
    """A limit can end a later pass before it has caught up. Nodes and cuts add up."""
    if later.status is Status.INFEASIBLE:
        return Outcome(status=Status.ERROR, reason="it reported infeasible, but a solution exists")
    if later.status is Status.ERROR:
        return later
    if later.nodes is not None:
        later = replace(later, nodes=later.nodes + (earlier.nodes or 0))
    if later.cuts is not None:
        later = replace(later, cuts=later.cuts + (earlier.cuts or 0))
    if later.status is Status.OPTIMAL:
        return later
    assert earlier.objective is not None
    assert earlier.bound is not None
    if later.objective is None or earlier.objective < later.objective:
        later = replace(later, objective=earlier.objective, chosen=earlier.chosen)
    bound = earlier.bound if later.bound is None else max(earlier.bound, later.bound)
    return replace(later, bound=bound)


def _rounded_up(gap: Exact) -> float:
    return math.nextafter(min(gap, sys.float_info.max), math.inf) if gap else 0.0


def _safe(bound: float, task: Task) -> float:
    return bound if isinstance(bound, int) else safe_bound(bound, max(map(abs, task.costs)))


def _without_noise(bound: float | None) -> float | None:
    return None if bound is None else round(bound, 6)
