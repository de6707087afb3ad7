"""Edges as a file lists them: words, with loops and repeats still among them."""

from array import array
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from pedp_bench.core.errors import Notify
from pedp_bench.formats import limits
from pedp_bench.formats.text import Text


class Listing:
    """Four parallel columns, so that a large file is converted in bulk.

    A reader that numbers the ends itself need not fill `tails` and `heads`.
    """

    def __init__(self, text: Text) -> None:
        self.text = text
        self.lines = array("q")
        self.tails: list[str] = []
        self.heads: list[str] = []
        self.weights: list[str] = []  # "" where an edge has none
        self.why_unweighted = "the edges have no weights. Add them"
        self.prefers_decimal_comma = False

    def add(self, line: int, tail: str, head: str, weight: str = "") -> None:
        if len(self.lines) >= limits.MAX_EDGES:
            raise self.text.past_limit(line, limits.MAX_EDGES, "edges")
        self.lines.append(line)
        self.tails.append(tail)
        self.heads.append(head)
        self.weights.append(weight)

    def add_words(self, line: int, words: Sequence[str]) -> None:
        """Adds the edge of a line that reads TAIL HEAD [WEIGHT ...]."""
        if len(words) < 2:
            raise self.text.error(line, "an edge needs two ends. Complete or remove the line.")
        self.add(line, words[0], words[1], words[2] if len(words) > 2 else "")

    def drop_weights(self, why: str) -> None:
        """`why` gives the cause and a way out."""
        self.weights = [""] * len(self.lines)
        self.why_unweighted = why

    def line_of(self, end: str) -> int:
        """The first line with this word as an end."""
        rows = zip(self.lines, self.tails, self.heads, strict=True)
        return next(line for line, tail, head in rows if end in (tail, head))

    def expect(self, line: int, promised: int, notify: Notify, things: str = "edges") -> None:
        """Holds the listing against the size that the header on `line` declares."""
        found = len(self.lines)
        if found < promised:
            raise self.text.too_short(line, promised, found, things)
        if found not in (promised, 2 * promised):
            message = f"the header promises {promised:,} {things}; all {found:,} listed were read."
            notify(self.text.about(line, message))


@dataclass
class ListedGraph:
    """A listing whose ends have become vertices 0 .. order - 1."""

    listing: Listing
    order: int
    tails: list[int]
    heads: list[int]
    names: Sequence[Hashable] | None  # None stands for 1 .. order
    family: str | None = None
    positions: Sequence[tuple[float, float]] | None = None
