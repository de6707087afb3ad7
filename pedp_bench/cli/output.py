"""Results go to standard output; notices, progress and errors to standard error."""

from collections.abc import Iterable
from pathlib import Path

from pedp_bench.cli.status_line import print_above
from pedp_bench.core.errors import InputError


def printable(text: str) -> str:
    """The text on one line, with control characters spelled out so a terminal obeys none."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def say(line: str) -> None:
    print_above(printable(line))


def notify(line: str) -> None:
    print_above(printable(line), to_error=True)


def require_writable(output: Path, inputs: Iterable[str]) -> None:
    if output.exists() and any(Path(path).exists() and output.samefile(path) for path in inputs):
        raise InputError(f"{output} is the graph itself. Write to another file.")
    if not output.parent.is_dir():
        raise InputError(f"{output}: there is no folder {output.parent}. Create it first.")
