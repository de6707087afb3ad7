"""Runs jobs on this machine, several at a time."""

import queue
import threading
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing, suppress
from typing import Protocol

from pedp_bench.campaign.job import Finished, Job
from pedp_bench.campaign.supervisor import Abandoned, Supervisor


class Observer(Protocol):
    """Hears of one event at a time. `number` is the job's position, from 0."""

    def started(self, number: int, job: Job) -> None: ...
    def finished(self, number: int, job: Job, finished: Finished) -> None: ...


Runner = Callable[[Iterable[Job], Observer], None]


def run_locally(jobs: Iterable[Job], observer: Observer, width: int = 1) -> None:
    """Takes jobs as it needs them, so they may come from an endless stream."""
    waiting = enumerate(jobs)
    taking, telling = threading.Lock(), threading.Lock()

    def take() -> tuple[int, Job] | None:
        with taking:
            return next(waiting, None)

    def supervise(stopping: threading.Event) -> None:
        with closing(Supervisor()) as supervisor, suppress(Abandoned):
            while (taken := take()) and not stopping.is_set():
                with telling:
                    observer.started(*taken)
                finished = supervisor.run(taken[1], stopping.is_set)
                with telling:
                    observer.finished(*taken, finished)

    run_to_the_end([supervise] * width, stop_seconds=1.0)


def run_to_the_end(loops: Sequence[Callable[[threading.Event], None]], stop_seconds: float) -> None:
    """Gives each loop a thread, and an event that is set on Ctrl-C or on another loop's error.

    Python delivers Ctrl-C to the main thread only. As that just waits, an interrupt can never fall
    between the end of a run and its storing.
    """
    stopping = threading.Event()
    endings: queue.SimpleQueue[BaseException | None] = queue.SimpleQueue()

    def run(loop: Callable[[threading.Event], None]) -> None:
        try:
            loop(stopping)
        except BaseException as error:
            endings.put(error)
        else:
            endings.put(None)

    # Daemons, because one may be waiting for standard input when we stop.
    threads = [threading.Thread(target=run, args=[loop], daemon=True) for loop in loops]
    try:
        for thread in threads:
            thread.start()
        for _ in threads:
            if error := endings.get():
                raise error
    finally:
        stopping.set()
        deadline = time.monotonic() + stop_seconds
        for thread in filter(threading.Thread.is_alive, threads):
            thread.join(max(0.0, deadline - time.monotonic()))
