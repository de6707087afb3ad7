"""What the runs give for one figure, and the verdict that this allows."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum


class Verdict(StrEnum):
    HOLDS = "holds"
    DIFFERS = "differs"
    INCONCLUSIVE = "inconclusive"  # the runs are there, and allow either answer
    NOT_TESTED = "not tested"  # the runs are not there


@dataclass(frozen=True)
class Reading:
    text: str | None = None  # None if the runs give no figure
    graphs: int | None = None  # that it rests on
    value: float | None = None  # of a count of cases, the number of exceptions
    interval: tuple[float, float] | None = None  # an end is infinite where a limit hides it
    is_enough: bool = False  # for a verdict
    stopped: int = 0  # runs that count only up to the limit that stopped them
    is_disputed: bool = False


Rule = Callable[[Reading], Verdict]


def above(floor: float) -> Rule:
    """It holds only if the whole interval lies above the floor."""

    def rule(reading: Reading) -> Verdict:
        if not (reading.is_enough and reading.interval):
            return Verdict.NOT_TESTED
        low, high = reading.interval
        if low > floor:
            return Verdict.HOLDS
        return Verdict.DIFFERS if high <= floor else Verdict.INCONCLUSIVE

    return rule


def without_exception(reading: Reading) -> Verdict:
    if reading.value:
        return Verdict.DIFFERS
    return Verdict.HOLDS if reading.is_enough else Verdict.NOT_TESTED


def jointly(verdicts: Iterable[Verdict]) -> Verdict:
    """The verdict on a statement that asserts all of these."""
    weakest_first = (Verdict.DIFFERS, Verdict.NOT_TESTED, Verdict.INCONCLUSIVE, Verdict.HOLDS)
    return min(verdicts, key=weakest_first.index, default=Verdict.NOT_TESTED)
