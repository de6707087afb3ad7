"""Where the runs come from, and signs that they should not be compared."""

from collections.abc import Iterator

import pandas as pd

from pedp_bench.core.result import Status
from pedp_bench.report import numbers
from pedp_bench.report.names import algo_label, ordered_algos
from pedp_bench.report.study import INSTANCE, Study, select, solved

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
        yield (
            f"Runs disagree on the optimum of {numbers.counted(len(wrong), 'instance')}, first "
            f"{graph} ({problem}). Check them with `pedp-bench verify --results`."
        )
    if len(cpus := _distinct(runs["cpu"])) > 1:
        yield f"The runs come from different CPUs, so times may not compare: {'; '.join(cpus)}."
    if len(versions := _distinct(runs["version"])) > 1:
        yield f"The runs come from different versions of pedp-bench: {'; '.join(versions)}."
    for algo in ordered_algos(runs["algo"].unique()):
        if len(solvers := _distinct(select(runs, algo=algo)["solver"])) > 1:
            yield f"{algo_label(algo)} ran on different solver versions: {'; '.join(solvers)}."


def setting(study: Study) -> dict[str, str]:
    """What a reader needs in order to quote the figures."""
    runs = study.every_seed
    limits = sorted(runs["time_limit"].dropna().unique())
    inexact = int(((runs["tolerance"] > 0) & (runs["status"] == Status.OPTIMAL.value)).sum())
    facts = {
        "CPU": "; ".join(_distinct(runs["cpu"])),
        "Solvers": "; ".join(_distinct(runs["solver"])),
        "pedp-bench": "; ".join(_distinct(runs["version"])),
        "Time limit": "; ".join(f"{limit:g} CPU seconds" for limit in limits),
        "Optimal within a tolerance only": numbers.counted(inexact, "run") if inexact else "",
    }
    return {name: fact for name, fact in facts.items() if fact}
