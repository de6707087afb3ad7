"""The maximal matchings of a grid (OEIS A287595) or a knight graph (A289200), counted twice.

The second count shares no code with the first. It takes the squares in a fixed order, and works
modulo several numbers whose product exceeds the count.
"""

import time
from itertools import combinations, product

import click
import networkx as nx
import numpy as np
from numpy.typing import NDArray

import pedp_bench

Square = tuple[int, int]
Table = NDArray[np.uint64]

MOVES = {"grid": [0, 1], "knight": [1, 2]}
MODULI = (2**64, 2**53 - 1, 2**52 - 1, 2**51 - 1, 2**49 - 1, 2**47 - 1)  # no two share a factor
SAFE = 2**57  # one step cannot carry an entry from here to 2^64
UNMATCHED, WAITING, MATCHED = range(3)


def board(family: str, side: int) -> "nx.Graph[Square]":
    """Its vertices are in the order of the sweep: by diagonals for a grid, and else by rows."""
    squares = [(row, column) for row, column in product(range(side), repeat=2)]
    graph: nx.Graph[Square] = nx.empty_graph(sorted(squares, key=sum if family == "grid" else None))
    for u, v in combinations(squares, 2):
        if sorted(abs(a - b) for a, b in zip(u, v, strict=True)) == MOVES[family]:
            graph.add_edge(u, v)
    return graph


def swept(graph: "nx.Graph[Square]", modulus: int) -> int:
    """The table has an axis for each vertex that has been taken and has a neighbour to come."""
    table, rim, taken = np.ones((), np.uint64), list[Square](), set[Square]()

    def where(vertex: Square, state: int) -> tuple[slice | int, ...]:
        return (*[slice(None)] * rim.index(vertex), state)

    for new in graph:
        unmatched, matched = table.copy(), np.zeros_like(table)
        for old in taken.intersection(graph[new]):
            unmatched[where(old, UNMATCHED)] = 0
            matched[where(old, MATCHED)] += table[where(old, WAITING)]
        parts: list[Table] = [unmatched, table, matched]
        del unmatched, table, matched
        taken.add(new)
        for done in [old for old in rim if taken.issuperset(graph[old])]:
            parts = [part[where(done, UNMATCHED)] + part[where(done, MATCHED)] for part in parts]
            rim.remove(done)
        if taken.issuperset(graph[new]):
            table = np.asarray(parts[UNMATCHED] + parts[MATCHED])
        else:
            table = np.stack(parts, axis=-1)
            rim.append(new)
        if modulus < 2**64 and table.max() >= SAFE:
            table %= np.uint64(modulus)
    return int(table) % modulus


@click.command(help=__doc__)
@click.argument("family", type=click.Choice(list(MOVES)))
@click.argument("side", type=click.IntRange(2, 19))
def main(family: str, side: int) -> None:
    graph, started = board(family, side), time.process_time()
    count = pedp_bench.count_solutions(graph, "mmm")
    click.echo(f"{family} {side}: {count}, in {time.process_time() - started:.1f} CPU s")
    confirmed, started = 1, time.process_time()
    for modulus in MODULI:
        with np.errstate(over="ignore"):
            if (residue := swept(graph, modulus)) != count % modulus:
                raise SystemExit(f"The second count is {residue} modulo {modulus}, and differs.")
        if (confirmed := confirmed * modulus) > count:
            break
    click.echo(f"The second count agrees, in {time.process_time() - started:.1f} CPU s")


if __name__ == "__main__":
    main()
