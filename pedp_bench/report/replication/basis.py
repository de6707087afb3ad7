"""How many graphs or instances a figure rests on, and the words that say so."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from pedp_bench.core.spelling import counted


@dataclass(frozen=True)
class Basis:
    used: int
    due: int
    noun: str = "graph"
    notes: tuple[str, ...] = ()
    wording: str = "{used} of {due}"

    def noting(self, note: str) -> "Basis":
        return replace(self, notes=(*self.notes, note))


def in_words(bases: Iterable[Basis], *, omit_whole: bool = False) -> str:
    """Each basis once. Those that differ only in how many cases they use become one range.

    With `omit_whole`, one basis that uses every case is worded by its notes alone.
    """
    used_by_rest: dict[Basis, set[int]] = defaultdict(set)
    for basis in bases:
        used_by_rest[replace(basis, used=0)].add(basis.used)
    phrases = []
    for rest, used in used_by_rest.items():
        if omit_whole and len(used_by_rest) == 1 and used == {rest.due}:
            return "; ".join(rest.notes)
        span = " to ".join(f"{end:,}" for end in sorted({min(used), max(used)}))
        count = rest.wording.format(used=span, due=counted(rest.due, rest.noun))
        phrases.append("; ".join([count, *rest.notes]))
    return " / ".join(phrases)
