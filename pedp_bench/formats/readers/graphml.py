"""GraphML, parsed by expat. Nested graphs are flattened, and entities are refused."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from pedp_bench.core.errors import Notify
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.readers.attributes import AttributedGraph
from pedp_bench.formats.readers.xml_guard import GuardedParser
from pedp_bench.formats.text import Text, shown


@dataclass
class _Element:
    tag: str
    line: int
    attributes: dict[str, str]
    data: dict[str, str] = field(default_factory=dict)
    characters: list[str] = field(default_factory=list)


class _Document:
    def __init__(self, text: Text, options: ReadOptions) -> None:
        self.graphs: list[ListedGraph] = []
        self._text, self._options = text, options
        self._graph = AttributedGraph(text, options)
        self._path: list[_Element] = []
        self._key_names: dict[str, str] = {}
        self._edge_defaults: dict[str, str] = {}
        self.parser = GuardedParser(text, self._open, self._close, self._characters)

    def _open(self, tag: str, attributes: dict[str, str]) -> None:
        if not self._path and tag != "graphml":
            message = f"this XML is {shown(tag)}, not GraphML. Export the graph as GraphML."
            raise self._text.error(self.parser.line, message)
        if tag == "hyperedge":
            raise self._text.error(
                self.parser.line, "a hyperedge is no edge. Replace it with edges."
            )
        self._path.append(_Element(tag, self.parser.line, attributes))

    def _characters(self, characters: str) -> None:
        if self._path[-1].tag in ("data", "default", "nodelabel"):
            self._path[-1].characters.append(characters)

    def _close(self) -> None:
        element = self._path.pop()
        if not self._path:
            return
        tag, get, parent = element.tag, element.attributes.get, self._path[-1]
        content = "".join(element.characters)
        if tag == "data":
            key = get("key", "")
            parent.data[self._key_names.get(key, key.lower())] = content
        elif tag == "default":
            parent.data["default"] = content
        elif tag == "nodelabel":  # yEd keeps the label among its drawing data
            for node in [above for above in self._path if above.tag == "node"][-1:]:
                node.data.setdefault("label", content)
        elif tag == "geometry":
            for node in [above for above in self._path if above.tag == "node"][-1:]:
                node.data |= {"screen x": get("x", ""), "screen y": get("y", "")}
        elif tag == "key":
            name = self._key_names[get("id", "")] = get("attr.name", get("id", "")).lower()
            if "default" in element.data and get("for", "all") in ("edge", "all"):
                self._edge_defaults[name] = element.data["default"]
        elif tag == "node" and parent.tag == "graph":
            self._graph.add_node(element.line, get("id", ""), element.data)
        elif tag == "edge" and parent.tag == "graph":
            data = element.attributes | self._edge_defaults | element.data
            self._graph.add_edge(element.line, get("source", ""), get("target", ""), data)
        elif tag == "graph" and len(self._path) == 1:
            self.graphs.append(self._graph.finish())
            self._graph = AttributedGraph(self._text, self._options)


def read(text: Text, options: ReadOptions, _notify: Notify) -> Iterator[ListedGraph]:
    document = _Document(text, options)
    document.parser.parse_text()
    if not document.graphs:
        raise text.error(None, "there is no <graph> element. Export the graph again.")
    yield from document.graphs
