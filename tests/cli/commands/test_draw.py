import pytest

SQUARE = "a b 1\nb c 2\nc d 3\nd a 4\n"


def test_the_title_gives_the_optimum(cli, tmp_path):
    done = cli("draw", "-", "--problem", "wpedp", "--out", "new/p.svg", stdin="a b 9\nb c 2\n")
    assert "WPEDP value 2, optimal" in done.stdout
    assert "WPEDP value 2, optimal" in (tmp_path / "new/p.svg").read_text()


def test_an_infeasible_graph_is_drawn_without_colours(cli, tmp_path):
    cli("draw", "-", "--problem", "eedp", "--out", "p.svg", stdin=SQUARE)
    picture = (tmp_path / "p.svg").read_text()
    assert "EEDP is infeasible" in picture and "yellow" not in picture


@pytest.mark.parametrize(
    ("solution", "caption"),
    [("a b\n", "edge c-d is not dominated"), ("a b\nb c\nc d\nd a\n", "PEDP value 4, feasible")],
)
def test_a_given_solution_is_checked(cli, tmp_path, solution, caption):
    (tmp_path / "s.txt").write_text(solution)
    done = cli("draw", "-", "--solution", "s.txt", "--out", "p.PNG", stdin=SQUARE)
    assert caption in done.stdout
    assert (tmp_path / "p.PNG").read_bytes().startswith(b"\x89PNG")


def test_forced_edges_bind_what_is_drawn(cli):
    flags = ["--problem", "wpedp", "--exclude", "b", "c", "--out", "p.svg"]
    assert "WPEDP value 9, optimal" in cli("draw", "-", *flags, stdin="a b 9\nb c 2\n").stdout


@pytest.mark.parametrize(
    ("flags", "graph", "message"),
    [
        (["--out", "p.jpg"], SQUARE, ".svg, .png or .pdf"),
        (["--out", "p.svg", "--algo", "bca", "--problem", "eedp"], "1 2\n", "does not solve"),
        (["--out", "p.svg"], "p edge 20000 0\n", "at most 10,000 vertices"),
        (["--out", "p.svg"], "A_\nA_\n", "several graphs"),
    ],
)
def test_a_refusal_is_one_line_and_writes_nothing(cli, tmp_path, flags, graph, message):
    (line,) = cli("draw", "-", *flags, stdin=graph, status=2).stderr.splitlines()
    assert message in line
    assert not list(tmp_path.iterdir())
