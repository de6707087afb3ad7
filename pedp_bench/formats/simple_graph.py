"""Makes a listed graph simple: loops drop, and reverse and repeated edges merge."""

import gc
import operator
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from itertools import compress

from pedp_bench.core.errors import InputError, Notify
from pedp_bench.core.instance import Instance, Weight, weight_text
from pedp_bench.core.spelling import counted
from pedp_bench.formats import bulk
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.text import shortened
from pedp_bench.formats.weights import parse_weights, tidy


def simple_graph(graph: ListedGraph, name: str, options: ReadOptions, notify: Notify) -> Instance:
    """Each edge keeps the place and the direction of its first mention."""
    tails, heads = graph.tails, graph.heads
    rows: Sequence[int] = range(len(tails))
    is_link = bytes(map(operator.ne, tails, heads))
    if loops := is_link.count(False):
        rows, tails, heads = (list(compress(column, is_link)) for column in (rows, tails, heads))
    repeats = _repeats(graph.order, tails, heads)
    is_first = bytearray([True]) * len(rows)
    for later in repeats:
        is_first[later] = False

    weights: list[Weight] | None
    try:
        weights = parse_weights(graph.listing, rows)
        _merge(graph, rows, repeats, weights, options.merge)
        weights = list(compress(weights, is_first))
    except InputError:
        if options.weighted:
            raise
        weights = None

    changes = [f"merged {counted(len(repeats), 'repeated or reverse edge')}"] if repeats else []
    changes += [f"dropped {counted(loops, 'loop')}"] if loops else []
    if changes:
        notify(graph.listing.text.about(None, " and ".join(changes) + "."))
    with _without_collector():
        edges = list(compress(zip(tails, heads, strict=True), is_first))
    return Instance(name, graph.order, edges, weights, graph.names, graph.family, graph.positions)


def is_simple(graph: ListedGraph) -> bool:
    """Whether the listing has no loop and no repeat."""
    has_loop = any(map(operator.eq, graph.tails, graph.heads))
    return not has_loop and not _repeats(graph.order, graph.tails, graph.heads)


@contextmanager
def _without_collector() -> Iterator[None]:
    """Making a million pairs would have it walk the long lists again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _repeats(order: int, tails: list[int], heads: list[int]) -> dict[int, int]:
    """For each later mention of an edge, the position of its first."""
    if len(tails) >= bulk.FROM_EDGES:
        return bulk.repeats(order, tails, heads)
    firsts: dict[int, int] = {}
    return {
        at: first
        for at, (u, v) in enumerate(zip(tails, heads, strict=True))
        if (first := firsts.setdefault(u * order + v if u < v else v * order + u, at)) != at
    }


def _merge(
    graph: ListedGraph,
    rows: Sequence[int],
    repeats: dict[int, int],
    weights: list[Weight],
    rule: str | None,
) -> None:
    """Leaves each edge's weight at its first mention."""
    text, lines = graph.listing.text, graph.listing.lines
    sums: dict[int, Fraction] = {}  # exact, so that 0.1 and 0.2 make 0.3
    for later, first in repeats.items():
        before, weight = weights[first], weights[later]
        if rule == "sum":
            sums[first] = sums.get(first, Fraction(repr(before))) + Fraction(repr(weight))
        elif rule:
            weights[first] = min(before, weight) if rule == "min" else max(before, weight)
        elif weight != before:
            raise text.error(
                lines[rows[later]],
                f"edge {_label(graph, rows[later])} has weight {weight_text(weight)} here and "
                f"{weight_text(before)} on line {lines[rows[first]]}. "
                "Choose with --merge min|max|sum.",
            )
    for first, total in sums.items():
        if abs(total) > sys.float_info.max:
            message = f"the weights of edge {_label(graph, rows[first])} overflow. Scale them down."
            raise text.error(lines[rows[first]], message)
        weights[first] = int(total) if total.denominator == 1 else tidy(float(total))


def _label(graph: ListedGraph, row: int) -> str:
    ends = graph.tails[row], graph.heads[row]
    return "-".join(shortened(v + 1 if graph.names is None else graph.names[v]) for v in ends)
