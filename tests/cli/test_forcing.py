"""--include and --exclude, from the flags to the stored run."""

import json

import pyscipopt
import pytest

from tests.watching import stored

OWN = """
from pedp_bench import Result

def deaf(graph):
    open("ran", "w")

def literal(graph, include, exclude):
    return Result(status="time_limit", solution=[e for e in graph.edges if e not in exclude])

def defiant(graph, include, exclude):
    return Result(status="optimal", solution=list(graph.edges))
"""


@pytest.fixture(autouse=True)
def path_of_five(tmp_path):
    (tmp_path / "p.txt").write_text("d e 4\na b 1\nb c 2\nc d 3\n")
    (tmp_path / "own.py").write_text(OWN)


def answer(cli, *words):
    return json.loads(cli(*words, "--json").stdout)


def test_forced_edges_tell_stored_runs_apart_whatever_the_order_of_the_flags(cli, tmp_path):
    solve = ["solve", "p.txt", "--problem", "wpedp", "--results", "r"]
    assert answer(cli, *solve)["objective"] == 5
    assert answer(cli, *solve, "--include", "a", "b", "--include", "c", "b")["objective"] == 6
    assert answer(cli, *solve, "--include", "b", "c", "--include", "b", "a")["objective"] == 6
    assert (
        answer(cli, *solve, "--exclude", "a", "b", "--exclude", "b", "c")["status"] == "infeasible"
    )
    forced = [
        {k: v for k, v in run["settings"].items() if k != "revision"}
        for run in stored(tmp_path / "r")
    ]
    assert forced == [{}, {"include": "1-2 2-3"}, {"exclude": "1-2 2-3"}]
    assert "Faults: none" in cli("verify", "--results", "r").stdout


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"settings": {"exclude": "1-2"}}, "must not be chosen"),
        ({"settings": {"include": "2-3"}}, "must be chosen"),
        ({"settings": {"include": "1-3"}}, "1-3 is no edge"),
        (
            {
                "settings": {"exclude": "1-2"},
                "status": "infeasible",
                "solution": None,
                "objective": None,
            },
            "it says infeasible",
        ),
    ],
)
def test_verify_holds_a_stored_run_to_its_forced_edges(cli, tmp_path, change, fault):
    cli("solve", "p.txt", "--include", "a", "b", "--results", "r")
    [run] = stored(tmp_path / "r")
    (tmp_path / "r" / "runs.jsonl").write_text(json.dumps(run | change) + "\n")
    assert fault in cli("verify", "--results", "r", status=1).stdout


def test_verify_holds_a_solution_file_to_the_flags(cli, tmp_path):
    (tmp_path / "s.txt").write_text("b c\nc d\n")
    cli("verify", "p.txt", "s.txt", "--include", "b", "c")
    done = cli("verify", "p.txt", "s.txt", "--include", "a", "b", status=1)
    assert "edge a-b must be chosen" in done.stdout


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--include a c", "p: cannot include a-c: no edge joins"),
        ("--exclude a z", "p: cannot exclude a-z: the graph has no vertex 'z'"),
        ("--include a b --exclude b a", "p: a-b is included and excluded"),
    ],
)
def test_an_edge_that_cannot_be_forced_is_named(cli, flags, message):
    for command in (["solve"], ["count"], ["export", "--out", "m.lp"]):
        done = cli(*command, "p.txt", *flags.split(), status=2)
        layout, error = done.stderr.splitlines()
        assert layout.startswith("p.txt: 4 edges from")
        assert error.startswith(message)
        assert done.stdout == ""


def test_a_graph_without_the_edge_does_not_stop_the_others(cli):
    done = cli("count", "-", "--include", 0, 1, stdin="Bw\nBW\nA_\n", status=2)
    assert done.stdout == "stdin:1: 2\nstdin:3: 1\n"
    assert done.stderr.startswith("stdin:2: cannot include 0-1")


def test_a_config_takes_no_forced_edges(cli):
    assert "Give its PATH" in cli("solve", "--include", 1, 2, status=2).stderr


def test_an_outside_algorithm_takes_them_or_is_refused_before_any_run(cli, tmp_path):
    solve = ["solve", "p.txt", "--exclude", "a", "b"]
    done = cli(*solve, "--algo", "bnr", "--algo", "own:deaf", status=2)
    assert done.stderr.startswith("algorithm own:deaf cannot exclude edges")
    assert not done.stdout
    assert not (tmp_path / "ran").exists()
    assert answer(cli, *solve, "--algo", "own:literal")["objective"] == 3
    assert "must not be chosen" in cli(*solve, "--algo", "own:defiant", status=1).stdout


@pytest.mark.parametrize("formulation", ["edge", "vertex"])
def test_the_exported_model_has_them(cli, tmp_path, formulation):
    flags = ["--problem", "wpedp", "--include", "d", "e", "--exclude", "a", "b"]
    cli("export", "p.txt", "--formulation", formulation, "--out", "m.lp", *flags)
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(str(tmp_path / "m.lp"))
    scip.optimize()
    assert scip.getObjVal() == pytest.approx(9)
