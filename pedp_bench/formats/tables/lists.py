"""What the layouts of neighbour lists share."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import islice
from typing import TypeVar

from pedp_bench.core.errors import Notify
from pedp_bench.formats.arcs import graph_of_arcs
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.tables.column_names import end_columns
from pedp_bench.formats.tables.numbering import counts_up, wholes
from pedp_bench.formats.tables.spelling import is_name, notice_near_names
from pedp_bench.formats.text import Text, shown
from pedp_bench.formats.vertices import typed
from pedp_bench.formats.weights import is_number

Name = TypeVar("Name", bound=Hashable)

_GLANCE = 20_000  # rows


def start_symmetric(lists: Iterable[tuple[Name, Sequence[Name]]]) -> bool:
    """Whether the first lists answer each other. An edge list fails within a few rows."""
    seen: dict[Name, set[Name]] = {}
    is_answered = False
    for vertex, around in islice(lists, _GLANCE):
        earlier = [seen[other] for other in around if other in seen]
        if vertex in seen or not all(vertex in theirs for theirs in earlier):
            return False
        seen[vertex] = set(around)
        is_answered |= bool(earlier)
    return is_answered


def may_head_lists(cells: list[str], rows_below: int) -> bool:
    """Whether a first row may be a count, a title or pandas' header."""
    if numbers := wholes(cells):
        is_count = len(cells) <= 2 and numbers[0] == rows_below
        return is_count or (len(cells) > 1 and counts_up(cells, [0]))
    return not any(map(is_number, cells)) and not end_columns(cells)


def graph_of_named_arcs(
    text: Text, vertices: Iterable[str], arcs: Sequence[tuple[int, str, str, str]], notify: Notify
) -> ListedGraph:
    """The vertices are sorted, as those of an edge list are."""
    words = list({*vertices, *(arc[1] for arc in arcs), *(arc[2] for arc in arcs)})
    for word in words:
        if not is_name(word):
            raise text.error(None, f"{shown(word)} is no name for a vertex. Check the quotes.")
    words.sort(key=str if typed(words) is words else int)
    rank = {word: at for at, word in enumerate(words)}
    notice_near_names(text, typed(words), notify)
    numbered = ((line, rank[u], rank[v], weight) for line, u, v, weight in arcs)
    return graph_of_arcs(text, len(words), numbered, typed(words))
