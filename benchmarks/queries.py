"""The speed of `census`, of `count --optimal`, and of the answer to Ctrl-C. Needs nauty."""

import os
import random
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.common import print_table
from pedp_bench.core.instance import Instance
from pedp_bench.formats.writing import dimacs_bytes
from pedp_bench.generators.recipe import Recipe

COMMAND = [sys.executable, "-m", "pedp_bench"]
REPEATS = 3
STREAMS = {
    "Connected, 9 vertices": "geng -q -c 9",
    "Connected, 10 vertices": "geng -q -c 10",
    "Trees, 20 vertices": "gentreeg -q 20",
    "Random cubic, 100 vertices": "genrang -q -S1 -r3 100 2000",
}
QUESTIONS = ["--of count", "--of optimum", "--problem eedp", "--problem medsp"]


class Cost(NamedTuple):
    cpu: float
    wall: float
    megabytes: float


def cost_of(*words: str | Path) -> Cost:
    """Of the whole command, in the quickest of its repeats."""
    costs = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        quiet = subprocess.DEVNULL
        child = subprocess.Popen([*COMMAND, *words], stdout=quiet, stderr=quiet)
        _, child.returncode, usage = os.wait4(child.pid, 0)
        assert child.returncode == 0, words
        peak = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        costs.append(Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - start, peak))
    return min(costs)


def nauty(command: str) -> list[str]:
    """Debian puts nauty- before the programs' names, and others do not."""
    program, *flags = command.split()
    return [shutil.which(f"nauty-{program}") or program, *flags]


def generate(folder: Path, stream: str) -> tuple[Path, int]:
    file = folder / f"{list(STREAMS).index(stream)}.g6"
    if not file.exists():
        with file.open("wb") as output:
            subprocess.run(nauty(STREAMS[stream]), stdout=output, check=True)
    with file.open("rb") as lines:
        return file, sum(1 for _ in lines)


def census_rates(folder: Path) -> None:
    rows = []
    for stream in STREAMS:
        file, graphs = generate(folder, stream)
        # Edge domination of a large cubic graph is a long solve, and no matter for a census.
        asked = QUESTIONS[:3] if "cubic" in stream else QUESTIONS
        costs = [cost_of("census", file, *question.split()) for question in asked]
        rates = [f"{graphs / cost.cpu:,.0f}" for cost in costs] + [""] * (4 - len(costs))
        rows.append([stream, f"{graphs:,}", *rates, f"{costs[0].megabytes:.0f}"])
    headers = ["Graphs", "Number", *QUESTIONS, "Peak MB"]
    print_table("census of a file: graphs a CPU second, start-up included", headers, rows)


def census_scaling(folder: Path) -> None:
    file, graphs = generate(folder, "Connected, 10 vertices")
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    rows = []
    for jobs in (jobs for jobs in (1, 2, 4, 8) if jobs <= cores):
        cost = cost_of("census", file, "--of", "count", "--jobs", str(jobs))
        rows.append([jobs, f"{cost.wall:.2f}", f"{graphs / cost.wall:,.0f}"])
    print_table("census --of count on 10 vertices", ["--jobs", "Wall s", "Graphs a second"], rows)


def optimal_counts(folder: Path) -> None:
    draw, order, file = random.Random(1), 10_000, folder / "tree.dimacs"
    edges = [(draw.randrange(v), v) for v in range(1, order)]
    tree = Instance("tree", order, edges, [draw.randint(1, 3) for _ in edges])
    file.write_bytes(dimacs_bytes(tree, []))
    rows = [
        [problem, f"{cost_of('count', file, '--optimal', '--problem', problem).cpu:.2f}"]
        for problem in ("pedp", "wpedp")
    ]
    print_table("count --optimal on a random tree of 10,000 vertices", ["Problem", "CPU s"], rows)


def cpu_of_workers(pid: int) -> float:
    return sum(worker.cpu_times().user for worker in psutil.Process(pid).children(recursive=True))


def answers_to_ctrl_c(folder: Path) -> None:
    file, rows = folder / "hard.dimacs", []
    file.write_bytes(dimacs_bytes(Recipe("bipartite", 6000, 7200, 1).build("hard"), []))
    for algo in ("bnr", "scip", "bca"):
        words = [*COMMAND, "solve", str(file), "--algo", algo, "--output", str(folder / "best")]
        child = subprocess.Popen(
            words,
            stdout=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        while child.poll() is None and cpu_of_workers(child.pid) < 3:
            time.sleep(0.2)
        start = time.perf_counter()
        child.send_signal(signal.SIGINT)
        assert b"interrupted" in child.communicate()[0]
        rows.append([algo, f"{time.perf_counter() - start:.2f}"])
    print_table("From Ctrl-C to the exit, on 7,200 edges", ["Algorithm", "Wall s"], rows)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for measure in (census_rates, census_scaling, optimal_counts, answers_to_ctrl_c):
            measure(Path(folder))


if __name__ == "__main__":
    main()
