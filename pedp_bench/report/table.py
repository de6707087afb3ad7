"""A table of the report, before it takes any file format."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import pandas as pd

Row = Mapping[str, Any]
ABSENT = "-"


def visible(text: str) -> str:
    """Users' text with its control characters spelled out."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


@dataclass(frozen=True)
class Column:
    key: str
    header: str
    number: Callable[[Any], str] | None = None  # how to print it; None for text
    group: str = ""  # a header over neighbouring columns
    instead: str | None = None  # the key of the text to print where the value is absent
    share: float | None = None  # of the page's width, for text that wraps
    label: Callable[[str], str] = str  # how to print text

    def cell(self, row: Row) -> str:
        value = row.get(self.key)
        if pd.isna(value):
            return row[self.instead] if self.instead else ABSENT
        return self.number(value) if self.number else visible(self.label(value))


@dataclass(frozen=True)
class Table:
    """Rows hold raw values, all of which go into the CSV. `block` labels consecutive rows."""

    name: str  # the stem of its files
    title: str
    caption: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    notes: Sequence[str] = ()

    def blocks(self) -> list[tuple[str, list[list[str]]]]:
        """Each block's label and its rows of printed cells."""
        return [
            (visible(label), [[column.cell(row) for column in self.columns] for row in rows])
            for label, rows in groupby(self.rows, lambda row: str(row.get("block", "")))
        ]

    def groups(self) -> list[tuple[str, int]]:
        """Each group's header and how many columns it spans; nothing if no column has a group."""
        names = [column.group for column in self.columns]
        return [(name, len(list(span))) for name, span in groupby(names)] if any(names) else []
