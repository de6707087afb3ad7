"""Trivial Graph Format: a line a vertex, then a lone #, then a line an edge."""

import re
from collections.abc import Iterator

from pedp_bench.formats.listing import Listing
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables.explanation import Explanation, Fit
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.vertices import by_declaration
from pedp_bench.formats.weights import is_number

_WHAT, _FLAG = "Trivial Graph Format", "--format tgf"


def explain(table: Table, options: ReadOptions) -> Iterator[Explanation]:
    text = table.text
    if "#" not in text.content or not re.search(r"\n *#[ \t]*(\n|$)", text.content):
        return
    labels: dict[str, str] = {}
    listing, is_below = Listing(text), False
    for number, line in text.lines():
        words = line.split(maxsplit=2 if is_below else 1)
        if words == ["#"] and labels and not is_below:
            is_below = True
        elif words and (words[0].startswith("#") or (words[0] in labels) != is_below):
            if is_below and (text.suffix == "tgf" or listing.lines):
                yield _undeclared(number, text.suffix)
            return
        elif is_below and words:
            if len(words) < 2 or words[1] not in labels:
                yield _undeclared(number, text.suffix)
                return
            listing.add_words(number, [word.strip() for word in words])
        elif words:
            labels[words[0]] = "".join(words[1:]).strip()
    is_named = "tgf" in (text.suffix, options.format)
    # Above the mark, an edge list has a second vertex where this format has a label.
    pairs = [(vertex, label.partition(" ")[0]) for vertex, label in labels.items()]
    may_be_edges = all(v for _, v in pairs) and any(
        u != v and (v in labels or is_number(v)) for u, v in pairs
    )
    if listing.lines or is_named:
        fit = Fit.STRIKING if may_be_edges and not is_named else Fit.CERTAIN
        yield Explanation(_WHAT, _FLAG, fit, lambda _: [by_declaration(listing, labels)])


def _undeclared(line: int, suffix: str) -> Explanation:
    doubt = f"line {line} is no edge between declared vertices"
    return Explanation(_WHAT, _FLAG, Fit.DOUBTFUL, None, doubt=doubt, rules_out=suffix == "tgf")
