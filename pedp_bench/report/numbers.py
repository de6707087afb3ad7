"""Numbers as the tables print them, from microseconds to hours."""

import math


def significant(value: float, digits: int = 3) -> str:
    """At least so many significant digits, and no exponent."""
    if value == 0 or math.isinf(value):
        return f"{value:g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(float(f"{value:.{digits}g}")))))
    return f"{value:,.{decimals}f}"


def rough(value: float) -> str:
    """Two significant digits, which is more than a ratio of times repeats to."""
    return significant(float(f"{value:.2g}"), digits=2)


def seconds(value: float) -> str:
    return f"{value:.3f}" if value >= 0.1 else significant(value)


def count(value: float) -> str:
    return f"{round(value):,}"


def whole(value: float) -> str:
    return str(round(value))


def exact(value: float) -> str:
    return f"{value + 0.0:.15g}"  # adding 0.0 drops the sign of -0.0


def bound(value: float) -> str:
    return f"{value + 0.0:.2f}" if value == 0 or 0.1 <= abs(value) < 1e15 else f"{value:.3g}"


def hundredths(value: float) -> str:
    return f"{value:.2f}"


def percent(value: float) -> str:
    """Only a gap of exactly zero prints as 0%."""
    if value == 0:
        return "0%"
    return "<0.01%" if 0 < value < 0.005 else f"{value:.2f}%"


def rough_percent(value: float) -> str:
    return f"{value:.1f}%"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
