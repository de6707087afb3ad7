"""Names in any case, and nouns in the singular or the plural."""

from collections.abc import Iterable


def as_known(name: str, known: Iterable[str]) -> str:
    """The known name that this is, but for its case. Any other name stays as it is."""
    alike = {other for other in known if other.casefold() == name.casefold()}
    return alike.pop() if len(alike) == 1 else name


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def graph_size(order: int, size: int) -> str:
    vertices, edges = "vertex" if order == 1 else "vertices", "edge" if size == 1 else "edges"
    return f"{order} {vertices}, {size} {edges}"
