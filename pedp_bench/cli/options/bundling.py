"""Hands a command a group of flags as one object."""

import functools
import inspect
from collections.abc import Callable, Sequence
from typing import Any

Command = Callable[..., Any]
Decorator = Callable[[Command], Command]


def bundled(flags: Sequence[Decorator], name: str, bundle: Callable[..., object]) -> Decorator:
    """Adds the flags. `bundle` is called with their values, and the command gets it as `name`."""
    wanted = inspect.signature(bundle).parameters

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def with_bundle(**values: Any) -> Any:
            own = {key: values.pop(key) for key in wanted if key in values}
            return command(**values, **{name: bundle(**own)})

        for flag in reversed(flags):
            flag(with_bundle)
        return with_bundle

    return decorate
