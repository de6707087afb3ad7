"""plantri's binary planar code: the order, then each vertex's neighbours and a zero.

An entry is one byte, or two in a graph that starts with a zero byte.
"""

import re
from collections.abc import Iterator
from typing import Literal

from pedp_bench.formats import limits
from pedp_bench.formats.arcs import are_symmetric, graph_of_arcs
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.text import Text

ByteOrder = Literal["big", "little"]

_HEADER = re.compile(rb">>planar_code(?: (le|be))?<<")
_LONGEST_HEADER = 18
_BYTE_ORDERS: dict[bytes | None, list[ByteOrder]] = {
    b"le": ["little"],
    b"be": ["big"],
    None: ["big", "little"],  # writers differ, and only one of the two gives a graph
}


class _Bytes:
    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks, self.data = chunks, bytearray()

    def has(self, size: int) -> bool:
        """Waits for this many bytes, and no more."""
        while len(self.data) < size and (chunk := next(self._chunks, None)) is not None:
            self.data += chunk
        return len(self.data) >= size


def graphs(label: Text, chunks: Iterator[bytes]) -> Iterator[ListedGraph]:
    stream, byte_orders, position = _Bytes(chunks), _BYTE_ORDERS[None], 0
    while stream.has(1):
        if stream.data[0] == ord(">"):  # joined files repeat their header
            stream.has(_LONGEST_HEADER)
            if header := _HEADER.match(bytes(stream.data[:_LONGEST_HEADER])):
                byte_orders = _BYTE_ORDERS[header[1]]
                del stream.data[: header.end()]
                continue
        position += 1
        if stream.data[0]:
            lists = _take_graph(stream, 1, "big")
        else:
            stream.has(3)
            tries = sorted(byte_orders, key=lambda way: int.from_bytes(stream.data[1:3], way))
            lists = next(filter(None, (_take_graph(stream, 2, way) for way in tries)), None)
        if lists is None:
            message = f"graph {position:,} is cut short, or is no planar code. Fetch it again."
            raise label.error(None, message)
        arcs = ((0, u, v, "") for u, around in enumerate(lists) for v in around)
        yield graph_of_arcs(label, len(lists), arcs, None)


def _take_graph(stream: _Bytes, width: int, byte_order: ByteOrder) -> list[list[int]] | None:
    """Removes the next graph from the stream, if it is a sound one."""
    at, data = width - 1, stream.data
    order = int.from_bytes(data[at : at + width], byte_order)
    lists, around = list[list[int]](), list[int]()
    while len(lists) < order:
        at += width
        if not stream.has(at + width) or at > limits.MAX_EDGES * width:
            return None
        if (entry := int.from_bytes(data[at : at + width], byte_order)) > order:
            return None
        if entry:
            around.append(entry - 1)
        else:
            lists.append(around)
            around = []
    if not lists or not are_symmetric(lists):
        return None
    del data[: at + width]
    return lists
