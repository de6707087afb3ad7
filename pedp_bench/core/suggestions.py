"""What a user who mistyped a name probably meant."""

from collections.abc import Iterable


def suggestion(name: str, known: Iterable[str]) -> str:
    """A sentence, with a space after it, that offers the nearest known name. Empty if none is near.

    Among names that share equally many letters in order, one with just the same letters is nearer:
    "bac" is a slip for "bca".
    """
    from difflib import SequenceMatcher

    def likeness(other: str) -> float:
        matcher = SequenceMatcher(None, name.lower(), other.lower())
        return (matcher.ratio() + matcher.quick_ratio()) / 2

    nearest = max(known, key=likeness, default=None)
    return f"Did you mean {nearest}? " if nearest and likeness(nearest) >= 0.6 else ""
