"""One run to be made, and what comes back from the machine that made it."""

import functools
import platform
import subprocess
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from pathlib import Path

from pedp_bench.algorithms.execution import Outcome
from pedp_bench.core.instance import Instance
from pedp_bench.core.limits import DEFAULT_TIME_LIMIT
from pedp_bench.core.problem import Problem
from pedp_bench.core.record import Record, RunKey, pack_solution
from pedp_bench.core.result import figures_of
from pedp_bench.core.version import VERSION


@functools.cache
def cpu_model() -> str:
    if sys.platform == "darwin":
        command = ["/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string"]
        return subprocess.run(command, capture_output=True, text=True).stdout.strip()
    if (info := Path("/proc/cpuinfo")).exists():
        for line in info.read_text().splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.machine()


@dataclass(frozen=True)
class Finished:
    outcome: Outcome
    version: str = field(default_factory=lambda: VERSION)
    cpu: str = field(default_factory=cpu_model)


@dataclass(frozen=True)
class Job:
    instance: Instance
    problem: Problem
    algo: str
    settings: Mapping[str, str] = field(default_factory=dict)
    seed: int = 0
    time_limit: float = DEFAULT_TIME_LIMIT
    memory_limit: int | None = None
    log_file: Path | None = None
    path: str | None = None  # of the instance, if it is a file under instances/

    @property
    def key(self) -> RunKey:
        return RunKey.of(self.instance.checksum, self.problem, self.algo, self.settings, self.seed)

    @property
    def label(self) -> str:
        seed = f" seed {self.seed}" if self.seed else ""
        return f"{self.instance.name} {self.problem} {self.algo}{seed}"

    def for_sending(self) -> "Job":
        """Without vertex names, and without cached tables that would spare the run some work."""
        graph = self.instance
        return replace(self, instance=Instance(graph.name, graph.order, graph.edges, graph.weights))

    def record(self, finished: Finished) -> Record:
        outcome, instance = finished.outcome, self.instance
        return Record(
            **figures_of(outcome),
            instance=instance.name,
            vertices=instance.order,
            edges=len(instance.edges),
            problem=self.problem,
            algo=self.algo,
            solution=None if outcome.chosen is None else pack_solution(instance, outcome.chosen),
            peak_memory=outcome.peak_memory,
            family=instance.family,
            checksum=instance.checksum,
            path=self.path,
            settings=self.settings,
            seed=self.seed,
            time_limit=self.time_limit,
            memory_limit=self.memory_limit,
            version=finished.version,
            solver=outcome.solver,
            cpu=finished.cpu,
            date=datetime.now(UTC).isoformat(timespec="seconds"),
        )
