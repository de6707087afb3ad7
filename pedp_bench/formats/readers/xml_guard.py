"""Holds XML to our limits, before or while it is read: no entities, and bounded nesting."""

from collections.abc import Callable, Iterable
from xml.parsers import expat

from pedp_bench.core.errors import InputError
from pedp_bench.formats import limits
from pedp_bench.formats.text import Text


class BrokenXml(InputError):
    """The bytes are not XML at all, as opposed to XML that is past a limit."""


class GuardedParser:
    """Hands on each tag in lower case and without its prefix."""

    def __init__(
        self,
        text: Text,
        opened: Callable[[str, dict[str, str]], None] = lambda _tag, _attributes: None,
        closed: Callable[[], None] = lambda: None,
        characters: Callable[[str], None] | None = None,
    ) -> None:
        self._text, self._opened, self._closed = text, opened, closed
        self._depth = self._skipped = 0
        self._parser = parser = expat.ParserCreate("utf-8" if text.content else None)
        parser.buffer_text = True
        parser.StartElementHandler = self._open
        parser.EndElementHandler = self._close
        parser.CharacterDataHandler = characters
        parser.StartDoctypeDeclHandler = self._doctype

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber + self._skipped

    def parse_text(self) -> None:
        whole = self._text.content
        content = whole.lstrip()  # expat takes no space before the XML declaration
        self._skipped = whole.count("\n", 0, len(whole) - len(content))
        self.parse([content.encode(errors="replace")])

    def parse(self, chunks: Iterable[bytes]) -> None:
        try:
            for chunk in chunks:
                self._parser.Parse(chunk, False)
            self._parser.Parse(b"", True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            message = f"broken XML ({cause}). Correct it, or fetch the whole file."
            raise BrokenXml(self._text.about(error.lineno + self._skipped, message)) from None

    def _doctype(self, _name: str, _system: object, _public: object, has_subset: int) -> None:
        if has_subset:
            message = "XML entities can expand without bound. Remove the DOCTYPE declaration."
            raise self._text.error(self.line, message)

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > limits.MAX_DEPTH:
            raise self._text.past_limit(self.line, limits.MAX_DEPTH, "levels of nesting")
        self._opened(name.rpartition(":")[2].lower(), attributes)

    def _close(self, _name: str) -> None:
        self._depth -= 1
        self._closed()
