"""Numbers the vertices of a listing, in the three ways that formats identify them."""

import re
from collections.abc import Hashable, Mapping, Sequence

from pedp_bench.core.errors import Notify
from pedp_bench.formats import bulk, limits
from pedp_bench.formats.listing import ListedGraph, Listing
from pedp_bench.formats.spelling import check_names, is_name
from pedp_bench.formats.text import shown

# Up to 15 digits, which every JSON reader holds exactly.
_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,14}")
_PLAIN_INTEGERS = re.compile(rf"(?:(?:{_PLAIN_INTEGER.pattern}) )*+")


def by_number(listing: Listing, order: int, first: int | None = None) -> ListedGraph:
    """The header gives the order, and ids run from 1, or from 0 if a 0 is among them."""
    tails, heads = _integers(listing, listing.tails), _integers(listing, listing.heads)
    lowest = min(min(tails, default=1), min(heads, default=1))
    highest = max(max(tails, default=-1), max(heads, default=-1))
    if first is None:
        first = 0 if lowest == 0 and highest < order else 1
    if tails and (lowest < first or highest >= first + order):
        stray = lowest if lowest < first else highest
        rows = zip(listing.lines, tails, heads, strict=True)
        raise listing.text.error(
            next(line for line, *ends in rows if stray in ends),
            f"vertex {shown(stray)} is outside {first}..{first + order - 1}, which the header "
            "declares. Correct the line or the header.",
        )
    if first == 0:
        return ListedGraph(listing, order, tails, heads, range(order))
    return ListedGraph(listing, order, [u - 1 for u in tails], [v - 1 for v in heads], None)


def by_name(listing: Listing, notify: Notify) -> ListedGraph:
    """The ends are the vertices. They are sorted, so that the order of lines does not matter."""
    graph = _by_many_integers(listing) or _by_words(listing, notify)
    if graph.order > limits.MAX_VERTICES:
        raise listing.text.past_limit(None, limits.MAX_VERTICES, "vertices")
    return graph


def by_declaration(listing: Listing, labels: Mapping[str, str]) -> ListedGraph:
    """Each vertex is declared with an id, and perhaps a label."""
    index = {vertex_id: i for i, vertex_id in enumerate(labels)}
    try:
        return _indexed(listing, index, usable_names(list(labels.values())) or _typed(list(labels)))
    except KeyError as unknown:
        (end,) = unknown.args
        message = f"no node has the id {shown(end)}. Declare the node, or correct the edge."
        raise listing.text.error(listing.line_of(end), message) from None


def usable_names(labels: Sequence[str]) -> Sequence[Hashable] | None:
    """The labels, if each vertex has one of its own."""
    if len(set(labels)) == len(labels) and all(map(is_name, labels)):
        return _typed(labels)
    return None


def _by_many_integers(listing: Listing) -> ListedGraph | None:
    size = len(listing.lines)
    if size < bulk.FROM_EDGES:
        return None
    numerals = " ".join([*listing.tails, *listing.heads, ""])
    if numerals.count(" ") != 2 * size or not _PLAIN_INTEGERS.fullmatch(numerals):
        return None
    names, ranks = bulk.ranks(numerals)
    return ListedGraph(listing, len(names), ranks[:size], ranks[size:], names)


def _by_words(listing: Listing, notify: Notify) -> ListedGraph:
    distinct = {*listing.tails, *listing.heads}
    if all(map(_PLAIN_INTEGER.fullmatch, distinct)):
        numbers = sorted(map(int, distinct))
        return _indexed(listing, {str(number): i for i, number in enumerate(numbers)}, numbers)
    words = sorted(distinct)
    check_names(listing, words, notify)
    return _indexed(listing, {word: i for i, word in enumerate(words)}, words)


def _typed(words: Sequence[str]) -> Sequence[Hashable]:
    return list(map(int, words)) if all(map(_PLAIN_INTEGER.fullmatch, words)) else words


def _indexed(listing: Listing, index: dict[str, int], names: Sequence[Hashable]) -> ListedGraph:
    tails = list(map(index.__getitem__, listing.tails))
    heads = list(map(index.__getitem__, listing.heads))
    return ListedGraph(listing, len(index), tails, heads, names)


def _integers(listing: Listing, words: list[str]) -> list[int]:
    try:
        return list(map(int, words))
    except ValueError:
        rows = zip(listing.lines, words, strict=True)
        line, word = next(row for row in rows if not re.fullmatch(r"[-+]?[0-9]{1,30}", row[1]))
        message = f"{shown(word)} is no vertex number. Correct the line, or name the --format."
        raise listing.text.error(line, message) from None
