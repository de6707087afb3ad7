"""DIMACS (`p edge N M`, then `e U V`) and PACE (`p tw N M`, then `U V`)."""

from collections.abc import Iterator

from pedp_bench.core.errors import Notify
from pedp_bench.formats import limits
from pedp_bench.formats.listing import ListedGraph, Listing
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.positions import Point, numbered_positions, point
from pedp_bench.formats.text import Text, shown
from pedp_bench.formats.vertices import by_number

_EDGE_LINES = frozenset("eEaA")
_OTHER_LINES = frozenset("nNvVdDxX")  # vertex weights and parameters
_NO_GRAPHS = ("cnf", "wcnf", "sat", "hs")
_OUR_MARK = ["c", "pedp-bench", "instance"]


class _Section:
    """A `p` line and the edges below it."""

    def __init__(self, text: Text, line: int, words: list[str], family: str | None) -> None:
        if len(words) == 3 and words[1].isdigit():
            words = ["p", "edge", *words[1:]]
        if len(words) < 4 or words[1].lower() in _NO_GRAPHS or "".join(words[4:5]).isdigit():
            message = f"{shown(' '.join(words))} does not declare a graph. Write 'p edge N M'."
            raise text.error(line, message)
        self.line, self.kind, self.family = line, words[1].lower(), family
        self.order = text.count(line, words[2], limits.MAX_VERTICES, "vertices")
        self.size = text.count(line, words[3], limits.MAX_EDGES, "edges")
        self.listing = Listing(text)
        self.points: dict[str, Point | None] = {}

    def graph(self, notify: Notify) -> ListedGraph:
        self.listing.expect(self.line, self.size, notify)
        if self.kind == "min":
            self.listing.drop_weights("a flow network's arcs have several numbers. Keep one")
        graph = by_number(self.listing, self.order)
        graph.family, graph.positions = self.family, numbered_positions(graph, self.points)
        return graph


def read(text: Text, _options: ReadOptions, notify: Notify) -> Iterator[ListedGraph]:
    section, family, our_line = None, None, -1
    for line, words in text.words():
        kind = words[0]
        if kind in _EDGE_LINES or kind.isdigit():
            if section is None:
                raise text.error(line, "an edge comes before 'p edge N M'. Add that line above.")
            section.listing.add_words(line, words[1:] if kind in _EDGE_LINES else words)
        elif kind[0] in "cC":
            if words == _OUR_MARK:
                our_line = line
            elif line == our_line + 1 and words[1:2] == ["family"]:
                family = " ".join(words[2:]) or None
        elif kind in ("p", "P"):
            if section:
                yield section.graph(notify)
            section, family = _Section(text, line, words, family), None
        elif section and kind in ("v", "V") and len(words) > 3:
            section.points[words[1]] = point(words[2:4])
        elif section and kind not in _OTHER_LINES:
            raise text.error(line, f"{shown(kind)} starts no DIMACS line. Put 'c ' before it.")
    if section is None:
        raise text.error(None, "there is no 'p edge N M' line. Add it, or name another --format.")
    yield section.graph(notify)
