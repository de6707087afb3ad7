import json
import random
import re
from dataclasses import replace

import pytest

from pedp_bench.core.result import Status
from pedp_bench.report.paper import PAPER
from pedp_bench.report.replication.basis import Basis, in_words
from pedp_bench.report.replication.evidence import Evidence, sizes
from pedp_bench.report.replication.outcome import Replication
from pedp_bench.report.replication.reading import Reading
from pedp_bench.report.replication.sampling import estimate
from pedp_bench.report.replication.statistic import Cell, mean
from pedp_bench.report.study import Study
from tests.report.made_up import graphs, like_the_paper, report, run, stopped

BCA, BCA6 = "bca-cplex", "bca6-cplex"
WHOLE = like_the_paper(("cplex", BCA, BCA6))
PAIR = [record for record in WHOLE if record.algo != BCA6]
ON_SCIP = like_the_paper(("scip", "bca"))
PARTS = [f"{family}-{problem}" for family in PAPER.graphs for problem in ("pedp", "wpedp")]
RELEASED_KEYS = {
    *("random-trivial", "eed-nontrivial", "all-nontrivial", "smaller-gaps", "lead-in-time"),
    *(f"beats-bca{end}" for end in ("", "6", "-eed", "-bipartite", "-cr")),
    *(f"bca6-{end}" for end in ("bounds", "slower", "time", "nodes", "memory", "unsolved")),
    *(f"ratio-{part}" for part in PARTS),
    *(
        f"{stem}-{role}"
        for role in ("baseline", "bca")
        for stem in (
            *("solved", "eed-wpedp-harder", "bipartite-pedp-harder", "cr-hardest", "high-gaps"),
            *("integral-pedp", "integral-wpedp"),
            *(f"{figure}-{part}" for figure in ("gap", "time") for part in PARTS),
        )
    ),
}


def claims(records):
    return {row["key"]: row for row in Replication.of(Study.of(records)).table().rows}


def finding(records, key):
    conclusions = Replication.of(Study.of(records)).conclusions
    return next(each.finding() for each in conclusions if each.conclusion.key == key)


def keys(found, verdict):
    return {key for key, claim in found.items() if claim["verdict"] == verdict}


def changed(records, change, **where):
    def wanted(record):
        return all(getattr(record, name) == value for name, value in where.items())

    return [change(record) if wanted(record) else record for record in records]


def timed(factor):
    return lambda record: replace(record, cpu_seconds=factor * record.cpu_seconds)


def on_graphs(family, algo, **fields):
    return [
        run(n, algo, family=family, edges=m, vertices=v, **fields) for n, m, v in graphs(family)
    ]


@pytest.fixture(scope="module")
def faithful():
    return report(WHOLE + on_graphs("random", "bnr"))


@pytest.fixture(scope="module")
def findings(faithful):
    return json.loads(faithful.findings.json({"replication": faithful.replication.table()}))


def test_the_grid_has_as_many_graphs_as_the_paper():
    assert {family: sizes(family).total() for family in PAPER.graphs} == PAPER.graphs


def test_the_papers_own_means_on_a_faster_machine_hold_except_where_it_contradicts_itself(findings):
    contradicted = {"bipartite-pedp-harder", "cr-hardest", "all-nontrivial"}
    assert keys(findings["claims"], "differs") == contradicted | {"random-mostly-trivial"}
    assert findings["verdicts"] == {"holds": 7, "differs": 4, "inconclusive": 0, "not tested": 0}


def test_the_released_keys_stay_and_only_conclusions_have_a_verdict(findings):
    found = findings["claims"]
    assert len(RELEASED_KEYS) == 60 and found.keys() > RELEASED_KEYS
    assert keys(found, "no verdict") == found.keys() - findings["conclusions"].keys()
    assert findings["headlines"].keys() >= {
        *("runs", "replication", "all-nontrivial", "random-trivial", "solved-bca", "beats-bca"),
        *("bca6-time", "bca6-nodes"),
    }


def test_each_conclusion_is_stated_once_and_first_and_nothing_gives_a_score(faithful, findings):
    text = faithful.findings.markdown()
    opening = text.split("## Its other figures")[0]
    for conclusion in findings["conclusions"].values():
        assert text.count(conclusion["conclusion"]) == opening.count(conclusion["conclusion"]) == 1
        assert not re.search(r"BCA|PEDP|EED|CR\b|\(\d\)", conclusion["conclusion"])
    everything = " ".join([text, *findings["headlines"].values(), *faithful.ending()])
    assert not re.search(r"\d (hold|differ|(are|is) (not tested|inconclusive))", everything)
    assert "10.1016/j.ejor.2023.03.022" in opening


def test_one_estimate_has_one_interval(findings):
    intervals = {}
    for claim in findings["claims"].values():
        if claim["low"] is not None:
            intervals.setdefault(claim["value"], set()).add((claim["low"], claim["high"]))
    assert findings["claims"]["bca6-slower"]["value"] == findings["claims"]["bca6-time"]["value"]
    assert all(len(found) == 1 for found in intervals.values())


def test_ratios_of_the_paper_follow_from_its_printed_means(findings):
    found = findings["claims"]
    assert found["ratio-bipartite-pedp"]["paper_value"] == pytest.approx(56.3 / 1.06)
    assert found["beats-bca-cr"]["paper_value"] == pytest.approx((18.95 + 38.8) / (11.85 + 17.68))
    assert found["beats-bca"]["paper"] == "17.9"


def test_what_follows_from_our_choices_is_labelled(findings):
    labelled = {key for key, claim in findings["claims"].items() if claim["own_choice"]}
    gaps = {key for key in RELEASED_KEYS if key.startswith(("gap-cr", "gap-bipartite"))}
    assert labelled == gaps | {"random-trivial", "all-nontrivial"}
    # Every one of these graphs has a non-trivial solution, and still the paper's tables decide.
    claim = findings["claims"]["all-nontrivial"]
    assert (claim["ours"], claim["verdict"]) == ("736 of 736", "differs")


def test_the_picked_cr_graphs_decide_nothing_about_gaps():
    found = claims(changed(PAIR, lambda r: replace(r, root_bound=10), family="cr", algo=BCA))
    assert keys(found, "holds") >= {"high-gaps", "smaller-gaps"}


def test_the_lowest_mean_gap_says_that_other_means_lack_runs():
    few = [name for name, _, _ in graphs("bipartite")][:5]
    records = [record for record in PAIR if record.family != "bipartite" or record.instance in few]
    replication = Replication.of(Study.of(records))
    (judged,) = (each for each in replication.conclusions if each.conclusion.key == "high-gaps")
    assert judged.verdict == "not tested" and judged.finding().startswith("So far")
    assert "the other means rest on 5 of 363 graphs" in judged.finding()
    assert "5 of 363 graphs" in replication.figures["high-gaps-bca"].basis
    assert claims(PAIR)["high-gaps"]["basis"] == "363 of 363 graphs"


def test_bases_that_differ_only_in_their_number_of_graphs_become_one_range():
    assert in_words(Basis(n, 363) for n in (99, 101, 100)) == "99 to 101 of 363 graphs"
    assert in_words([Basis(5, 10), Basis(5, 10)]) == "5 of 10 graphs"
    large = (Basis(n, 1472, "instance") for n in (1001, 998))
    assert in_words(large) == "998 to 1,001 of 1,472 instances"
    apart = {
        "all 363 graphs": Basis(363, 363, wording="all {due}"),
        "5 of 363 graphs": Basis(5, 363),
        "6 of 363 graphs; 1 more lack the figure": Basis(6, 363).noting("1 more lack the figure"),
    }
    assert in_words(apart.values()) == " / ".join(apart)


def test_a_whole_basis_goes_unsaid_only_if_every_figure_has_it():
    whole, stopped = Basis(10, 10), Basis(10, 10).noting("1 run stopped")
    assert in_words([whole, whole], omit_whole=True) == ""
    assert in_words([stopped], omit_whole=True) == "1 run stopped"
    assert in_words([whole, Basis(9, 10)], omit_whole=True) == "9 to 10 of 10 graphs"
    both = in_words([stopped, Basis(9, 10)], omit_whole=True)
    assert both == "10 of 10 graphs; 1 run stopped / 9 of 10 graphs"


def test_a_verdict_that_hinges_on_trivial_bipartite_graphs_is_inconclusive():
    def slow_only_if_trivial(record):
        is_trivial = record.family == "bipartite" and record.edges > 200
        seconds = 1 if record.algo == "cplex" else 100 if is_trivial else 0.5
        return replace(record, cpu_seconds=seconds, objective=record.edges if is_trivial else 10)

    records = list(map(slow_only_if_trivial, PAIR))
    claim = claims(records)["beats-bca"]
    assert claim["low"] > 10 and claim["verdict"] == "inconclusive"
    assert "trivial solution, we get 0.500 [0.500, 0.500] on CPLEX" in finding(records, "beats-bca")


def test_a_gap_that_is_high_only_on_trivial_bipartite_graphs_is_shown_without_them():
    def high_only_if_trivial(record):
        if record.edges > 200:
            return replace(record, objective=record.edges, root_bound=1)
        return replace(record, objective=20, root_bound=19)

    records = changed(PAIR, high_only_if_trivial, family="bipartite", problem="pedp")
    assert claims(records)["high-gaps"]["verdict"] == "inconclusive"
    assert "one of these means is 5.0% [5.0%, 5.0%] on CPLEX" in finding(records, "high-gaps")


@pytest.mark.parametrize(
    ("interval", "verdict"),
    [((1.01, 3), "holds"), ((0.73, 2.79), "inconclusive"), ((0.5, 1), "differs")],
)
def test_a_figure_holds_only_if_its_whole_interval_does(interval, verdict):
    assert Reading(Basis(10, 10), "", 1.08, interval, is_enough=True).above(1) == verdict
    assert Reading(Basis(9, 10), "", 1.08, interval, is_enough=False).above(1) == "not tested"


def test_cplex_decides_and_scip_stands_beside_it():
    claim = claims(changed(PAIR, timed(0.01), algo=BCA) + ON_SCIP)["beats-bca"]
    assert (claim["verdict"], claim["solver"]) == ("differs", "CPLEX")
    assert claim["value"] == pytest.approx(0.179, rel=0.02)
    assert claim["scip_value"] == pytest.approx(17.9, rel=0.02)


def test_no_time_on_scip_is_divided_by_one_on_cplex():
    mixed = [r for r in PAIR + ON_SCIP if r.algo in ("cplex", "bca")]
    assert claims(mixed)["beats-bca"]["value"] is None
    claim = claims(changed(mixed, timed(0.001), algo="cplex") + ON_SCIP[::2])["beats-bca"]
    assert claim["value"] == pytest.approx(17.9, rel=0.02)
    assert claim["ours"].endswith("on SCIP") and claim["verdict"] == "not tested"


def test_a_verdict_never_rests_on_a_figure_that_is_not_shown():
    claim = claims([r for r in PAIR if r.algo == "cplex"] + ON_SCIP)["bipartite-pedp-harder"]
    assert (claim["solver"], claim["verdict"]) == ("CPLEX", "differs")
    assert re.fullmatch(r"0\.6\d+ \[.*\] and \(not run\)", claim["ours"])


def test_a_ratio_of_two_lower_bounds_is_unknown_and_the_sentence_says_why():
    records = changed(WHOLE, stopped, instance="cr-200", algo=BCA)
    records = changed(records, lambda r: stopped(r, 900), instance="cr-200", algo=BCA6)
    found = {each.conclusion.key: each for each in report(records).replication.conclusions}
    assert found["bca6-slower"].verdict == "inconclusive"
    assert found["bca6-slower"].finding() == (
        "On CPLEX, the larger set makes it take (unknown) times as long (4 runs counted only up to "
        "a limit). A ratio is unknown if limits stopped runs on both of its sides. "
        "The paper has 1.71."
    )
    assert (found["beats-bca"].verdict, found["solved"].verdict) == ("holds", "differs")


def test_an_unfinished_experiment_says_so_before_any_verdict():
    planned = [(r.instance, r.family, r.problem, r.algo) for r in PAIR]
    opening = report(PAIR[:8] + ON_SCIP[:4], planned=planned).findings.markdown().split("##")[0]
    assert "unfinished, with 8 of its 2,944 runs" in opening
    assert report(PAIR, planned=planned).findings.progress is None


def test_intervals_have_the_width_that_the_standard_error_predicts():
    stream = random.Random(0)
    records = [replace(r, root_bound=stream.uniform(0, 10)) for r in on_graphs("eed", "bca")]
    evidence, gap = Evidence.of(Study.of(records)), mean([Cell("eed", "pedp", "bca", "gap_pct")])
    low, high = estimate(evidence, gap).interval
    assert (high - low) / 2 == pytest.approx(1.96 * 100 / 12**0.5 / 363**0.5, rel=0.1)


def test_a_claim_about_every_graph_waits_for_the_last_one():
    found = claims([record for record in PAIR if record.instance != "eed-300-5"])
    assert keys(found, "not tested") >= {"solved", "integral-pedp"}
    assert found["all-nontrivial"]["basis"].startswith("735 of 736 graphs decided")


def test_one_counter_example_decides_it_at_once():
    eed = on_graphs("eed", BCA, gap=0.01)
    found = claims([eed[0], stopped(eed[1])])
    assert keys(found, "differs") == {"all-nontrivial", "integral-pedp", "solved"}
    assert not keys(found, "holds")


def test_most_random_graphs_are_trivial_and_the_densest_exception_is_named():
    dense, *others = on_graphs("random", "bnr")
    found = claims([dense, *(replace(record, objective=record.edges) for record in others)])
    assert found["random-mostly-trivial"]["verdict"] == "holds"
    assert "mean degree above 5.0" in found["random-trivial"]["basis"]  # 30 edges, 12 vertices


def test_an_unproven_value_of_all_edges_shows_nothing():
    found = claims([stopped(run("cr-20", "bnr", family="cr", objective=30))])
    assert found["all-nontrivial"]["ours"] is None


def test_a_lower_limit_or_a_crash_says_nothing_about_the_papers_limit():
    records = changed(PAIR, lambda r: stopped(r, 60), algo=BCA, instance="eed-300-5")
    records = changed(
        records, lambda r: replace(r, status=Status.ERROR), instance="bipartite-30-10"
    )
    found = claims(records)
    assert found["solved"]["verdict"] == "not tested"
    assert "1 more lack the figure" in found["beats-bca-bipartite"]["basis"]


def test_a_time_at_a_limit_is_a_lower_bound():
    records = changed(WHOLE, lambda r: stopped(r, 900), algo=BCA6, instance="cr-200")
    found = claims(records)
    claim = found["bca6-slower"]
    assert claim["ours"].startswith("at least") and claim["high"] is None
    assert "2 runs counted only up to a limit" in claim["basis"] and claim["verdict"] == "holds"
    assert found["bca6-nodes"]["ours"].startswith("at least")
    assert "on 2 more a run ended unsolved" in found["bca6-unsolved"]["basis"]


@pytest.mark.parametrize(
    ("factor", "limited", "start"),
    [(0.01, [BCA6], "at least"), (1, [BCA], "at most"), (1, [BCA, BCA6], "unknown")],
)
def test_a_bound_on_the_wrong_side_decides_nothing(factor, limited, start):
    records = changed(WHOLE, timed(factor), algo=BCA6)
    for algo in limited:
        records = changed(records, lambda r: stopped(r, 2), algo=algo, instance="cr-200")
    claim = claims(records)["bca6-slower"]
    assert claim["ours"].startswith(start) and claim["verdict"] == "inconclusive"


@pytest.mark.parametrize(
    ("kept", "verdict"),
    [
        (slice(None, None, 8), "holds"),
        (slice(None, None, 20), "not tested"),  # too few
        (slice(290), "not tested"),  # the smaller graphs only
    ],
)
def test_a_mean_is_judged_only_on_a_fair_sample(kept, verdict):
    names = {name for name, _, _ in graphs("eed")[kept]}
    found = claims([record for record in PAIR if record.instance in names])
    assert found["eed-wpedp-harder"]["value"] == pytest.approx(1.75, rel=0.05)
    assert found["eed-wpedp-harder"]["verdict"] == verdict


def test_a_sample_weighs_the_families_as_the_whole_set_does():
    eighth = {name for family in ("eed", "bipartite") for name, _, _ in graphs(family)[::8]}
    records = [r for r in WHOLE if r.algo != BCA6 or r.family == "cr" or r.instance in eighth]
    found = claims(changed(records, lambda r: replace(r, nodes=1000), algo=BCA6, family="cr"))
    assert found["bca6-nodes"]["value"] == pytest.approx((726 * 90 + 10 * 1000) / 736 / 100)


def test_an_unfinished_family_is_left_out_and_withholds_the_verdict():
    made = report([record for record in PAIR if record.instance != "cr-200"])
    lead = made.replication.conclusions[0]
    assert lead.verdict == "not tested"
    assert lead.finding().startswith("So far") and "no cubic graphs" in lead.finding()


def test_another_algorithms_runs_do_not_make_the_comparison_look_whole():
    records = [record for record in PAIR if record.instance != "cr-200"] + on_graphs("cr", "bnr")
    assert "only 735 of the 736 graphs" in report(records).findings.headlines["replication"]


def test_memory_is_compared_where_runs_record_it():
    records = [replace(r, peak_memory=30 if r.algo == BCA6 else 20) for r in WHOLE]
    assert claims(records)["bca6-memory"]["value"] == pytest.approx(1.5)


def test_graphs_of_other_sizes_are_no_evidence():
    assert Replication.of(Study.of([run(family="cr", vertices=1000, edges=1500)])) is None
