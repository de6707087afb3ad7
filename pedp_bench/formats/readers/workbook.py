"""Excel workbooks. openpyxl reads a sheet, and its cells then are a table like any other."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterator
from itertools import combinations, zip_longest
from typing import Any

from pedp_bench.core.errors import InputError
from pedp_bench.formats import limits
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.source import Source
from pedp_bench.formats.tables.choice import NoLayout, read_table
from pedp_bench.formats.tables.column_names import end_columns, is_vertex_key
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.text import Text, listed, shortened, shown
from pedp_bench.formats.weights import tidy
from pedp_bench.formats.wrapped_scalars import unwrapped

Cells = list[tuple[Any, ...]]  # openpyxl's, row by row


def read_source(source: Source) -> list[ListedGraph]:
    label, data = source.label, source.whole_bytes()
    sheets = dict(_sheets(label, data, with_results=True))
    tables = {}
    for title, rows in sheets.items():
        place = f"{label.place}, sheet {shortened(title)}" if len(sheets) > 1 else label.place
        tables[title] = Table(Text(place, unwrapped(_as_csv(rows)), "", label.options), ",")
    title = _chosen(label, tables, label.options.sheet)
    text, cells = tables[title].text, [cell for row in sheets[title] for cell in row]
    for cell in cells if not label.options.columns else ():  # else only the named columns matter
        if cell.data_type == "e":
            message = f"cell {cell.coordinate} holds the error {cell.value}. Correct it"
            raise text.error(None, f"{message}, or name the --columns that matter.")
    if any(cell.value is None for cell in cells):
        # A program that writes formulas does not compute them, and they would read as empty.
        written = (cell for row in dict(_sheets(label, data, False))[title] for cell in row)
        results = {
            w.row: c.value for w, c in zip(written, cells, strict=True) if w.data_type == "f"
        }
        if set(results.values()) == {None}:
            message = "the formulas have no results yet. Open the workbook in Excel and save it."
            raise text.error(min(results), message)
    return read_table(tables[title])


def _sheets(label: Text, data: bytes, with_results: bool) -> Iterator[tuple[str, Cells]]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(part.file_size for part in archive.infolist()) > limits.MAX_BYTES:
                raise label.past_limit(None, limits.MAX_BYTES, "bytes unpacked")
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=with_results)
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # some writers state them wrongly
                rows, size = [], 0
                for row in sheet.iter_rows():
                    rows.append(tuple(row))
                    if (size := size + len(row) + 1) > limits.MAX_BYTES // 8:
                        raise label.past_limit(None, limits.MAX_BYTES // 8, "cells")
                yield sheet.title, rows
    except InputError:
        raise
    except Exception as error:  # openpyxl raises whatever a damaged file happens to cause
        cause = f"this is an archive, or an old, locked or damaged workbook ({shortened(error)})"
        raise label.error(None, f"{cause}. Unpack it, or save the sheet as .xlsx or CSV.") from None


def _as_csv(cells: Cells) -> str:
    """Without the empty columns to the left and to the right."""
    used = {at for row in cells for at, cell in enumerate(row) if cell.value is not None}
    columns, file = range(min(used, default=0), max(used, default=0) + 1), io.StringIO()
    writer = csv.writer(file, quoting=csv.QUOTE_ALL, lineterminator="\n")
    for row in cells:
        values = (row[at].value if at < len(row) else None for at in columns if row)
        words = ("" if v is None else str(tidy(v) if isinstance(v, float) else v) for v in values)
        writer.writerow(" ".join(word.splitlines()) for word in words)
    return file.getvalue()


def _chosen(label: Text, tables: dict[str, Table], wanted: str | None) -> str:
    titles = list(tables)
    if wanted is None:
        filled = [title for title in titles if tables[title].sample] or titles[:1]
        found = [t for t in filled if len(filled) == 1 or _may_hold_edges(tables[t])]
        cause = "several sheets may hold edges" if found else "no sheet plainly holds edges"
    else:
        found = [title for title in titles if title.casefold() == wanted.casefold()]
        found = found or [title for at, title in enumerate(titles, 1) if str(at) == wanted]
        cause = f"no sheet is {shown(wanted)}"
    if len(found) != 1:
        raise label.error(None, f"{cause}. Choose with --sheet from {listed(map(shown, titles))}.")
    return found[0]


def _may_hold_edges(table: Table) -> bool:
    rows = [cells[:20] for _, cells in table.sample]
    keys = {cells[0] for cells in rows}
    is_keyed = is_vertex_key(rows[0][0]) and len(keys) == len(rows) and not end_columns(rows[0])
    if is_keyed and not all(keys & {*row[1:]} - {row[0]} for row in rows[2:] or rows):
        return False  # a table of vertices, whose rows do not name each other
    try:
        read_table(Table(Text(table.text.place, table.text.content), ","))
    except NoLayout:  # it may hold them in columns that nobody has named yet
        columns = [set(filter(None, column)) for column in zip_longest(*rows)]
        return any(left & right for left, right in combinations(columns, 2))
    except InputError:
        pass
    return True
