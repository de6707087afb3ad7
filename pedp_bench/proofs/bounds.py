"""What a proof could conclude if it ended now."""

from collections.abc import Sequence
from dataclasses import dataclass

from pedp_bench.proofs.model import Model


@dataclass
class Bounds:
    """None is infinite. So if both are None, there is no solution."""

    lower: int | None
    upper: int | None
    chosen: Sequence[int] | None  # a solution that costs `upper`
    step: int | None = None  # that shows the lower bound, unless it is the trivial one
    nodes: int = 0

    @classmethod
    def known(cls, model: Model, chosen: Sequence[int] | None) -> "Bounds":
        """Before any reasoning."""
        upper = None if chosen is None else model.cost(chosen)
        return cls(sum(cost for cost in model.costs if cost < 0), upper, chosen)
