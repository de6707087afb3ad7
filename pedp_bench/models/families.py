"""The families of inequalities by name."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from pedp_bench.core.errors import InputError
from pedp_bench.core.instance import Instance
from pedp_bench.core.suggestions import suggestion
from pedp_bench.models.cuts import (
    cliques,
    colours,
    implications,
    mates,
    parity,
    paths,
    squares,
    stars,
    subsets,
    triangles,
)
from pedp_bench.models.model import Row
from pedp_bench.models.point import Point


class Family(NamedTuple):
    """With both `rows` and `separate`, the rows are too many to keep in the LP.

    They all enter the first one. A solver may drop those that are slack, and `separate` brings back
    any that is violated, so each node has the bound that it would have with all of them.
    """

    rows: Callable[[Instance], Iterable[Row]] | None = None
    separate: Callable[[Point], Iterable[Row]] | None = None
    needs_colours: bool = False
    below_root: bool = True  # whether it is separated there too


FAMILIES = {
    "paths": Family(paths.rows, paths.separate),
    "stars": Family(separate=stars.separate),
    "subsets": Family(separate=subsets.separate),
    "colours": Family(colours.rows, needs_colours=True),
    "squares": Family(squares.rows, needs_colours=True),
    "triangles": Family(triangles.rows, needs_colours=True),
    "parity": Family(separate=parity.separate, needs_colours=True),
    "implications": Family(separate=implications.separate, needs_colours=True),
    "mates": Family(separate=mates.separate, needs_colours=True),
    "cliques": Family(separate=cliques.separate, needs_colours=True),
}


def family_name(typed: str, way_out: str = "") -> str:
    if (name := typed.lower()) not in FAMILIES:
        raise InputError(
            f"unknown family of inequalities {typed!r}. {suggestion(name, FAMILIES)}"
            f"Choose from {', '.join(FAMILIES)}.{way_out}"
        )
    return name


def families_named(names: Iterable[str]) -> list[Family]:
    """In the table's order, however the sum was written, and with the colours if any needs them."""
    wanted = set(names)
    if any(FAMILIES[name].needs_colours for name in wanted):
        wanted.add("colours")
    return [family for name, family in FAMILIES.items() if name in wanted]
