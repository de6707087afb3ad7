"""Takes over a graph that networkx has parsed."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.readers.attributes import AttributedGraph
from pedp_bench.formats.text import Text, shortened

if TYPE_CHECKING:
    import networkx as nx


def parsed_by_networkx(
    text: Text, options: ReadOptions, what: str, parse: Callable[[], nx.Graph[Any]]
) -> ListedGraph:
    try:
        with warnings.catch_warnings(action="ignore"):
            parsed = parse()
    except Exception as error:  # networkx raises whatever a damaged file happens to cause
        cause = shortened(error) or type(error).__name__
        message = f"networkx cannot read this {what} ({cause}). Export it again, or as GraphML."
        raise text.error(None, message) from None
    graph = AttributedGraph(text, options)
    for node, attributes in parsed.nodes(data=True):
        position = attributes.get("viz")
        position = position.get("position") if isinstance(position, dict) else None
        graph.add_node(0, str(node), _words(position) | _words(attributes))
    defaults = _words(parsed.graph.get("edge_default"))
    for u, v, attributes in parsed.edges(data=True):
        graph.add_edge(0, str(u), str(v), defaults | _words(attributes))
    return graph.finish()


def _words(attributes: object) -> dict[str, str]:
    if not isinstance(attributes, Mapping):
        return {}
    return {str(key).lower(): str(value) for key, value in attributes.items() if value is not None}
