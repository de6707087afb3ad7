"""Runs as a pandas DataFrame."""

from collections.abc import Iterable
from dataclasses import fields

import pandas as pd

from pedp_bench.core.record import Record
from pedp_bench.core.result import Status

LP_TOLERANCE = 1e-6  # a smaller gap is the LP solver's rounding, and counts as none

_REALS = ("objective", "bound", "root_bound", "cpu_seconds", "wall_seconds", "time_limit")
_OPTIONAL_COUNTS = ("nodes", "cuts", "memory_limit")
_FIRST = ("instance", "family", "vertices", "edges", "problem", "algo")


def root_gap(record: Record) -> float | None:
    """(OPT - LB0) / |OPT|. None unless the run proved OPT, has an LB0 and the quotient exists."""
    optimum, bound = record.objective, record.root_bound
    if record.status != Status.OPTIMAL or optimum is None or bound is None:
        return None
    if optimum == 0:
        return 0.0 if bound == 0 else None
    gap = (optimum - bound) / abs(optimum)
    # Rounded, so that gaps which are equal in exact arithmetic tie.
    return 0.0 if abs(gap) < LP_TOLERANCE else round(gap, 9)


def density(record: Record) -> float | None:
    """The share of vertex pairs that are edges."""
    pairs = record.vertices * (record.vertices - 1) // 2
    return record.edges / pairs if pairs else None


def runs_frame(records: Iterable[Record]) -> pd.DataFrame:
    """One row a run: the record's fields, then `density` and `gap`, both as fractions."""
    runs = list(records)
    names = dict.fromkeys([*_FIRST, *(field.name for field in fields(Record))])
    columns = {name: [getattr(run, name) for run in runs] for name in names}
    columns["problem"] = [str(run.problem) for run in runs]
    columns["status"] = [str(run.status) for run in runs]
    columns["settings"] = [dict(run.settings) for run in runs]
    columns["density"] = [density(run) for run in runs]
    columns["gap"] = [root_gap(run) for run in runs]
    types = dict.fromkeys((*_REALS, "density", "gap"), "float64")
    types |= dict.fromkeys(_OPTIONAL_COUNTS, "Int64")
    return pd.DataFrame({name: pd.Series(columns[name], dtype=types.get(name)) for name in columns})
