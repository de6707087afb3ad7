"""What the runs give for one figure, and the verdict that this allows."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from pedp_bench.report.replication.basis import Basis

FAMILY_WORDS = {"eed": "planted", "bipartite": "bipartite", "cr": "cubic", "random": "random"}
UNKNOWN = "unknown, as limits stopped runs on both sides"


class Verdict(StrEnum):
    HOLDS = "holds"
    DIFFERS = "differs"
    INCONCLUSIVE = "inconclusive"  # the runs are there, and allow either answer
    NOT_TESTED = "not tested"  # the runs are not there


@dataclass(frozen=True)
class Reading:
    basis: Basis
    text: str | None = None  # None if the runs give no figure
    value: float | None = None  # of a count of cases, the number of exceptions
    interval: tuple[float, float] | None = None  # an end is infinite where a limit hides it
    is_enough: bool = False  # for a verdict

    def above(self, floor: float) -> Verdict:
        """It holds only if the whole interval lies within the tolerated range."""
        if not (self.is_enough and self.interval):
            return Verdict.NOT_TESTED
        low, high = self.interval
        if low > floor:
            return Verdict.HOLDS
        return Verdict.DIFFERS if high <= floor else Verdict.INCONCLUSIVE

    def without_exception(self) -> Verdict:
        if self.value:
            return Verdict.DIFFERS
        return Verdict.HOLDS if self.is_enough else Verdict.NOT_TESTED


def jointly(verdicts: Iterable[Verdict]) -> Verdict:
    """The verdict on a statement that asserts all of these."""
    given = set(verdicts)
    weakest_first = (Verdict.DIFFERS, Verdict.NOT_TESTED, Verdict.INCONCLUSIVE, Verdict.HOLDS)
    return next(verdict for verdict in weakest_first if verdict in given)
