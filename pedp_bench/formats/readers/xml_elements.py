"""The elements of an XML file, from expat, with no entities and with bounded nesting."""

from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat

from pedp_bench.core.errors import InputError
from pedp_bench.formats import limits
from pedp_bench.formats.text import Text


@dataclass
class Element:
    tag: str  # in lower case, and without its prefix
    line: int
    attributes: dict[str, str]
    characters: list[str] = field(default_factory=list)
    data: dict[str, str] = field(default_factory=dict)  # what a reader collects from its children


def parse(label: Text, data: bytes, closed: Callable[[Element, list[Element]], None]) -> None:
    """Hands each element to `closed` at its end, with those that it lies in."""
    path: list[Element] = []
    content = data.lstrip()  # expat takes no space before the XML declaration
    skipped = data.count(b"\n", 0, len(data) - len(content))

    def opened(name: str, attributes: dict[str, str]) -> None:
        line = parser.CurrentLineNumber + skipped
        path.append(Element(name.rpartition(":")[2].lower(), line, attributes))
        if len(path) > limits.MAX_DEPTH:
            raise label.past_limit(line, limits.MAX_DEPTH, "levels of nesting")

    def doctype(_name: str, _system: object, _public: object, has_subset: int) -> None:
        if has_subset:
            message = "XML entities can expand without bound. Remove the DOCTYPE declaration."
            raise label.error(parser.CurrentLineNumber + skipped, message)

    parser = expat.ParserCreate(label.options.encoding)
    parser.buffer_text = True
    parser.StartElementHandler, parser.StartDoctypeDeclHandler = opened, doctype
    parser.EndElementHandler = lambda _name: closed(path.pop(), path)
    parser.CharacterDataHandler = lambda characters: path[-1].characters.append(characters)
    try:
        parser.Parse(content, True)
    except InputError:
        raise
    except (expat.ExpatError, LookupError, ValueError) as error:
        cause = str(error).partition(": line")[0][:80]
        message = f"broken XML ({cause}). Fetch the whole file, or name its --encoding."
        raise label.error(parser.ErrorLineNumber + skipped, message) from None
