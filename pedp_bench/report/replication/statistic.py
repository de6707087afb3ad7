"""The figures that claims are made of, as formulas in the means over one family of graphs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pedp_bench.report.paper import PAPER

Values = NDArray[np.float64]
Measure = Literal["seconds", "nodes", "memory", "gap_pct", "closed_pct", "trivial_pct"]


class Cell(NamedTuple):
    """One mean."""

    family: str
    problem: str
    algo: str
    measure: Measure


@dataclass(frozen=True)
class Means:
    """Each cell's mean, in as many versions as there are resamples. A family may be absent."""

    values: Mapping[Cell, Values]
    weights: Mapping[str, int]  # by family

    def absent(self) -> Values:
        return np.full_like(next(iter(self.values.values())), np.nan)

    def __getitem__(self, cell: Cell) -> Values:
        return self.values[cell] if cell in self.values else self.absent()


@dataclass(frozen=True)
class Statistic:
    formula: Callable[[Means], Values]
    rising: Sequence[Cell]  # the statistic grows with these means
    falling: Sequence[Cell] = ()

    @property
    def cells(self) -> list[Cell]:
        return list(dict.fromkeys([*self.rising, *self.falling]))

    @property
    def is_percentage(self) -> bool:
        return not self.falling and self.rising[0].measure.endswith("_pct")

    def __truediv__(self, other: "Statistic") -> "Statistic":
        return Statistic(
            lambda means: self.formula(means) / other.formula(means),
            [*self.rising, *other.falling],
            [*self.falling, *other.rising],
        )

    def in_paper(self) -> float:
        """Its value at the means that the paper prints."""
        figure = {"seconds": PAPER.seconds, "gap_pct": PAPER.gap_pct}
        printed = {c: np.array([figure[c.measure](*c[:3])], dtype=float) for c in self.cells}
        return float(self.formula(Means(printed, PAPER.graphs))[0])


def mean(cells: Sequence[Cell]) -> Statistic:
    """Over those of the cells' families that are present."""

    def formula(means: Means) -> Values:
        if not (present := [cell for cell in cells if cell in means.values]):
            return means.absent()
        weights = [means.weights[cell.family] for cell in present]
        average: Values = np.average([means[cell] for cell in present], axis=0, weights=weights)
        return average

    return Statistic(formula, cells)


def geometric_mean(cells: Sequence[Cell]) -> Statistic:
    return Statistic(lambda m: np.exp(np.log([m[cell] for cell in cells]).mean(axis=0)), cells)


def least(statistics: Sequence[Statistic]) -> Statistic:
    return Statistic(
        lambda means: np.min([statistic.formula(means) for statistic in statistics], axis=0),
        [cell for statistic in statistics for cell in statistic.rising],
        [cell for statistic in statistics for cell in statistic.falling],
    )
