"""Means over our graphs, and how much they would change with other draws of the graphs.

The bootstrap resamples whole graphs within each family, so the runs on one graph stay paired.
The resamples depend on nothing but the family and its count, so one estimate has one interval.
"""

import math
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pedp_bench.core.spelling import counted
from pedp_bench.report import numbers
from pedp_bench.report.names import listed
from pedp_bench.report.replication.basis import Basis
from pedp_bench.report.replication.evidence import Evidence, places_filled, sizes
from pedp_bench.report.replication.reading import FAMILY_WORDS, UNKNOWN, Reading
from pedp_bench.report.replication.statistic import Cell, Means, Measure, Statistic, Values
from pedp_bench.report.statistics import CLOCK_TICK

RESAMPLES = 2000
LEAST_GRAPHS = 30
_DEVIATIONS = 3  # how far from its due a fair sample's share of a part of the grid may be
_SIZE_CUTS = (125, 215)
_DENSITY_CUTS = (0.055, 0.275)
_WORK = {"seconds": "cpu_seconds", "nodes": "nodes", "memory": "peak_memory"}


def _values(runs: pd.DataFrame, measure: Measure) -> Values:
    """Each graph's figure, absent where the run does not give it."""
    if measure in _WORK:
        work = runs[_WORK[measure]].astype(float).to_numpy()
        work = work.clip(min=CLOCK_TICK) if measure == "seconds" else work
        return np.where(runs["solved"].to_numpy() | runs["stopped"].to_numpy(), work, np.nan)
    if measure == "trivial_pct":
        return np.where(runs["objective"] >= runs["edges"], 100.0, 0.0)
    gaps = runs["gap"].to_numpy(float)
    return 100 * (gaps if measure == "gap_pct" else np.where(np.isnan(gaps), np.nan, gaps == 0))


def _thirds(edges: Values, vertices: Values) -> NDArray[np.intp]:
    """How many graphs lie in each third of the grid, by size and then by density."""
    density = 2 * edges / (vertices * (vertices - 1))
    places = np.searchsorted(_SIZE_CUTS, edges), 3 + np.searchsorted(_DENSITY_CUTS, density)
    return np.bincount(np.concatenate(places), minlength=6)


def is_fair_sample(graphs: pd.DataFrame, family: str) -> bool:
    """Whether the graphs are the whole family, or enough of it and plausibly drawn at random."""
    filled, grid = places_filled(graphs, family), sizes(family)
    if filled < LEAST_GRAPHS:
        return filled == grid.total()
    shares = _thirds(*np.array([size[1:] for size in grid.elements()], float).T) / grid.total()
    due = len(graphs) * shares
    found = _thirds(graphs["edges"].to_numpy(float), graphs["vertices"].to_numpy(float))
    return bool((abs(found - due) <= _DEVIATIONS * np.sqrt(due * (1 - shares))).all())


@lru_cache(maxsize=8)
def _resampling(family: str, graphs: int) -> Values:
    """A row for each resample, with the weight that it gives to each graph."""
    # RandomState's stream is the same in every version of NumPy.
    picks = np.random.RandomState(zlib.crc32(family.encode())).randint(
        graphs, size=(RESAMPLES, graphs)
    )
    places = (picks + graphs * np.arange(RESAMPLES)[:, None]).ravel()
    return np.bincount(places, minlength=RESAMPLES * graphs).reshape(RESAMPLES, graphs) / graphs


@dataclass(frozen=True)
class _Sample:
    """The graphs of one family that have every figure wanted."""

    family: str
    cells: Sequence[Cell]
    values: Values  # a row for each graph, a column for each cell
    fair: bool
    left_out: int  # graphs that were run, but lack a figure
    stopped: dict[Cell, int]  # runs whose work counts only up to the limit that stopped them

    @classmethod
    def of(
        cls, evidence: Evidence, family: str, cells: Sequence[Cell], nontrivial_only: bool
    ) -> "_Sample":
        parts = [evidence.part(family, cell.problem, cell.algo) for cell in cells]
        graphs = sorted(set.intersection(*(set(part.index) for part in parts)))
        if not graphs:
            return cls(family, cells, np.empty((0, len(cells))), False, 0, {})
        runs = {
            cell: part if part.index.tolist() == graphs else part.loc[graphs]
            for cell, part in zip(cells, parts, strict=True)
        }
        values = np.column_stack([_values(part, cell.measure) for cell, part in runs.items()])
        kept: NDArray[np.bool_] = ~np.isnan(values.sum(axis=1))
        fair, left_out = is_fair_sample(runs[cells[0]][kept], family), int((~kept).sum())
        if nontrivial_only and family == "bipartite":
            kept &= ~np.isin(graphs, evidence.only_trivial(family).index)
        stopped = {c: int(p["stopped"][kept].sum()) for c, p in runs.items() if c.measure in _WORK}
        return cls(family, cells, values[kept], fair and bool(kept.any()), left_out, stopped)

    def means(self) -> dict[Cell, Values]:
        """Each cell's mean over our graphs, followed by its mean over each resample."""
        resampled = _resampling(self.family, len(self.values)) @ self.values
        columns = np.vstack([self.values.mean(axis=0), resampled]).T
        return dict(zip(self.cells, columns, strict=True))


def _evaluated(statistic: Statistic, samples: Sequence[_Sample], *, fair: bool) -> Values:
    """Fair samples stand for their whole families. Others stand for themselves alone."""
    if not samples:
        return np.array([np.nan])
    weights = {s.family: sizes(s.family).total() if fair else len(s.values) for s in samples}
    means = Means({cell: v for sample in samples for cell, v in sample.means().items()}, weights)
    with np.errstate(divide="ignore", invalid="ignore"):
        return statistic.formula(means)


def _shortfalls(samples: Sequence[_Sample], used: Sequence[_Sample]) -> Iterator[str]:
    families = {sample.family for sample in used}
    if used and (absent := [FAMILY_WORDS[s.family] for s in samples if s.family not in families]):
        yield f"no {listed(absent).replace(' and ', ' or ')} graphs, as too few have run"
    if left_out := sum(sample.left_out for sample in samples):
        yield f"{left_out:,} more lack the figure"
    if stopped := sum(sum(sample.stopped.values()) for sample in used):
        yield f"{counted(stopped, 'run')} counted only up to a limit"


def estimate(evidence: Evidence, statistic: Statistic, *, nontrivial_only: bool = False) -> Reading:
    """The statistic with its 95% interval. `nontrivial_only` applies to the bipartite graphs.

    While some family lacks a fair sample, it is taken over the other families. Failing that, it
    is taken over whatever ran, and has no interval. Neither is enough for a verdict.
    """
    cells = statistic.cells
    samples = [
        _Sample.of(evidence, family, [c for c in cells if c.family == family], nontrivial_only)
        for family in dict.fromkeys(cell.family for cell in cells)
    ]
    used = [sample for sample in samples if sample.fair]
    values = _evaluated(statistic, used, fair=True)
    if not (is_fair := bool(np.isfinite(values[0]))):
        used = [sample for sample in samples if len(sample.values)]
        values = _evaluated(statistic, used, fair=False)
    basis = Basis(
        used=sum(len(sample.values) for sample in used),
        due=sum(sizes(sample.family).total() for sample in samples),
        notes=tuple(_shortfalls(samples, used)),
    )
    if not math.isfinite(value := float(values[0])):
        return Reading(basis)

    # A stopped run would have needed more, so its mean is a lower bound.
    cut_short = {cell for sample in used for cell, runs in sample.stopped.items() if runs}
    may_rise, may_fall = (bool(cut_short & set(c)) for c in (statistic.rising, statistic.falling))
    show = numbers.rough_percent if statistic.is_percentage else numbers.significant
    text = f"{'at least ' if may_rise else 'at most ' if may_fall else ''}{show(value)}"
    if may_rise and may_fall:
        interval = (-math.inf, math.inf) if is_fair else None
        return Reading(basis, UNKNOWN, None, interval, is_fair and len(used) == len(samples))
    if not is_fair:
        return Reading(basis.noting("too few or too uneven for an interval"), text, value)
    ranked = np.sort(values[1:][~np.isnan(values[1:])])
    low, high = float(ranked[len(ranked) // 40]), float(ranked[-1 - len(ranked) // 40])
    low, high = -math.inf if may_fall else low, math.inf if may_rise else high
    ends = (show(end) if math.isfinite(end) else "open" for end in (low, high))
    return Reading(
        basis, f"{text} [{', '.join(ends)}]", value, (low, high), len(used) == len(samples)
    )
