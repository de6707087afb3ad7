"""How much a run changes with nothing but the solver's seed."""

import pandas as pd

from pedp_bench.report import numbers
from pedp_bench.report.names import ordered_problems
from pedp_bench.report.statistics import CLOCK_TICK
from pedp_bench.report.study import RUN, Study, select
from pedp_bench.report.table import Column, Row, Table, disputed

_COLUMNS = (
    Column("seeds", "Seeds", numbers.count),
    Column("repeated", "repeated", numbers.count, "Graphs"),
    Column("always_solved", "always solved", numbers.count, "Graphs"),
    Column("timed", "timed", numbers.count, "Graphs"),
    Column("median_time_spread", "median", numbers.significant, "Spread of t(s)"),
    Column("max_time_spread", "largest", numbers.significant, "Spread of t(s)"),
    Column("median_node_spread", "median", numbers.significant, "Spread of NN"),
    Column("max_node_spread", "largest", numbers.significant, "Spread of NN"),
)


def _spreads(runs: pd.DataFrame) -> Row:
    always = runs[runs.groupby("instance")["solved"].transform("all")]
    timed = always[always.groupby("instance")["cpu"].transform("nunique") == 1]
    times = timed["cpu_seconds"].clip(lower=CLOCK_TICK).groupby(timed["instance"])
    nodes = (always["nodes"].astype(float) + 1).groupby(always["instance"])
    time_spread, node_spread = times.max() / times.min(), nodes.max() / nodes.min()
    return {
        "seeds": runs["seed"].nunique(),
        "repeated": runs["instance"].nunique(),
        "always_solved": always["instance"].nunique(),
        "timed": timed["instance"].nunique(),
        "median_time_spread": time_spread.median(),
        "max_time_spread": time_spread.max(),
        "median_node_spread": node_spread.dropna().median(),
        "max_node_spread": node_spread.max(),
        **disputed(runs),
    }


def variability_table(study: Study) -> Table:
    repeated = study.every_run[study.every_run.duplicated(RUN, keep=False)]
    rows = []
    for problem in ordered_problems(repeated["problem"].unique()):
        runs = select(repeated, problem=problem)
        for algo in study.names.ordered(runs["algo"].unique()):
            rows.append({"problem": problem, "algo": algo, **_spreads(select(runs, algo=algo))})
    note = (
        "A graph's spread is its largest figure divided by its smallest. Nodes count as NN + 1. "
        "Only graphs that were solved with every seed have a spread, and only those that were "
        "also timed on one processor have one of t(s). All other tables use each run's lowest seed."
    )
    caption = "Variation of time and nodes over solver seeds."
    columns = (
        Column("problem", "Problem", label=str.upper),
        Column("algo", "Algorithm", label=study.names.label),
        *_COLUMNS,
    )
    return Table("variability", "Variability", caption, columns, rows, [note])
