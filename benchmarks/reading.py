"""Times the graph readers beside networkx, on the same files: python benchmarks/reading.py."""

import random
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import click
import networkx as nx
from tabulate import tabulate

from pedp_bench.formats.reading import read_instances

Peer = Callable[[Path], object]


def random_edges(count: int) -> list[tuple[int, int]]:
    """Mean degree 10 and in no order, so that few look-ups hit the processor's cache."""
    draw = random.Random(count).randrange
    return [(draw(count // 5), draw(count // 5)) for _ in range(count)]


def files(largest: int) -> Iterator[tuple[str, str, Peer]]:
    for count in (largest // 10, largest):
        edges = random_edges(count)
        lines = "".join(f"{u} {v}\n" for u, v in edges)
        yield f"edge list, {count:,} edges", lines, nx.read_edgelist
    lines = "".join(f"{u} {v} {(u + v) % 1000 + 1}\n" for u, v in edges)
    yield f"weighted edge list, {largest:,} edges", lines, nx.read_weighted_edgelist
    lines = "".join(f"n{u},n{v},{(u + v) % 1000 / 8}\n" for u, v in edges)
    read_csv = partial(nx.read_weighted_edgelist, delimiter=",")
    yield f"CSV with names and weights, {largest:,} edges", lines, read_csv
    small = (nx.gnp_random_graph(8, 0.5, seed) for seed in range(10_000))
    lines = "".join(nx.to_graph6_bytes(graph, header=False).decode() for graph in small)
    yield "graph6, 10,000 graphs on 8 vertices", lines, nx.read_graph6


def seconds(read: Peer, path: Path) -> float:
    start = time.process_time()
    read(path)
    return time.process_time() - start


@click.command(help=__doc__)
@click.option("--edges", default=1_000_000, type=click.IntRange(min=100), show_default=True)
def main(edges: int) -> None:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph")
        for name, content, peer in files(edges):
            path.write_text(content)
            ours = seconds(lambda file: list(read_instances(file)), path)
            theirs = seconds(peer, path)
            rows.append((name, ours, theirs, theirs / ours))
    headers = ("File", "pedp-bench (CPU s)", "networkx (CPU s)", "Ratio")
    print(tabulate(rows, headers, "github", floatfmt=".2f"))


if __name__ == "__main__":
    main()
