"""What a user who mistyped a name probably meant."""

import difflib
from collections.abc import Iterable


def suggestion(name: str, known: Iterable[str]) -> str:
    """A sentence, with a space after it, that offers the nearest known name, if one is near."""
    by_lower = {other.lower(): other for other in known}
    nearest = difflib.get_close_matches(name.lower(), by_lower, n=1)
    return f"Did you mean {by_lower[nearest[0]]}? " if nearest else ""
