"""Names count in any case."""

from collections.abc import Iterable


def as_known(name: str, known: Iterable[str]) -> str:
    """The known name that this is, but for its case. Any other name stays as it is."""
    alike = {other for other in known if other.casefold() == name.casefold()}
    return alike.pop() if len(alike) == 1 else name
