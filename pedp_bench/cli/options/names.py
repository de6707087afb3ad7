"""A flag's value that is one of a few names."""

from collections.abc import Iterable

import click

from pedp_bench.core.suggestions import suggestion


class Names(click.Choice[str]):
    """Takes any case, and offers the nearest name. `refused` are real names, and so no slips."""

    def __init__(self, names: Iterable[str], refused: Iterable[str] = ()) -> None:
        super().__init__(list(map(str, names)), case_sensitive=False)
        self._refused = set(refused)

    def get_invalid_choice_message(self, value: str, ctx: click.Context | None) -> str:
        nearest = "" if value.lower() in self._refused else suggestion(value, self.choices)
        return f"{super().get_invalid_choice_message(value, ctx)} {nearest}"
