"""Where the runs come from, and signs that they should not be compared."""

from collections.abc import Iterator

import pandas as pd

from pedp_bench.core.result import Status
from pedp_bench.core.spelling import counted
from pedp_bench.report import numbers
from pedp_bench.report.names import family_label, listed, ordered_families
from pedp_bench.report.study import INSTANCE, Study, select, solved

DISAGREEMENT = "Runs disagree on the optimum"
_ROUNDING = 1e-12  # relative: one optimum can be the sum of different weights


def _distinct(values: "pd.Series[str]") -> list[str]:
    return sorted(value for value in values.unique() if value)


def _disagreements(runs: pd.DataFrame) -> list[tuple[str, str]]:
    """The instances with two different proven answers."""
    proven = solved(runs)
    answers = proven.groupby(INSTANCE).agg(
        low=("objective", "min"),
        high=("objective", "max"),
        slack=("tolerance", "max"),
        statuses=("status", "nunique"),
    )
    slack = answers["slack"] + _ROUNDING * answers["high"].abs()
    return list(
        answers.index[(answers["high"] - answers["low"] > slack) | (answers["statuses"] > 1)]
    )


def warnings(study: Study) -> Iterator[str]:
    runs = study.every_seed
    if wrong := _disagreements(runs):
        graph, problem = wrong[0]
        proven = solved(select(runs, instance=graph, problem=problem))
        answers = dict.fromkeys(
            f"{study.names.label(algo)} says "
            + ("infeasible" if pd.isna(value) else numbers.exact(value))
            for algo, value in zip(proven["algo"], proven["objective"], strict=True)
        )
        yield (
            f"{DISAGREEMENT} of {counted(len(wrong), 'instance')}, so some are wrong. "
            f"On {graph} ({problem}), {listed(list(answers))}."
        )
    if len(cpus := _distinct(runs["cpu"])) > 1:
        yield f"The runs come from different CPUs, so times may not compare: {'; '.join(cpus)}."
    if len(versions := _distinct(runs["version"])) > 1:
        yield f"The runs come from different versions of pedp-bench: {'; '.join(versions)}."
    for algo in study.names.ordered(runs["algo"].unique()):
        if len(solvers := _distinct(select(runs, algo=algo)["solver"])) > 1:
            name = study.names.label(algo)
            yield f"{name} ran on different solver versions: {'; '.join(solvers)}."


def _limits(study: Study) -> Iterator[str]:
    """The limit of most runs, then each other limit and where it applied."""
    runs = study.every_seed
    counts = runs["time_limit"].value_counts()
    for place, limit in enumerate(sorted(counts.index, key=lambda limit: (-counts[limit], limit))):
        own = runs[runs["time_limit"] == limit]
        algos = listed([study.names.label(algo) for algo in study.names.ordered(own["algo"])])
        families = listed([family_label(family) for family in ordered_families(own["family"])])
        where = f" in {counted(len(own), 'run')} of {algos} on {families} graphs"
        yield f"{limit:g} CPU seconds{where if place else ''}"


def setting(study: Study) -> dict[str, str]:
    """What a reader needs in order to quote the figures."""
    runs = study.every_seed
    inexact = int(((runs["tolerance"] > 0) & (runs["status"] == Status.OPTIMAL.value)).sum())
    facts = {
        "CPU": "; ".join(_distinct(runs["cpu"])),
        "Solvers": "; ".join(_distinct(runs["solver"])),
        "pedp-bench": "; ".join(_distinct(runs["version"])),
        "Time limit": "; ".join(_limits(study)),
        "Optimal within a tolerance only": counted(inexact, "run") if inexact else "",
    }
    return {name: fact for name, fact in facts.items() if fact}
