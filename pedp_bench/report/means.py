"""The mean times and gaps of the paper's Section 4, beside the paper's."""

from collections.abc import Iterator
from itertools import product

import pandas as pd

from pedp_bench.core.result import Status
from pedp_bench.report import numbers
from pedp_bench.report.names import (
    BCA,
    CPLEX,
    MIP_BASELINES,
    PAPER_FAMILIES,
    PAPER_PROBLEMS,
    algo_label,
    family_label,
)
from pedp_bench.report.paper import PAPER
from pedp_bench.report.study import Study, select, solved, solved_by_all
from pedp_bench.report.table import Column, Row, Table

_COLUMNS = (
    Column("family", "Family", label=family_label),
    Column("problem", "Problem", label=str.upper),
    Column("algo", "Algorithm", label=algo_label),
    Column("runs", "run", numbers.count, "Graphs"),
    Column("solved", "solved", numbers.count, "Graphs"),
    Column("averaged", "averaged", numbers.count, "Graphs"),
    Column("mean_seconds", "ours", numbers.seconds, "Mean t(s)"),
    Column("paper_seconds", "paper", numbers.exact, "Mean t(s)"),
    Column("mean_gap_pct", "ours", numbers.percent, "Mean GAP"),
    Column("paper_gap_pct", "paper", numbers.percent, "Mean GAP"),
)


def mean_gap_pct(runs: pd.DataFrame) -> float | None:
    """The mean root gap of the feasible instances, if every one of them has a gap."""
    runs = runs[runs["status"] != Status.INFEASIBLE.value]
    return 100 * float(runs["gap"].mean()) if len(runs) and runs["gap"].notna().all() else None


def _rows(study: Study, family: str, problem: str) -> Iterator[Row]:
    runs = select(study.runs, family=family, problem=problem)
    reference = study.reference(runs)
    algos = [reference] if reference in (study.baseline, *MIP_BASELINES) else []
    algos += [CPLEX, BCA]
    sides = {algo: own for algo in algos if len(own := select(runs, algo=algo))}
    if not sides:
        return
    for (algo, own), averaged in zip(sides.items(), solved_by_all(*sides.values()), strict=True):
        in_paper = algo in (BCA, *MIP_BASELINES)
        yield {
            "family": family,
            "problem": problem,
            "algo": algo,
            "runs": len(own),
            "solved": len(solved(own)),
            "averaged": len(averaged),
            "mean_seconds": averaged["cpu_seconds"].mean(),
            "paper_seconds": PAPER.seconds(family, problem, algo) if in_paper else None,
            "mean_gap_pct": mean_gap_pct(averaged),
            "paper_gap_pct": PAPER.gap_pct(family, problem, algo) if in_paper else None,
        }


def means_table(study: Study) -> Table | None:
    cells = product(PAPER_FAMILIES, PAPER_PROBLEMS)
    rows = [row for family, problem in cells for row in _rows(study, family, problem)]
    if not rows:
        return None
    test_set = ", ".join(f"{count} {family_label(name)}" for name, count in PAPER.graphs.items())
    notes = [
        "Means are over the graphs that every algorithm listed for the family and problem solved. "
        f"The paper's are over {test_set} graphs of its own, on another machine, and its baseline "
        "is CPLEX 12.6."
    ]
    if unsolved := sum(row["runs"] - row["solved"] for row in rows):
        notes.append(
            f"Left out, which flatters the means: {numbers.counted(unsolved, 'unsolved run')}."
        )
    caption = "Mean CPU time and root gap, beside those of the paper's Section 4."
    return Table("means", "Means", caption, _COLUMNS, rows, notes)
