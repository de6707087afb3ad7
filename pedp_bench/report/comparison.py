"""Every algorithm against the baseline: runs solved, means, speed-ups and the virtual best."""

from collections.abc import Iterator

import pandas as pd

from pedp_bench.report import numbers
from pedp_bench.report.means import mean_gap_pct
from pedp_bench.report.names import (
    algo_label,
    family_label,
    ordered_algos,
    ordered_families,
    ordered_problems,
    problems_label,
)
from pedp_bench.report.statistics import (
    NODE_SHIFT,
    TIME_SHIFT,
    contenders,
    shifted_geometric_mean,
    time_ratio,
    virtual_best,
)
from pedp_bench.report.study import Study, select, solved, solved_by_all
from pedp_bench.report.table import Column, Row, Table

VIRTUAL_BEST = "virtual best"

_COLUMNS = (
    Column("algo", "Algorithm", label=algo_label),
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
    "Each row is over the instances that both it and the algorithm it is held against solved "
    "(compared), so rows with different counts are comparable by speed-up only. SGM is the "
    f"geometric mean shifted by {TIME_SHIFT * 1e6:g} microseconds or {NODE_SHIFT} nodes. A "
    "speed-up is the other's time over the row's. The virtual best takes each instance's "
    "fastest run."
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
    place = {
        "block": f"{problems_label(problems)}, {family_label(family)} graphs, "
        f"against {algo_label(reference)}",
        "problem": " ".join(problems),
        "family": family,
        "against": reference,
    }
    theirs = select(runs, algo=reference)
    for algo in ordered_algos(runs["algo"].unique()):
        yield {**place, "algo": algo, **_against(select(runs, algo=algo), theirs), "best_of": ""}
    if len(sides := contenders(runs, reference)) > 1:
        figures = _against(virtual_best(sides), theirs)
        # Nodes and gaps of different algorithms are not one quantity.
        mixed = {"sgm_nodes": None, "mean_gap_pct": None, "best_of": " ".join(sides)}
        yield {**place, "algo": VIRTUAL_BEST, **figures, **mixed}


def _notes(rows: list[Row]) -> Iterator[str]:
    yield _METHOD
    for best in rows:
        if best["best_of"]:
            block = [row["algo"] for row in rows if row["block"] == best["block"]][:-1]
            left_out = [algo for algo in block if f" {algo} " not in f" {best['best_of']} "]
            if left_out:
                yield (
                    f"{best['block']}: too few shared instances to count in the virtual best for "
                    f"{', '.join(map(algo_label, left_out))}."
                )


def algorithms_table(study: Study) -> Table:
    rows = [row for _, runs in study.kinds() for row in _block(study, runs, "all")]
    caption = "Instances solved, time, nodes and speed-up of every algorithm."
    return Table("algorithms", "Algorithms", caption, _COLUMNS, rows, list(_notes(rows)))


def families_table(study: Study) -> Table:
    rows: list[Row] = []
    for problem in ordered_problems(study.runs["problem"].unique()):
        runs = select(study.runs, problem=problem)
        for family in ordered_families(runs["family"].unique()):
            rows += _block(study, select(runs, family=family), family)
    caption = "Every algorithm on each problem and family of graphs."
    return Table("families", "Families", caption, _COLUMNS, rows, list(_notes(rows)))
