"""Tells a comment in an edge table from a row whose first name starts with # or %."""

import re

from pedp_bench.formats.tables.cells import SPACE, split_line, split_rows
from pedp_bench.formats.tables.column_names import end_columns
from pedp_bench.formats.text import COMMENT_MARKS, Text, shown
from pedp_bench.formats.weights import is_number

_MARKED_NAME = re.compile(r" *[#%][^\s#%]")


def marked_data_lines(text: Text, delimiter: str) -> set[int]:
    """The lines that start with a comment mark and yet are rows, such as `#rust,#python`."""
    content = text.content
    if not any(mark in content for mark in COMMENT_MARKS):
        return set()
    if not (_MARKED_NAME.match(content) or re.search("\n" + _MARKED_NAME.pattern, content)):
        return set()
    names, widths, first_line, has_text = set[str](), set[int](), 0, False
    for number, cells in split_rows(text, delimiter):
        names.update(cells)
        widths.add(len(cells))
        has_text = has_text or bool(first_line and not all(map(is_number, cells[:2])))
        first_line = first_line or number
    last_header_line = first_line or 100
    marked = {
        number: cells
        for number, line in text.lines()
        if _MARKED_NAME.match(line)
        and len(cells := split_line(line, delimiter)) > 1
        and (len(cells) in widths or not widths)
        and (number > last_header_line or not end_columns(cells))
    }
    later_cells = (cell for cells in marked.values() for cell in cells[1:])
    if any(map(_MARKED_NAME.match, [*names, *later_cells])):
        return set(marked)
    has_text = has_text or not any(map(is_number, names))
    rows = set()
    for number, (first, second, *_) in marked.items():
        if not has_text and (is_number(first[1:]) or second not in names):
            continue
        if first[1:] in names or (delimiter == SPACE and second in names):
            raise text.error(
                number,
                f"{shown(first)} may start a comment or be a name. "
                f"Put a space after '{first[0]}', or put the name in quotes.",
            )
        if delimiter != SPACE and (second in names or number > first_line):
            rows.add(number)
    return rows
