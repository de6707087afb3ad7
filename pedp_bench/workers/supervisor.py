"""Runs jobs one at a time in reused worker processes, and makes their limits hard."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import takewhile

from pedp_bench.algorithms import registry
from pedp_bench.algorithms.execution import Outcome, with_last_resort
from pedp_bench.core.result import Status
from pedp_bench.workers.job import Finished, Job
from pedp_bench.workers.process_handle import WorkerProcess

POLL_SECONDS = 0.1
LOADING_SECONDS = 300.0
_IDLE_SHARE = 0.01  # of a core: a worker that uses less for a whole time limit has hung


class Abandoned(Exception):
    """The run was interrupted. It is no result."""


class _Lost(Exception):
    """The worker is dead, or must be killed."""

    def __init__(self, status: Status, reason: str) -> None:
        self.status, self.reason = status, reason


def allowance(job: Job) -> float:
    """The time limit, plus time for a solver to stop by itself and for the check of its answer."""
    return 1.01 * job.time_limit + 1 + 5e-6 * len(job.instance.edges)


class Supervisor:
    """For one thread. A run asks `abandon` at every poll whether it is still wanted."""

    def __init__(self) -> None:
        self._workers: dict[str, WorkerProcess] = {}  # by library

    def run(self, job: Job, abandon: Callable[[], bool], following: Sequence[Job] = ()) -> Finished:
        """The caller must ask for the `following` jobs next: the worker may start on them early."""
        library = registry.find(job.algo).library
        worker = self._workers.pop(library, None)
        if worker and not worker.unanswered and not worker.alive():
            worker.close()
            worker = None
        worker = worker or WorkerProcess()
        try:
            outcome = _load_and_run(worker, job, following, abandon)
            if _fit_for_reuse(worker, job, outcome):
                self._workers[library] = worker
            return Finished(outcome)
        finally:
            if library not in self._workers:
                worker.close()

    def close(self) -> None:
        while self._workers:
            self._workers.popitem()[1].close()


def _fit_for_reuse(worker: WorkerProcess, job: Job, outcome: Outcome) -> bool:
    """One run's damage, or the memory it left behind, must not count against the next."""
    if outcome.reason and outcome.status is not Status.UNSUPPORTED:
        return False
    if job.memory_limit and outcome.wall_seconds > POLL_SECONDS:
        return worker.usage()[1] < job.memory_limit / 2
    return True


def _load_and_run(
    worker: WorkerProcess, job: Job, following: Sequence[Job], abandon: Callable[[], bool]
) -> Outcome:
    if job.algo not in worker.solvers:  # apart, so that imports count against no limit
        loaded = _Watch(worker, LOADING_SECONDS, None).request([job.algo], abandon)
        if loaded.reason:
            return Outcome(status=Status.ERROR, reason=f"while loading: {loaded.reason}")
        worker.solvers[job.algo] = loaded.solver
    burst = []
    if not worker.unanswered:
        alike = takewhile(lambda other: other.algo == job.algo, following)
        burst = [each.for_sending() for each in (job, *alike)]
    outcome = _Watch(worker, allowance(job), job.memory_limit).request(burst, abandon)
    if outcome.solver:
        return outcome
    lost = replace(outcome, solver=worker.solvers[job.algo])
    return with_last_resort(lost, job.instance, job.problem)


class _Watch:
    """Waits for the next reply, and holds the worker to its limits meanwhile."""

    def __init__(self, worker: WorkerProcess, seconds: float, megabytes: int | None) -> None:
        self.worker, self.seconds, self.megabytes = worker, seconds, megabytes
        self.cpu_seconds = 0.0
        self.idle_seconds = 0.0  # counted in polls, so that a suspended laptop has not hung
        self.cpu_when_last_busy = 0.0

    def request(self, requests: Sequence[str | Job], abandon: Callable[[], bool]) -> Outcome:
        start = time.perf_counter()
        try:
            return self._await(requests, abandon)
        except _Lost as lost:
            return Outcome(
                status=lost.status,
                reason=lost.reason,
                cpu_seconds=round(self.cpu_seconds, 2),
                wall_seconds=round(time.perf_counter() - start, 2),
            )

    def _await(self, requests: Sequence[str | Job], abandon: Callable[[], bool]) -> Outcome:
        try:
            if requests:
                self.worker.send(requests)
            while not (outcome := self.worker.reply(0 if abandon() else POLL_SECONDS)):
                if abandon():
                    raise Abandoned
                self._enforce_limits()
            return outcome
        except (EOFError, OSError):
            # A shutdown signals every process at once, and the worker may hear of it first.
            time.sleep(POLL_SECONDS)
            if abandon():
                raise Abandoned from None
            raise _Lost(Status.ERROR, self.worker.cause_of_death()) from None

    def _enforce_limits(self) -> None:
        seconds, megabytes = self.worker.usage()
        self.cpu_seconds = max(self.cpu_seconds, seconds)
        if self.megabytes and megabytes > self.megabytes:
            raise _Lost(Status.MEMORY_LIMIT, f"killed at {megabytes:.0f} MB")
        if self.cpu_seconds > self.seconds:
            raise _Lost(Status.TIME_LIMIT, "killed: it overran the time limit")
        self.idle_seconds += POLL_SECONDS
        if self.cpu_seconds - self.cpu_when_last_busy > 0.02 + _IDLE_SHARE * self.idle_seconds:
            self.idle_seconds, self.cpu_when_last_busy = 0.0, self.cpu_seconds
        if self.idle_seconds > self.seconds:
            raise _Lost(Status.TIME_LIMIT, "killed: it hung, using no CPU for a whole time limit")
