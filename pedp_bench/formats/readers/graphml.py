"""GraphML. Nested graphs are flattened.

networkx refuses ordinary files that this reads: graph-tool's, for their vector types, and those
with a key that is not declared or a value that does not fit its type, such as R's NA.
"""

from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.readers import gexf
from pedp_bench.formats.readers.attributes import AttributedGraph
from pedp_bench.formats.readers.xml_elements import Element, parse
from pedp_bench.formats.source import Source
from pedp_bench.formats.text import shown


def read_source(source: Source) -> list[ListedGraph]:
    """GraphML or GEXF, as the root element says."""
    label = source.label
    graphs, graph = list[ListedGraph](), AttributedGraph(label)

    def closed(element: Element, path: list[Element]) -> None:
        nonlocal graph
        root = path[0] if path else element
        if root.tag not in ("graphml", "gexf"):
            message = f"this XML is {shown(root.tag)}, not GraphML. Export the graph as GraphML."
            raise label.error(root.line, message)
        if element.tag == "hyperedge":
            raise label.error(element.line, "a hyperedge is no edge. Replace it with edges.")
        if element.tag == "graph" and len(path) == 1:
            graphs.append(graph.finish(gexf.DEFAULT_WEIGHT if root.tag == "gexf" else ""))
            declared, graph = graph, AttributedGraph(label)
            graph.keys, graph.defaults = declared.keys, declared.defaults
        elif path:
            (gexf.take if root.tag == "gexf" else _take)(graph, element, path)

    parse(label, source.whole_bytes(), closed)
    if not graphs:
        raise label.error(None, "there is no <graph> element. Export the graph again.")
    return graphs


def _take(graph: AttributedGraph, element: Element, path: list[Element]) -> None:
    tag, get, parent = element.tag, element.attributes.get, path[-1]
    content = "".join(element.characters)
    if tag == "data":
        parent.data[graph.keys.get(get("key", ""), get("key", "").lower())] = content
    elif tag == "default":
        parent.data["default"] = content
    elif tag in ("nodelabel", "geometry"):  # yEd keeps these among its drawing data
        for node in [above for above in path if above.tag == "node"][-1:]:
            place = {"screen x": get("x", ""), "screen y": get("y", "")}
            node.data = {"label": content} | node.data if tag == "nodelabel" else node.data | place
    elif tag == "key":
        name = graph.keys[get("id", "")] = get("attr.name", get("id", "")).lower()
        if "default" in element.data and get("for", "all") in ("edge", "all"):
            graph.defaults[name] = element.data["default"]
    elif tag == "node" and parent.tag == "graph":
        graph.add_node(element.line, element.data | {"id": get("id", "")})
    elif tag == "edge" and parent.tag == "graph":
        ends = {end: get(end, "") for end in ("source", "target")}
        graph.add_edge(element.line, element.attributes | graph.defaults | element.data | ends)
