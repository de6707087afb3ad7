"""Names as people type them: in any case, and with slips."""

import difflib
from collections.abc import Iterable


def as_known(name: str, known: Iterable[str]) -> str:
    """The known name that this is, but for its case. Any other name stays as it is."""
    alike = {other for other in known if other.casefold() == name.casefold()}
    return alike.pop() if len(alike) == 1 else name


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, and a space; nothing if none is near.

    >>> did_you_mean("BAC", ["bnr", "bca6", "bca"])
    'Did you mean bca? '
    """
    by_folded, typed = {other.casefold(): other for other in known}, name.casefold()
    swapped = [other for other in by_folded if sorted(other) == sorted(typed)]
    near = swapped or difflib.get_close_matches(typed, by_folded, 1)
    return f"Did you mean {by_folded[near[0]]}? " if near else ""
