"""What is missing from the runs, and which runs ended without an answer."""

from collections import Counter
from collections.abc import Iterator

from pedp_bench.report import numbers
from pedp_bench.report.names import (
    BCA,
    NO_FAMILY,
    PAPER_FAMILIES,
    PAPER_PROBLEMS,
    algo_label,
    family_label,
    ordered_algos,
    ordered_families,
    status_label,
)
from pedp_bench.report.run_columns import RUN_COLUMNS
from pedp_bench.report.study import RUN, Study
from pedp_bench.report.table import Column, Row, Table

_UNSOLVED_COLUMNS = (
    *(column for column in RUN_COLUMNS if column.key not in ("family", "gap_pct")),
    Column("time_limit", "Limit (s)", numbers.exact),
)


def _expected(study: Study) -> set[tuple[str, str, str, str]]:
    """The config's runs. Without one: whatever ran on one graph of a family, on all of them."""
    if study.planned is not None:
        return {
            (graph, family or NO_FAMILY, str(problem), algo)
            for graph, family, problem, algo in study.planned
        }
    graphs = study.runs[["instance", "family"]].drop_duplicates()
    tasks = study.runs[["family", "problem", "algo"]].drop_duplicates()
    return set(graphs.merge(tasks).itertuples(index=False, name=None))


def missing_runs(study: Study) -> Iterator[str]:
    """One sentence for each algorithm that has runs to do."""
    done = set(study.runs[RUN].itertuples(index=False, name=None))
    expected = _expected(study)
    totals = Counter(algo for *_, algo in expected)
    missing = Counter(
        (algo, family)
        for graph, family, problem, algo in expected
        if (graph, problem, algo) not in done
    )
    for algo in ordered_algos(algo for algo, _ in missing):
        families = ordered_families(family for owner, family in missing if owner == algo)
        parts = ", ".join(f"{missing[algo, name]:,} {family_label(name)}" for name in families)
        absent = sum(missing[algo, family] for family in families)
        total = numbers.counted(totals[algo], "run")
        yield f"Missing: {absent:,} of {total} of {algo_label(algo)} ({parts})."


def missing_algorithms(study: Study) -> Iterator[str]:
    """Says so if one of the two algorithms of Tables 1-11 has not run at all."""
    runs = study.runs
    runs = runs[runs["family"].isin(PAPER_FAMILIES) & runs["problem"].isin(PAPER_PROBLEMS)]
    if runs.empty:
        return
    if (reference := study.reference(runs)) != study.baseline:
        yield (
            f"{algo_label(study.baseline)} has no runs for Tables 1-11, so they are ranked by "
            f"{algo_label(reference)}."
        )
    if BCA not in set(runs["algo"]):
        yield "BCA has no runs for Tables 1-11, so its blocks are empty."


def unsolved_runs(study: Study) -> Iterator[str]:
    unsolved = study.every_seed[~study.every_seed["solved"]]
    for algo in ordered_algos(unsolved["algo"]):
        statuses = sorted(Counter(unsolved["status"][unsolved["algo"] == algo]).items())
        parts = ", ".join(f"{status_label(status)} ({number:,})" for status, number in statuses)
        yield f"Unsolved by {algo_label(algo)}, by cause: {parts}."


def unsolved_table(study: Study) -> Table | None:
    unsolved = study.every_seed[~study.every_seed["solved"]]
    keys = [column.key for column in _UNSOLVED_COLUMNS]
    rows: list[Row] = [dict(zip(keys, run, strict=True)) for run in unsolved[keys].to_numpy()]
    if not rows:
        return None
    caption = "Runs that ended without a proven answer. Their records hold the reasons."
    return Table("unsolved", "Unsolved", caption, _UNSOLVED_COLUMNS, rows)
