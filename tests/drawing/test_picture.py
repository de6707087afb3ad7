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
from pedp_bench.formats.reading import read_instance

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


@pytest.mark.parametrize("suffix", ["svg", "png", "pdf"])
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


@pytest.mark.parametrize("sides", [(2, 2), (3, 3), (2, 7), (6, 6), (9, 4), (21, 21)])
def test_a_grid_stands_upright_on_its_longer_side(sides):
    instance = instance_of(nx.grid_2d_graph(*sides))
    points = layout(instance)
    steps = [points[u] - points[v] for u, v in instance.edges]
    assert max(min(abs(step.real), abs(step.imag)) / abs(step) for step in steps) < 1e-9
    assert sum(abs(step.real) > abs(step.imag) for step in steps) == min(sides) * (max(sides) - 1)


def test_a_pdf_has_no_type_3_font(tmp_path):
    drawing.save_drawing(tmp_path / "g.pdf", PATH, [1], "title")
    content = (tmp_path / "g.pdf").read_bytes()
    assert content.startswith(b"%PDF") and b"/FontFile2" in content and b"/Type3" not in content


def with_corner(file, attributes):
    """A path that goes 2 to the right and then 1 up."""
    graph = nx.path_graph("abc")
    for vertex, (x, y) in zip("abc", [(10.0, 5.0), (30.0, 5.0), (30.0, 15.0)], strict=True):
        graph.nodes[vertex].update(attributes(x, y))
    getattr(nx, f"write_{file.suffix[1:]}")(graph, file)
    return read_instance(file)


@pytest.mark.parametrize(
    ("suffix", "attributes"),
    [
        ("graphml", lambda x, y: {"x": x, "y": y}),
        ("graphml", lambda x, y: {"Longitude": x, "Latitude": y}),
        ("graphml", lambda x, y: {"x": x * 1e306, "y": y * 1e306}),
        ("gml", lambda x, y: {"x": x, "y": y}),
        ("gml", lambda x, y: {"pos": [x, y]}),
        ("gml", lambda x, y: {"graphics": {"x": x, "y": -y}}),
        ("pajek", lambda x, y: {"x": x, "y": -y}),
        ("gexf", lambda x, y: {"viz": {"position": {"x": x, "y": y, "z": 0.0}}}),
    ],
)
def test_the_coordinates_of_a_file_are_used(tmp_path, suffix, attributes):
    a, b, c = layout(with_corner(tmp_path / f"g.{suffix}", attributes))
    assert (b - a, c - b) == pytest.approx((2, 1j))


def test_coordinates_that_are_all_the_same_or_often_missing_are_not_used(tmp_path):
    assert with_corner(tmp_path / "g.pajek", lambda x, y: {}).positions is None
    some = with_corner(tmp_path / "g.gml", lambda x, y: {"x": x, "y": y} if x > 10 else {})
    assert some.positions is None


def test_a_few_vertices_without_coordinates_go_beside_their_neighbours(tmp_path):
    graph = nx.path_graph(9)
    for vertex in range(8):
        graph.nodes[vertex].update({"x": vertex, "y": 0} if vertex != 3 else {})
    nx.write_gml(graph, tmp_path / "g.gml")
    points = layout(read_instance(tmp_path / "g.gml"))
    assert points[7] - points[0] == pytest.approx(7)
    assert abs(points[3] - (points[2] + points[4]) / 2) < 1
    assert 0.3 < abs(points[8] - points[7]) < 1
