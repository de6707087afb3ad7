"""Numbers the vertices of a listing, in the three ways that formats identify them."""

import re
from collections.abc import Hashable, Mapping, Sequence

from pedp_bench.core.errors import Notify
from pedp_bench.formats import limits
from pedp_bench.formats.listing import ListedGraph, Listing
from pedp_bench.formats.text import shown

# Up to 15 digits, which every JSON reader holds exactly.
_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,14}")
_RESPELLED_INTEGER = re.compile(r"\+?0*([0-9]+?)([.,]0*)?")
_PUNCTUATED_INTEGER = re.compile(r"[(\[{]+[0-9]+[,;]?|[0-9]+[)\]},;:]+")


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
    distinct = {*listing.tails, *listing.heads}
    if len(distinct) > limits.MAX_VERTICES:
        raise listing.text.past_limit(None, limits.MAX_VERTICES, "vertices")
    names: Sequence[Hashable]
    if all(map(_PLAIN_INTEGER.fullmatch, distinct)):
        names = sorted(map(int, distinct))
        return _indexed(listing, {str(name): i for i, name in enumerate(names)}, names)
    names = words = sorted(distinct)
    _check_spelling(listing, words, distinct, notify)
    return _indexed(listing, {word: i for i, word in enumerate(words)}, names)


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


def is_name(word: str) -> bool:
    """Whether a solution file can hold this word."""
    return bool(word) and "\n" not in word and "\r" not in word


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


def _check_spelling(listing: Listing, words: list[str], known: set[str], notify: Notify) -> None:
    """Catches the ways in which one vertex would quietly become two."""

    def refuse(word: str, message: str) -> None:
        raise listing.text.error(listing.line_of(word), message)

    warned = False
    for word in words:
        if not word:
            refuse(word, "an edge needs two ends. Complete or remove the row.")
        if not is_name(word):
            refuse(word, f"the name {shown(word)} runs over a line end. Check its quotes.")
        if word[0] > "9" and word[0] not in "[{":
            continue
        if _PUNCTUATED_INTEGER.fullmatch(word):
            refuse(word, f"{shown(word)} has stray punctuation. Write one edge a line, as 1 2.")
        number = len(word) < 40 and _RESPELLED_INTEGER.fullmatch(word)
        if number and number[1] != word and number[1] in known:
            both = f"{shown(word)} and {shown(number[1])}"
            if number[2]:
                refuse(word, f"{both} may be one vertex or two. Spell them alike, or rename one.")
            if not warned:
                warned = True
                notify(listing.text.about(listing.line_of(word), f"{both} are read as two names."))
