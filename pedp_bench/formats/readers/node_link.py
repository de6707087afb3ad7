"""networkx's node-link JSON: a list of nodes, and a list of edges or links between their ids."""

import json
from collections.abc import Iterator
from typing import Any

from pedp_bench.core.errors import Notify
from pedp_bench.formats import limits
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.readers.from_networkx import parsed_by_networkx
from pedp_bench.formats.text import Text, shortened, shown

_OTHER_JSON = "this JSON is not in node-link form. Write it with networkx.node_link_data."


def read(text: Text, options: ReadOptions, _notify: Notify) -> Iterator[ListedGraph]:
    import networkx as nx

    nodes, edges = _nodes_and_edges(text, _decoded(text))
    # networkx would join two nodes of one id, and invent the node that an edge lacks.
    ids = set[str]()
    for at, node in enumerate(nodes):
        if (node_id := str(node.get("id", at))) in ids:
            raise text.error(None, f"two nodes have the id {shown(node_id)}. Rename one.")
        ids.add(node_id)
    for edge in edges:
        for end in (str(edge["source"]), str(edge["target"])):
            if end not in ids:
                message = f"no node has the id {shown(end)}. Declare the node, or correct the edge."
                raise text.error(None, message)
    # As a multigraph it keeps every mention. Its versions differ in what they call the edges.
    listed = [{key: value for key, value in edge.items() if key != "key"} for edge in edges]
    data = {"directed": True, "multigraph": True, "nodes": nodes, "edges": listed, "links": listed}
    graph = parsed_by_networkx(text, options, "JSON", lambda: nx.node_link_graph(data))
    if graph.order != len(nodes):
        raise text.error(None, "two ids are equal as numbers, such as 1 and 1.0. Rename one.")
    yield graph


def _decoded(text: Text) -> object:
    too_deep = text.past_limit(None, limits.MAX_DEPTH, "levels of nesting")
    try:
        data = json.loads(text.content)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        cause = shortened(getattr(error, "msg", error))
        message = f"broken JSON ({cause}). Correct it, or write the graph as one edge a line."
        raise text.error(getattr(error, "lineno", None), message) from None
    level = [data]
    for _ in range(limits.MAX_DEPTH):
        inside = (
            item.values() if isinstance(item, dict) else item for item in level if _nests(item)
        )
        level = [item for items in inside for item in items if _nests(item)]
    if level:
        raise too_deep
    return data


def _nests(item: object) -> bool:
    return isinstance(item, dict | list)


def _nodes_and_edges(text: Text, data: object) -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
    if not isinstance(data, dict) or (data.get("edges") and data.get("links")):
        raise text.error(None, _OTHER_JSON)
    nodes, edges = data.get("nodes"), data.get("edges") or data.get("links", data.get("edges"))
    if not (isinstance(nodes, list) and isinstance(edges, list)):
        raise text.error(None, _OTHER_JSON)
    are_objects = all(isinstance(item, dict) for item in nodes + edges)
    if not are_objects or not all("source" in edge and "target" in edge for edge in edges):
        raise text.error(None, _OTHER_JSON)
    return nodes, edges
