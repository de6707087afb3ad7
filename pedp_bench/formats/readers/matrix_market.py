"""Matrix Market. A stored coordinate is an edge even if it is zero; a zero of an array is not."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from pedp_bench.core.errors import Notify
from pedp_bench.formats import limits
from pedp_bench.formats.entries import Entries, read_entries
from pedp_bench.formats.listing import ListedGraph, Listing
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.text import Text
from pedp_bench.formats.vertices import by_number


def read(text: Text, options: ReadOptions, notify: Notify) -> Iterator[ListedGraph]:
    banner = _banner(text)
    rows = text.words()
    line, sizes = next((row for row in rows if row[1][0].isdigit()), (0, []))
    is_dense = "array" in banner
    if len(sizes) != 3 - is_dense:
        raise text.error(line, "there is no size line 'ROWS COLUMNS ENTRIES'. Add it.")
    height, width = (text.count(line, size, limits.MAX_VERTICES, "vertices") for size in sizes[:2])
    if height != width:
        message = f"a {height} x {width} matrix is no adjacency matrix. Use a square one"
        raise text.error(line, f"{message}, or save an incidence matrix or edge array as text.")
    if is_dense:
        yield _array(text, line, height, rows, banner, is_named=options.format == "mtx")
        return
    entries = text.count(line, sizes[2], limits.MAX_EDGES, "entries")
    listing = Listing(text)
    for number, words in rows:
        listing.add_words(number, words)
    listing.expect(line, entries, notify, "entries")
    graph = by_number(listing, height)
    may_have_two_a_column = (
        entries == 2 * height if "general" in banner else height < entries < 2 * height
    )
    if may_have_two_a_column and entries == len(graph.tails) and options.format != "mtx":
        arcs = list(zip(listing.lines, graph.tails, graph.heads, listing.weights, strict=True))
        stored = read_entries([(0, 0, [word or "1" for word in listing.weights])], 1, entries)
        if stored and len(stored.arcs) == len(arcs):
            arcs = [(number, u, v, word or "1") for number, u, v, word in arcs]
            _refuse_incidence(text, Entries(height, height, arcs, stored.values), banner)
    yield _with_usable_weights(graph, banner)


def _array(
    text: Text,
    line: int,
    order: int,
    rows: Iterator[tuple[int, list[str]]],
    banner: list[str],
    is_named: bool,
) -> ListedGraph:
    """The entries run down the columns, and those of a symmetric matrix start at the diagonal."""
    if "complex" in banner:
        raise text.error(line, "a dense complex matrix is not read. Save its absolute values.")
    words = (word for _, words in rows for word in words)
    offset = 1 if "skew-symmetric" in banner else 0 if "symmetric" in banner else None

    def columns() -> Iterator[tuple[int, int, list[str]]]:
        for at in range(order):
            first = 0 if offset is None else at + offset
            if len(column := list(islice(words, order - first))) < order - first:
                raise text.too_short(line, order, at, "columns")
            yield line, first, column

    entries = read_entries(columns(), order, order)
    if not entries or next(words, None):
        raise text.error(line, f"the entries do not make a {order} x {order} matrix. Check them.")
    if not is_named:
        _refuse_incidence(text, entries, banner)
        if entries.mixes_gaps:
            message = "both 0 and nan or inf stand in the matrix, so a 0 may be a weight."
            raise text.error(None, f"{message} Give --format mtx if neither is an edge.")
    return _with_usable_weights(entries.adjacency_graph(text, None), banner)


def _refuse_incidence(text: Text, entries: Entries, banner: list[str]) -> None:
    if "symmetric" in banner:
        mirrored = [(line, v, u, word) for line, u, v, word in entries.arcs if u != v]
        entries = replace(entries, arcs=entries.arcs + mirrored)
    if entries.may_be_incidence:
        message = "this may be an incidence matrix, which must be saved as plain text,"
        raise text.error(None, f"{message} or an adjacency matrix (--format mtx).")


def _with_usable_weights(graph: ListedGraph, banner: list[str]) -> ListedGraph:
    for kind in ("complex", "skew-symmetric"):
        if kind in banner:
            graph.listing.drop_weights(f"a {kind} matrix gives an edge two values. Keep one")
    return graph


def _banner(text: Text) -> list[str]:
    for _, line in text.lines():
        words = line.lower().lstrip("% \t").split()
        if words[:1] == ["matrixmarket"]:
            return words
        if line.lstrip()[:1].isdigit():
            break
    return []
