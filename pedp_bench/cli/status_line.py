"""The last line of a terminal, which is drawn again and again, and wiped before other output."""

import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_REFRESH_SECONDS = 0.2
_PATIENCE_SECONDS = 0.2  # for the lock: a terminal that is paused must not hold up Ctrl-C

_drawing = threading.Lock()
_drawn_width = 0


@contextmanager
def status_line(describe: Callable[[], str]) -> Iterator[None]:
    """Keeps showing what `describe` returns, if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield
        return
    ended = threading.Event()

    def refresh() -> None:
        while not ended.wait(_REFRESH_SECONDS):
            with _drawing:
                _draw(describe() if _in_foreground() and not ended.is_set() else "")

    threading.Thread(target=refresh, daemon=True).start()
    try:
        yield
    finally:
        ended.set()
        if _drawing.acquire(timeout=_PATIENCE_SECONDS):
            try:
                _draw("")
            finally:
                _drawing.release()


def print_above(line: str, *, to_error: bool = False) -> None:
    """Only a terminal is written to under the lock, since a pipe can stay full for ever."""
    stream = sys.stderr if to_error else sys.stdout
    on_terminal = stream.isatty()
    with _drawing:
        _draw("")
        if on_terminal:
            print(line, file=stream, flush=True)
    if not on_terminal:
        print(line, file=stream, flush=True)


def _draw(text: str) -> None:
    global _drawn_width
    if not (text or _drawn_width):
        return
    with suppress(OSError):  # the terminal has gone
        room = (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1
        text = _cut_to(text, room)
        # Two more than was drawn, for the ^C that the terminal echoes.
        blank = " " * min(_drawn_width + 2, room)
        sys.stderr.write(f"\r{blank}\r{text}")
        sys.stderr.flush()
    _drawn_width = _width(text)


def _cut_to(text: str, room: int) -> str:
    text = text[:room]
    while _width(text) > room:
        text = text[:-1]
    return text


def _width(text: str) -> int:
    """At least the columns that it takes: a line that wrapped could not be wiped."""
    return sum(1 if character.isascii() else 2 for character in text)


def _in_foreground() -> bool:
    try:
        return os.tcgetpgrp(sys.stderr.fileno()) == os.getpgrp()
    except OSError:
        return True  # not the controlling terminal, so it has no background
