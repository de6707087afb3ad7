"""Every algorithm against the baseline: runs solved, means, speed-ups and the virtual best."""

from collections.abc import Iterator

import pandas as pd

from pedp_bench.report import numbers
from pedp_bench.report.names import FORCED, family_label, listed, ordered_families, ordered_problems
from pedp_bench.report.statistics import (
    NODE_SHIFT,
    TIME_SHIFT,
    contenders,
    mean_gap_pct,
    shifted_geometric_mean,
    time_ratio,
    virtual_best,
)
from pedp_bench.report.study import (
    INSTANCE,
    TIMED,
    Study,
    kinds,
    parts,
    posed_label,
    select,
    solved,
    solved_by_all,
)
from pedp_bench.report.table import Column, Row, Table, disputed

VIRTUAL_BEST = "virtual best"

_COLUMNS = (
    Column("runs", "run", numbers.count, "Instances"),
    Column("solved", "solved", numbers.count, "Instances"),
    Column("compared", "compared", numbers.count, "Instances"),
    Column("timed", "timed", numbers.count, "Instances"),
    Column("sgm_seconds", "t(s)", numbers.seconds, "SGM"),
    Column("sgm_nodes", "nodes", numbers.significant, "SGM"),
    Column("sgm_speedup", "SGM", numbers.significant, "Speed-up"),
    Column("total_speedup", "total", numbers.significant, "Speed-up"),
    Column("mean_gap_pct", "Root gap", numbers.percent),
)
_METHOD = (
    'Nodes and the mean root gap cover the "compared" instances: those that both the algorithm '
    'and the one named in its block solved. Times and speed-ups cover the "timed" ones, where the '
    "two also ran on the same processor. Rows with different counts do not compare.",
    f"SGM is the geometric mean, shifted by {TIME_SHIFT * 1e6:g} microseconds or {NODE_SHIFT} "
    "nodes. A speed-up of 2 means half the time. The virtual best takes the fastest run on each "
    "instance.",
)


def _against(own: pd.DataFrame, reference: pd.DataFrame) -> Row:
    compared, _ = solved_by_all(own, reference)
    times = [side["cpu_seconds"] for side in solved_by_all(own, reference, on=TIMED)]
    mean, their_mean = (shifted_geometric_mean(side, TIME_SHIFT) for side in times)
    total, their_total = (side.sum() if len(side) else None for side in times)
    return {
        "runs": len(own),
        "solved": len(solved(own)),
        "compared": len(compared),
        "timed": len(times[0]),
        "sgm_seconds": mean,
        "sgm_nodes": shifted_geometric_mean(compared["nodes"], NODE_SHIFT),
        "sgm_speedup": time_ratio(their_mean, mean),
        "total_seconds": total,
        "total_speedup": time_ratio(their_total, total),
        "mean_gap_pct": mean_gap_pct(compared),
        **disputed(own),
    }


def _block(study: Study, runs: pd.DataFrame, family: str, notes: list[str]) -> Iterator[Row]:
    reference = study.reference(runs)
    graphs = family_label(family.removesuffix(FORCED) if runs["forced"].any() else family)
    block = f"{posed_label(runs)}, {graphs} graphs, against {study.names.label(reference)}"
    problems = " ".join(ordered_problems(runs["problem"].unique()))
    place = {"block": block, "problem": problems, "family": family, "against": reference}
    theirs, algos = select(runs, algo=reference), study.names.ordered(runs["algo"].unique())
    for algo in algos:
        own = select(runs, algo=algo)
        yield {**place, "algo": algo, **_against(own, theirs), "best_of": ""}
        both, timed = (
            set(solved_by_all(own, theirs, on=on)[0]["family"]) for on in (INSTANCE, TIMED)
        )
        if timed and timed != both:
            families = listed(list(map(family_label, ordered_families(timed))))
            notes.append(f"{block}: {study.names.label(algo)} is timed only on {families} graphs.")
    if len(sides := contenders(study, runs, TIMED)) > 1:
        figures = _against(virtual_best(sides), theirs)
        # Nodes and gaps of different algorithms are not one quantity.
        mixed = {"sgm_nodes": None, "mean_gap_pct": None, "best_of": " ".join(sides)}
        yield {**place, "algo": VIRTUAL_BEST, **figures, **mixed}
        if left_out := study.names.listing(set(algos) - set(sides)):
            notes.append(f"{block}: the virtual best leaves out {left_out}, timed too seldom.")


def _table(study: Study, name: str, caption: str, blocks: list[tuple[pd.DataFrame, str]]) -> Table:
    notes = [*_METHOD, *study.names.solver_notes(study.runs["algo"].unique())]
    if not study.runs["solved"].all():
        notes.append("The means leave out unsolved runs, which flatters an algorithm with some.")
    rows = [row for runs, family in blocks for row in _block(study, runs, family, notes)]
    columns = (Column("algo", "Algorithm", label=study.names.label), *_COLUMNS)
    return Table(name, name.capitalize(), caption, columns, rows, notes)


def algorithms_table(study: Study) -> Table:
    caption = "Instances solved, time, nodes and speed-up of every algorithm."
    return _table(study, "algorithms", caption, [(runs, "all") for _, runs in kinds(study.runs)])


def families_table(study: Study) -> Table:
    blocks = [(runs, family) for _, family, runs in parts(study.runs)]
    return _table(study, "families", "Every algorithm on each problem and family.", blocks)
