"""Means over our graphs, and how much they would change with other draws of the graphs.

Our graphs and the paper's are two draws from one distribution. The bootstrap resamples whole
graphs within each family, so the runs on one graph stay paired.
"""

import zlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pedp_bench.core.result import Status
from pedp_bench.report import numbers
from pedp_bench.report.paper import PAPER
from pedp_bench.report.replication.evidence import Evidence, places_filled, sizes
from pedp_bench.report.statistics import CLOCK_TICK

RESAMPLES = 2000
LEAST_GRAPHS = 30
DEVIATIONS = 3  # how far from its due a fair sample's share of a part of the grid may be
_SIZE_CUTS = (125, 215)
_DENSITY_CUTS = (0.055, 0.275)

Values = NDArray[np.float64]
Measure = Literal["seconds", "nodes", "gap_pct", "closed_pct"]


class Cell(NamedTuple):
    """One of the means that claims are made of."""

    family: str
    problem: str
    algo: str
    measure: Measure


Means = Mapping[Cell, Values]


@dataclass(frozen=True)
class Statistic:
    cells: Sequence[Cell]
    formula: Callable[[Means], Values]

    def __truediv__(self, other: "Statistic") -> "Statistic":
        return Statistic([*self.cells, *other.cells], lambda m: self.formula(m) / other.formula(m))


def mean(cells: Sequence[Cell]) -> Statistic:
    """Each family counts as in the whole test set, however many of its graphs were run."""
    weights = [PAPER.graphs[cell.family] for cell in cells]
    return Statistic(cells, lambda m: np.average([m[c] for c in cells], axis=0, weights=weights))


def geometric_mean(cells: Sequence[Cell]) -> Statistic:
    return Statistic(cells, lambda m: np.exp(np.log([m[cell] for cell in cells]).mean(axis=0)))


def least(statistics: Sequence[Statistic]) -> Statistic:
    cells = [cell for statistic in statistics for cell in statistic.cells]
    return Statistic(cells, lambda m: np.min([s.formula(m) for s in statistics], axis=0))


@dataclass(frozen=True)
class Estimate:
    basis: str
    value: float | None = None
    interval: tuple[float, float] | None = None  # None where the runs allow no verdict


def reached_paper_limit(runs: pd.DataFrame) -> "pd.Series[bool]":
    stopped = runs["status"] == Status.TIME_LIMIT.value
    return stopped & (runs["time_limit"] >= PAPER.time_limit)


def _values(runs: pd.DataFrame, measure: Measure) -> "pd.Series[float]":
    """Each graph's figure, absent where the run does not give it."""
    if measure == "gap_pct":
        return 100 * runs["gap"]
    if measure == "closed_pct":
        return (100.0 * (runs["gap"] == 0)).where(runs["gap"].notna())
    work = runs["nodes"] if measure == "nodes" else runs["cpu_seconds"].clip(lower=CLOCK_TICK)
    return work.astype(float).where(runs["solved"] | reached_paper_limit(runs))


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
    return bool((abs(found - due) <= DEVIATIONS * np.sqrt(due * (1 - shares))).all())


@lru_cache(maxsize=8)
def _resampling(family: str, graphs: int, drawn: int) -> Values:
    """A row for each resample, with the weight that it gives to each graph."""
    # RandomState's stream is the same in every version of NumPy.
    picks = np.random.RandomState(zlib.crc32(family.encode())).randint(
        graphs, size=(RESAMPLES, drawn)
    )
    places = (picks + graphs * np.arange(RESAMPLES)[:, None]).ravel()
    return np.bincount(places, minlength=RESAMPLES * graphs).reshape(RESAMPLES, graphs) / drawn


@dataclass(frozen=True)
class _Sample:
    """The graphs of one family that have every figure wanted."""

    family: str
    cells: list[Cell]
    values: Values  # a row for each graph, a column for each cell
    fair: bool
    left_out: int  # graphs that were run, but lack a figure
    cut_short: bool  # a time is unknown because of a limit that the paper did not have
    at_limit: int

    @classmethod
    def of(cls, evidence: Evidence, family: str, cells: list[Cell]) -> "_Sample":
        parts = [evidence.part(family, cell.problem, cell.algo) for cell in cells]
        graphs = sorted(set.intersection(*(set(part["instance"]) for part in parts)))
        parts = [part.reindex(graphs) for part in parts]
        pairs = list(zip(parts, (cell.measure for cell in cells), strict=True))
        values = np.column_stack(
            [_values(part, measure).to_numpy(float) for part, measure in pairs]
        )
        kept = np.flatnonzero(~np.isnan(values).any(axis=1))
        limits = [Status.TIME_LIMIT.value, Status.MEMORY_LIMIT.value]
        work = [part for part, measure in pairs if measure in ("seconds", "nodes")]
        return cls(
            family,
            cells,
            values[kept].astype(np.float64),
            fair=is_fair_sample(parts[0].iloc[kept], family),
            left_out=len(graphs) - len(kept),
            cut_short=any((p["status"].isin(limits) & ~reached_paper_limit(p)).any() for p in work),
            at_limit=sum(int(reached_paper_limit(part).iloc[kept].sum()) for part in work),
        )

    def means(self, *, against_paper: bool) -> dict[Cell, Values]:
        """Each cell's mean over our graphs, followed by its mean over each resample."""
        ours, theirs = len(self.values), PAPER.graphs[self.family]
        # A mean of this many graphs varies as much as the difference of our mean and the paper's.
        drawn = max(1, round(ours * theirs / (ours + theirs))) if against_paper else ours
        resampled = _resampling(self.family, ours, drawn) @ self.values
        return dict(
            zip(self.cells, np.vstack([self.values.mean(axis=0), resampled]).T, strict=True)
        )


def estimate(evidence: Evidence, statistic: Statistic, *, against_paper: bool) -> Estimate:
    """The statistic, with a 95% interval that includes the paper's sampling error if asked to."""
    cells = list(dict.fromkeys(statistic.cells))
    samples = [
        _Sample.of(evidence, family, [cell for cell in cells if cell.family == family])
        for family in dict.fromkeys(cell.family for cell in cells)
    ]
    due = sum(PAPER.graphs[sample.family] for sample in samples)
    basis = [f"{sum(len(sample.values) for sample in samples):,} of {due} graphs"]
    if left_out := sum(sample.left_out for sample in samples):
        basis.append(f"{left_out:,} more unsolved or without the figure")
    if at_limit := sum(sample.at_limit for sample in samples):
        basis.append(f"{numbers.counted(at_limit, 'unsolved run')} counted as at the limit")
    if not all(len(sample.values) for sample in samples):
        return Estimate("; ".join(basis))

    means = {c: v for s in samples for c, v in s.means(against_paper=against_paper).items()}
    with np.errstate(divide="ignore", invalid="ignore"):
        values = statistic.formula(means)
    if not np.isfinite(values[0]):
        return Estimate("; ".join([*basis, "the ratio's denominator is 0"]))
    if any(sample.cut_short for sample in samples):
        return Estimate("; ".join([*basis, "a lower limit cut runs short"]), float(values[0]))
    if not all(sample.fair for sample in samples):
        return Estimate("; ".join([*basis, "too small or uneven a sample"]), float(values[0]))
    ranked = np.sort(values[1:][~np.isnan(values[1:])])
    tail = len(ranked) // 40
    return Estimate(
        "; ".join(basis), float(values[0]), (float(ranked[tail]), float(ranked[-1 - tail]))
    )
