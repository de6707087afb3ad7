"""What passes for an edge list and is none, and what is said of a layout that was inferred."""

import pytest

import pedp_bench


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("     [,1] [,2]\n[1,]    1    2\n[2,]    2    3\n", "as R prints it"),
        ("IGRAPH 8f3a U--- 3 2 -- \n+ edges from 8f3a:\n[1] 1--2 2--3\n", "as R prints it"),
        ("A = [0 1 1; 1 0 0; 1 0 0];\n", "notation of"),
        ("[1 2;2 3;3 4]\n", "notation of"),
        ("[(0, 1, None), (1, 2, None)]\n", "notation of"),
        ("{'a': ['b', 'c'], 'b': ['c']}\n", "notation of"),
        ("UndirectedEdge[a, b]\nUndirectedEdge[b, c]\n", "notation of"),
        ("{1 <-> 2, 2 <-> 3, 3 <-> 4}\n", "a bracket or an arrow"),
        ("edge(1,2).\nedge(2,3).\n", "a bracket or an arrow"),
        ("1 2; 2 3; 3 4\n", "may be a whole edge"),
        ("A-B,5\nB-C,7\nC-A,4\n", "may be a whole edge"),
        ("  (0, 1)\t5\n  (1, 2)\t7\n  (2, 3)\t9\n", "may be a whole edge"),
        ("x,y\n0.5,1.5\n2.5,3.1\n4.2,1.1\n", "fractions"),
        ("A\tpp\tB\nB\tpp\tC\n", "--columns 1,3"),
        ("0 2 999 1\n2 0 3 999\n999 3 0 1\n1 999 1 0\n", "999 may stand for no edge"),
        ("0 2 -1 1\n2 0 3 -1\n-1 3 0 1\n1 -1 1 0\n", "-1 may stand for no edge"),
        (",A,B,C,Total\nA,0,1,1,2\nB,1,0,0,1\nC,1,0,0,1\nTotal,2,1,1,4\n", "may hold sums"),
        (",A,B,C\nA,0,1,2\nB,1,0,3 km\nC,2,3,0\n", "'3 km' on line 3 is no number"),
        (",A,B,C,Note\nA,0,1,2,old\nB,1,0,3,\nC,2,3,0,\n", "the column 'Note' has no row"),
        ("City,A,B,C,D\n,0,2.5,0,9\n,2.5,0,3,0\n,0,3,0,4\n,9,0,4,0\n", "unclear which"),
        ("&DI?AO?\n", "digraph6, which is not read. Convert it"),
        (",x,y,z\nA,0,1,1\nB,1,0,0\nC,1,1,0\n", "rows and columns have different names"),
        ("2\n3 2\n1 2\n2 3\n4 3\n1 2\n2 3\n3 4\n", "one graph in a file"),
        ("city1,city2\nA,B\nC,D\n", "--header or --no-header"),
        ("A_id,B_id,kind\nAnn,Bob,road\nBob,Cyd,rail\n", "--header or --no-header"),
        ("1.0 2.00\n2.0 3.00\n", "may be one vertex or two"),
        ("# 0\n1 3\n2 1\n3 1\n4 2\n", "--format lgl"),
        ("LEDA.GRAPH\nvoid\nvoid\n-2\n0\n0\n", "LEDA, which is not read. Convert it"),
    ],
)
def test_a_look_alike_is_refused_for_what_it_looks_like(read, content, message):
    assert message in read.refusal(content)


@pytest.mark.parametrize(
    ("content", "size"),
    [
        ("2 1 1\n3 1 1\n3 2 1\n4 1 0\n4 2 1\n4 3 0\n", 6),
        ("0 1\n1 0\n1 2\n2 1\n", 2),
        ("1 4 1 1021538080\n2 3 3 1600652661\n2 4 5 1376468587\n", 3),
        ("Le Mans (72,Pau\nPau,Nice\nNice,Lyon\n", 3),
    ],
)
def test_an_unusual_edge_list_is_still_read_without_a_question(read, content, size):
    assert len(read.edges(content)) == size


def test_a_plain_list_of_two_columns_needs_no_word(read):
    read("1 2\n2 3\n3 1\n3 4\n1 5\n")
    assert read.notices == []


@pytest.mark.parametrize("twin", ["ANN", "Ann."])
def test_names_that_differ_in_case_or_punctuation_get_a_notice(read, twin):
    assert read(f"Ann Bob\nBob {twin}\n").order == 3
    assert f"'{twin}'" in read.notices[0] and "read as two vertices" in read.notices[0]


def test_read_graph_prints_nothing_and_keeps_the_sentence(tmp_path, capfd):
    (path := tmp_path / "roads.csv").write_text("A,B,length\n1,2,5\n2,3,6\n")
    sentence = f"{path}: 2 edges from columns A and B, weights from length; line 1 is a header."
    assert pedp_bench.read_graph(path).graph["reading"] == sentence
    assert capfd.readouterr() == ("", "")
