"""Cells that count something: rows, columns or vertices."""

import re
from collections.abc import Iterable, Sequence

_WHOLE = re.compile(r"-?[0-9]{1,15}(?:\.0*|,00?)?|[0-9](?:\.[0-9]{1,30})?[eE]\+[0-9]{1,2}")


def whole(cell: str) -> int | None:
    """The integer in a cell, even as numpy spells it: 1.200000e+01."""
    if not _WHOLE.fullmatch(cell):
        return None
    value = float(cell.replace(",", "."))
    return int(value) if value.is_integer() else None


def wholes(cells: Iterable[str]) -> list[int] | None:
    """The cells as integers, if all are."""
    numbers = []
    for cell in cells:
        if (number := whole(cell)) is None:
            return None
        numbers.append(number)
    return numbers


def counts_up(cells: Sequence[str], starts: Iterable[int] = (0, 1)) -> bool:
    numbers = wholes(cells)
    return any(numbers == list(range(first, first + len(cells))) for first in starts)


def only_count(names: Sequence[str]) -> bool:
    """0, 1, 2 as pandas heads columns, V1, V2, V3 as R does, or Var1, Var2, Var3 as MATLAB does."""
    return counts_up([re.sub("^(?:Var|V|X)", "", name) for name in names])


def is_range(numbers: Iterable[int]) -> bool:
    """Whether these are 0 .. k or 1 .. k, in any order and however often."""
    distinct = set(numbers)
    first = min(distinct, default=0)
    return first in (0, 1) and max(distinct, default=0) == first + len(distinct) - 1


def are_distinct(cells: Sequence[object]) -> bool:
    return len(set(cells)) == len(cells)
