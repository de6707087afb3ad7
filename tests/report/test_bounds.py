from pedp_bench.core.result import Status
from tests.report.made_up import report, run, stopped


def limited(instance, algo, value, bound, **fields):
    return stopped(run(instance, algo, gap=None, objective=value, bound=bound, **fields))


def test_each_instance_has_the_best_of_all_runs_and_who_found_it():
    records = [
        *(limited("g2", "a", 20, 9), limited("g2", "b", 16, 8), limited("g2", "b", 17, 12, seed=1)),
        *(limited("g10", "a", 10, 3), run("g10", "b", gap=None)),
        *(limited("h", "a", None, 3), limited("i", "a", None, 4)),
        run("i", "b", gap=None, objective=None, status=Status.INFEASIBLE),
    ]
    table = report(records).tables["bounds"]
    assert [(row[0], " ".join(row[3:])) for row in table.blocks()[0][1]] == [
        ("g2", "12 b 16 b 25.00% open"),
        ("g10", "10 b 10 a and b 0% proven"),
        ("h", "3 a - - - open"),
        ("i", "- - - - - infeasible"),
    ]
    assert table.notes[1:] == [
        "b alone has the best bound on 2 instances, and the best value on 1."
    ]


def test_a_refuted_bound_is_no_best_bound():
    [row] = report([limited("g", "a", 20, 15), limited("g", "b", 12, 4)]).tables["bounds"].rows
    assert (row["bound"], row["value"], row["disputed"]) == (4, 12, True)


def test_without_a_limit_there_is_no_such_table():
    assert "bounds" not in report([run()]).tables
