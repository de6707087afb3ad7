import math
from dataclasses import replace

import pytest

from pedp_bench.core.result import Status
from pedp_bench.report.instances import instances_table
from tests.report.made_up import report, run, stopped


def rows(records, name="algorithms", **options):
    return {row["algo"]: row for row in report(records, **options).summaries[name].rows}


def test_geometric_means_are_shifted_by_ten_microseconds_and_ten_nodes():
    row = rows([run("a", seconds=0, nodes=0), run("b", seconds=990e-6, nodes=990)])["scip"]
    assert row["sgm_seconds"] == pytest.approx(90e-6)
    assert row["sgm_nodes"] == pytest.approx(90)


def test_a_speed_up_is_over_the_instances_that_both_solved():
    scip = [run("a", seconds=2), run("b", seconds=8), stopped(run("c")), run("d", seconds=500)]
    bnr = [run(name, "bnr", seconds=0.01, gap=None, nodes=None) for name in "abce"]
    row = rows(scip + bnr)["bnr"]
    assert (row["runs"], row["solved"], row["compared"]) == (4, 4, 2)
    assert row["total_speedup"] == pytest.approx(500)
    assert row["sgm_speedup"] == pytest.approx(400, rel=1e-3)
    assert row["sgm_nodes"] is None and row["mean_gap_pct"] is None


def test_the_virtual_best_takes_the_fastest_run_that_solved():
    crashed = replace(run("c", "bca", seconds=0.1), status=Status.ERROR)
    records = [run("a", seconds=1), run("b", seconds=9), run("c", seconds=5), crashed]
    records += [run("a", "bca", seconds=7), run("b", "bca", seconds=2)]
    assert rows(records)["virtual best"]["total_seconds"] == 1 + 2 + 5


def test_times_are_divided_only_where_the_runs_share_a_processor():
    scip = [run("a", seconds=6, cpu="X"), run("b", seconds=1000, cpu="Y", gap=0.1)]
    found = rows(scip + [run(name, "bca", seconds=2, cpu="X") for name in "ab"])
    assert (found["bca"]["compared"], found["bca"]["timed"]) == (2, 1)
    assert found["bca"]["total_speedup"] == found["virtual best"]["total_speedup"] == 3
    apart = rows([*scip, run("a", "bca", cpu="Z")])
    assert (apart["bca"]["timed"], apart["bca"]["mean_gap_pct"]) == (0, 50)
    assert apart["bca"]["sgm_speedup"] is None and "virtual best" not in apart


def test_a_speed_up_that_misses_a_family_says_so():
    records = [run(algo=algo) for algo in ("scip", "bca")]
    records += [run("c", algo, family="cr", cpu=algo) for algo in ("scip", "bca")]
    notes = report(records).summaries["algorithms"].notes
    assert notes[-1].endswith("BCA is timed only on EED graphs.")


def test_a_spread_of_times_needs_one_processor():
    row = rows([run(cpu="X"), run(seconds=9, seed=1, cpu="Y", nodes=7)], "variability")["scip"]
    assert (row["timed"], row["max_node_spread"]) == (0, 2) and math.isnan(row["max_time_spread"])


@pytest.mark.parametrize("failing", ["scip", "bca"])
@pytest.mark.parametrize("status", [Status.ERROR, Status.TIME_LIMIT])
def test_an_algorithm_that_solves_nothing_blanks_no_other(failing, status):
    nothing = {"status": status, "objective": None, "gap": None, "nodes": None}
    records = [run(name, "cplex", seconds=2) for name in "ab"]
    made = report(records + [run(name, failing, **nothing) for name in "ab"])
    for name in ("algorithms", "families", "means", "root-gaps"):
        [row] = [r for r in made.summaries[name].rows if r["algo"] == "cplex"]
        assert row["mean_gap_pct"] == 50
        assert row.get("mean_seconds", row.get("sgm_seconds")) == pytest.approx(2)
    assert instances_table(made.study).rows[-1]["cplex_seconds"] == 2


def test_an_algorithm_run_on_a_small_sample_does_not_shrink_the_virtual_best():
    records = [run(name, algo) for name in "abcdefgh" for algo in ("scip", "bca")]
    table = report([*records, run("a", "bca6")]).summaries["algorithms"]
    assert table.rows[-1]["compared"] == 8
    assert "BCA6" in table.notes[-1]


def test_each_kind_of_problem_is_compared_apart_and_infeasible_counts_as_solved():
    none = run(problem="eedp", algo="bnr", gap=None, objective=None, status=Status.INFEASIBLE)
    table = report([run(), none, run(problem="wmedsp")]).summaries["algorithms"]
    assert [(row["problem"], row["against"], row["solved"]) for row in table.rows] == [
        ("pedp", "scip", 1),
        ("eedp", "bnr", 1),
        ("wmedsp", "scip", 1),
    ]


def test_the_mean_gap_passes_over_infeasible_instances():
    none = run("a", problem="eedp", gap=None, objective=None, status=Status.INFEASIBLE)
    assert rows([none, run("b", problem="eedp", gap=0.2)])["scip"]["mean_gap_pct"] == 20


def test_section_four_means_pair_the_algorithms_and_count_what_they_leave_out():
    scip = [run("a", seconds=1, gap=0.1), run("b", seconds=3, gap=0.3), run("c", seconds=50)]
    bca = [run("a", "bca", seconds=10), run("b", "bca", seconds=20), stopped(run("c", "bca"))]
    means = rows(scip + bca, "means")
    assert (means["scip"]["mean_seconds"], means["bca"]["mean_seconds"]) == (2, 15)
    assert means["scip"]["mean_gap_pct"] == pytest.approx(20)
    assert (means["scip"]["paper_seconds"], means["bca"]["paper_seconds"]) == (0.52, 0.823)
    assert "1 unsolved run" in report(scip + bca).summaries["means"].notes[-1]


def test_the_papers_cplex_figures_stand_only_beside_a_solver_of_that_kind():
    means = rows([run(algo="bnr"), run(algo="cplex")], "means", baseline="bnr")
    assert (means["bnr"]["paper_seconds"], means["cplex"]["paper_seconds"]) == (None, 0.52)


def test_further_seeds_give_a_spread_and_change_no_other_table():
    first = [run("a", seconds=1, nodes=0), run("b", seconds=2, nodes=9)]
    further = [run("a", seconds=3, nodes=4, seed=1), run("b", seconds=2, nodes=9, seed=1)]
    row = rows(further + first, "variability")["scip"]
    assert (row["median_time_spread"], row["max_time_spread"], row["max_node_spread"]) == (2, 3, 5)
    assert rows(further + first) == rows(first)
