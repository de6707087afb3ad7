"""Results for programs: one JSON object a line, or CSV."""

import csv
import io
import json
import re
from collections.abc import Mapping, Sequence
from typing import Any, Protocol

import click

from pedp_bench.cli.output import printable
from pedp_bench.cli.status_line import print_above

# A lone @ is the graph6 line of one vertex, and no formula.
_FORMULA = re.compile(r"\s*(?:[=+-]|@.)")


class Rows(Protocol):
    def write(self, fields: Mapping[str, Any]) -> None: ...


class JsonRows:
    def write(self, fields: Mapping[str, Any]) -> None:
        print_above(json.dumps(fields))


class CsvRows:
    """The header comes with the first row. A null or missing field is an empty cell."""

    def __init__(self, columns: Sequence[str]) -> None:
        self._columns, self._has_header = columns, False

    def write(self, fields: Mapping[str, Any]) -> None:
        if not self._has_header:
            print_above(",".join(self._columns))
            self._has_header = True
        line = io.StringIO()
        cells = [_cell(fields.get(column)) for column in self._columns]
        csv.writer(line, lineterminator="").writerow(cells)
        print_above(line.getvalue())


def chosen_rows(as_json: bool, as_csv: bool, columns: Sequence[str]) -> Rows | None:
    """None stands for text that people read."""
    if as_json and as_csv:
        raise click.UsageError("Give --json or --csv, not both.")
    return JsonRows() if as_json else CsvRows(columns) if as_csv else None


def _cell(value: Any) -> Any:
    if isinstance(value, list | dict):
        return json.dumps(value)
    if isinstance(value, str):
        # Spreadsheets run a cell that starts like a formula, unless an apostrophe comes first.
        text = printable(value)
        return f"'{text}" if _FORMULA.match(text) else text
    return value
