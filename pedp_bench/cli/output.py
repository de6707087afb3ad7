"""Results go to standard output; notices, progress and errors to standard error."""

from pedp_bench.cli.status_line import print_above


def printable(text: str) -> str:
    """The text on one line, with control characters spelled out so a terminal obeys none."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def say(line: str) -> None:
    print_above(printable(line))


def notify(line: str) -> None:
    print_above(printable(line), to_error=True)
