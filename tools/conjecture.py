"""Has any connected graph more perfect edge dominating sets than the cycle of its order?

Sweeps the classes of docs/census.md, in about seven CPU minutes. Needs nauty.
"""

import json
import os
import subprocess
import sys
from collections.abc import Callable
from typing import NamedTuple

import networkx as nx

import pedp_bench
from benchmarks.common import print_table
from benchmarks.queries import nauty

CENSUS = [sys.executable, "-m", "pedp_bench", "census", "-", "--of", "count", "--json"]
# Each class starts above the orders that a wider one covers.
CLASSES: dict[str, tuple[range, Callable[[int], str]]] = {
    "All": (range(3, 11), lambda n: f"geng -q -c {n}"),
    "At most n + 6 edges": (range(11, 13), lambda n: f"geng -q -c {n} 0:{n + 6}"),
    "At most n + 2 edges": (range(13, 17), lambda n: f"geng -q -c {n} 0:{n + 2}"),
    "At most n edges": (range(17, 19), lambda n: f"geng -q -c {n} 0:{n}"),
    "Trees": (range(19, 25), lambda n: f"gentreeg -q {n}"),
    "Degrees up to 3": (range(11, 17), lambda n: f"geng -q -c -D3 {n}"),
}


class Finding(NamedTuple):
    graphs: int
    cycle: int
    most: int  # solutions of any graph of the class
    more_than_cycle: int  # graphs
    as_many_as_cycle: int  # the cycle among them, if it is in the class
    example: str  # with the most


def sweep(order: int, generator: str) -> Finding:
    with subprocess.Popen(nauty(generator), stdout=subprocess.PIPE) as graphs:
        printed = subprocess.check_output(CENSUS, stdin=graphs.stdout)
    assert graphs.returncode == 0, generator
    rows = list(map(json.loads, printed.splitlines()))
    cycle = pedp_bench.count_solutions(nx.cycle_graph(order))
    top = max(rows, key=lambda row: row["value"])
    return Finding(
        sum(row["graphs"] for row in rows),
        cycle,
        top["value"],
        sum(row["graphs"] for row in rows if row["value"] > cycle),
        sum(row["graphs"] for row in rows if row["value"] == cycle),
        top["example"],
    )


def cpu_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def main() -> None:
    for name, (orders, generator) in CLASSES.items():
        start = cpu_of_children()
        rows = [[order, *sweep(order, generator(order))] for order in orders]
        title = f"{name}: {cpu_of_children() - start:.0f} CPU s, nauty included"
        print_table(title, ["n", *Finding._fields], rows)


if __name__ == "__main__":
    main()
