"""Chooses among the explanations that the layouts give of a table.

One that stands is read. Several that give different graphs are a question to the user, with
one exception: a clean plain edge list wins over readings that chance could make fit.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace

from pedp_bench.core.errors import InputError, Notify
from pedp_bench.core.spelling import counted
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.simple_graph import is_simple
from pedp_bench.formats.tables import (
    edge_rows,
    entry_rows,
    incidence,
    lgl,
    matrix,
    multiline_lists,
    nauty_listing,
    neighbour_lists,
    neighbour_rows,
    tgf,
    transposed,
    triangle,
)
from pedp_bench.formats.tables.delimiter import find_delimiter
from pedp_bench.formats.tables.explanation import SAY_WHICH, Explanation, Fit
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.text import Text

Layout = Callable[[Table, ReadOptions], Iterable[Explanation]]

_LAYOUTS: dict[str, list[Layout]] = {
    "edgelist": [edge_rows.explain],
    "showg": [nauty_listing.explain],
    "matrix": [matrix.explain, triangle.explain, entry_rows.explain],
    "triangle": [triangle.explain],
    "adjlist": [multiline_lists.explain, neighbour_lists.explain],
    "neighbours": [neighbour_rows.explain],
    "incidence": [incidence.explain],
    "transposed": [transposed.explain],
    "tgf": [tgf.explain],
    "lgl": [lgl.explain],
}
_ALL = list(dict.fromkeys(layout for layouts in _LAYOUTS.values() for layout in layouts))


def read(text: Text, options: ReadOptions, notify: Notify) -> Iterator[ListedGraph]:
    yield from read_table(Table(text, find_delimiter(text, options.format)), options, notify)


def read_table(table: Table, options: ReadOptions, notify: Notify) -> list[ListedGraph]:
    contest = _Contest(table, options)
    winner, rivals = contest.decide()
    graphs, notices = contest.built(winner)
    said = winner.goes_without_saying or (contest.named and winner.header is None)
    if rivals or not said:
        size = counted(sum(len(graph.tails) for graph in graphs), "edge")
        size = size if len(graphs) == 1 else counted(len(graphs), "graph")
        sentence = f"{size} from {winner.how or winner.what}."
        if rivals:
            sentence += f" It could also be {_offered(rivals, [winner, *rivals])}."
        notify(table.text.about(None, sentence))
    for notice in notices:
        notify(notice)
    return graphs


class _Contest:
    def __init__(self, table: Table, options: ReadOptions) -> None:
        self._table = table
        self._built: dict[Explanation, tuple[list[ListedGraph], list[str]]] = {}
        self._failure: InputError | None = None
        self._entries: list[Explanation] = []
        self.named = options.format if options.format in _LAYOUTS else None
        if options.columns and not self.named:
            self.named = "edgelist"
        if not table.sample and self.named != "lgl":
            raise table.text.error(None, edge_rows.NO_EDGES)
        for layout in _LAYOUTS[self.named] if self.named else _ALL:
            try:
                self._entries += list(layout(table, options))
            except InputError as error:
                self._failure = self._failure or error
        if self.named and not self._at_least(Fit.PLAUSIBLE):
            usable = [entry for entry in self._entries if entry.build]
            self._entries[:0] = [replace(entry, fit=Fit.PLAUSIBLE) for entry in usable[:1]]

    def decide(self) -> tuple[Explanation, list[Explanation]]:
        """The explanation to read, and the others that a notice must name."""
        if certain := self._at_least(Fit.CERTAIN):
            return self._only([entry for entry in certain if entry.rules_out] or certain), []
        if not self.named and any(entry.rules_out for entry in self._entries):
            self._entries = [entry for entry in self._entries if entry.rules_out]
            self._failure = None
        standing = self._at_least(Fit.PLAUSIBLE)
        while standing and not self._works(standing[0]):
            del standing[0]
        if not standing:
            raise self._refusal()
        first, *others = standing
        rivals = [entry for entry in self._entries if entry.fit is Fit.POSSIBLE]
        yielding = all(other.fit is Fit.PLAUSIBLE for other in others)
        if others and yielding and first.is_plain and self._is_clean(first):
            rivals = others + rivals
        else:
            self._only([first, *filter(self._works, others)])
        # Reading a long file a second time would cost more than a needless notice.
        if self._table.is_short:
            rivals = [r for r in rivals if self._works(r) and self._key(r) != self._key(first)]
            if any(self._is_better(rival, first) for rival in rivals):
                raise self._question([first, *rivals])
        return first, rivals

    def _is_better(self, rival: Explanation, first: Explanation) -> bool:
        """Whether a reading that chance could make fit explains what the first leaves odd."""
        if self.named and rival.header == first.header:
            return False
        is_flawed = not (self._is_clean(first) or all(map(_is_two_way, self.built(first)[0])))
        leaves_more = first.header and first.has_unused_columns and "--format" in rival.flag
        return bool(is_flawed or leaves_more) and self._is_clean(rival)

    def _is_clean(self, entry: Explanation) -> bool:
        return all(map(is_simple, self.built(entry)[0]))

    def built(self, entry: Explanation) -> tuple[list[ListedGraph], list[str]]:
        if entry not in self._built:
            assert entry.build
            notices: list[str] = []
            self._built[entry] = entry.build(notices.append), notices
        return self._built[entry]

    def _at_least(self, fit: Fit) -> list[Explanation]:
        return [entry for entry in self._entries if entry.fit >= fit]

    def _works(self, entry: Explanation) -> bool:
        try:
            self.built(entry)
        except InputError as error:
            self._failure = self._failure or error
            return False
        return True

    def _key(self, entry: Explanation) -> Hashable:
        return tuple(map(_identity, self.built(entry)[0]))

    def _only(self, standing: list[Explanation]) -> Explanation:
        if len(standing) == 1 or len(set(map(self._key, standing))) == 1:
            return standing[0]
        raise self._question(standing)

    def _question(self, standing: list[Explanation]) -> InputError:
        if len(standing) == 2 and standing[0].flag == standing[1].flag and standing[1].question:
            return InputError(f"{standing[1].question} {SAY_WHICH}")
        others = [e for e in self._entries if e.fit is Fit.POSSIBLE and e not in standing]
        offered = standing + list(filter(self._works, others))
        return self._table.text.error(None, f"this may be {_offered(offered, offered)}.")

    def _refusal(self) -> InputError:
        """Says what the file looks like."""
        doubts = list(self._doubts())
        if self._failure:
            return InputError(" ".join([str(self._failure), *doubts[:2]]))
        if self.named or not doubts:
            cause = f"this does not fit --format {self.named}." if self.named else "no layout fits."
            return self._table.text.error(None, " ".join([cause, *doubts[:1], "Check the file."]))
        advice = "Otherwise correct the file, or name the ends with --columns FROM,TO."
        advice = "Correct the file." if all(entry.rules_out for entry in self._entries) else advice
        return self._table.text.error(None, " ".join(["no layout fits.", *doubts[:3], advice]))

    def _doubts(self) -> Iterator[str]:
        """A sentence for each layout that the text resembles."""
        told = set[str]()
        for entry in self._entries:
            if entry.fit > Fit.POSSIBLE or entry.flag in told:
                continue
            told.add(entry.flag)
            flag = _flag(entry, self._entries, complete=True)
            is_usable = bool(entry.build) and self._works(entry)
            if entry.doubt:
                way = f" (to read it so anyway, give {flag})" * is_usable
                yield f"It looks like {entry.what}, but {entry.doubt}{way}."
            elif is_usable:
                yield f"It may be {entry.what} (if so, give {flag})."


def _is_two_way(graph: ListedGraph) -> bool:
    """Whether each edge is listed once in each direction."""
    arcs = set(zip(graph.tails, graph.heads, strict=True))
    return len(arcs) == len(graph.tails) and all(u != v and (v, u) in arcs for u, v in arcs)


def _identity(graph: ListedGraph) -> Hashable:
    names = [str(name) for name in graph.names or range(1, graph.order + 1)]
    rows = zip(graph.tails, graph.heads, graph.listing.weights, strict=True)
    edges = frozenset((frozenset((names[u], names[v])), w) for u, v, w in rows if u != v)
    return frozenset(names), edges


def _offered(entries: list[Explanation], among: list[Explanation]) -> str:
    return ", or ".join(f"{entry.what} (give {_flag(entry, among)})" for entry in entries)


def _flag(entry: Explanation, among: list[Explanation], complete: bool = False) -> str:
    """The flags that set one explanation apart from the others."""
    header = {None: "", True: "--header", False: "--no-header"}[entry.header]
    if header and not complete and all(other.flag == entry.flag for other in among):
        return header
    is_open = any(other.flag == entry.flag and other.header != entry.header for other in among)
    return f"{entry.flag} {header}".strip() if is_open or entry.header else entry.flag
