"""The figures that claims are made of, as formulas in the means over one family of graphs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pedp_bench.report import numbers
from pedp_bench.report.names import PAPER_FAMILIES, PAPER_PROBLEMS
from pedp_bench.report.paper import PAPER
from pedp_bench.report.replication.evidence import Role

Values = NDArray[np.float64]
Measure = Literal["cpu_seconds", "nodes", "peak_memory", "gap_pct", "closed_pct", "trivial_pct"]


class Cell(NamedTuple):
    """One mean."""

    family: str
    problem: str
    role: Role
    measure: Measure


class Means(NamedTuple):
    """Each cell's mean, in as many versions as there are resamples. A family may be absent."""

    values: Mapping[Cell, Values]
    weights: Mapping[str, int]  # by family


@dataclass(frozen=True)
class Statistic:
    formula: Callable[[Means], Values]
    rising: Sequence[Cell]  # the statistic grows with these means
    falling: Sequence[Cell] = ()

    @property
    def cells(self) -> list[Cell]:
        return list(dict.fromkeys([*self.rising, *self.falling]))

    def show(self, value: float) -> str:
        is_percentage = not self.falling and self.rising[0].measure.endswith("_pct")
        return f"{value:.1f}%" if is_percentage else numbers.significant(value)

    def __truediv__(self, other: "Statistic") -> "Statistic":
        return Statistic(
            lambda means: self.formula(means) / other.formula(means),
            [*self.rising, *other.falling],
            [*self.falling, *other.rising],
        )

    def in_paper(self) -> float:
        """Its value at the means that the paper prints."""
        figure = {"cpu_seconds": PAPER.seconds, "gap_pct": PAPER.gap_pct}
        printed = {c: np.array([figure[c.measure](*c[:3])], dtype=float) for c in self.cells}
        return float(self.formula(Means(printed, PAPER.graphs))[0])


def mean(
    role: Role,
    measure: Measure = "cpu_seconds",
    families: Sequence[str] = PAPER_FAMILIES,
    problems: Sequence[str] = PAPER_PROBLEMS,
) -> Statistic:
    """Over those of the families that are present."""
    cells = [Cell(family, problem, role, measure) for family in families for problem in problems]

    def formula(means: Means) -> Values:
        if not (present := [cell for cell in cells if cell in means.values]):
            return np.full_like(next(iter(means.values.values())), np.nan)
        weights = [means.weights[cell.family] for cell in present]
        average: Values = np.average([means.values[c] for c in present], axis=0, weights=weights)
        return average

    return Statistic(formula, cells)


def least(*statistics: Statistic) -> Statistic:
    return Statistic(
        lambda means: np.min([statistic.formula(means) for statistic in statistics], axis=0),
        [cell for statistic in statistics for cell in statistic.rising],
        [cell for statistic in statistics for cell in statistic.falling],
    )
