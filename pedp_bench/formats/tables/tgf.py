"""Trivial Graph Format: a line a vertex, then a lone #, then a line an edge."""

import re
from collections.abc import Iterator

from pedp_bench.formats.listing import Listing
from pedp_bench.formats.tables.layout import Reading, looks_like
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.vertices import by_declaration

_WHAT = "Trivial Graph Format"


def explain(table: Table) -> Iterator[Reading]:
    text = table.text
    if "#" not in text.content or not re.search(r"\n *#[ \t]*(\n|$)", text.content):
        return
    labels: dict[str, str] = {}
    listing, is_below = Listing(text), False
    for number, line in text.lines():
        words = [word.strip() for word in line.split(maxsplit=2 if is_below else 1)]
        if words == ["#"] and labels and not is_below:
            is_below = True
        elif words and is_below:
            if len(words) < 2 or not labels.keys() >= set(words[:2]):
                raise looks_like(_WHAT, f"line {number} is no edge between declared vertices")
            listing.add_words(number, words)
        elif words:
            if words[0].startswith("#") or words[0] in labels:
                return
            labels[words[0]] = "".join(words[1:])
    if listing.lines or "tgf" in (text.suffix, table.options.format):
        yield Reading(_WHAT, "--format tgf", [by_declaration(listing, labels)])
