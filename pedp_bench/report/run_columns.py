"""The columns of a table that has a row for each run."""

from pedp_bench.report import numbers
from pedp_bench.report.names import AlgoNames, family_label, status_label
from pedp_bench.report.table import Column


def run_columns(names: AlgoNames) -> tuple[Column, ...]:
    return (
        Column("instance", "Instance"),
        Column("family", "Family", label=family_label),
        Column("vertices", "|V|", numbers.whole),
        Column("edges", "|E|", numbers.whole),
        Column("problem", "Problem", label=str.upper),
        Column("algo", "Algorithm", label=names.label),
        Column("seed", "Seed", numbers.whole),
        Column("status", "Status", label=status_label),
        Column("objective", "Value", numbers.exact),
        Column("bound", "Bound", numbers.exact),
        Column("nodes", "NN", numbers.whole),
        Column("cpu_seconds", "t(s)", numbers.seconds),
        Column("root_bound", "LB0", numbers.bound),
        Column("cuts", "NUC", numbers.whole),
        Column("gap_pct", "GAP", numbers.percent),
    )
