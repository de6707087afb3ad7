"""Signs that the cells of two columns are no names of vertices, but pieces of something else."""

import re

from pedp_bench.formats.tables.numbering import are_distinct, whole, wholes
from pedp_bench.formats.text import shown
from pedp_bench.formats.weights import is_number

ARROW = re.compile(r"<?[-=]+>|--|\\\[(?:Und|D)irectedEdge\]|[\u2192\u2194\uf3d4\uf3d5]")
_PAIR = re.compile(r"[(\[{]?(\w+) ?[-,\u2013 ] ?(\w+)[)\]}]?,?|([A-Z])([A-Z])")


def sign_against_names(tails: list[str], heads: list[str]) -> str | None:
    for sign in (_notation, _whole_edges, _several_names, _fractions):
        if doubt := sign(tails, heads):
            return doubt
    return None


def _notation(tails: list[str], heads: list[str]) -> str | None:
    """As in ('a', 'b') or a -> b, cut at a comma."""

    def is_piece(cell: str) -> bool:
        is_cut = sum(map(cell.count, "([{")) != sum(map(cell.count, ")]}"))
        return is_cut or bool(ARROW.search(cell) and not ARROW.fullmatch(cell))

    rows = zip(tails, heads, strict=True)
    pieces = [piece for row in rows if (piece := next(filter(is_piece, row), None))]
    if 2 * len(pieces) > len(tails):
        return f"{shown(pieces[0])} holds a bracket or an arrow, which no edge list needs"
    return None


def _whole_edges(tails: list[str], heads: list[str]) -> str | None:
    """As in `1-2 5`, or `1-2 2-3`, where the halves of the cells recur and the cells do not."""
    cells = tails if all(map(is_number, heads)) else tails + heads
    pairs = [list(filter(None, match.groups())) for match in map(_PAIR.fullmatch, cells) if match]
    if len(pairs) < len(cells) or len(cells) < 2 or not are_distinct(cells):
        return None
    if {u for u, _ in pairs}.isdisjoint(v for _, v in pairs):
        return None
    return f"{shown(cells[0])} may be a whole edge, whose ends need a column each"


def _several_names(tails: list[str], heads: list[str]) -> str | None:
    known = set(tails)
    for cell in tails:
        if "\t" in cell:
            return f"{shown(cell)} holds a tab"
    if not are_distinct(tails):
        return None
    for cell in heads:
        parts = re.split(r"[,;| ]+", cell.strip("[]{}").replace("'", ""))
        if len(parts) > 1 and cell not in known:
            numbered = wholes(parts) is not None and wholes(tails) is not None
            if numbered or known.issuperset(parts):
                return f"{shown(cell)} may list several neighbours"
    return None


def _fractions(tails: list[str], heads: list[str]) -> str | None:
    names = {*tails, *heads}
    if len(tails) > 2 and len(names) > 1.8 * len(tails) and are_mostly_fractions(names):
        return "the ends would be fractions, as coordinates or weights are"
    return None


def are_mostly_fractions(names: set[str]) -> bool:
    return 2 * sum(is_number(n) and whole(n) is None and "." in n for n in names) > len(names)
