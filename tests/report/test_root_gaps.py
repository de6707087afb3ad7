from pedp_bench.core.result import Status
from tests.report.made_up import at_root, report, run, stopped


def rows(records, **options):
    table = report(records, **options).summaries["root-gaps"]
    return {(row["family"], row["algo"]): row for row in table.rows}


OPTIMA = [run(name, "bnr", gap=None) for name in "gh"] + [run("c", "bnr", gap=None, family="cr")]
ROOTS = [
    at_root("g", "mine", 10, cuts=4, seconds=1),
    at_root("h", "mine", 8, cuts=7, seconds=2),
    at_root("c", "mine", 3, cuts=1, seconds=6, family="cr"),
]


def test_gap_closed_cuts_and_time_by_family_and_in_all():
    found = rows(OPTIMA + ROOTS)
    names = ("averaged", "mean_gap_pct", "closed", "mean_cuts", "mean_seconds")
    assert {key: [round(row[name], 6) for name in names] for key, row in found.items()} == {
        ("eed", "mine"): [2, 10, 1, 5.5, 1.5],
        ("cr", "mine"): [1, 70, 0, 1, 6],
        ("", "mine"): [3, 30, 1, 4, 3],
    }


def test_an_algorithm_that_is_not_shown_still_gives_the_optimum():
    assert rows(OPTIMA + ROOTS, algos=["mine"]) == rows(OPTIMA + ROOTS)


def test_a_study_of_roots_opens_on_its_table_and_misses_nothing():
    made = report(OPTIMA + ROOTS)
    assert made.summary()[0].startswith("Root gaps.") and made.caveats == []
    assert not {"unsolved", "table01", "replication"} & made.tables.keys()


def test_means_cover_the_instances_on_which_all_have_a_gap():
    cut_short = at_root("h", "slow", None, status=Status.TIME_LIMIT)
    found = rows([*OPTIMA, *ROOTS[:2], at_root("g", "slow"), cut_short])
    assert [(row["runs"], row["averaged"], row["mean_gap_pct"]) for row in found.values()] == [
        (2, 1, 0),
        (2, 1, 50),
    ]


def test_optima_that_only_roots_proved_give_no_mean_gap():
    closed = at_root("g", "mine", 10, objective=10, bound=10)
    [row] = rows([closed, ROOTS[1]]).values()
    assert (row["averaged"], row["mean_gap_pct"], row["mean_seconds"]) == (2, None, 1.5)
    assert rows([closed])["eed", "mine"]["mean_gap_pct"] == 0
    tried = stopped(run("h", "bnr", gap=None))
    [row] = rows([closed, ROOTS[1], tried]).values()
    assert (row["runs"], row["averaged"], row["mean_gap_pct"]) == (2, 1, 0)


def test_a_root_and_a_whole_run_of_one_algorithm_stay_apart():
    made = report([at_root(seconds=1, cuts=2), run(algo="bca", seconds=9, cuts=50)])
    [(_, cells)] = made.summaries["root-gaps"].blocks()
    assert [" ".join(row) for row in cells] == [
        "BCA 1 1 0 50.00% 50.0 9.000 end",
        "BCA (root) 1 1 0 50.00% 2.0 1.000 root",
    ]
    assert [row["total_seconds"] for row in made.tables["algorithms"].rows] == [9]


def test_a_mean_time_with_a_stopped_run_is_a_lower_bound():
    [(_, [cells])] = report([OPTIMA[0], stopped(run(), 60)]).summaries["root-gaps"].blocks()
    assert cells[-3:] == ["50.00%", "0.0", ">60.000"]


def test_the_config_orders_the_rows():
    planned = [("g", "eed", "pedp", algo) for algo in "zay"]
    found = rows([*OPTIMA, *(at_root(algo=algo) for algo in "ayz")], planned=planned)
    assert [algo for _, algo in found] == list("zay")


def test_only_instances_that_could_have_an_optimum_are_said_to_lack_one():
    none = run("c", "bnr", gap=None, objective=None, status=Status.INFEASIBLE, family="cr")
    assert report([*ROOTS, OPTIMA[0], none]).caveats[0].startswith("No root gap on 1 instance,")
