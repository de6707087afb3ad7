"""How a run stands while it lasts: an algorithm's reports, checked and in the user's weights."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from pedp_bench.algorithms.scaling import Scaling, safe_bound
from pedp_bench.algorithms.task import Progress
from pedp_bench.core.checker import find_violation, solution_value
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Problem

_QUIET_SECONDS = 0.08  # between two standings, unless there is news
_NOTABLE_RISE = 0.001  # of the bound. A solver may fall silent, so such a rise is never held back.


@dataclass(frozen=True)
class Standing:
    best: float | None = None
    bound: float | None = None
    nodes: int | None = None
    chosen: Sequence[int] | None = None  # the checked solution of value `best`, when it is new


class Relay:
    """The `Task.watch` of one run. The best value never rises, and the bound never falls."""

    def __init__(
        self,
        instance: Instance,
        problem: Problem,
        scaling: Scaling,
        watch: Callable[[Standing], bool],
    ) -> None:
        self._instance, self._problem = instance, problem
        self._scaling, self._watch = scaling, watch
        self._cost, self._bound, self._told_bound = math.inf, -math.inf, -math.inf
        self._best: float | None = None
        self._nodes: int | None = None
        self._told_at = -math.inf
        self._ending = False

    def __call__(self, progress: Progress) -> bool:
        chosen = None if progress.chosen is None else self._accepted(progress.chosen)
        if progress.best is not None and progress.best < self._cost:
            weight = int(progress.best) * self._scaling.unit
            self._cost = progress.best
            self._best = int(weight) if weight.denominator == 1 else float(weight)
        if progress.bound is not None and math.isfinite(progress.bound):
            self._bound = max(self._bound, safe_bound(progress.bound, self._largest_cost))
        if progress.nodes is not None:
            self._nodes = progress.nodes
        has_risen = self._bound - self._told_bound > _NOTABLE_RISE * abs(self._bound)
        if chosen is not None or has_risen or time.monotonic() - self._told_at > _QUIET_SECONDS:
            self._told_at, self._told_bound = time.monotonic(), self._bound
            standing = Standing(self._best, self._bound_in_weights(), self._nodes, chosen)
            self._ending |= self._watch(standing)
        return self._ending

    def _accepted(self, chosen: Sequence[int]) -> Sequence[int] | None:
        """The solution, if it is feasible and the best so far."""
        cost = sum(map(self._scaling.costs.__getitem__, chosen))
        if cost >= self._cost or find_violation(self._instance, self._problem.domination, chosen):
            return None
        self._cost, self._best = cost, solution_value(self._instance, self._problem, chosen)
        return chosen

    def _bound_in_weights(self) -> float | None:
        if self._bound == -math.inf:
            return None
        # A bound that an incumbent helped to tighten can pass it.
        bound = self._scaling.lower_bound(min(self._bound, self._cost))
        return bound if self._best is None else min(bound, self._best)

    @cached_property
    def _largest_cost(self) -> int:
        return max(map(abs, self._scaling.costs))
