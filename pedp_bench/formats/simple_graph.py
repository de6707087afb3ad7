"""Makes a listed graph simple: loops drop, and reverse and repeated edges merge."""

import sys
from collections.abc import Sequence
from fractions import Fraction

from pedp_bench.core.errors import InputError, Notify
from pedp_bench.core.instance import Instance, Weight, weight_text
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.text import counted, shortened
from pedp_bench.formats.weights import parse_weights, tidy


def simple_graph(graph: ListedGraph, name: str, options: ReadOptions, notify: Notify) -> Instance:
    """Each edge keeps the place and the direction of its first mention."""
    order, tails, heads = graph.order, graph.tails, graph.heads
    keys = [
        u * order + v if u < v else v * order + u
        for u, v in zip(tails, heads, strict=True)
        if u != v
    ]
    rows: Sequence[int] = range(len(tails))
    if len(keys) < len(rows):
        rows = [row for row in rows if tails[row] != heads[row]]
    firsts = rows
    if len(set(keys)) < len(keys):
        firsts = sorted(dict(zip(reversed(keys), reversed(rows), strict=True)).values())

    weights: list[Weight] | None
    try:
        weights = parse_weights(graph.listing, rows)
        if firsts is not rows:
            weights = _merged(graph, rows, keys, weights, options.merge)
    except InputError:
        if options.weighted:
            raise
        weights = None

    repeats, loops = len(rows) - len(firsts), len(tails) - len(rows)
    changes = [f"merged {counted(repeats, 'repeated or reverse edge')}"] if repeats else []
    changes += [f"dropped {counted(loops, 'loop')}"] if loops else []
    if changes:
        notify(graph.listing.text.about(None, " and ".join(changes) + "."))
    if len(firsts) == len(tails):
        edges = list(zip(tails, heads, strict=True))
    else:
        edges = [(tails[row], heads[row]) for row in firsts]
    return Instance(name, order, edges, weights, graph.names, graph.family)


def _merged(
    graph: ListedGraph,
    rows: Sequence[int],
    keys: list[int],
    weights: list[Weight],
    rule: str | None,
) -> list[Weight]:
    merged: dict[int, Weight] = {}
    sums: dict[int, Fraction] = {}  # exact, so that 0.1 and 0.2 make 0.3
    for row, key, weight in zip(rows, keys, weights, strict=True):
        before = merged.get(key)
        if before is None:
            merged[key] = weight
        elif rule == "sum":
            sums[key] = sums.get(key, Fraction(repr(before))) + Fraction(repr(weight))
        elif rule:
            merged[key] = min(before, weight) if rule == "min" else max(before, weight)
        elif weight != before:
            raise graph.listing.text.error(
                graph.listing.lines[row],
                f"edge {_label(graph, row)} has weight {weight_text(weight)} here and "
                f"{weight_text(before)} on line {graph.listing.lines[rows[keys.index(key)]]}. "
                "Choose with --merge min|max|sum.",
            )
    for key, total in sums.items():
        if abs(total) > sys.float_info.max:
            row = rows[keys.index(key)]
            message = f"the weights of edge {_label(graph, row)} overflow. Scale them down."
            raise graph.listing.text.error(graph.listing.lines[row], message)
        merged[key] = int(total) if total.denominator == 1 else tidy(float(total))
    return list(merged.values())


def _label(graph: ListedGraph, row: int) -> str:
    ends = graph.tails[row], graph.heads[row]
    return "-".join(shortened(v + 1 if graph.names is None else graph.names[v]) for v in ends)
