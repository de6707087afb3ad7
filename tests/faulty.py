"""Algorithms that really fail, on the graph with one edge, and answer on any other."""

import ctypes
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

from pedp_bench import Result, Status


def everything(graph):
    """Optimal on a star with one edge, and good enough for tests that ignore the value."""
    return Result(status=Status.OPTIMAL, solution=list(graph.edges))


def on_one_edge(fault):
    def algorithm(graph):
        if graph.size() == 1:
            Path(f"running-{os.getpid()}").touch()
            return fault()
        return everything(graph)

    return algorithm


def _spin_holding_the_gil():
    return sum(range(10**18))


def _hoard():
    kept = []
    while len(kept) < 200:
        kept.append(bytearray(b"x") * 10**7)
        time.sleep(0.005)


def _hoard_for_ever():
    kept = bytearray(b"x") * (3 * 10**8)
    time.sleep(len(kept))


def _spin_in_a_child():
    program = "import os; open(f'running-{os.getpid()}', 'w'); sum(range(10**18))"
    subprocess.run([sys.executable, "-c", program])


hang = on_one_edge(lambda: time.sleep(10**6))
overrun = on_one_edge(_spin_holding_the_gil)
overrun_in_child = on_one_edge(_spin_in_a_child)
hoard = on_one_edge(_hoard)
hoard_for_ever = on_one_edge(_hoard_for_ever)
crash = on_one_edge(lambda: ctypes.string_at(0))
killed = on_one_edge(lambda: os.kill(os.getpid(), signal.SIGKILL))
leave = on_one_edge(lambda: sys.exit(3))
raises = on_one_edge(lambda: 1 / 0)
wrong = on_one_edge(lambda: Result(status=Status.OPTIMAL, solution=[]))
stranger = on_one_edge(lambda: Result(status=Status.OPTIMAL, solution=[(7, 8)]))
overbound = on_one_edge(lambda: Result(status=Status.TIME_LIMIT, solution=[(0, 1)], bound=5))
denies = on_one_edge(lambda: Result(status=Status.INFEASIBLE))
untyped = on_one_edge(lambda: [(0, 1)])


def chatty(graph):
    print("thinking", os.getpid())
    return everything(graph)


def held(graph):
    """Answers once the test has made the file go-on."""
    while not Path("go-on").exists():
        time.sleep(0.02)
    return everything(graph)


def hang_once(graph):
    """Hangs on the graph with one edge, the first time only."""
    if graph.size() == 1 and not list(Path().glob("running-*")):
        return hang(graph)
    return everything(graph)
