"""Runs jobs on this machine, several at a time."""

import queue
import threading
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing, suppress
from typing import Protocol

from pedp_bench.workers.backlog import Backlog
from pedp_bench.workers.job import Finished, Job
from pedp_bench.workers.supervisor import Abandoned, Supervisor

_BURST = 128


class Observer(Protocol):
    """Hears of one event at a time. `number` is the job's position, from 0."""

    def started(self, number: int, job: Job) -> None: ...
    def finished(self, number: int, job: Job, finished: Finished) -> None: ...


Runner = Callable[[Iterable[Job], Observer], None]
Loop = Callable[[threading.Event], None]


def run_locally(jobs: Iterable[Job], observer: Observer, width: int = 1) -> None:
    """Takes jobs as it needs them, so they may come from an endless stream."""
    # Waking a worker costs more than a tiny run, so a lone worker is handed many at once. Among
    # several workers, that could leave one with a queue and the others idle.
    backlog, telling = Backlog(jobs, _BURST if width == 1 else 1), threading.Lock()

    def supervise(stopping: threading.Event) -> None:
        with closing(Supervisor()) as supervisor, suppress(Abandoned):
            while taken := backlog.take(stopping):
                burst = [job for _, job in taken]
                for done, (number, job) in enumerate(taken, 1):
                    with telling:
                        observer.started(number, job)
                    finished = supervisor.run(job, stopping.is_set, burst[done:])
                    with telling:
                        observer.finished(number, job, finished)

    run_to_the_end([supervise] * width, stop_seconds=1.0, unawaited=[backlog.fill])


def run_to_the_end(
    loops: Sequence[Loop], stop_seconds: float, unawaited: Sequence[Loop] = ()
) -> None:
    """Gives each loop a thread, and an event that is set on Ctrl-C or on another loop's error.

    Python delivers Ctrl-C to the main thread only. As that just waits, an interrupt can never fall
    between the end of a run and its storing. On a stop, the `unawaited` loops get no time to end:
    they may be waiting for standard input.
    """
    stopping = threading.Event()
    endings: queue.SimpleQueue[BaseException | None] = queue.SimpleQueue()

    def run(loop: Loop) -> None:
        try:
            loop(stopping)
        except BaseException as error:
            endings.put(error)
        else:
            endings.put(None)

    threads = [
        threading.Thread(target=run, args=[loop], daemon=True) for loop in [*loops, *unawaited]
    ]
    try:
        for thread in threads:
            thread.start()
        for _ in threads:
            if error := endings.get():
                raise error
    finally:
        stopping.set()
        deadline = time.monotonic() + stop_seconds
        for thread in filter(threading.Thread.is_alive, threads[: len(loops)]):
            thread.join(max(0.0, deadline - time.monotonic()))
