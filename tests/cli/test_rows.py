"""--csv, and the graph's own line."""

import csv
import json

import pytest


def table(done):
    return list(csv.DictReader(done.stdout.splitlines()))


def test_the_csv_of_solve_holds_what_its_json_does(cli):
    stream = "Bw\n:Cdv\n@\n"
    rows = table(cli("solve", "-", "--csv", stdin=stream))
    records = list(map(json.loads, cli("solve", "-", "--json", stdin=stream).stdout.splitlines()))
    assert [row["line"] for row in rows] == stream.split()
    for row, record in zip(rows, records, strict=True):
        assert list(row) == list(record)
        assert (row["line"], row["status"], row["reason"]) == (record["line"], "optimal", "")
        assert json.loads(row["solution"]) == record["solution"]
        assert int(row["objective"]) == record["objective"]


def test_a_count_carries_the_line_of_its_graph(cli):
    rows = table(cli("count", "-", "--csv", stdin="Bw\nA_\n"))
    assert [(row["line"], row["count"]) for row in rows] == [("Bw", "4"), ("A_", "1")]
    assert json.loads(cli("count", "-", "--json", stdin="Bw\n").stdout)["line"] == "Bw"


def test_a_name_stays_text_and_a_negative_value_a_number(cli, tmp_path):
    (tmp_path / '=1+1,"x".txt').write_text("a b -2\n")
    [row] = table(cli("solve", '=1+1,"x".txt', "--problem", "wpedp", "--csv"))
    assert (row["instance"], row["objective"]) == ('\'=1+1,"x"', "-2")


@pytest.mark.parametrize("command", ["solve", "count"])
def test_an_empty_stream_is_zero_graphs(cli, command):
    done = cli(command, "-", "--json", stdin="")
    assert done.stdout == done.stderr == ""


def test_one_form_of_output_at_a_time(cli):
    assert "not both" in cli("count", "-", "--json", "--csv", stdin="Bw\n", status=2).stderr
