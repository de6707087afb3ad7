"""Statements about one vertex whose truth, 0 or 1, is linear in w and y."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from pedp_bench.core.instance import Instance
from pedp_bench.models.model import Row
from pedp_bench.models.point import MIN_VIOLATION, Point, colour_columns

WHITE, YELLOW, BLACK = COLOURS = range(3)


class Event(NamedTuple):
    """The vertex has this colour. With a `mate`, it is yellow, and its one edge leads there."""

    vertex: int
    colour: int
    mate: int | None = None


def at_most(number: int, events: Iterable[Event], instance: Instance) -> Row:
    """The row which says that at most so many of the events hold."""
    w, y = colour_columns(instance)
    terms = Counter[int]()
    for v, colour, mate in events:
        if colour == BLACK:  # 1 - w - y
            terms.subtract([w[v], y[v]])
            number -= 1
        else:
            terms[w[v] if colour == WHITE else y[v]] += 1
        if mate is not None:  # y_v - w_mate, since only a yellow vertex has a white neighbour
            terms[w[mate]] -= 1
    return Row({column: factor for column, factor in terms.items() if factor}, upper=number)


def shares(point: Point) -> list[tuple[float, float, float]]:
    """The value of each colour at each vertex."""
    z = point.values
    columns = zip(*colour_columns(point.instance), strict=True)
    return [(z[w], z[y], 1 - z[w] - z[y]) for w, y in columns]


def support(point: Point, events: Iterable[Event]) -> dict[Event, float]:
    """The events whose value is positive, with those values."""
    share, values = shares(point), {}
    for event in events:
        v, colour, mate = event
        if (
            value := share[v][colour] - (0 if mate is None else share[mate][WHITE])
        ) > MIN_VIOLATION:
            values[event] = value
    return values
