"""Runs that contradict each other."""

from dataclasses import replace

import pytest

from pedp_bench.core.result import Status
from pedp_bench.report.files import report_texts
from tests.report.made_up import csv_rows, report, run, stopped

SOUND = [run(name, algo, bound=10) for name in "gh" for algo in ("scip", "bca")]


@pytest.mark.parametrize(
    ("claim", "fault"),
    [
        ({"objective": 11}, "its optimum is 11"),
        ({"status": Status.INFEASIBLE, "objective": None}, "it says infeasible"),
        ({"status": Status.TIME_LIMIT, "objective": 15, "bound": 12}, "its bound 12"),
        ({"root_bound": 10.5}, "its LB0 10.5"),
    ],
)
def test_every_kind_of_false_claim_is_named(claim, fault):
    assert report(SOUND).dispute is None
    dispute = report([*SOUND, replace(SOUND[0], algo="x", **claim)]).dispute
    assert "on 1 instance" in dispute and f"On g (pedp), see x: {fault}" in dispute


def test_an_optimum_within_its_tolerance_and_an_lps_rounding_are_no_dispute():
    near = replace(SOUND[0], algo="x", objective=10.01, tolerance=0.02, root_bound=10.000001)
    assert report([*SOUND, near]).dispute is None


def test_the_rows_are_marked_in_every_table_and_format_and_none_is_bold():
    wrong = run("g", "bca", objective=11, bound=11, seconds=0.1)
    made = report([SOUND[0], wrong, *SOUND[2:], stopped(run("g", "scip", seed=1))])
    texts = report_texts(made)
    assert len(made.tables) == 10
    for name in made.tables:
        assert all("(!) Runs contradict" in texts[f"{name}.{kind}"] for kind in ("md", "tex")), name
        assert "1" in {row["disputed"] for row in csv_rows(texts[f"{name}.csv"])}, name
    marked = {row["instance"]: row["disputed"] for row in csv_rows(texts["instances.csv"])}
    assert marked == {"g": "1", "h": "0", "solved": "1", "mean of 2": "1"}
    [line] = [line for line in texts["instances.tex"].splitlines() if line.startswith("g (!)")]
    assert "textbf" not in line


def test_hiding_an_algorithm_hides_no_dispute():
    made = report([*SOUND, run("g", "x", objective=11)], algos=["scip"])
    assert "see a run that is not shown" in made.dispute
