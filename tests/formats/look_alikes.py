"""Random graphs of the kinds that make one layout look like another."""

import string

import networkx as nx
import numpy as np

_WORDS = (
    *("Alder", "Ash", "Beech", "Birch", "Box", "Cedar", "Elm", "Fir", "Hazel", "Holly"),
    *("Larch", "Lime", "Maple", "Oak", "Pine", "Rowan", "Spruce", "Teak", "Willow", "Yew"),
)
_COLOURS = ("Red", "Grey", "White", "Black")


def random_graph(draw):
    """Has three edges at least, in a random order half of the time."""
    while len((shape := _shape(draw)).edges) < 3:
        pass
    shape = nx.convert_node_labels_to_integers(shape)
    names, weight = _names(draw, len(shape)), _weights(draw, len(shape))
    vertices, edges = list(shape), list(shape.edges)
    if draw.random() < 0.5:
        draw.shuffle(names)
    if draw.random() < 0.5:
        draw.shuffle(vertices)
        draw.shuffle(edges)
    graph = nx.Graph()
    graph.add_nodes_from(names[v] for v in vertices)
    for u, v in edges:
        graph.add_edge(names[u], names[v], **({"weight": weight()} if weight else {}))
    return graph


def _shape(draw):
    order, seed = draw.choice([3, 4, 4, 5, 5, 6, 6, 7, 8, 9, 10, 12, 15, 20]), draw.getrandbits(30)
    degree = draw.choice([d for d in (1, 2, 2, 3, 3, 4) if d < order and d * order % 2 == 0])
    return draw.choice(
        [
            lambda: nx.random_regular_graph(degree, order, seed),
            lambda: nx.random_labeled_tree(order, seed=seed),
            lambda: nx.cycle_graph(order),
            lambda: nx.path_graph(order),
            lambda: nx.star_graph(order - 1),
            lambda: nx.complete_graph(min(order, 6)),
            lambda: nx.gnm_random_graph(order, order, seed),
            lambda: nx.gnm_random_graph(order, order + draw.choice([-1, 1]), seed),
            lambda: nx.gnp_random_graph(order, draw.choice([0.2, 0.4, 0.7]), seed),
            lambda: nx.bipartite.random_graph(order // 2, order - order // 2, 0.5, seed),
        ]
    )()


def _names(draw, order):
    numbers = range(order)
    return draw.choice(
        [lambda: list(numbers)] * 5
        + [lambda: [v + 1 for v in numbers]] * 4
        + [
            lambda: draw.sample(range(100), order),
            lambda: list(string.ascii_lowercase[:order]),
            lambda: draw.sample(string.ascii_uppercase, order),
            lambda: [f"v{v}" for v in numbers],
            lambda: draw.sample(_WORDS, order),
            lambda: draw.sample([f"{a} {b}" for a in _COLOURS for b in _WORDS[:6]], order),
            lambda: list(np.arange(order)),
        ]
    )()


def _weights(draw, order):
    return draw.choice(
        [None] * 4
        + [
            lambda: draw.randint(1, 3),
            lambda: draw.randint(1, order),
            lambda: draw.randint(1, 100),
            lambda: float(draw.randint(1, 9)),
            lambda: draw.randint(1, 99) / 4,
        ]
    )
