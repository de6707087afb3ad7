"""Tells a comment in an edge table from a row whose first name starts with # or %."""

import re

from pedp_bench.formats.tables.cells import SPACE, split_line, split_rows
from pedp_bench.formats.tables.column_names import end_columns
from pedp_bench.formats.text import Text, shown
from pedp_bench.formats.weights import is_number, is_value

_MARKED_NAME = re.compile(r"^ *[#%][^\s#%]", re.MULTILINE)


def marked_data_lines(text: Text, delimiter: str) -> set[int]:
    """The lines that start with a comment mark and yet are rows, such as `#rust,#python`."""
    if not (("#" in text.content or "%" in text.content) and _MARKED_NAME.search(text.content)):
        return set()
    names, widths, first = set[str](), set[int](), 0
    for number, cells in split_rows(text, delimiter):
        names.update(cells if first or not end_columns(cells) else ())
        widths.add(len(cells))
        first = first or number
    lines = (
        (n, split_line(line, delimiter)) for n, line in text.lines() if _MARKED_NAME.match(line)
    )
    shaped = (
        (n, cells) for n, cells in lines if cells[1:] and len(cells) in (widths or [len(cells)])
    )
    marked = {n: cells for n, cells in shaped if 0 < first < n or not end_columns(cells)}
    if any(map(_MARKED_NAME.match, names.union(*(cells[1:] for cells in marked.values())))):
        return set(marked)
    rows = set()
    for number, (tail, head, *_) in marked.items():
        if is_number(tail[1:]) and is_number(head):
            continue  # an edge that was struck out
        if tail[1:] in names or (delimiter == SPACE and head in names and not is_value(tail)):
            cause = f"{shown(tail)} may start a comment or be a name"
            raise text.error(number, f"{cause}. Put a space after '{tail[0]}', or quote the name.")
        if is_value(tail) or (delimiter != SPACE and (head in names or number > first)):
            rows.add(number)
    return rows
