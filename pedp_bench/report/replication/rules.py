"""How runs decide a claim. The tolerances were set before the reference campaign ran."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from pedp_bench.report import numbers
from pedp_bench.report.paper import PAPER
from pedp_bench.report.replication.evidence import Evidence
from pedp_bench.report.replication.sampling import (
    DEVIATIONS,
    LEAST_GRAPHS,
    RESAMPLES,
    Estimate,
    Statistic,
    estimate,
)

TIME_FACTOR = 1.5  # the widest in tenths that keeps each of the paper's BCA ratios above 1
NODE_FACTOR = 1.1  # the same for its ratio of nodes, below 1
GAP_POINTS = 5
SHARE_POINTS = 2
HIGH_GAP_PCT = 10  # the paper's "quite high" covers means from 15.8% upwards

RULES = (
    "Rule Every: a statement about every graph differs at the first counter-example, and holds "
    "only once every graph has been decided.",
    "Rule Near: a figure holds if ours is within the stated tolerance of the paper's. It differs "
    "if ours is outside, and so far that the paper's is also outside our interval. The interval "
    "allows for the sampling error of both sets of graphs.",
    "Rule Above: an ordering holds if our whole interval is above the stated value, and differs "
    "if none of it is.",
    f"Intervals, in brackets, are 95% bootstrap intervals from {RESAMPLES:,} resamples of the "
    "graphs of each family, with no correction for the number of claims. What no rule decides is "
    "not tested. A mean takes the graphs on which all the runs that it compares exist, and is "
    f"judged only on a whole family, or on at least {LEAST_GRAPHS} of its graphs in which "
    f"each third of the sizes and of the densities has its due within {DEVIATIONS} standard "
    "deviations. A mean over several families weighs them as the whole test set does.",
    "Times are compared only as ratios of means, since the machines differ. A relative time is "
    "a mean time over the geometric mean of the same algorithm's six mean times.",
)


class Verdict(StrEnum):
    HOLDS = "holds"
    DIFFERS = "differs"
    NOT_TESTED = "not tested"


@dataclass(frozen=True)
class Outcome:
    paper: str
    ours: str | None
    basis: str
    rule: str
    verdict: Verdict
    paper_value: float | None = None
    value: float | None = None
    interval: tuple[float, float] | None = None


def every(
    paper: str, *, exceptions: int, decided: int, due: int, complete: bool, noun: str = "graph"
) -> Outcome:
    """`decided` counts the cases that are known either way, the exceptions among them."""
    verdict = Verdict.DIFFERS if exceptions else Verdict.HOLDS if complete else Verdict.NOT_TESTED
    ours = f"{decided - exceptions:,} of {decided:,}" if decided else None
    cases = numbers.counted(due, noun)
    basis = f"all {cases}" if complete else f"{decided:,} of {cases} decided"
    return Outcome(paper, ours, basis, "Every", verdict, value=exceptions if decided else None)


def _outcome(
    paper: float | None,
    ours: Estimate,
    rule: str,
    percent: bool,
    judge: Callable[[float, float, float], Verdict],
) -> Outcome:
    show = numbers.rough_percent if percent else numbers.significant
    text = None if ours.value is None else show(ours.value)
    basis, verdict = ours.basis, Verdict.NOT_TESTED
    if ours.value is not None and ours.interval:
        low, high = ours.interval
        text = f"{text} [{show(low)}, {show(high)}]"
        verdict = judge(ours.value, low, high)
        basis += "; interval too wide" if verdict is Verdict.NOT_TESTED else ""
    printed = "yes" if paper is None else show(paper)
    return Outcome(printed, text, basis, rule, verdict, paper, ours.value, ours.interval)


def in_paper(statistic: Statistic) -> float:
    """The statistic of the means that the paper prints."""
    figure = {"seconds": PAPER.seconds, "gap_pct": PAPER.gap_pct}
    means = {c: np.array([figure[c.measure](*c[:3])], dtype=float) for c in statistic.cells}
    return float(statistic.formula(means)[0])


def _near(paper: float, least: float, most: float) -> Callable[[float, float, float], Verdict]:
    def judge(value: float, low: float, high: float) -> Verdict:
        if least <= value <= most:
            return Verdict.HOLDS
        return Verdict.NOT_TESTED if low <= paper <= high else Verdict.DIFFERS

    return judge


def near_ratio(evidence: Evidence, statistic: Statistic, paper: float, factor: float) -> Outcome:
    ours = estimate(evidence, statistic, against_paper=True)
    judge = _near(paper, paper / factor, paper * factor)
    return _outcome(paper, ours, f"Near: factor {factor}", False, judge)


def near_percent(evidence: Evidence, statistic: Statistic, paper: float, points: float) -> Outcome:
    ours = estimate(evidence, statistic, against_paper=True)
    judge = _near(paper, paper - points, paper + points)
    return _outcome(paper, ours, f"Near: {points} points", True, judge)


def above(
    evidence: Evidence, statistic: Statistic, paper: float | None, *, percent: float | None = None
) -> Outcome:
    """Whether a ratio exceeds 1 or, given `percent`, a percentage exceeds that."""
    floor = 1 if percent is None else percent

    def judge(_value: float, low: float, high: float) -> Verdict:
        if low > floor:
            return Verdict.HOLDS
        return Verdict.DIFFERS if high <= floor else Verdict.NOT_TESTED

    ours = estimate(evidence, statistic, against_paper=False)
    rule = "Above 1" if percent is None else f"Above {percent}%"
    outcome = _outcome(paper, ours, rule, percent is not None, judge)
    if paper is not None and paper <= floor:
        return replace(outcome, paper=f"{outcome.paper}, against its own claim")
    return outcome
