"""Runs jobs on Dask. A task only supervises a worker process, as a local thread would.

Solving inside the task would hold the GIL and stop Dask's heartbeats, and Dask would try a crashed
run again and again.
"""

import logging
import tempfile
import threading
from collections.abc import Iterable
from concurrent.futures import CancelledError
from dataclasses import replace
from pathlib import Path
from typing import Any

import distributed

from pedp_bench.algorithms import outside
from pedp_bench.algorithms.execution import Outcome
from pedp_bench.core.errors import InputError, Notify
from pedp_bench.core.result import Status
from pedp_bench.workers.job import Finished, Job
from pedp_bench.workers.local_pool import Observer, run_to_the_end
from pedp_bench.workers.supervisor import Abandoned, Supervisor

_CONNECT_SECONDS = 10
_IDLE_SECONDS = 1.0  # after which a Dask worker lets its solver processes go

_idle: dict[threading.Timer, Supervisor] = {}  # on a Dask worker
_idle_lock = threading.Lock()


def run_on_scheduler(address: str, jobs: Iterable[Job], observer: Observer, notify: Notify) -> None:
    """`address` may name a scheduler file."""
    is_file = "://" not in address and (Path(address).exists() or ":" not in address)
    try:
        if is_file and not Path(address).is_file():
            raise OSError("no such scheduler file")
        where = {"scheduler_file" if is_file else "address": address}
        client = distributed.Client(**where, timeout=_CONNECT_SECONDS, set_as_default=False)
    except Exception as error:
        raise InputError(
            f"{address}: cannot reach a Dask scheduler: {error}. Start one with `dask scheduler`."
        ) from None
    with client:
        run_on_client(client, jobs, observer, notify)


def run_on_client(client: Any, jobs: Iterable[Job], observer: Observer, notify: Notify) -> None:
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # we say it in one line
    wanted = list(jobs)
    for algo in {job.algo for job in wanted if job.settings}:
        if (own := outside.find(algo)) and own.source and own.source.parent == Path.cwd():
            client.upload_file(str(own.source), load=False)
    if not client.nthreads():
        notify("The scheduler has no workers yet. Waiting for them.")
    numbers = {
        client.submit(_supervise, job.for_sending(), pure=False, priority=-number): number
        for number, job in enumerate(wanted)
    }

    def collect(stopping: threading.Event) -> None:
        for future in distributed.as_completed(numbers, loop=client.loop):
            if stopping.is_set():
                return
            job = wanted[number := numbers[future]]
            finished, log = _result(future)
            if job.log_file:
                job.log_file.write_bytes(log)
            observer.finished(number, job, finished)
            future.release()

    run_to_the_end([collect], stop_seconds=0.3)


def _result(future: Any) -> tuple[Finished, bytes]:
    try:
        result: tuple[Finished, bytes] = future.result()
    except CancelledError:
        raise InputError(
            "The Dask scheduler went away. Finished runs are kept; run the same command again."
        ) from None
    except Exception as error:
        reason = f"on the cluster: {type(error).__name__}: {error}"
        return Finished(Outcome(status=Status.ERROR, reason=reason), cpu=""), b""
    return result


def _supervise(job: Job) -> tuple[Finished, bytes]:
    """The task. It returns the log too, since workers need no shared file system."""
    worker = distributed.get_worker()
    state = worker.state.tasks[worker.get_current_task()]

    def unwanted() -> bool:  # the client has stopped, or died
        return bool(state.state == "cancelled" or worker.status.name.startswith("clos"))

    supervisor = _borrow_supervisor()
    try:
        with tempfile.NamedTemporaryFile() as log:
            local_job = replace(job, log_file=Path(log.name)) if job.log_file else job
            return supervisor.run(local_job, unwanted), log.read()
    except Abandoned:
        raise distributed.Reschedule from None
    finally:
        _put_back(supervisor)


def _borrow_supervisor() -> Supervisor:
    with _idle_lock:
        if not _idle:
            return Supervisor()
        timer, supervisor = _idle.popitem()
    timer.cancel()
    return supervisor


def _put_back(supervisor: Supervisor) -> None:
    def expire() -> None:
        with _idle_lock:
            still_idle = _idle.pop(timer, None)
        if still_idle:
            still_idle.close()

    timer = threading.Timer(_IDLE_SECONDS, expire)
    timer.daemon = True
    with _idle_lock:
        _idle[timer] = supervisor
    timer.start()
