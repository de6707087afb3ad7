"""Which of the wanted runs are still to be made, and in what order."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from pedp_bench.core.record import REVISION, Record, RunKey
from pedp_bench.core.result import Status
from pedp_bench.generators.seeds import derive_seed
from pedp_bench.store.loading import best_by_key
from pedp_bench.workers.job import Job


@dataclass(frozen=True)
class Plan:
    done: list[tuple[Job, Record]]
    left: list[Job]  # shuffled, so that a machine's drift favours no family and no algorithm
    twins: dict[RunKey, list[Job]]  # the same run as one in `left`, under another name


def make_plan(jobs: Iterable[Job], stored: Iterable[Record], seed: int) -> Plan:
    repeats = defaultdict(list)
    for record in stored:
        repeats[record.key].append(record)
    done, left, twins = [], {}, defaultdict(list)
    for job in jobs:
        if answers := [record for record in repeats.get(job.key, ()) if _answers(record, job)]:
            done.append((job, best_by_key(answers)[job.key]))
        elif job.key in left:
            twins[job.key].append(job)
        else:
            left[job.key] = job
    return Plan(done, sorted(left.values(), key=lambda job: _rank(job, seed)), twins)


def outdated_runs(jobs: Iterable[Job], stored: Iterable[Record]) -> list[Job]:
    """The jobs that are stored under another revision of their built-in algorithm only."""
    keys = {record.key for record in stored}
    of_any_revision = set(map(_without_revision, keys))
    return [
        job for job in jobs if job.key not in keys and _without_revision(job.key) in of_any_revision
    ]


def _without_revision(key: RunKey) -> RunKey:
    return key._replace(settings=tuple(pair for pair in key.settings if pair[0] != REVISION))


def _rank(job: Job, seed: int) -> tuple[int, int]:
    """A graph's runs stay together, so that an unfinished campaign already compares algorithms."""
    return derive_seed(seed, job.instance.checksum), derive_seed(seed, *job.key)


def _answers(record: Record, job: Job) -> bool:
    """Whether making the run again could tell nothing new."""
    if record.is_too_coarse:
        return False
    if record.status is Status.TIME_LIMIT:
        return (record.time_limit or math.inf) >= job.time_limit
    if record.status is Status.MEMORY_LIMIT:
        return (record.memory_limit or math.inf) >= (job.memory_limit or math.inf)
    return record.status is not Status.ERROR
