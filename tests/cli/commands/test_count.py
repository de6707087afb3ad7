import json
import sys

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
