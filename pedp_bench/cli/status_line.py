"""The last lines of a terminal, which rich keeps up to date below any other output."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

SHOWN_AFTER_SECONDS = 1.0  # so that a quick command does not even import rich


@contextmanager
def status_line(describe: Callable[[], Any]) -> Iterator[None]:
    """Shows what `describe` returns, a str or anything rich draws, if there is a terminal."""
    if not sys.stderr.isatty():
        yield
        return

    def show() -> None:
        from rich.console import Console
        from rich.live import Live

        console = Console(stderr=True, soft_wrap=True, markup=False, emoji=False, highlight=False)
        redirect = sys.stdout.isatty()
        shown.enter_context(
            Live(get_renderable=describe, console=console, redirect_stdout=redirect, transient=True)
        )

    with ExitStack() as shown:
        delay = threading.Timer(SHOWN_AFTER_SECONDS, show)
        delay.start()
        try:
            yield
        finally:
            delay.cancel()
            delay.join()


def print_above(line: str, *, to_error: bool = False) -> None:
    print(line, file=sys.stderr if to_error else sys.stdout, flush=True)
