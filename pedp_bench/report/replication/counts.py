"""The claims that a count of graphs or runs decides."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import pandas as pd

from pedp_bench.report.frame import LP_TOLERANCE
from pedp_bench.report.names import BCA, BCA6, PAPER_FAMILIES, PAPER_PROBLEMS
from pedp_bench.report.paper import PAPER
from pedp_bench.report.replication.evidence import RANDOM, Evidence, places_filled, sizes
from pedp_bench.report.replication.rules import Outcome, Verdict, every
from pedp_bench.report.replication.sampling import is_fair_sample, reached_paper_limit
from pedp_bench.report.study import select, shared

Cases = tuple[str, pd.DataFrame, "pd.Series[bool]"]  # family, decided runs, which are exceptions


def _every(parts: Sequence[Cases], noun: str, paper: str | None = None) -> Outcome:
    due = sum(sizes(family).total() for family, _, _ in parts)
    return every(
        paper or f"all {due:,}",
        exceptions=sum(int(exceptions.sum()) for _, _, exceptions in parts),
        decided=sum(len(runs) for _, runs, _ in parts),
        due=due,
        complete=sum(places_filled(runs, family) for family, runs, _ in parts) == due,
        noun=noun,
    )


def only_trivial_in_random(evidence: Evidence) -> Outcome:
    """Any other solution has fewer edges than the trivial one, so the PEDP optimum tells."""
    runs = evidence.optima(RANDOM)
    exceptions = runs["objective"] < runs["edges"]
    outcome = _every([(RANDOM, runs, exceptions)], "graph", "all of hundreds")
    if not exceptions.any():
        return outcome
    # The paper does not give its random graphs' sizes, and ours reach down to paths.
    degree = (2 * runs["edges"] / runs["vertices"])[exceptions].max()
    return replace(
        outcome, basis=f"{outcome.basis}; the densest exception has mean degree {degree:.1f}"
    )


def nontrivial(evidence: Evidence, families: Sequence[str]) -> Outcome:
    optima = {family: evidence.optima(family) for family in families}
    return _every(
        [(f, runs, runs["objective"] >= runs["edges"]) for f, runs in optima.items()], "graph"
    )


def integral_eed_pedp(evidence: Evidence, algo: str) -> Outcome:
    runs = evidence.part("eed", "pedp", algo).dropna(subset="gap")
    return _every([("eed", runs, runs["gap"] != 0)], "graph")


def _decided_by_limit(runs: pd.DataFrame) -> pd.DataFrame:
    """The runs known to need more, or less, than the paper's limit; `late` says which."""
    late = reached_paper_limit(runs) | (runs["cpu_seconds"] > PAPER.time_limit)
    return runs.assign(late=late)[runs["solved"] | late]


def solved_in_time(evidence: Evidence, algo: str) -> Outcome:
    parts = []
    for family, problem in product(PAPER_FAMILIES, PAPER_PROBLEMS):
        runs = _decided_by_limit(evidence.part(family, problem, algo))
        parts.append((family, runs, runs["late"]))
    return _every(parts, "run")


def _bca6_and_bca(runs: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame, bool]:
    """Their runs on the instances that both have, and whether these are a fair sample."""
    runs = runs[runs["family"].isin(PAPER_FAMILIES)]
    six, bca = shared(select(runs, algo=BCA6), select(runs, algo=BCA))
    fair = all(
        is_fair_sample(select(six, family=family, problem=problem), family)
        for family, problem in product(PAPER_FAMILIES, PAPER_PROBLEMS)
    )
    return six, bca, fair


def stronger_bounds(evidence: Evidence) -> Outcome:
    six, bca, fair = _bca6_and_bca(evidence.runs.dropna(subset="root_bound"))
    gain = six["root_bound"] - bca["root_bound"]
    rounding = 10 * LP_TOLERANCE * bca["root_bound"].abs()  # two LPs, each within its tolerance
    higher, lower = int((gain > rounding).sum()), int((gain < -rounding).sum())
    verdict = Verdict.HOLDS if higher and not lower else Verdict.DIFFERS
    return Outcome(
        "yes",
        f"{higher:,} higher, {lower:,} lower" if len(six) else None,
        f"{len(six):,} of {PAPER.instances:,} instances",
        "On a fair sample, some higher; never lower",
        verdict if fair or lower else Verdict.NOT_TESTED,
    )


def more_unsolved(evidence: Evidence) -> Outcome:
    """Six failures in 1,472 can all escape a sample, so only the whole set decides."""
    six, bca, _ = _bca6_and_bca(_decided_by_limit(evidence.runs))
    ours, theirs = int(six["late"].sum()), int(bca["late"].sum())
    filled = sum(
        places_filled(select(six, family=family, problem=problem), family)
        for family, problem in product(PAPER_FAMILIES, PAPER_PROBLEMS)
    )
    verdict = Verdict.HOLDS if ours > theirs else Verdict.DIFFERS
    return Outcome(
        f"{PAPER.unsolved[BCA6]} against {PAPER.unsolved[BCA]}",
        f"{ours:,} against {theirs:,}" if len(six) else None,
        f"{len(six):,} of {PAPER.instances:,} instances",
        "More, on the whole set",
        verdict if filled == PAPER.instances else Verdict.NOT_TESTED,
    )
