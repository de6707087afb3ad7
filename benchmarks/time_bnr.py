"""Times whichever bnr is installed, on a request of `benchmarks.hard_graphs` on standard input."""

import json
import resource
import sys
import time
from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from pedp_bench.algorithms.task import Task
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Problem
from pedp_bench.core.result import Status

SOLVERS = "pedp_bench.algorithms.solvers"
bnr = import_module(f"{SOLVERS}.bnr" if find_spec(SOLVERS) else "pedp_bench.algorithms.bnr")


def run(
    instance: Instance, problem: Problem, costs: list[int], limit: float, without: Sequence[str]
) -> tuple[float, int | None]:
    started = time.process_time()
    claim = bnr.solve(Task(instance, problem, costs, limit, started=started), without=without)
    return time.process_time() - started, claim.bound if claim.status is Status.OPTIMAL else None


def main() -> None:
    request = json.load(sys.stdin)
    works = []
    for order, edges, weights in request["graphs"]:
        instance = Instance("graph", order, [(u, v) for u, v in edges])
        for problem in map(Problem, request["problems"]):
            costs = list(map(int, weights)) if problem is Problem.WPEDP else [1] * len(edges)
            works.append((instance, problem, costs))
    rounds = [
        [run(*work, request["limit"], request["without"]) for work in works]
        for _ in range(request["repeats"])
    ]
    seconds, optima = zip(*min(rounds, key=lambda runs: sum(s for s, _ in runs)), strict=True)
    json.dump({"optima": optima, "seconds": seconds, "megabytes": peak_megabytes()}, sys.stdout)


def peak_megabytes() -> float:
    """On Linux, `getrusage` would include the peak of the process that started this one."""
    status = Path("/proc/self/status")
    if status.exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


if __name__ == "__main__":
    main()
