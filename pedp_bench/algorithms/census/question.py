"""What a census asks of each graph, and the answer for one."""

from dataclasses import dataclass
from typing import NamedTuple

from pedp_bench.core.problem import Problem


@dataclass(frozen=True)
class Question:
    problem: Problem
    counting: bool  # or else the optimum
    pick: tuple[float, float] | None = None  # the least and the largest value to pass on

    @property
    def quantity(self) -> str:
        return "count" if self.counting else "optimum"

    def picks(self, value: int | None) -> bool:
        return bool(self.pick and value is not None and self.pick[0] <= value <= self.pick[1])


class Solved(NamedTuple):
    number: int  # of its line
    line: str
    order: int
    value: int | None  # None for an optimum that does not exist
