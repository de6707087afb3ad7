"""How the project tells its user that something is wrong."""

from collections.abc import Callable

Notify = Callable[[str], None]
"""Receives a one-line notice about something that does not stop the work."""


class InputError(ValueError):
    """A graph, config, flag or results file cannot be used.

    The message is one line: the place, the cause and the way out.
    """


def ignore_notice(_notice: str) -> None:
    """The `Notify` of callers that print nothing."""


def install_extra(extra: str) -> str:
    """The way out where an optional dependency is missing."""
    return f"run pip install '.[{extra}]' in a clone of pedp-bench"
