"""What a user who mistyped a name probably meant."""

import difflib
from collections.abc import Iterable


def suggestion(name: str, known: Iterable[str]) -> str:
    """A sentence, with a space after it, that offers the nearest known name, if one is near."""
    by_lower = {other.lower(): other for other in known}
    near = difflib.get_close_matches(name.lower(), by_lower)
    # difflib takes two swapped letters for a worse slip than one letter too many.
    near.sort(key=lambda other: sorted(other) != sorted(name.lower()))
    return f"Did you mean {by_lower[near[0]]}? " if near else ""
