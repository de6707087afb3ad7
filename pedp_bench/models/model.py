"""A formulation that any solver can load."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple


class Row(NamedTuple):
    """lower <= the sum of coefficient * variable <= upper; None leaves a side open."""

    terms: Mapping[int, int]
    lower: int | None = None
    upper: int | None = None


class Variable(NamedTuple):
    """An integer from 0 to `upper`."""

    name: str
    cost: int = 0
    upper: int = 1


@dataclass(frozen=True)
class Model:
    """Minimise `offset` plus the variables' costs, subject to the rows."""

    variables: Sequence[Variable]
    rows: Sequence[Row]
    chosen_edges: Callable[[Sequence[float]], list[int]]  # reads a solution off the variables
    offset: int = 0
