"""A CPU time limit, and Ctrl-C, for solvers that know only the wall clock."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from pedp_bench.algorithms.task import Task

T = TypeVar("T")

_RETRY_SECONDS = 0.01  # a request to stop is lost if the solver has not quite started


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
