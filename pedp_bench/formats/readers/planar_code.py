"""plantri's binary planar code: the order, then each vertex's neighbours and a zero.

An entry is one byte, or two in a graph that starts with a zero byte.
"""

from collections.abc import Iterator
from itertools import chain, count, islice, takewhile
from typing import Literal

from pedp_bench.formats import limits
from pedp_bench.formats.arcs import answer_each_other, graph_of_arcs
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.source import Source

ByteOrder = Literal["big", "little"]


def read_source(source: Source) -> Iterator[ListedGraph]:
    data, header = chain.from_iterable(source.chunks), b""
    for position in count(1):
        start = bytes(islice(data, 3))
        while start == b">>p":  # joined files repeat their header
            header = bytes(takewhile(ord("<").__ne__, islice(data, 20)))
            start = bytes(islice(data, 4))[1:]
        if not start:
            return
        order, entries = start[0], chain(start[1:], data)
        if not order:
            way = _byte_order(header, start[1:])
            order = int.from_bytes(start[1:], way)
            entries = chain(int.from_bytes(pair, way) for pair in zip(data, data, strict=False))
        rest = chain(islice(entries, limits.MAX_EDGES), [-1])  # no neighbour, if it is cut short
        lists = [[v - 1 for v in takewhile(bool, rest)] for _ in range(order)]
        if not (lists and answer_each_other(enumerate(lists))):
            message = f"graph {position:,} is cut short, or is no planar code. Fetch it again."
            raise source.label.error(None, message)
        arcs = ((0, u, v, "") for u, around in enumerate(lists) for v in around)
        yield graph_of_arcs(source.label, order, arcs, None)


def _byte_order(header: bytes, order: bytes) -> ByteOrder:
    """Writers that do not state it differ, and the wrong way makes a huge order of a small one."""
    is_little = header.endswith(b" le") or (not header.endswith(b" be") and order[::-1] < order)
    return "little" if is_little else "big"
