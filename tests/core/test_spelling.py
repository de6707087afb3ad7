import pytest

from pedp_bench.core.spelling import as_known, graph_size


@pytest.mark.parametrize(
    ("typed", "name"), [("BCA", "bca"), ("Roads", "Roads"), ("ROADS", "ROADS"), ("x", "x")]
)
def test_case_counts_only_where_it_tells_two_names_apart(typed, name):
    assert as_known(typed, ["bca", "roads", "Roads"]) == name


@pytest.mark.parametrize(
    ("order", "size", "text"),
    [(1, 0, "1 vertex, 0 edges"), (2, 1, "2 vertices, 1 edge"), (3, 2, "3 vertices, 2 edges")],
)
def test_one_edge_and_one_vertex_are_singular(order, size, text):
    assert graph_size(order, size) == text
