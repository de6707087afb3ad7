"""GEXF, as Gephi writes it. networkx reads it, after a pass for what it would let through."""

import io
import re
from collections.abc import Iterator

from pedp_bench.core.errors import Notify
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.readers.attributes import AttributedGraph
from pedp_bench.formats.readers.from_networkx import parsed_by_networkx
from pedp_bench.formats.readers.xml_guard import GuardedParser
from pedp_bench.formats.text import Text

_DECLARATION = re.compile(r"\A\s*(?:<\?xml[^>]*>)?")  # its encoding no longer holds
# networkx knows few of the addresses that name a version, and refuses mixed directions.
_NAMESPACE = re.compile(r'(?<=")https?://(?:www\.)?gexf\.net/1\.[0-9](?:draft)?(?=(?:/viz)?")')
_DIRECTION = re.compile(r'\s(?:defaultedge)?type="(?:directed|undirected|mutual)"')


def read(text: Text, options: ReadOptions, _notify: Notify) -> Iterator[ListedGraph]:
    import networkx as nx

    order, size = _checked_sizes(text)
    content = _NAMESPACE.sub("http://www.gexf.net/1.2draft", _DECLARATION.sub("", text.content))
    file = io.BytesIO(_DIRECTION.sub("", content).encode(errors="replace"))
    graph = parsed_by_networkx(text, options, "GEXF", lambda: nx.read_gexf(file))
    if (graph.order, len(graph.tails)) != (order, size):
        message = "some nodes or edges are misplaced, or two edges share an id. Export it again."
        raise text.error(None, message)
    yield graph


def _checked_sizes(text: Text) -> tuple[int, int]:
    """networkx would join two nodes of one id, and invent the node that an edge lacks."""
    graph = AttributedGraph(text, ReadOptions())

    def opened(tag: str, attributes: dict[str, str]) -> None:
        if tag == "node":
            graph.add_node(parser.line, attributes.get("id", ""), {})
        elif tag == "edge":
            ends = attributes.get("source", ""), attributes.get("target", "")
            graph.add_edge(parser.line, *ends, {})

    parser = GuardedParser(text, opened)
    parser.parse_text()
    listed = graph.finish()
    return listed.order, len(listed.tails)
