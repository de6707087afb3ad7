import json
import re
import sys
from itertools import combinations

from tests.cases import EXPECTED, path


def test_counts_agree_with_the_independent_ones(cli):
    known = {name: int(row["peds_count"]) for name, row in EXPECTED.items() if row["peds_count"]}
    lines = cli("count", *map(path, known), "--json").stdout.splitlines()
    assert {row["instance"]: row["count"] for row in map(json.loads, lines)} == known


def test_a_count_of_any_size_is_printed_in_full(cli):
    paths_of_two_edges = "".join(f"a{k} b{k}\nb{k} c{k}\n" for k in range(10_000))
    printed = cli("count", "-", stdin=paths_of_two_edges).stdout.split()[1]
    assert len(printed) > sys.get_int_max_str_digits()
    assert printed.endswith(f"{pow(3, 10_000, 10**30):030}")


def test_lists_each_solution_on_a_line(cli):
    done = cli("count", "-", "--list", "--problem", "eedp", stdin="a b\nb c\n")
    assert sorted(done.stdout.splitlines()) == ["stdin: a-b", "stdin: b-c"]


RING = "a b\nb c\nc d\nd e\ne f\nf a\n"


def test_by_size_gives_the_polynomial_as_text_json_and_csv(cli):
    def printed(*flags):
        return cli("count", "-", "--problem", "mmm", "--by-size", *flags, stdin=RING).stdout

    assert printed() == "stdin: 3*x^2 + 2*x^3\n"
    row = json.loads(printed("--json"))
    assert (row["count"], row["sizes"]) == (5, {"2": 3, "3": 2})
    assert printed("--csv").split()[1:] == ["stdin,mmm,2,3,,", "stdin,mmm,3,2,,"]
    clash = "--include", "a", "b", "--include", "b", "c"
    assert printed(*clash) == "stdin: 0\n"
    assert printed(*clash, "--csv").split()[1:] == ["stdin,mmm,,0,,"]
    assert "not both" in cli("count", "-", "--by-size", "--list", stdin=RING, status=2).stderr


def test_too_wide_a_graph_gets_no_figure_and_the_memory_that_it_needs(cli):
    complete = "".join(f"v{u} v{v}\n" for u, v in combinations(range(20), 2))
    words = ["count", "-", "--problem", "mmm", "--memory-limit", 2000]
    done = cli(*words, "--json", "--by-size", stdin=complete)
    row = json.loads(done.stdout)
    assert (row["count"], row["sizes"], row["stopped"]) == (None, None, "memory_limit")
    assert re.search(r"too wide: its tables need at least [\d,]+ MB", done.stderr)


def test_the_few_optima_of_too_wide_a_graph_are_counted(cli):
    """A perfect matching of negative weight is the one cheapest solution."""
    pairs = combinations(range(24), 2)
    complete = "".join(f"v{u} v{v} {-1 if v == u ^ 1 else 1}\n" for u, v in pairs)
    assert (
        cli("count", "-", "--problem", "wmedsp", "--optimal", stdin=complete).stdout == "stdin: 1\n"
    )
