"""Every algorithm against the baseline: runs solved, means, speed-ups and the virtual best."""

from collections.abc import Iterator

import pandas as pd

from pedp_bench.report import numbers
from pedp_bench.report.means import mean_gap_pct
from pedp_bench.report.names import (
    FORCED,
    family_label,
    listed,
    ordered_families,
    ordered_problems,
)
from pedp_bench.report.statistics import (
    NODE_SHIFT,
    TIME_SHIFT,
    contenders,
    shifted_geometric_mean,
    time_ratio,
    virtual_best,
)
from pedp_bench.report.study import Study, posed_label, select, solved, solved_by_all
from pedp_bench.report.table import Column, Row, Table

VIRTUAL_BEST = "virtual best"

_COLUMNS = (
    Column("runs", "run", numbers.count, "Instances"),
    Column("solved", "solved", numbers.count, "Instances"),
    Column("compared", "compared", numbers.count, "Instances"),
    Column("sgm_seconds", "t(s)", numbers.seconds, "SGM"),
    Column("sgm_nodes", "NN", numbers.significant, "SGM"),
    Column("sgm_speedup", "SGM", numbers.significant, "Speed-up"),
    Column("total_speedup", "total", numbers.significant, "Speed-up"),
    Column("mean_gap_pct", "mean GAP", numbers.percent),
)
_METHOD = (
    "A row's means cover the instances that both its algorithm and the one named in its block "
    'solved. The column "compared" counts them. Where two rows have different counts, compare '
    "only their speed-ups. A speed-up of 2 means half the time.",
    "NN is the number of nodes, and GAP is the gap at the root. SGM is the geometric mean, shifted "
    f"by {TIME_SHIFT * 1e6:g} microseconds or {NODE_SHIFT} nodes. The virtual best takes the "
    "fastest run on each instance.",
)


def _against(own: pd.DataFrame, reference: pd.DataFrame) -> Row:
    ours, theirs = solved_by_all(own, reference)
    mean, their_mean = (
        shifted_geometric_mean(r["cpu_seconds"], TIME_SHIFT) for r in (ours, theirs)
    )
    total, their_total = (r["cpu_seconds"].sum() if len(r) else None for r in (ours, theirs))
    return {
        "runs": len(own),
        "solved": len(solved(own)),
        "compared": len(ours),
        "sgm_seconds": mean,
        "sgm_nodes": shifted_geometric_mean(ours["nodes"], NODE_SHIFT),
        "sgm_speedup": time_ratio(their_mean, mean),
        "total_seconds": total,
        "total_speedup": time_ratio(their_total, total),
        "mean_gap_pct": mean_gap_pct(ours),
    }


def _block(study: Study, runs: pd.DataFrame, family: str) -> Iterator[Row]:
    reference = study.reference(runs)
    problems = ordered_problems(runs["problem"].unique())
    graphs = family_label(family.removesuffix(FORCED) if runs["forced"].any() else family)
    place = {
        "block": f"{posed_label(runs)}, {graphs} graphs, against {study.names.label(reference)}",
        "problem": " ".join(problems),
        "family": family,
        "against": reference,
    }
    theirs = select(runs, algo=reference)
    for algo in study.names.ordered(runs["algo"].unique()):
        yield {**place, "algo": algo, **_against(select(runs, algo=algo), theirs), "best_of": ""}
    if len(sides := contenders(runs, reference)) > 1:
        figures = _against(virtual_best(sides), theirs)
        # Nodes and gaps of different algorithms are not one quantity.
        mixed = {"sgm_nodes": None, "mean_gap_pct": None, "best_of": " ".join(sides)}
        yield {**place, "algo": VIRTUAL_BEST, **figures, **mixed}


def _notes(study: Study, rows: list[Row]) -> Iterator[str]:
    yield from _METHOD
    if any(row["solved"] < row["runs"] for row in rows):
        yield "Unsolved runs are left out of the means, which flatters an algorithm that has some."
    yield from study.names.solver_notes(row["algo"] for row in rows)
    for best in rows:
        if best["best_of"]:
            block = [row["algo"] for row in rows if row["block"] == best["block"]][:-1]
            left_out = [algo for algo in block if f" {algo} " not in f" {best['best_of']} "]
            if names := listed(list(map(study.names.label, left_out))):
                yield (
                    f"{best['block']}: the virtual best leaves out {names}, "
                    "for too few shared instances."
                )


def _table(study: Study, name: str, caption: str, rows: list[Row]) -> Table:
    columns = (Column("algo", "Algorithm", label=study.names.label), *_COLUMNS)
    return Table(name, name.capitalize(), caption, columns, rows, list(_notes(study, rows)))


def algorithms_table(study: Study) -> Table:
    rows = [row for _, runs in study.kinds() for row in _block(study, runs, "all")]
    caption = "Instances solved, time, nodes and speed-up of every algorithm."
    return _table(study, "algorithms", caption, rows)


def families_table(study: Study) -> Table:
    rows: list[Row] = []
    for problem in ordered_problems(study.runs["problem"].unique()):
        runs = select(study.runs, problem=problem)
        for family in ordered_families(runs["family"].unique()):
            rows += _block(study, select(runs, family=family), family)
    return _table(study, "families", "Every algorithm on each problem and family of graphs.", rows)
