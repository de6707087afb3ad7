import random
from dataclasses import replace

import pytest

from pedp_bench.config.config import load_config
from pedp_bench.core.result import Status
from pedp_bench.report.frame import runs_frame
from pedp_bench.report.paper import PAPER
from pedp_bench.report.replication.claims import replication_table
from pedp_bench.report.replication.evidence import Evidence, sizes
from pedp_bench.report.replication.sampling import Cell, estimate, is_fair_sample, mean
from pedp_bench.report.study import Study
from tests.report.made_up import graphs, like_the_paper, run, stopped

WHOLE = like_the_paper(("cplex", "bca", "bca6"))
PAIR = [record for record in WHOLE if record.algo != "bca6"]


def claims(records):
    return {row["key"]: row for row in replication_table(Study.of(records)).rows}


def keys(found, verdict):
    return {key for key, claim in found.items() if claim["verdict"] == verdict}


def changed(records, change, **where):
    def wanted(record):
        return all(getattr(record, name) == value for name, value in where.items())

    return [change(record) if wanted(record) else record for record in records]


def on_graphs(family, algo, **fields):
    return [
        run(n, algo, family=family, edges=m, vertices=v, **fields) for n, m, v in graphs(family)
    ]


@pytest.fixture(scope="module")
def faithful():
    return claims(WHOLE)


def test_the_grid_has_as_many_graphs_as_the_paper():
    assert {family: sizes(family).total() for family in PAPER.graphs} == PAPER.graphs


def test_the_papers_own_means_on_a_faster_machine_hold_except_where_it_contradicts_itself(faithful):
    contradicted = {"bipartite-pedp-harder-baseline", "cr-hardest-bca"}
    not_imitated = {"integral-wpedp-baseline", "integral-wpedp-bca", "bca6-unsolved"}
    assert keys(faithful, "differs") == contradicted | not_imitated
    assert keys(faithful, "not tested") == {"bca6-memory", "random-trivial"}
    assert {key for key in faithful if "own claim" in faithful[key]["paper"]} == contradicted


def test_ratios_of_the_paper_follow_from_its_printed_means(faithful):
    assert faithful["ratio-bipartite-pedp"]["paper_value"] == pytest.approx(56.3 / 1.06)
    assert faithful["beats-bca-cr"]["paper_value"] == pytest.approx(
        (18.95 + 38.8) / (11.85 + 17.68)
    )
    assert sum(key.startswith("gap-") for key in faithful) == 12
    assert sum(key.startswith("time-") for key in faithful) == 12


def test_figures_far_from_the_papers_differ():
    def altered(record):
        return replace(record, cpu_seconds=record.cpu_seconds / 100, root_bound=9)

    found = claims(changed(WHOLE, altered, algo="bca", family="bipartite"))
    assert keys(found, "differs") >= {
        "beats-bca-bipartite",
        "ratio-bipartite-pedp",
        "time-bipartite-wpedp-bca",
        "gap-bipartite-pedp-bca",
        "bca6-time",
        "bca6-bounds",
    }
    assert keys(found, "holds") >= {"beats-bca-eed", "gap-bipartite-pedp-baseline"}


@pytest.mark.parametrize(
    ("gap", "verdict"), [(0.425, "holds"), (0.427, "differs"), (0.325, "differs")]
)
def test_a_gap_holds_within_five_points(gap, verdict):
    records = on_graphs("eed", "bca", problem="wpedp", gap=gap)
    assert claims(records)["gap-eed-wpedp-bca"]["verdict"] == verdict


def test_a_difference_that_another_draw_could_explain_is_not_tested():
    records = on_graphs("cr", "bca", gap=0.2)[:5] + on_graphs("cr", "bca", gap=0.9)[5:]
    claim = claims(records)["gap-cr-pedp-bca"]
    assert (claim["value"], claim["verdict"]) == (pytest.approx(55), "not tested")


def test_intervals_have_the_width_that_the_standard_error_predicts():
    stream = random.Random(0)
    records = [replace(r, root_bound=stream.uniform(0, 10)) for r in on_graphs("eed", "bca")]
    evidence, gap = Evidence.of(Study.of(records)), mean([Cell("eed", "pedp", "bca", "gap_pct")])
    error = 100 / 12**0.5 / 363**0.5
    for against_paper, samples in ((False, 1), (True, 2)):
        low, high = estimate(evidence, gap, against_paper=against_paper).interval
        assert (high - low) / 2 == pytest.approx(1.96 * error * samples**0.5, rel=0.1)


def test_a_claim_about_every_graph_waits_for_the_last_one():
    found = claims([record for record in PAIR if record.instance != "eed-300-5"])
    universal = {"all-nontrivial", "eed-nontrivial", "solved-bca", "integral-pedp-baseline"}
    assert keys(found, "not tested") >= universal
    assert found["all-nontrivial"]["basis"] == "735 of 736 graphs decided"


def test_one_counter_example_decides_it_at_once():
    trivial = run("cr-20", "bnr", family="cr", objective=30)
    nontrivial = replace(on_graphs("random", "bnr")[0], objective=29)
    eed = on_graphs("eed", "bca", gap=0.01)
    found = claims([trivial, nontrivial, eed[0], stopped(eed[1])])
    assert keys(found, "differs") == {
        "all-nontrivial",
        "random-trivial",
        "integral-pedp-bca",
        "solved-bca",
    }
    assert not keys(found, "holds")
    assert found["random-trivial"]["basis"].endswith("mean degree 5.0")  # 30 edges, 12 vertices


def test_random_graphs_hold_once_all_are_trivial():
    records = [replace(record, objective=record.edges) for record in on_graphs("random", "bnr")]
    assert claims(records)["random-trivial"]["verdict"] == "holds"


def test_an_unproven_value_of_all_edges_is_no_counter_example():
    found = claims([stopped(run("cr-20", "bnr", family="cr", objective=30))])
    assert found["all-nontrivial"]["verdict"] == "not tested"


def test_a_lower_limit_or_a_crash_says_nothing_about_the_papers_limit():
    records = changed(PAIR, lambda r: stopped(r, 60), algo="bca", instance="eed-300-5")
    records = changed(
        records, lambda r: replace(r, status=Status.ERROR), instance="bipartite-30-10"
    )
    found = claims(records)
    assert keys(found, "not tested") >= {"solved-bca", "solved-baseline", "beats-bca-eed"}
    assert found["beats-bca-bipartite"]["verdict"] == "holds"
    assert "1 more unsolved" in found["beats-bca-bipartite"]["basis"]


def test_a_run_at_the_papers_limit_counts_with_that_time_and_the_claim_says_so():
    claim = claims(changed(PAIR, stopped, algo="bca", instance="cr-200"))["ratio-cr-pedp"]
    assert claim["value"] == pytest.approx(720 / (11.85 / 7), rel=0.05)
    assert "1 unsolved run counted as at the limit" in claim["basis"]


@pytest.mark.parametrize(
    ("kept", "verdict"),
    [
        (slice(None, None, 8), "holds"),
        (slice(None, None, 20), "not tested"),  # too few
        (slice(290), "not tested"),  # the smaller graphs only
    ],
)
def test_a_mean_is_judged_only_on_a_fair_sample(kept, verdict):
    claim = claims(on_graphs("eed", "bca", problem="wpedp", gap=0.376)[kept])["gap-eed-wpedp-bca"]
    assert (claim["value"], claim["verdict"]) == (pytest.approx(37.6), verdict)


@pytest.mark.parametrize("family", ["eed", "bipartite"])
def test_the_reference_campaigns_sample_for_bca6_is_fair(family):
    config = load_config("reference")
    sample = [r for r in on_graphs(family, "bca6") if config.covers("bca6", r.instance)]
    assert len(sample) < 363 and is_fair_sample(runs_frame(sample), family)


def test_a_sample_weighs_the_families_as_the_whole_set_does():
    eighth = {name for family in ("eed", "bipartite") for name, _, _ in graphs(family)[::8]}
    records = [r for r in WHOLE if r.algo != "bca6" or r.family == "cr" or r.instance in eighth]
    found = claims(changed(records, lambda r: replace(r, nodes=1000), algo="bca6", family="cr"))
    assert found["bca6-nodes"]["value"] == pytest.approx((726 * 90 + 10 * 1000) / 736 / 100)
    assert found["bca6-time"]["verdict"] == "holds"
    assert found["bca6-unsolved"]["verdict"] == "not tested"


def test_claims_use_cplex_and_otherwise_name_the_stand_in():
    scip = on_graphs("cr", "scip", gap=0.1)
    assert claims(scip + on_graphs("cr", "cplex", gap=0.6))["gap-cr-pedp-baseline"]["value"] == 60
    assert "SCIP-BC" in claims(scip)["gap-cr-pedp-baseline"]["claim"]
    assert any("SCIP-BC stands in" in note for note in replication_table(Study.of(scip)).notes)


def test_graphs_of_other_sizes_are_no_evidence():
    assert replication_table(Study.of([run(family="cr", vertices=1000, edges=1500)])) is None
