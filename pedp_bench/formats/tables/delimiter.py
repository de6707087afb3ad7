"""Finds what parts the cells of an edge table."""

import re
from itertools import islice

from pedp_bench.formats.tables.cells import DELIMITERS, QUOTED, SPACE, split_line
from pedp_bench.formats.tables.column_names import end_columns
from pedp_bench.formats.text import COMMENT_MARKS, Text
from pedp_bench.formats.weights import is_number

_NETWORKX_LINE = re.compile(r"""[^,;\t]* \{(['"].*)?\}|\([^()]*\) \([^()]*\)( .*)?""")
_DECIMAL_COMMA_LINE = re.compile(r"[^\s,]+ +[^\s,]+ +[-+]?[0-9]+(,[0-9]+)?")
_SAMPLE = 200


def find_delimiter(text: Text, format_name: str | None) -> str:
    """The delimiter that splits most lines; among several, the one that yields a graph."""
    if format_name == "tsv":
        return "\t"
    filled = (line.strip(" ")[:10_000] for _, line in text.lines() if line.strip(" \t,;"))
    lines = [line for line in islice(filled, 50 * _SAMPLE) if not re.match(r"[#%](\s|$)", line)]
    lines = ([line for line in lines if line[0] not in COMMENT_MARKS] or lines)[:_SAMPLE]
    bare = [re.sub(r"\s[#%]\s.*", "", re.sub(QUOTED, "q", line)) for line in lines]
    scores = {}
    for delimiter in DELIMITERS:
        splits = [sum(map(bool, map(str.strip, line.split(delimiter)))) > 1 for line in bare]
        if 2 * sum(splits) >= len(splits) > 0 or (any(splits) and splits[-1] and len(splits) < 6):
            rows = [[cell for cell in split_line(line, delimiter) if cell] for line in lines]
            tails, heads = ({row[at] for row in rows if len(row) > 1} for at in (0, 1))
            entries = [cell for row in rows[1:] for cell in row[2:20]]
            is_matrix = (
                delimiter != "," and len(entries) > len(rows) and all(map(is_number, entries))
            )
            scores[delimiter] = (any(map(end_columns, rows[:5])), is_matrix, bool(tails & heads))
    if not scores:
        return "," if format_name == "csv" else SPACE
    best = max(scores, key=scores.__getitem__)
    if format_name == "csv" or scores[best][0]:
        return best
    if format_name == "edgelist" and best != "\t":
        spaced = all(" " in line.strip() and f"{best} " not in line for line in bare)
        return SPACE if spaced else best
    if best == "," and text.suffix != "csv" and all(map(_DECIMAL_COMMA_LINE.fullmatch, bare[1:])):
        return SPACE if _DECIMAL_COMMA_LINE.fullmatch(bare[-1]) else best
    if best == "," and all(map(_NETWORKX_LINE.fullmatch, lines)):
        return SPACE
    return SPACE if best == "\t" and _is_aligned(bare) else best


def _is_aligned(lines: list[str]) -> bool:
    """Whether tabs are only spacing: doubled, or mixed with spaces."""
    tabs = {line.count("\t") for line in lines}
    if len(lines) > 2 and tabs in ({len(lines) - 1}, {len(lines)}) and tabs != {2}:
        return False  # a matrix, whose empty cells count
    if all(is_number(word) for line in lines for word in line.split()[:100]):
        return any(" " in line for line in lines) or len({len(x.split()) for x in lines}) == 1
    uneven = len({line.strip().count("\t") for line in lines}) > 1
    return uneven and len({len(line.split()) for line in lines}) == 1
