import pytest

from pedp_bench.core.errors import InputError
from pedp_bench.formats.reading import expand_paths, read_instance


def test_a_folder_gives_what_may_be_a_graph_and_says_what_it_skips(tmp_path):
    graphs = ["a.dimacs", "b.csv", "c.txt.gz", "no-extension", "out.roads", "readme.gml"]
    graphs = sorted([*graphs, "citation_network.txt", "license-plates.edges", "book.xlsx"])
    for name in [*graphs, ".hidden", ".gitignore", "README.md", "runs.jsonl", "plot.png"]:
        (tmp_path / name).write_text("from,to\n1,2\n")
    (tmp_path / "expected.csv").write_text("file,optimum\na.dimacs,3\n")
    (tmp_path / "manifest.csv").write_text("file,family\na.dimacs,cr\n")
    (tmp_path / "more").mkdir()
    notices = []
    assert [path.name for path in expand_paths([tmp_path], notices.append)] == graphs
    (notice,) = notices
    assert "skipped .hidden, expected.csv, more/, plot.png." in notice


def test_named_files_are_never_skipped():
    assert list(expand_paths(["-", "README.md", "absent"])) == ["-", "README.md", "absent"]


def test_a_folder_without_graphs_fails_only_when_it_is_read(tmp_path):
    assert list(expand_paths([tmp_path, "next"])) == [tmp_path, "next"]
    with pytest.raises(InputError, match="folder"):
        read_instance(tmp_path)


def test_a_manifest_of_edges_is_a_graph(tmp_path):
    (tmp_path / "manifest.csv").write_text("from,to\n1,2\n")
    assert list(expand_paths([tmp_path])) == [tmp_path / "manifest.csv"]
