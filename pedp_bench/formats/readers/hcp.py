"""TSPLIB's Hamiltonian cycle problems: `KEY : VALUE` lines, then edges or lists up to a -1."""

from collections.abc import Iterator

from pedp_bench.core.errors import Notify
from pedp_bench.formats import limits
from pedp_bench.formats.listing import ListedGraph, Listing
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.positions import Point, numbered_positions, point
from pedp_bench.formats.text import Text, shown
from pedp_bench.formats.vertices import by_number

_COORDINATES = ("NODE_COORD_SECTION", "DISPLAY_DATA_SECTION")


class _Problem:
    def __init__(self, text: Text) -> None:
        self.text, self.listing = text, Listing(text)
        self.order: int | None = None
        self.has_lists = self.has_edges = self.is_closed = False
        self.points: dict[str, Point | None] = {}
        self._vertex: str | None = None  # whose list is open

    def declare(self, line: int, key: str, value: str) -> None:
        if key == "DIMENSION":
            self.order = self.text.count(line, value, limits.MAX_VERTICES, "vertices")
        elif key == "EDGE_DATA_FORMAT":
            self.has_lists = value.upper() == "ADJ_LIST"
        elif key == "EDGE_DATA_SECTION":
            self.has_edges = True

    def take(self, line: int, words: list[str]) -> None:
        if self.is_closed:
            raise self.text.error(line, "this line follows the closing -1. Move or remove it.")
        if self.has_lists:
            for word in words:
                if word == "-1":
                    self.is_closed, self._vertex = self._vertex is None, None
                elif self._vertex is None:
                    self._vertex = word
                else:
                    self.listing.add(line, self._vertex, word)
        elif words == ["-1"]:
            self.is_closed = True
        elif len(words) == 2:
            self.listing.add_words(line, words)
        else:
            raise self.text.error(line, f"{shown(' '.join(words))} is no edge. Write it as U V.")

    def graph(self, line: int, has_end: bool) -> ListedGraph:
        if not self.has_edges:
            message = "this TSPLIB problem lists no edges. Only type HCP is read; save its edges."
            raise self.text.error(line, message)
        if self.order is None:
            raise self.text.error(line, "there is no 'DIMENSION : N' line above. Add it.")
        if not (self.is_closed or has_end):
            raise self.text.error(line, "the edges do not end with -1. Fetch the whole file.")
        graph = by_number(self.listing, self.order)
        graph.positions = numbered_positions(graph, self.points)
        return graph


def read(text: Text, _options: ReadOptions, notify: Notify) -> Iterator[ListedGraph]:
    problem, section, line, is_fresh = _Problem(text), "", 0, False
    for line, words in text.words():
        if not words[0][0].isalpha():
            if section == "EDGE_DATA_SECTION":
                problem.take(line, words)
            elif section in _COORDINATES:
                problem.points[words[0]] = point(words[1:3])
            continue
        key, _, value = (part.strip() for part in " ".join(words).partition(":"))
        section, is_fresh = key.upper(), False
        if section == "EOF" or (section == "NAME" and problem.has_edges):
            yield problem.graph(line, section == "EOF")
            problem, is_fresh = _Problem(text), section == "EOF"
        elif section.startswith("FIXED_EDGES"):
            notify(text.about(line, "the fixed edges bind a tour, and are ignored."))
        elif problem.has_edges and not problem.is_closed and not section.endswith("_SECTION"):
            raise text.error(line, f"{shown(key)} stands among the edges. Correct the line.")
        problem.declare(line, section, value)
    if not is_fresh:
        yield problem.graph(line, False)
