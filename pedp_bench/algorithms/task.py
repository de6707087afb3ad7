"""What an algorithm is handed, and what it hands back."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Problem
from pedp_bench.core.result import Status


@dataclass(frozen=True)
class Task:
    """Minimise the sum of `costs` over the chosen edges.

    Costs are the weights scaled to integers (all 1 without weights), so no algorithm deals with
    precision; `execution` scales bounds back and checks the solution.
    """

    instance: Instance
    problem: Problem
    costs: Sequence[int]
    time_limit: float = float("inf")  # CPU seconds, counted from `started`
    memory_limit: int | None = None  # MB, for the whole process
    seed: int = 0
    log_file: Path | None = None
    started: float = field(default_factory=time.process_time)

    def seconds_left(self) -> float:
        return max(0.0, self.time_limit - (time.process_time() - self.started))


@dataclass(frozen=True)
class Claim:
    """An algorithm's unchecked outcome. Bounds are in the unit of the task's costs."""

    status: Status
    chosen: Sequence[int] | None = None
    bound: float | None = None
    root_bound: float | None = None
    nodes: int | None = None
    cuts: int | None = None
    reason: str | None = None
