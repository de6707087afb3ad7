"""Numbers as the tables print them, from microseconds to hours."""

import math
from collections.abc import Callable, Iterable


def significant(value: float, digits: int = 3) -> str:
    """At least so many significant digits, and no exponent."""
    if value == 0 or math.isinf(value):
        return f"{value:g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(float(f"{value:.{digits}g}")))))
    return f"{value:,.{decimals}f}"


def seconds(value: float) -> str:
    return f"{value:.3f}" if value >= 0.1 else significant(value)


def seconds_like(times: Iterable[float]) -> Callable[[float], str]:
    """Three decimals as in the paper, and up to six to give the shortest time two digits."""
    shortest = min((time for time in times if time > 0), default=1)
    decimals = min(6, max(3, 1 - math.floor(math.log10(shortest))))
    return lambda value: f"{value:.{decimals}f}"


def count(value: float) -> str:
    return f"{round(value):,}"


def whole(value: float) -> str:
    return str(round(value))


def whole_or_tenths(value: float) -> str:
    """A count, or a mean of counts."""
    return whole(value) if value == round(value) else tenths(value)


def tenths(value: float) -> str:
    return f"{value:.1f}"


def exact(value: float) -> str:
    """Every digit, as `solve` prints it."""
    return str(int(value)) if value % 1 == 0 else repr(float(value))


def bound(value: float) -> str:
    return f"{value + 0.0:.2f}" if value == 0 or 0.1 <= abs(value) < 1e15 else f"{value:.3g}"


def hundredths(value: float) -> str:
    return f"{value:.2f}"


def percent(value: float) -> str:
    """Only a gap of exactly zero prints as 0%."""
    if value == 0:
        return "0%"
    return "<0.01%" if 0 < value < 0.005 else f"{value:.2f}%"
