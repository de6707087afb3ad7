"""A row that starts with an empty cell, as pandas' header does, is never the name of a vertex."""

import pytest

from pedp_bench import read_graph


@pytest.mark.parametrize("mark", ",;|")
def test_a_header_above_a_triangle_adds_no_vertex(tmp_path, mark):
    path = tmp_path / "g.txt"
    path.write_text(",0,1\n0,2,1\n1,2,0\n2,1,0\n".replace(",", mark))
    graph = read_graph(path)
    assert (sorted(graph), len(graph.edges)) == ([0, 1, 2], 3)
