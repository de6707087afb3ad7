from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import pytest
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

from pedp_bench.core.errors import InputError
from pedp_bench.core.instance import Instance
from pedp_bench.drawing import picture as drawing
from pedp_bench.drawing.layout import layout

PATH = Instance("path", 4, [(0, 1), (1, 2), (2, 3)], [5, 6, 7.5])


def instance_of(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    return Instance("g", len(graph), list(graph.edges))


def texts(path):
    return [element.text for element in ElementTree.parse(path).iterfind(".//{*}text")]


def test_a_vertex_is_coloured_by_its_chosen_edges():
    axes = Figure().subplots()
    drawing.draw_solution(axes, PATH, [0, 1], weighted=True)
    layers = {collection.get_gid(): collection for collection in axes.collections}
    white, yellow, black = drawing.FILLS
    assert list(map(to_hex, layers["vertices"].get_facecolors())) == [yellow, black, yellow, white]
    at = layers["vertices"].get_offsets().tolist()
    assert [s.tolist() for s in layers["chosen-edges"].get_segments()] == [at[0:2], at[1:3]]
    assert [s.tolist() for s in layers["other-edges"].get_segments()] == [at[2:4]]
    assert [text.get_text() for text in axes.texts] == ["1", "2", "3", "4", "5", "6", "7.5"]


def test_names_stay_text(tmp_path):
    names = [r"$\broken{$", "<script>&", "東京", "bell\a"]
    instance = Instance("g", 4, PATH.edges, vertex_names=names)
    drawing.save_drawing(tmp_path / "g.svg", instance, [1], "$x^$")
    assert {*names[:3], "bell ", "$x^$", "chosen edge"} <= set(texts(tmp_path / "g.svg"))


@pytest.mark.parametrize("suffix", ["svg", "png"])
def test_the_same_graph_gives_the_same_bytes(tmp_path, suffix):
    paths = [tmp_path / f"{name}.{suffix}" for name in "ab"]
    for path in paths:
        drawing.save_drawing(path, PATH, [1], "title")
    assert paths[0].read_bytes() == paths[1].read_bytes()


@pytest.mark.parametrize("order", [0, 1, 5])
def test_a_graph_without_edges_is_drawn(tmp_path, order):
    drawing.save_drawing(tmp_path / "g.svg", Instance("g", order, []), [], "title")
    assert {"title", *map(str, range(1, order + 1))} <= set(texts(tmp_path / "g.svg"))


def test_a_graph_past_the_limit_is_refused(tmp_path):
    with pytest.raises(InputError, match="10,000 vertices"):
        drawing.save_drawing(tmp_path / "g.svg", Instance("g", 10_001, []), [], "title")


@pytest.mark.parametrize(
    "graph",
    [
        nx.petersen_graph(),
        nx.complete_graph(6),
        nx.complete_bipartite_graph(3, 3),
        nx.hypercube_graph(3),
        nx.star_graph(12),
        nx.disjoint_union_all([nx.cycle_graph(3), nx.path_graph(4), nx.empty_graph(3)] * 2),
    ],
)
def test_no_vertex_of_a_small_graph_lies_on_another_or_on_an_edge(graph):
    instance = instance_of(graph)
    points = layout(instance)
    assert min(abs(p - q) for p, q in combinations(points, 2)) > 0.3
    for u, v in instance.edges:
        along = [points[u] + (points[v] - points[u]) * step / 50 for step in range(51)]
        others = (points[w] for w in range(instance.order) if w not in (u, v))
        assert min(abs(p - q) for p in others for q in along) > 0.12


def test_a_large_grid_is_unfolded():
    points = layout(instance_of(nx.grid_2d_graph(25, 25)))
    gaps = abs(points[:, None] - points)
    assert gaps[gaps > 0].size == 625 * 624 and gaps[gaps > 0].min() > 0.5
