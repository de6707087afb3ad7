"""Whatever the bytes, the readers give a sound instance or an InputError of one line."""

import math
import re
from pathlib import Path

from hypothesis import example, given, settings
from hypothesis import strategies as st

from pedp_bench.core.errors import InputError
from pedp_bench.core.instance import Instance
from pedp_bench.formats.options import FORMATS, MERGE_RULES
from pedp_bench.formats.solution import read_solution
from pedp_bench.formats.writing import dimacs_bytes

SAMPLES = sorted((Path(__file__).parent / "data").glob("*/*"))
PIECES = [
    *(bytes([byte]) for byte in b"\n\r\t ,;|\"'#%*[]<>&:(){}~?-.019ep\0\xff\x85"),
    *(b"", b"-1", b"1e999", b"nan", b"9" * 30, b"9" * 5000, "²".encode(), "\u0663".encode()),
    *(b"->", b"True", b"Inf", b"np.int64(1)", b"0 0 0\n", b"EOF", b"null", b"\1", b"\5"),
    *(b"source", b"target", b"*Matrix", b"graph [", b"</graph>", b"p edge 3 0\n", b"&#10;"),
]
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "format": st.sampled_from(FORMATS),
        "merge": st.sampled_from(MERGE_RULES),
        "columns": st.sampled_from(["1,2", "3,1,2", "source,target,weight"]),
        "header": st.booleans(),
        "bipartite": st.booleans(),
        "exact_names": st.booleans(),
        "sheet": st.sampled_from(["1", "other"]),
        "weighted": st.booleans(),
    },
)


@st.composite
def damaged_samples(draw):
    path = draw(st.sampled_from(SAMPLES))
    tokens = re.findall(rb"\w+|\W", path.read_bytes())
    for _ in range(draw(st.integers(0, 4))):
        at = draw(st.integers(0, len(tokens)))
        tokens[at : at + draw(st.sampled_from([0, 1, 1, 3, 999]))] = [draw(st.sampled_from(PIECES))]
    return b"".join(tokens), path.name


SOUP = st.lists(st.sampled_from(PIECES), max_size=25).map(b"".join)
CELLS = st.sampled_from([*"00001111234ab", "", "", "-1", "1.5", "#", "Inf", "from", "to", "1:"])
TABLES = st.builds(
    lambda rows, delimiter: "\n".join(map(delimiter.join, rows)).encode(),
    st.integers(1, 5).flatmap(
        lambda width: st.lists(
            st.lists(CELLS, min_size=width, max_size=width) | st.lists(CELLS, max_size=5),
            max_size=6,
        )
    ),
    st.sampled_from(" ,\t;"),
)
FILES = damaged_samples() | st.tuples(SOUP | TABLES | st.binary(max_size=40), st.just("g"))


def assert_sound_or_refused(read, content, name, options):
    try:
        graphs = read.all(content, name, **options)
    except InputError as error:
        assert "\n" not in str(error) and len(str(error)) < 800
        return
    for graph in graphs:
        assert len(set(map(frozenset, graph.edges))) == len(graph.edges)
        assert all(0 <= min(edge) < max(edge) < graph.order for edge in graph.edges)
        assert graph.vertex_names is None or len(graph.vertex_names) == graph.order
        if options.get("weighted") or graph.weights is not None:
            assert sum(map(math.isfinite, graph.weights)) == len(graph.edges)
        assert read(dimacs_bytes(graph)).checksum == graph.checksum


@settings(max_examples=2000)
@given(FILES, OPTIONS)
@example((b'""\n0 b 2\n', "g"), {})
@example((b"0 -\n-1 \n-> | 1 1 to b", "g"), {})
def test_a_damaged_graph_is_read_soundly_or_refused(read, file, options):
    assert_sound_or_refused(read, *file, options)


@settings(max_examples=300)
@given(FILES)
def test_a_damaged_solution_is_read_soundly_or_refused(tmp_path, file):
    house = Instance("house", 5, [(0, 1), (1, 2), (2, 3), (3, 0), (2, 4), (3, 4)])
    (tmp_path / "solution").write_bytes(file[0])
    try:
        chosen = read_solution(tmp_path / "solution", house)
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert len(set(chosen) & set(range(6))) == len(chosen)
