"""The quantitative and ordinal claims of the paper's Sections 2 to 5, in our words."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from pedp_bench.report.names import (
    BCA,
    BCA6,
    CPLEX,
    PAPER_FAMILIES,
    PAPER_PROBLEMS,
    algo_label,
    family_label,
)
from pedp_bench.report.paper import PAPER, role
from pedp_bench.report.replication import counts, rules
from pedp_bench.report.replication.evidence import Evidence
from pedp_bench.report.replication.rules import (
    Outcome,
    Verdict,
    above,
    in_paper,
    near_percent,
    near_ratio,
)
from pedp_bench.report.replication.sampling import (
    Cell,
    Measure,
    Statistic,
    geometric_mean,
    least,
    mean,
)
from pedp_bench.report.study import Study
from pedp_bench.report.table import Column, Row, Table

_SECTIONS = {"eed": "4.1", "bipartite": "4.2", "cr": "4.3"}
_PARTS = list(product(PAPER_FAMILIES, PAPER_PROBLEMS))
_COLUMNS = (
    Column("section", "Sec.", share=0.05),
    Column("claim", "Claim", share=0.30),
    Column("paper", "Paper", share=0.10),
    Column("ours", "Ours", share=0.16),
    Column("verdict", "Verdict", share=0.09),
    Column("rule", "Rule", share=0.12),
    Column("basis", "Basis", share=0.18),
)


class Claim(NamedTuple):
    key: str
    section: str
    text: str
    outcome: Outcome


def _cells(
    algo: str,
    measure: Measure,
    families: Sequence[str] = PAPER_FAMILIES,
    problems: Sequence[str] = PAPER_PROBLEMS,
) -> list[Cell]:
    return [Cell(family, problem, algo, measure) for family in families for problem in problems]


def _time(
    algo: str, families: Sequence[str] = PAPER_FAMILIES, problems: Sequence[str] = PAPER_PROBLEMS
) -> Statistic:
    return mean(_cells(algo, "seconds", families, problems))


def _part(family: str, problem: str) -> str:
    return f"{family_label(family)} {problem.upper()}"


def _inequalities_six(evidence: Evidence) -> Iterator[Claim]:
    time = _time(BCA6) / _time(BCA)
    nodes = mean(_cells(BCA6, "nodes")) / mean(_cells(BCA, "nodes"))
    text = "BCA6, which separates (6), has stronger root bounds than BCA"
    yield Claim("bca6-bounds", "2", text, counts.stronger_bounds(evidence))
    text = "BCA6 does not pay off in time (BCA6 over BCA)"
    yield Claim("bca6-slower", "2", text, above(evidence, time, PAPER.bca6_time_ratio))
    text = f"It takes {PAPER.bca6_time_ratio - 1:.0%} more time (BCA6 over BCA)"
    outcome = near_ratio(evidence, time, PAPER.bca6_time_ratio, rules.TIME_FACTOR)
    yield Claim("bca6-time", "2", text, outcome)
    text = f"It explores {1 - PAPER.bca6_node_ratio:.0%} fewer nodes (BCA6 over BCA)"
    outcome = near_ratio(evidence, nodes, PAPER.bca6_node_ratio, rules.NODE_FACTOR)
    yield Claim("bca6-nodes", "2", text, outcome)
    outcome = Outcome("yes", None, "runs do not record their memory", "None", Verdict.NOT_TESTED)
    yield Claim("bca6-memory", "2", "It does not pay off in memory", outcome)
    text = "It leaves more instances unsolved than BCA"
    yield Claim("bca6-unsolved", "2", text, counts.more_unsolved(evidence))


def _trivial_solutions(evidence: Evidence) -> Iterator[Claim]:
    text = "Random graphs have only the trivial solution"
    yield Claim("random-trivial", "3", text, counts.only_trivial_in_random(evidence))
    text = "EED graphs have a non-trivial solution"
    yield Claim("eed-nontrivial", "3.1", text, counts.nontrivial(evidence, ["eed"]))
    text = "Every graph of the test set has a non-trivial solution"
    yield Claim("all-nontrivial", "3", text, counts.nontrivial(evidence, PAPER_FAMILIES))


def _solved(evidence: Evidence) -> Iterator[Claim]:
    for algo in (evidence.baseline, BCA):
        text = f"{algo_label(algo)} solves every instance within {PAPER.time_limit:g} s"
        text += " (Section 2 says all but one)" if algo == BCA else ""
        yield Claim(f"solved-{role(algo)}", "4", text, counts.solved_in_time(evidence, algo))


def _relaxations(evidence: Evidence) -> Iterator[Claim]:
    for algo in (evidence.baseline, BCA):
        name, key = algo_label(algo), role(algo)
        text = f"The LP of {name} is integral on EED PEDP (seen as a root gap of 0)"
        yield Claim(f"integral-pedp-{key}", "4.1", text, counts.integral_eed_pedp(evidence, algo))
        integral = PAPER.integral_eed_wpedp[key]
        text = f"On EED WPEDP it is so for only {integral} graphs (share with a root gap of 0)"
        share = mean([Cell("eed", "wpedp", algo, "closed_pct")])
        outcome = near_percent(
            evidence, share, 100 * integral / PAPER.graphs["eed"], rules.SHARE_POINTS
        )
        yield Claim(f"integral-wpedp-{key}", "4.1", text, outcome)
        text = f"Apart from EED PEDP, the gaps of {name} are high (the least of five means)"
        lowest = least([mean([Cell(*p, algo, "gap_pct")]) for p in _PARTS if p != ("eed", "pedp")])
        outcome = above(evidence, lowest, in_paper(lowest), percent=rules.HIGH_GAP_PCT)
        yield Claim(f"high-gaps-{key}", "5", text, outcome)


def _mean_gaps(evidence: Evidence) -> Iterator[Claim]:
    for (family, problem), algo in product(_PARTS, (evidence.baseline, BCA)):
        gap = mean([Cell(family, problem, algo, "gap_pct")])
        text = f"Mean gap of {algo_label(algo)} on {_part(family, problem)}"
        outcome = near_percent(evidence, gap, in_paper(gap), rules.GAP_POINTS)
        yield Claim(f"gap-{family}-{problem}-{role(algo)}", _SECTIONS[family], text, outcome)


def _mean_times(evidence: Evidence) -> Iterator[Claim]:
    for (family, problem), algo in product(_PARTS, (evidence.baseline, BCA)):
        relative = _time(algo, [family], [problem]) / geometric_mean(_cells(algo, "seconds"))
        text = (
            f"Relative time of {algo_label(algo)} on {_part(family, problem)} "
            f"({PAPER.seconds(family, problem, algo):g} s in the paper)"
        )
        outcome = near_ratio(evidence, relative, in_paper(relative), rules.TIME_FACTOR)
        yield Claim(f"time-{family}-{problem}-{role(algo)}", _SECTIONS[family], text, outcome)


def _time_ratios(evidence: Evidence) -> Iterator[Claim]:
    name = algo_label(evidence.baseline)
    for family, problem in _PARTS:
        ratio = _time(BCA, [family], [problem]) / _time(evidence.baseline, [family], [problem])
        text = f"Mean time of BCA over that of {name} on {_part(family, problem)}"
        outcome = near_ratio(evidence, ratio, in_paper(ratio), rules.TIME_FACTOR)
        yield Claim(f"ratio-{family}-{problem}", _SECTIONS[family], text, outcome)


def _ordering(evidence: Evidence, key: str, section: str, text: str, ratio: Statistic) -> Claim:
    return Claim(key, section, text, above(evidence, ratio, in_paper(ratio)))


def _baseline_wins(evidence: Evidence) -> Iterator[Claim]:
    baseline, name = evidence.baseline, algo_label(evidence.baseline)
    for family in PAPER_FAMILIES:
        text = f"{name} beats BCA on {family_label(family)} graphs (BCA's time over its)"
        ratio = _time(BCA, [family]) / _time(baseline, [family])
        yield _ordering(evidence, f"beats-bca-{family}", _SECTIONS[family], text, ratio)
    time = _time(BCA) / _time(baseline)
    yield _ordering(evidence, "beats-bca", "5", f"{name} beats BCA on the whole test set", time)
    text = f"{name} beats BCA6 on the whole test set"
    yield Claim("beats-bca6", "5", text, above(evidence, _time(BCA6) / _time(baseline), None))
    gap = mean(_cells(BCA, "gap_pct")) / mean(_cells(baseline, "gap_pct"))
    text = f"The generic cuts of {name} leave smaller gaps (BCA's gap over its)"
    yield _ordering(evidence, "smaller-gaps", "5", text, gap)
    text = "Its lead is greater in time than in gap (one ratio over the other)"
    yield _ordering(evidence, "lead-in-time", "5", text, time / gap)


def _hardness(evidence: Evidence) -> Iterator[Claim]:
    for algo in (evidence.baseline, BCA):
        name, key = algo_label(algo), role(algo)
        for family, hard, easy in (("eed", "wpedp", "pedp"), ("bipartite", "pedp", "wpedp")):
            text = (
                f"On {family_label(family)} graphs, {hard.upper()} takes {name} longer than "
                f"{easy.upper()} (ratio of times)"
            )
            ratio = _time(algo, [family], [hard]) / _time(algo, [family], [easy])
            yield _ordering(
                evidence, f"{family}-{hard}-harder-{key}", _SECTIONS[family], text, ratio
            )
        text = f"CR graphs are the hardest for {name} (their time over the next family's)"
        ratio = least(
            [_time(algo, ["cr"]) / _time(algo, [other]) for other in ("eed", "bipartite")]
        )
        yield _ordering(evidence, f"cr-hardest-{key}", "4.3", text, ratio)


_TOPICS = {
    "Trivial solutions": _trivial_solutions,
    "Solved within the limit": _solved,
    "The general solver against BCA": _baseline_wins,
    "Which instances are harder": _hardness,
    "LP relaxations": _relaxations,
    "Inequalities (6)": _inequalities_six,
    "The twelve mean gaps": _mean_gaps,
    "The twelve mean times": _mean_times,
    "Ratios of the mean times": _time_ratios,
}


def _row(topic: str, claim: Claim) -> Row:
    outcome = claim.outcome
    low, high = outcome.interval or (None, None)
    return {
        "block": topic,
        "key": claim.key,
        "section": claim.section,
        "claim": claim.text,
        "paper": outcome.paper,
        "ours": outcome.ours,
        "verdict": outcome.verdict.value,
        "rule": outcome.rule,
        "basis": outcome.basis,
        "paper_value": outcome.paper_value,
        "value": outcome.value,
        "low": low,
        "high": high,
    }


def replication_table(study: Study) -> Table | None:
    """None if no run is on a graph like the paper's."""
    evidence = Evidence.of(study)
    if evidence.runs.empty:
        return None
    rows = [_row(topic, claim) for topic, claims in _TOPICS.items() for claim in claims(evidence)]
    notes = [f"The paper: {PAPER.citation}. Its ratios are computed from the means that it prints."]
    if evidence.baseline != CPLEX:
        notes.append(
            f"{algo_label(evidence.baseline)} stands in for the paper's CPLEX, "
            "which has few or no runs here."
        )
    caption = "The claims of the paper's Sections 2 to 5, and whether these runs bear them out."
    return Table("replication", "Replication", caption, _COLUMNS, rows, [*notes, *rules.RULES])
