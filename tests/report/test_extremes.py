from dataclasses import replace

import pytest

from pedp_bench.core.result import Status
from pedp_bench.report.extremes import extreme_table
from pedp_bench.report.study import Study
from tests.report.made_up import run, stopped

# Each problem and measure ranks the graphs in an order of its own, lowest first.
ORDERS = {
    ("pedp", "time"): "abcdefghijkl",
    ("pedp", "gap"): "gahbicjdkelf",
    ("wpedp", "time"): "cfilbehkadgj",
    ("wpedp", "gap"): "lgjcheafdkbi",
}
TABLES = {
    1: ("eed", "pedp", "time"),
    2: ("eed", "wpedp", "time"),
    3: ("eed", "wpedp", "gap"),
    4: ("bipartite", "pedp", "time"),
    5: ("bipartite", "pedp", "gap"),
    6: ("bipartite", "wpedp", "time"),
    7: ("bipartite", "wpedp", "gap"),
    8: ("cr", "pedp", "time"),
    9: ("cr", "pedp", "gap"),
    10: ("cr", "wpedp", "time"),
    11: ("cr", "wpedp", "gap"),
}


def ranked_runs():
    """BCA ranks the graphs the other way round."""
    for family in ("eed", "bipartite", "cr"):
        for problem in ("pedp", "wpedp"):
            for letter in "abcdefghijkl":
                time, gap = (ORDERS[problem, by].index(letter) for by in ("time", "gap"))
                name = f"{family}-{letter}"
                yield run(name, "scip", problem, time + 1, gap / 20, family=family)
                yield run(name, "bca", problem, 100 - time, 0.9 - gap / 20, family=family)


def table(number, records, **options):
    return extreme_table(Study.of(records, **options), number)


def letters(rows):
    return "".join(row["instance"][-1] for row in rows)


@pytest.mark.parametrize("number", TABLES)
def test_blocks_are_the_baselines_extremes_each_followed_by_bca(number):
    family, problem, measure = TABLES[number]
    order = ORDERS[problem, measure]
    made = table(number, ranked_runs())
    assert letters(made.rows) == 2 * order[::-1][:5] + 2 * order[:5]
    assert [row["algo"] for row in made.rows] == 2 * (5 * ["scip"] + 5 * ["bca"])
    assert {row["instance"][:-2] for row in made.rows} == {family}
    other = "WPEDP" if problem == "pedp" else "PEDP"
    assert made.groups() == [("", 3), (problem.upper(), 6), (other, 6)]


def test_a_row_holds_the_papers_columns_for_both_problems():
    records = [
        run("g", "scip", "pedp", 1.5, objective=8, root_bound=6, nodes=11, cuts=0),
        run("g", "scip", "wpedp", 0.00004321, objective=4000, root_bound=4000, nodes=0, cuts=7),
    ]
    (_, [cells]), *_ = table(1, records).blocks()
    assert " ".join(cells) == "30 15.79 20 8 11 1.500 6.00 0 25.00% 4000 0 0.0000432 4000.00 7 0%"


def test_ties_go_by_name_at_both_ends():
    rows = table(1, [run(name) for name in "gfedcba"]).rows
    assert letters(rows) == 4 * "abcde"


def test_gaps_that_differ_by_rounding_alone_tie():
    records = [
        run("b", problem="wpedp", root_bound=10),
        run("c", problem="wpedp", root_bound=10 + 1e-9),
    ]
    records.append(run("a", problem="wpedp", root_bound=10 - 1e-9))
    assert letters(table(3, records).rows) == 4 * "abc"


def test_without_the_baseline_bca_ranks_and_the_table_says_so():
    made = table(1, [record for record in ranked_runs() if record.algo == "bca"])
    assert letters(made.rows) == "abcde" + "lkjih"
    assert any("Ranked by BCA" in note for note in made.notes)


def test_another_baseline_ranks_by_its_own_runs():
    cplex = [replace(record, algo="cplex") for record in ranked_runs() if record.algo == "bca"]
    made = table(1, [*ranked_runs(), *cplex], baseline="cplex")
    assert letters(made.rows[:5]) == "abcde"
    assert made.rows[0]["block"] == "Five highest CPU times for CPLEX-BC"


def test_a_run_stopped_by_the_clock_ranks_as_slow_and_shows_no_optimum():
    crashed = replace(run("crashed", seconds=0.001), status=Status.ERROR)
    made = table(1, [stopped(run("late")), run("quick"), crashed])
    highest, bca, lowest, _ = (rows for _, rows in made.blocks())
    assert [row[3] for row in highest] == ["time limit", "10"]
    assert highest[0][8] == "-"
    assert [row[3] for row in bca] == ["not run", "not run"]
    assert [row[3] for row in lowest] == ["10"]
    assert "Not ranked: 1 run of SCIP-BC without a CPU time." in made.notes


def test_a_baseline_without_root_bounds_hands_the_gap_tables_on():
    records = [run("g", "bnr", "wpedp", gap=None, nodes=None), run("g", "bca", "wpedp")]
    assert table(2, records, baseline="bnr").rows[0]["algo"] == "bnr"
    assert table(3, records, baseline="bnr").rows[0]["algo"] == "bca"


def test_other_problems_and_families_stay_out():
    assert table(1, [run(problem="eedp"), run("h", family="planted")]) is None
