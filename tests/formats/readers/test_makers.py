"""Files as the programs that own their formats write them."""

import json

import networkx as nx
import pytest

import pedp_bench

GEXF = """<gexf xmlns="{}" xmlns:viz="http://gexf.net/1.3/viz"><graph>
<attributes class="node"><attribute id="0" title="years" type="listinteger"/></attributes>
<nodes><node id="1" label="ash"><viz:color hex="#FF7700"/>
<attvalues><attvalue for="0" value="[3, 8]"/></attvalues></node>
<node id="2" label="box"/><node id="3" label="elm"/></nodes>
<edges><edge source="1" target="2" weight="2.5"/><edge source="2" target="3" type="directed"/>
</edges></graph></gexf>"""


@pytest.mark.parametrize("namespace", ["http://www.gephi.org/gexf", "http://gexf.net/1.3"])
def test_gephi_leaves_out_a_weight_of_one(read, namespace):
    assert read.edges(GEXF.format(namespace)) == [("ash", "box"), ("box", "elm")]
    assert read(GEXF.format(namespace), weighted=True).weights == [2.5, 1]


def test_a_gexf_attribute_may_be_named_as_the_weight(read):
    graph = nx.Graph([("a", "b", {"km": 4}), ("b", "c", {"km": 6})])
    assert read("\n".join(nx.generate_gexf(graph)), columns="source,target,km").weights == [4, 6]


def node_link(ids, ends, key="links"):
    edges = [{"source": u, "target": v} for u, v in ends]
    return json.dumps({"nodes": [{"id": name} for name in ids], key: edges})


@pytest.mark.parametrize(
    ("ids", "ends", "edges"),
    [
        ("abc", [(0, 1), (1, 2)], [("a", "b"), ("b", "c")]),
        ([2, 0, 3, 1], [(0, 1), (1, 2), (2, 3)], [(2, 0), (0, 3), (3, 1)]),
        ([2, 0, 3, 1], [(2, 0), (0, 3), (3, 1)], [(2, 0), (0, 3), (3, 1)]),
        ([[0, 0], [0, 1]], [([0, 0], [0, 1])], [("(0, 0)", "(0, 1)")]),
    ],
)
def test_links_name_their_ends_by_id_or_by_position(read, ids, ends, edges):
    assert read.edges(node_link(ids, ends)) == edges


def test_links_that_may_do_either_are_a_question(read):
    ids, ends = [2, 0, 1], [(0, 1), (0, 2)]
    assert "json-ids" in (message := read.refusal(node_link(ids, ends)))
    assert "json-positions" in message
    assert read.edges(node_link(ids, ends), format="json-ids") == ends
    assert read.edges(node_link(ids, ends), format="json-positions") == [(2, 0), (2, 1)]
    assert read.edges(node_link(ids, ends, "edges")) == ends  # only networkx 3.4 and later


def test_cytoscape_json_is_read(read):
    content = json.dumps(nx.cytoscape_data(nx.Graph([("a", "b", {"weight": 3})])))
    assert (read.edges(content), read(content).weights) == ([("a", "b")], [3])


def test_binary_dimacs_is_read(read):
    preamble = b"c a star\np edge 10 3\n"
    rows = b"\0\x80" + bytes(6) + b"\x80\0" + b"\0\x80"
    assert read.edges(b"%d\n" % len(preamble) + preamble + rows) == [(2, 1), (9, 1), (10, 9)]


def test_plantri_runs_on_past_z(read):
    lists = [bytes([97 + (v - 1) % 70, 97 + (v + 1) % 70]) for v in range(70)]
    cycle = read(b"70 " + b",".join(lists) + b"\n")
    assert set(map(frozenset, cycle.edges)) == {frozenset((v, (v + 1) % 70)) for v in range(70)}


def test_the_lists_and_fixed_edges_of_tsplib_are_edges(read):
    head = "TYPE : HCP\nDIMENSION : 4\nEDGE_DATA_FORMAT : {}\nEDGE_DATA_SECTION\n"
    wanted = [(1, 2), (1, 3), (3, 4)]
    assert read.edges(head.format("ADJ_LIST") + "1 2\n3 -1\n3 4 -1\n-1\nEOF\n") == wanted
    assert read.edges(head.format("EDGE_LIST") + "1 2\n1 3\n-1\nFIXED_EDGES :\n3 4\n-1\n") == wanted


GRAPHML = """<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{}<graph>
<node id="a"><data key="k">{}</data></node><node id="b"/><edge source="a" target="b"/>
</graph></graphml>"""
KEY = '<key id="k" for="node" attr.name="size" attr.type="{}"/>'
GML = 'graph [ node [ id 1 label "{}" ] node [ id 2 label "b" ] {} ]'
EDGE = "edge [ source 1 target 2 ]"


@pytest.mark.parametrize(
    ("theirs", "content"),
    [
        (nx.read_graphml, GRAPHML.format(KEY.format("vector_float"), "1, 2")),
        (nx.read_graphml, GRAPHML.format(KEY.format("double"), "NA")),
        (nx.read_graphml, GRAPHML.format("", "1")),
        (nx.read_gml, GML.format("b", EDGE)),
        (nx.read_gml, GML.format("a", EDGE * 2)),
        (nx.read_gml, GML.format("é", EDGE)),
        (nx.read_pajek, "*Vertices 2\n*Edges\n1 2\n"),
    ],
)
def test_our_readers_take_what_networkx_refuses(read, theirs, content):
    """If networkx learns to, our reader can go."""
    assert len(read.edges(content)) == 1
    with pytest.raises((nx.NetworkXError, KeyError, ValueError)):
        theirs(read.folder / "g")


def test_read_graph_takes_the_columns_as_a_list_and_both_flags(tmp_path):
    (path := tmp_path / "g.csv").write_text("a,b,c\nAnn,ANN,1\nANN,Ann,2\n")
    graph = pedp_bench.read_graph(path, columns=["a", "b", 3], bipartite=True, exact_names=True)
    assert list(graph.edges(data="weight")) == [("LANN", "RAnn", 2), ("LAnn", "RANN", 1)]
