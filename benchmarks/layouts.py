"""Compares our placing of vertices with the libraries': python -m benchmarks.layouts.

A vertex is hidden if it lies within a tenth of an edge's length of another vertex, or of an
edge that it does not belong to. A reader would then see another graph.
"""

import random
import time
from collections.abc import Callable

import igraph
import networkx as nx
import numpy as np
from tabulate import tabulate

from pedp_bench.core.instance import Instance
from pedp_bench.drawing.layout import layout
from pedp_bench.drawing.orientation import Points

GRAPHS = {
    "Petersen": nx.petersen_graph(),
    "cube": nx.hypercube_graph(3),
    "K3,3": nx.complete_bipartite_graph(3, 3),
    "dodecahedron": nx.dodecahedral_graph(),
    "five components": nx.disjoint_union_all([nx.cycle_graph(k) for k in range(3, 8)]),
    "binary tree, 63": nx.balanced_tree(2, 5),
    "grid, 30 x 30": nx.grid_2d_graph(30, 30),
}


def by_networkx(name: str, **options: int) -> Callable[[Instance], Points]:
    def place(instance: Instance) -> Points:
        places = getattr(nx, name)(nx.Graph(instance.edges), **options)
        return np.array([complex(*places[vertex]) for vertex in range(instance.order)])

    return place


def by_igraph(instance: Instance) -> Points:
    random.seed(0)
    places = igraph.Graph(instance.order, instance.edges).layout_kamada_kawai()
    return np.array([complex(*place) for place in places])


LAYOUTS = {
    "pedp-bench": layout,
    "networkx, Kamada-Kawai": by_networkx("kamada_kawai_layout"),
    "networkx, spring": by_networkx("spring_layout", seed=0),
    "igraph, Kamada-Kawai": by_igraph,
}


def hidden_vertices(instance: Instance, points: Points) -> int:
    ends = np.array(instance.edges)
    start, along = points[ends[:, :1]], points[ends[:, 1:]] - points[ends[:, :1]]
    nearest = start + along * ((points - start) / along).real.clip(0, 1)
    gaps = np.abs(points - nearest)
    np.put_along_axis(gaps, ends, np.inf, axis=1)
    return int((gaps.min(axis=0) < 0.1 * np.median(np.abs(along))).sum())


def main() -> None:
    rows = []
    for name, graph in GRAPHS.items():
        instance = Instance(name, len(graph), list(nx.convert_node_labels_to_integers(graph).edges))
        rows.append([name])
        for place in LAYOUTS.values():
            start = time.process_time()
            points = place(instance)
            seconds = time.process_time() - start
            rows[-1].append(f"{hidden_vertices(instance, points)} hidden, {seconds:.2f} s")
    print(tabulate(rows, ["Graph", *LAYOUTS], "github"))


if __name__ == "__main__":
    main()
