"""From a path or standard input to text: unpacking, decoding and line ends."""

import codecs
import importlib
import io
import lzma
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path

from pedp_bench.core.errors import InputError
from pedp_bench.formats import limits
from pedp_bench.formats.options import SUFFIXES
from pedp_bench.formats.text import Text, shown
from pedp_bench.formats.wrapped_scalars import unwrapped

STANDARD_INPUT = "standard input"
_CHUNK = 2**16
_PACKERS = {rb"\x1f\x8b": "gzip", rb"BZh\d(1AY&SY|\x17rE8P)": "bz2", rb"\xfd7zXZ": "lzma"}
_PACKED_SUFFIX = re.compile(r"(?<=.)\.(gz|bz2|xz)$", re.IGNORECASE)
_UNICODE_STARTS = {
    rb"\xff\xfe\0\0|\0\0\xfe\xff": "utf-32",
    rb"\xff\xfe|\xfe\xff": "utf-16",
    rb"\xef\xbb\xbf": "utf-8",
}
_UNMARKED_STARTS = {
    rb"[^\0]\0\0\0": "utf-32-le",
    rb"\0\0\0[^\0]": "utf-32-be",
    rb"[^\0]\0[^\0]\0": "utf-16-le",
    rb"\0[^\0]\0[^\0]": "utf-16-be",
}
_BINARY_STARTS = {rb"PK\x03\x04": "xlsx", rb">>planar_code": "planarcode"}
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", re.IGNORECASE)
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")
# Each byte keeps a character of its own, so a wrong guess cannot join two vertices.
WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}


def split_name(path: str | Path) -> tuple[str, str]:
    """A file's name without its extension, and the extension: roads.gml.gz gives roads, gml."""
    name = _PACKED_SUFFIX.sub("", Path(path).name)
    stem, _, suffix = name.rpartition(".")
    konect = stem == "out"  # KONECT calls its files out.NAME
    is_extension = re.fullmatch(r"[A-Za-z][A-Za-z0-9]{0,7}", suffix) and not konect
    if stem and (is_extension or suffix.lower() in SUFFIXES):
        return stem, suffix.lower()
    return name, ""


class Source:
    """An open file, read either whole or a line at a time. `start` is its first lines.

    If `binary` names a format, there is no text, and `chunks` has the bytes.
    """

    def __init__(
        self, stream: io.BufferedReader, label: Text, encoding: str | None, binary: str | None
    ) -> None:
        self.label = label
        self.guessed_code_page = False
        self._size = 0
        chunks, first = self._unpacked(stream), b""
        for chunk in chunks:
            first += chunk
            if len(first) >= 4 and not b">>planar_code".startswith(first):
                break
        self.binary = _match(_BINARY_STARTS, first) or binary
        self.chunks = chain([first] if first else [], chunks)
        self._pieces = iter(()) if self.binary else self._decoded(first, encoding)
        self.start = ""
        for piece in self._pieces:
            self.start += piece
            if "\n" in self.start.lstrip() or len(self.start) > _CHUNK:
                break

    def whole(self) -> Text:
        if self.binary:
            raise self.label.error(None, "this is not a text file. Save it as text or as CSV.")
        pieces, lines = [], 0
        for piece in chain([self.start], self._pieces):
            pieces.append(piece)
            lines += piece.count("\n")
            if self._size > limits.MAX_BYTES:
                raise self.label.past_limit(None, limits.MAX_BYTES, "bytes unpacked")
            if lines > limits.MAX_LINES:
                raise self.label.past_limit(None, limits.MAX_LINES, "lines")
        return Text(self.label.place, unwrapped("".join(pieces)), self.label.suffix)

    def streamed_blocks(self) -> Iterator[tuple[int, str]]:
        """Runs of whole lines as they arrive, each with the number of its first.

        A run ends with a line end. Runs that hold only blank lines may be left out.
        """
        number, unfinished, length, idle = 1, list[str](), 0, 0
        for piece in chain([self.start], self._pieces, ["\n"]):
            idle = idle + len(piece) if piece.isspace() else 0
            if max(length, idle) > limits.MAX_LINE_LENGTH:
                raise self.label.past_limit(number, limits.MAX_LINE_LENGTH, "bytes a graph")
            if idle and not length:
                number += piece.count("\n")
                continue
            finished, line_end, rest = piece.rpartition("\n")
            if line_end:
                yield number, "".join([*unfinished, finished, line_end])
                number, unfinished, length = number + piece.count("\n"), [], 0
            unfinished.append(rest)
            length += len(rest)

    def streamed_lines(self) -> Iterator[tuple[int, str]]:
        """Each line that is not empty, as soon as it has arrived."""
        for first, block in self.streamed_blocks():
            for number, line in enumerate(block.split("\n"), first):
                if line := line.strip():
                    yield number, line

    def _unpacked(self, stream: io.BufferedReader) -> Iterator[bytes]:
        try:
            if packer := _match(_PACKERS, stream.peek(10)):
                stream = importlib.import_module(packer).open(stream)
            while chunk := stream.read1(_CHUNK):
                self._size += len(chunk)
                yield chunk
        except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
            message = f"the file is damaged or cut short ({error}). Fetch it again."
            raise self.label.error(None, message) from None

    def _decoded(self, first: bytes, chosen: str | None) -> Iterator[str]:
        if first[257:263] in (b"ustar\0", b"ustar "):
            raise self.label.error(None, "this is an archive. Unpack it.")
        if first.startswith(b"\xd0\xcf\x11\xe0"):
            message = "this is an old or locked Office file. Save the sheet as .xlsx or CSV."
            raise self.label.error(None, message)
        encoding = _encoding(first, chosen)
        try:
            b"".decode(encoding or "utf-8"), "".encode(encoding or "utf-8")
        except (LookupError, ValueError):
            message = f"unknown encoding {shown(encoding)}. Name one such as --encoding cp1250."
            raise self.label.error(None, message) from None
        errors = "strict" if encoding else "surrogateescape"
        decoder = io.IncrementalNewlineDecoder(
            codecs.getincrementaldecoder(encoding or "utf-8")(errors), translate=True
        )
        for chunk in chain(self.chunks, [b""]):
            try:
                piece = decoder.decode(chunk, final=not chunk)
            except UnicodeError:
                message = f"this is not {encoding} text. Name its encoding with --encoding."
                raise self.label.error(None, message) from None
            yield self._cleaned(piece)

    def _cleaned(self, piece: str) -> str:
        if "\0" in piece:
            message = "this is not a text file. Save the graph as text, or name its --encoding."
            raise self.label.error(None, message)
        if not piece.isascii() and _ESCAPED_BYTE.search(piece):
            self.guessed_code_page = True
            piece = piece.translate(WINDOWS_1252)
        # Joined files have byte-order marks inside, and DOS ends a file with Ctrl-Z.
        return piece.replace("\ufeff", "").replace("\x1a", "")


@contextmanager
def open_source(
    source: str | Path, encoding: str | None = None, format_name: str | None = None
) -> Iterator[Source]:
    """Opens a path, or standard input for the str "-"."""
    piped = source == "-"
    label = Text(STANDARD_INPUT) if piped else Text(str(source), "", split_name(source)[1])
    try:
        # Not sys.stdin: a thread that waits on its lock would abort the interpreter's exit.
        stream = open(0 if piped else source, "rb", closefd=not piped)  # noqa: SIM115
    except IsADirectoryError:
        raise label.error(None, "this folder is no graph file. Name a file inside it.") from None
    except OSError as error:
        raise InputError(f"{label.place}: {error.strerror}. Check the path.") from None
    with stream:
        binary = format_name if format_name in _BINARY_STARTS.values() else None
        yield Source(stream, label, encoding, binary)


def _encoding(first: bytes, chosen: str | None) -> str | None:
    """The encoding that the file or the user names, if any."""
    declared = _XML_ENCODING.match(first)
    return (
        _match(_UNICODE_STARTS, first)
        or chosen
        or _match(_UNMARKED_STARTS, first)
        or (declared[1].decode() if declared else None)
    )


def _match(starts: dict[bytes, str], data: bytes) -> str | None:
    return next((name for start, name in starts.items() if re.match(start, data)), None)
