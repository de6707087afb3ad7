"""The table with a row for each instance and a group of columns for each algorithm."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean
from typing import Any

import pandas as pd

from pedp_bench.core.result import Status
from pedp_bench.report import numbers
from pedp_bench.report.names import (
    family_label,
    ordered_families,
    ordered_problems,
    status_label,
)
from pedp_bench.report.statistics import contenders
from pedp_bench.report.study import Study, select
from pedp_bench.report.table import RULED, STYLES, Column, Row, Style, Table

Run = Mapping[Any, Any]

_FIGURES = {  # header, how it prints, and the run's field
    "value": ("value", numbers.weight, "objective"),
    "bound": ("bound", numbers.weight, "bound"),
    "gap_pct": ("gap", numbers.percent, "final_gap_pct"),
    "nodes": ("nodes", numbers.whole_or_tenths, "nodes"),
    "seconds": ("t(s)", numbers.seconds, "cpu_seconds"),
}
_CSV_ONLY = {"status": "status", "root_bound": "root_bound", "root_gap_pct": "root_gap_pct"}
_FIELDS = {name: field for name, (*_, field) in _FIGURES.items()} | _CSV_ONLY
_WORK = ("nodes", "seconds")  # a run that was stopped would have needed more
_MARKS = {Status.TIME_LIMIT.value: ">", Status.MEMORY_LIMIT.value: "mem >"}
_NOTES = (
    "Value is the best solution found, and bound the best proven lower bound. The gap is "
    "(value - bound) / |value| at the end of the run, and t(s) is CPU seconds. The best figure of "
    "a row is bold, unless all are equal. Only a run that finished can be best in nodes or time.",
    "The mark > says that a run stopped at the time limit, and mem > at the memory limit. Its time "
    "is a lower bound, and so is a mean that includes it. A dash is a figure that does not exist.",
    "All means of a row cover the same instances: those that each algorithm solved or ran to a "
    "limit. An algorithm with too few such runs has no mean.",
)


def _final_gap_pct(run: Run) -> float:
    value, bound = run["objective"], run["bound"]
    if run["status"] == Status.OPTIMAL.value or value == bound:
        return 0.0
    return 100 * float(value - bound) / abs(value) if value else math.nan


def _best(figures: Mapping[str, float], rivals: Sequence[float]) -> list[str]:
    """Who has the least figure. Nobody, if no rival is worse or one might be better."""
    least = min(figures.values(), default=math.nan)
    best = [algo for algo, figure in figures.items() if math.isclose(figure, least, rel_tol=1e-8)]
    return best if len(best) < len(figures) + len(rivals) and all(least < r for r in rivals) else []


def _cells(algos: Sequence[str], figures: Mapping[str, Run]) -> dict[str, Any]:
    return {
        f"{algo}_{name}": figures[algo].get(field) if algo in figures else None
        for algo in algos
        for name, field in _FIELDS.items()
    }


def _styles(runs: Mapping[str, Run], *, are_means: bool = False) -> dict[str, Style]:
    styles: dict[str, Style] = {}
    for name, (*_, field) in _FIGURES.items():
        sign = -1 if name == "bound" else 1
        figures = {a: sign * r[field] for a, r in runs.items() if not pd.isna(r.get(field))}
        rivals: list[float] = []
        if name in _WORK:
            unfinished = [figures.pop(a) for a in list(figures) if not runs[a]["solved"]]
            # On one instance, finishing beats not finishing. A mean's lower bound may hide a win.
            rivals = unfinished if are_means else [math.inf] * len(unfinished)
        styles |= {f"{algo}_{name}": Style(bold=True) for algo in _best(figures, rivals)}
    for algo, run in runs.items():
        if are_means:
            styles |= {f"{algo}_{name}": Style(text="") for name in ("value", "bound")}
            if not run["solved"]:
                styles |= {f"{algo}_{name}": Style(prefix=">") for name in _WORK}
        elif mark := _MARKS.get(run["status"]):
            styles[f"{algo}_seconds"] = Style(prefix=mark)
        elif run["status"] != Status.OPTIMAL.value:
            styles[f"{algo}_value"] = Style(text=status_label(run["status"]))
    return styles


def _mean(runs: Sequence[Run]) -> Run:
    def of(field: str, among: Sequence[Run]) -> float | None:
        values = [run[field] for run in among]
        return fmean(values) if values and not any(map(pd.isna, values)) else None

    feasible = [run for run in runs if run["status"] != Status.INFEASIBLE.value]
    is_solved = all(run["solved"] for run in runs)
    return {
        **{field: of(field, feasible) for field in ("final_gap_pct", "root_gap_pct")},
        **{field: of(field, runs) for field in ("nodes", "cpu_seconds")},
        "solved": is_solved,
        "status": None if is_solved else "lower bound",
    }


def _summary_rows(study: Study, algos: Sequence[str], runs: pd.DataFrame) -> Iterator[Row]:
    blank = {key: Style(text="") for key in ("vertices", "edges")}
    counts = {
        str(algo): {"status": f"{own.sum():,} of {len(own):,}"}
        for algo, own in runs.groupby("algo")["solved"]
    }
    styles = blank | {f"{algo}_{name}": Style(text="") for algo in algos for name in _FIGURES}
    styles |= {f"{algo}_value": Style(text=count["status"]) for algo, count in counts.items()}
    yield {
        "row": "solved",
        "instance": "solved",
        **_cells(algos, counts),
        STYLES: styles,
        RULED: True,
    }

    timed = runs[runs["solved"] | runs["stopped"]]
    if len(timed):
        sides = contenders(timed, study.reference(timed))
        means = {algo: _mean(side.to_dict("records")) for algo, side in sides.items()}
        label = f"mean of {max(map(len, sides.values())):,}"
        styles = blank | _styles(means, are_means=True)
        yield {"row": "mean", "instance": label, **_cells(algos, means), STYLES: styles}


def _naturally(name: str) -> list[str]:
    """Puts cr-20 before cr-100."""
    return [part.rjust(30) if part.isdecimal() else part for part in re.split(r"(\d+)", name)]


def _instance_rows(algos: Sequence[str], runs: pd.DataFrame) -> Iterator[Row]:
    by_graph: dict[str, dict[str, Run]] = {}
    for run in runs.to_dict("records"):
        by_graph.setdefault(run["instance"], {})[run["algo"]] = run
    for graph in sorted(by_graph, key=_naturally):
        own = by_graph[graph]
        size = {key: next(iter(own.values()))[key] for key in ("vertices", "edges")}
        cells = _cells(algos, own)
        yield {"row": "instance", "instance": graph, **size, **cells, STYLES: _styles(own)}


def _rows(study: Study, algos: Sequence[str], runs: pd.DataFrame) -> Iterator[Row]:
    head = dict.fromkeys(("row", "instance", "vertices", "edges"))
    for problem in ordered_problems(runs["problem"].unique()):
        posed = select(runs, problem=problem)
        for family in ordered_families(posed["family"].unique()):
            part = select(posed, family=family)
            block = f"{problem.upper()}, {family_label(family)} graphs"
            place = {"block": block, "problem": problem, "family": family, **head}
            for row in (*_instance_rows(algos, part), *_summary_rows(study, algos, part)):
                yield {**place, **row}
        free = posed[~posed["forced"]]
        if free["family"].nunique() > 1:
            block = f"{problem.upper()}, all graphs"
            block += " without forced edges" if len(free) < len(posed) else ""
            place = {"block": block, "problem": problem, "family": None, **head}
            yield from ({**place, **row} for row in _summary_rows(study, algos, free))


def instances_table(study: Study) -> Table:
    gaps = list(
        map(_final_gap_pct, study.runs[["objective", "bound", "status"]].to_dict("records"))
    )
    runs = study.runs.assign(final_gap_pct=gaps, root_gap_pct=100 * study.runs["gap"])
    algos = study.names.ordered(runs["algo"].unique())
    columns = [
        Column("instance", "Instance"),
        Column("vertices", "|V|", numbers.whole),
        Column("edges", "|E|", numbers.whole),
        *(
            Column(f"{algo}_{name}", header, number, study.names.label(algo))
            for algo in algos
            for name, (header, number, _) in _FIGURES.items()
        ),
    ]
    caption = "Every algorithm on every instance."
    rows = list(_rows(study, algos, runs))
    return Table("instances", "Instances", caption, columns, rows, _NOTES, long=True)
