"""Turns weights into the integer costs that the algorithms work with."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor, isfinite

from pedp_bench.core.instance import Weight

EXACT_BELOW = 2**31
RELATIVE_TOLERANCE = Fraction(1, 10**9)  # of the sum of the absolute weights
LP_TOLERANCE = 1e-6  # relative: how far a floating-point bound may overshoot


@dataclass(frozen=True)
class Scaling:
    costs: Sequence[int]
    unit: Fraction | int = 1  # the weight that a cost of 1 stands for
    rounding: Fraction | int = 0  # the most by which any solution's cost can overstate its weight
    tolerance: float = 0.0

    def lower_bound(self, cost_bound: float) -> float:
        """A bound on the costs as a bound on the weights."""
        if self.unit == 1 and not self.rounding:
            return cost_bound
        return float(Fraction(cost_bound) * self.unit - self.rounding)


def scale_weights(weights: Sequence[Weight]) -> Scaling:
    """Exact where a power of ten makes every weight an integer below 2^31; rounded otherwise."""
    if set(map(type, weights)) <= {int} and max(map(abs, weights), default=0) < EXACT_BELOW:
        return Scaling(weights)  # type: ignore[arg-type]
    decimals = [Decimal(repr(weight)) for weight in weights]
    exact = [Fraction(decimal) for decimal in decimals]
    unit = Fraction(10) ** min(map(_last_digit, filter(None, decimals)), default=0)
    if max(map(abs, exact)) < EXACT_BELOW * unit:
        return Scaling([int(weight / unit) for weight in exact], unit)

    # Each weight moves by at most half a unit, so two solutions swap places by at most |E| / 2
    # units: half of the tolerance. The other half is left for the solver's own arithmetic.
    tolerance = RELATIVE_TOLERANCE * sum(map(abs, exact))
    unit = max(unit, tolerance / len(exact))
    costs = [floor(weight / unit + Fraction(1, 2)) for weight in exact]
    errors = (cost * unit - weight for cost, weight in zip(costs, exact, strict=True))
    rounding = sum(error for error in errors if error > 0)
    return Scaling(costs, unit, rounding, float(tolerance))


def safe_bound(bound: float, largest_cost: int) -> float:
    """A floating-point bound less its possible error, and rounded up, as costs are integers."""
    if isinstance(bound, int) or not isfinite(bound):
        return bound
    return ceil(bound - LP_TOLERANCE * max(1, abs(bound), largest_cost))


def _last_digit(decimal: Decimal) -> int:
    """The power of ten of the last digit that is not zero."""
    _, digits, exponent = decimal.as_tuple()
    return int(exponent) + next(i for i, digit in enumerate(reversed(digits)) if digit)
