"""Excel workbooks. openpyxl reads a sheet, and its cells then are a table like any other."""

import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

from pedp_bench.core.errors import InputError, Notify
from pedp_bench.formats import limits
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.readers.xml_guard import BrokenXml, GuardedParser
from pedp_bench.formats.tables.choice import read_table
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.text import Text, shortened, shown
from pedp_bench.formats.weights import tidy
from pedp_bench.formats.wrapped_scalars import unwrapped


def graphs(
    label: Text, chunks: Iterator[bytes], options: ReadOptions, notify: Notify
) -> list[ListedGraph]:
    file = io.BytesIO()
    for chunk in chunks:
        if file.write(chunk) and file.tell() > limits.MAX_BYTES:
            raise label.past_limit(None, limits.MAX_BYTES, "bytes unpacked")
    try:
        with warnings.catch_warnings(action="ignore"):
            text = _sheet_as_csv(label, file, options.sheet)
    except InputError:
        raise
    except Exception as error:  # openpyxl raises whatever a damaged file happens to cause
        cause = shortened(error) or type(error).__name__
        message = f"this workbook is damaged ({cause}). Save it again, or the sheet as CSV."
        raise label.error(None, message) from None
    return read_table(Table(text, ","), options, notify)


def _sheet_as_csv(label: Text, file: io.BytesIO, wanted: str | None) -> Text:
    has_formulas = _check_archive(label, file)
    from openpyxl import load_workbook

    book = load_workbook(file, read_only=True, data_only=True, keep_links=False)
    name = _chosen_sheet(label, book.worksheets, wanted)
    text = Text(f"{label.place}, sheet {shortened(name)}" if book.sheetnames[1:] else label.place)
    rows = list(_rows(text, book[name]))
    if has_formulas:
        formulas = load_workbook(file, read_only=True, keep_links=False)[name]
        _require_results(text, rows, formulas)
    return Text(text.place, unwrapped(_csv(text, rows)))


def _check_archive(label: Text, file: io.BytesIO) -> bool:
    """Holds every part to our limits, and tells whether any has a formula."""
    tags = set[str]()
    with zipfile.ZipFile(file) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            message = "this archive is no Excel workbook. Unpack it, or save the sheet as .xlsx."
            raise label.error(None, message)
        if sum(part.file_size for part in archive.infolist()) > limits.MAX_BYTES:
            raise label.past_limit(None, limits.MAX_BYTES, "bytes unpacked")
        for part in archive.infolist():
            with archive.open(part) as stream:
                try:
                    parser = GuardedParser(label, lambda tag, _: tags.add(tag))
                    parser.parse(iter(partial(stream.read, 2**16), b""))
                except BrokenXml:
                    continue  # a picture, say; openpyxl would stop at the same place
    return "f" in tags


def _chosen_sheet(label: Text, sheets: list[Any], wanted: str | None) -> str:
    titles: list[str] = [sheet.title for sheet in sheets]
    if wanted is None:
        filled = [s.title for s in sheets if any(map(_is_filled, _rows(label, s)))] or titles
        if len(filled) == 1:
            return str(filled[0])
        cause = "the workbook has several sheets"
    else:
        found = [title for title in titles if title.casefold() == wanted.casefold()]
        found += [title for at, title in enumerate(titles, 1) if str(at) == wanted]
        if found:
            return found[0]
        cause = f"no sheet is {shown(wanted)}"
    listed = ", ".join(map(shown, titles[:8])) + ", ..." * (len(titles) > 8)
    raise label.error(None, f"{cause}. Choose with --sheet from {listed}.")


def _is_filled(row: Iterable[object]) -> bool:
    return any(cell is not None for cell in row)


def _rows(text: Text, sheet: Any) -> Iterator[tuple[object, ...]]:
    sheet.reset_dimensions()  # some writers state them wrongly
    cells = 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        cells += len(row)
        if number > limits.MAX_LINES:
            raise text.past_limit(None, limits.MAX_LINES, "lines")
        if cells > limits.MAX_BYTES // 8:
            raise text.past_limit(number, limits.MAX_BYTES // 8, "cells")
        yield tuple(row)


def _require_results(text: Text, rows: list[tuple[object, ...]], formulas: Any) -> None:
    """A program that writes formulas does not compute them, and they would read as empty."""
    pairs = (
        (number, value)
        for number, (values, written) in enumerate(
            zip(rows, _rows(text, formulas), strict=False), 1
        )
        for value, formula in zip(values, written, strict=False)
        if formula is not None and formula != value
    )
    results = list(pairs)
    if results and all(value is None for _, value in results):
        message = "the formulas have no results yet. Open the workbook in Excel and save it."
        raise text.error(results[0][0], message)


def _csv(text: Text, rows: list[tuple[object, ...]]) -> str:
    """Without the empty columns to the left and to the right."""
    used = {at for row in rows for at, cell in enumerate(row) if cell is not None}
    left, right = min(used, default=0), max(used, default=0) + 1
    lines, size = [], 0
    for row in rows:
        cells = [*map(_cell, row[left:right]), *[""] * (right - max(left, len(row)))] if row else []
        lines.append(",".join(cells) + "\n")
        if (size := size + len(lines[-1])) > limits.MAX_BYTES:
            raise text.past_limit(None, limits.MAX_BYTES, "bytes unpacked")
    return "".join(lines)


def _cell(value: object) -> str:
    if value is None:
        return ""
    word = " ".join(str(tidy(value) if isinstance(value, float) else value).splitlines())
    needs_quotes = "," in word or '"' in word or word.startswith(("#", "%"))
    return '"' + word.replace('"', '""') + '"' if needs_quotes else word
