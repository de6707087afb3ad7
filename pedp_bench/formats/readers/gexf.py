"""GEXF, as Gephi writes it.

networkx refuses ordinary files that this reads: those of the first namespace, and those with hex
colours, mixed directions, or attributes of the types of version 1.3.
"""

from pedp_bench.formats.readers.attributes import AttributedGraph
from pedp_bench.formats.readers.xml_elements import Element

DEFAULT_WEIGHT = "1"  # the format's own, which Gephi leaves out


def take(graph: AttributedGraph, element: Element, path: list[Element]) -> None:
    tag, get, parent = element.tag, element.attributes.get, path[-1]
    owner = next((above for above in reversed(path) if above.tag in ("node", "edge")), None)
    if tag == "default":
        parent.data["default"] = "".join(element.characters)
    elif tag == "attribute":
        kind = parent.attributes.get("class")
        name = graph.keys[f"{kind} {get('id')}"] = get("title", get("id", "")).lower()
        if kind == "edge" and "default" in element.data:
            graph.defaults[name] = element.data["default"]
    elif tag == "attvalue" and owner:
        key, value = get("for", get("id", "")), get("value", "")
        name = graph.keys.get(f"{owner.tag} {key}", key.lower())
        if owner.data.setdefault(name, value) != value:
            owner.data[name] = "changing in time"
    elif tag == "position" and owner:
        owner.data |= {"x": get("x", ""), "y": get("y", "")}
    elif tag == "node":
        graph.add_node(element.line, element.data | element.attributes)
    elif tag == "edge":
        graph.add_edge(element.line, graph.defaults | element.data | element.attributes)
