"""Seeded graphs that the benchmarks of bnr share."""

import random
from bisect import bisect
from collections.abc import Iterable
from itertools import accumulate
from math import isqrt
from typing import Any

import networkx as nx

from pedp_bench.core.instance import Edge, Instance
from pedp_bench.generators.boards import BOARDS
from pedp_bench.generators.recipe import MAX_WEIGHT, Recipe


def weighted(name: str, order: int, edges: Iterable[Edge], seed: int = 1) -> Instance:
    draw = random.Random(seed)
    listed = list(edges)
    return Instance(name, order, listed, [1 + int(draw.random() * MAX_WEIGHT) for _ in listed])


def from_networkx(name: str, graph: "nx.Graph[Any]", seed: int = 1) -> Instance:
    numbered = nx.convert_node_labels_to_integers(graph)
    return weighted(name, len(numbered), numbered.edges, seed)


def path(order: int) -> Instance:
    return weighted("path", order, ((v - 1, v) for v in range(1, order)))


def random_tree(order: int, seed: int = 1) -> Instance:
    """Each vertex joins a random earlier one."""
    draw = random.Random(seed)
    edges = ((int(draw.random() * v), v) for v in range(1, order))
    return weighted("random tree", order, edges, seed)


def grid(rows: int, columns: int) -> Instance:
    return weighted("grid", rows * columns, BOARDS["grid"].edges(rows, columns))


def square_grid(order: int) -> Instance:
    return grid(isqrt(order), isqrt(order))


def torus(rows: int, columns: int) -> Instance:
    return from_networkx("torus", nx.grid_2d_graph(rows, columns, periodic=True))


def hexagonal(rows: int, columns: int) -> Instance:
    """A lattice of so many cells."""
    return from_networkx("hexagonal", nx.hexagonal_lattice_graph(rows, columns))


def knight(side: int) -> Instance:
    """The squares of a chessboard, joined by a knight's moves."""
    return weighted("knight", side * side, BOARDS["knight"].edges(side, side))


def clustered(order: int, seed: int) -> Instance:
    """Hubs and many triangles, as in a social network."""
    return from_networkx("clustered", nx.powerlaw_cluster_graph(order, 3, 0.9, seed), seed)


def regular(degree: int, order: int, seed: int) -> Instance:
    return from_networkx("regular", nx.random_regular_graph(degree, order, seed), seed)


def generated(family: str, order: int, size: int, seed: int) -> Instance:
    return Recipe(family, order, size, seed).build(f"{family}-{order}-{size}-{seed}")


def subdivided(instance: Instance, most: int, seed: int) -> Instance:
    """With 0 to `most` new vertices on each edge, as junctions lie along roads."""
    draw = random.Random(seed)
    order = instance.order
    edges: list[Edge] = []
    for u, v in instance.edges:
        for _ in range(int(draw.random() * (most + 1))):
            edges.append((u, order))
            u, order = order, order + 1
        edges.append((u, v))
    return weighted(f"subdivided {instance.name}", order, edges, seed)


def chained(parts: Iterable[Instance]) -> Instance:
    """Each part is joined to the next by one edge."""
    order = 0
    edges: list[Edge] = []
    for part in parts:
        edges += [(order - 1, order)] if order else []
        edges += [(order + u, order + v) for u, v in part.edges]
        order += part.order
    return weighted("chained", order, edges)


def hubs(
    how_many: int, others: int, size: int, seed: int, least: int = 1, skew: float = 0.5
) -> Instance:
    """A bipartite network, as of drugs and their side effects, with about `size` edges.

    The degrees of the others follow a power law from `least` to half the number of hubs. Each
    draws its hubs, the one of rank r with a weight of r ** -skew.
    """
    draw = random.Random(seed)
    degrees = _power_law(others, range(least, how_many // 2 + 1), size / others)
    popularity = list(accumulate(rank**-skew for rank in range(1, how_many + 1)))
    edges: list[Edge] = []
    for other, degree in enumerate(degrees, start=how_many):
        drawn: set[int] = set()
        while len(drawn) < degree:
            drawn.add(bisect(popularity, draw.random() * popularity[-1]))
        edges += [(hub, other) for hub in sorted(drawn)]
    shuffled = sorted(range(how_many + others), key=lambda _: draw.random())
    renamed = sorted(
        (min(pair), max(pair)) for pair in ((shuffled[u], shuffled[v]) for u, v in edges)
    )
    return weighted("hubs", how_many + others, renamed, seed)


def _power_law(count: int, values: range, mean: float) -> list[int]:
    """Evenly spaced quantiles of the power law on these values that has this mean."""
    low, high = 0.0, 10.0
    for _ in range(40):
        exponent = (low + high) / 2
        weights = [value**-exponent for value in values]
        too_heavy = sum(v * w for v, w in zip(values, weights, strict=True)) > mean * sum(weights)
        low, high = (exponent, high) if too_heavy else (low, exponent)
    shares = list(accumulate(weights))
    return [values[bisect(shares, (i + 0.5) / count * shares[-1])] for i in range(count)]
