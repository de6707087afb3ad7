"""What the paper's two algorithms add to rows (2)-(4), whichever solver runs them."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from pedp_bench.core.instance import Instance
from pedp_bench.models.edge import paths
from pedp_bench.models.separation import Cut, Point, violated_stars, violated_subsets


class Reinforcement(NamedTuple):
    separate: Callable[[Instance, Point], Iterator[Cut]]
    with_paths: bool

    def first_rows(self, instance: Instance) -> Iterator[Cut]:
        """The rows that are added whether or not they are violated."""
        if self.with_paths:
            yield from ((middle, (left, right)) for left, middle, right in paths(instance))


PATHS_AND_STARS = Reinforcement(violated_stars, with_paths=True)
"""BCA: all of inequalities (7) from the start, and (8) when violated."""

SUBSETS = Reinforcement(violated_subsets, with_paths=False)
"""The paper's second algorithm: inequalities (6) when violated."""
