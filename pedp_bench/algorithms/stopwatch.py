"""A limit on CPU time for solvers that run on the wall clock.

SCIP and CPLEX do have CPU clocks. But each reading is a system call, which would add to the time
that we report, and SCIP's leaves out system time, so that it would overrun a long limit.
"""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from pedp_bench.algorithms.task import Task

T = TypeVar("T")

_RETRY_SECONDS = 0.01  # a request to stop is lost if the solver has not quite started


def in_wall_slices(task: Task, run_for: Callable[[float], bool]) -> None:
    """For a solver that can go on after its own limit. `run_for` says if that limit stopped it.

    One thread uses at most a second of CPU in a second, so no slice overruns. A second slice is
    needed only for the time that other processes took from the first.
    """
    seconds = task.seconds_left()
    while run_for(seconds) and (seconds := task.seconds_left()):
        seconds = max(seconds, _RETRY_SECONDS)


def within_limit(task: Task, solve: Callable[[], T], stop: Callable[[], object]) -> T:
    """Runs `solve`, which must release the GIL, and calls `stop` once the time is used up."""
    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(solve)
        try:
            while not running.done() and (left := task.seconds_left()):
                wait([running], min(max(left, _RETRY_SECONDS), threading.TIMEOUT_MAX / 2))
        finally:
            while not running.done():
                stop()
                wait([running], _RETRY_SECONDS)
        return running.result()
