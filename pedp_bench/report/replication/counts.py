"""The figures that are counts of graphs or runs."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import pandas as pd

from pedp_bench.core.result import Status
from pedp_bench.report.frame import LP_TOLERANCE
from pedp_bench.report.names import PAPER_FAMILIES, PAPER_PROBLEMS, Lineup
from pedp_bench.report.paper import PAPER
from pedp_bench.report.replication.basis import Basis
from pedp_bench.report.replication.evidence import RANDOM, Evidence, places_filled, sizes
from pedp_bench.report.replication.reading import Reading
from pedp_bench.report.study import select, shared

Cases = tuple[str, pd.DataFrame, int]  # a family, its decided runs, and how many are exceptions


def _every(parts: Sequence[Cases], noun: str) -> Reading:
    due = sum(sizes(family).total() for family, _, _ in parts)
    decided = sum(len(runs) for _, runs, _ in parts)
    exceptions = sum(number for _, _, number in parts)
    is_whole = sum(places_filled(runs, family) for family, runs, _ in parts) == due
    basis = Basis(
        decided, due, noun, wording="all {due}" if is_whole else "{used} of {due} decided"
    )
    if not decided:
        return Reading(basis)
    return Reading(basis, f"{decided - exceptions:,} of {decided:,}", exceptions, None, is_whole)


def densest_exception(evidence: Evidence) -> float | None:
    """The highest mean degree of a random graph with a non-trivial solution, rounded up."""
    optima = evidence.optima(RANDOM)
    others = optima[optima["objective"] < optima["edges"]]
    return (
        math.ceil((20 * others["edges"] / others["vertices"]).max()) / 10 if len(others) else None
    )


def only_trivial_in_random(evidence: Evidence) -> Reading:
    optima = evidence.optima(RANDOM)
    reading = _every([(RANDOM, optima, len(optima) - len(evidence.only_trivial(RANDOM)))], "graph")
    if (degree := densest_exception(evidence)) is None:
        return reading
    note = f"no exception has a mean degree above {degree}"
    return replace(reading, basis=reading.basis.noting(note))


def nontrivial(evidence: Evidence, families: Sequence[str]) -> Reading:
    parts = [(f, evidence.optima(f), len(evidence.only_trivial(f))) for f in families]
    return _every(parts, "graph")


def integral_eed_pedp(evidence: Evidence, algo: str) -> Reading:
    runs = evidence.part("eed", "pedp", algo).dropna(subset="gap")
    return _every([("eed", runs, int((runs["gap"] != 0).sum()))], "graph")


def _decided_by_limit(runs: pd.DataFrame) -> pd.DataFrame:
    """The runs known to need more, or less, than the paper's limit; `late` says which."""
    ran_out = (runs["status"] == Status.TIME_LIMIT.value) & (runs["time_limit"] >= PAPER.time_limit)
    late = ran_out | (runs["cpu_seconds"] > PAPER.time_limit)
    return runs.assign(late=late)[runs["solved"] | late]


def solved_in_time(evidence: Evidence, algo: str) -> Reading:
    parts = []
    for family, problem in product(PAPER_FAMILIES, PAPER_PROBLEMS):
        runs = _decided_by_limit(evidence.part(family, problem, algo))
        parts.append((family, runs, int(runs["late"].sum())))
    return _every(parts, "instance")


def _bca6_and_bca(runs: pd.DataFrame, on: Lineup) -> list[pd.DataFrame]:
    runs = runs[runs["family"].isin(PAPER_FAMILIES)]
    return shared(select(runs, algo=on.bca6), select(runs, algo=on.bca))


def stronger_bounds(evidence: Evidence, on: Lineup) -> Reading:
    six, bca = _bca6_and_bca(evidence.runs.dropna(subset="root_bound"), on)
    gain = six["root_bound"] - bca["root_bound"]
    rounding = 10 * LP_TOLERANCE * bca["root_bound"].abs()  # two LPs, each within its tolerance
    higher, lower = int((gain > rounding).sum()), int((gain < -rounding).sum())
    text = f"{higher:,} higher, {lower:,} lower" if len(six) else None
    return Reading(Basis(len(six), PAPER.instances, "instance"), text)


def unsolved(evidence: Evidence, on: Lineup) -> Reading:
    tried, _ = _bca6_and_bca(evidence.runs, on)
    six, bca = _bca6_and_bca(_decided_by_limit(evidence.runs), on)
    basis = Basis(len(six), PAPER.instances, "instance")
    if unknown := len(tried) - len(six):
        basis = basis.noting(f"on {unknown:,} more a run ended unsolved before the paper's limit")
    text = f"{int(six['late'].sum()):,} against {int(bca['late'].sum()):,}"
    return Reading(basis, text if len(six) else None)
