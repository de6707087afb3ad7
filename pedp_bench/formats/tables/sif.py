"""Cytoscape's SIF: a vertex, a kind of link, and the neighbours that it has by that kind."""

from collections.abc import Iterator

from pedp_bench.formats.tables.layout import Reading, looks_like
from pedp_bench.formats.tables.lists import graph_of_named_arcs
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.weights import is_value

_WHAT, _FLAG = "Cytoscape's SIF, whose second column is the kind of link", "--format sif"


def explain(table: Table) -> Iterator[Reading]:
    """Names with spaces look alike, so nothing but the extension or the flag has it read."""
    if "sif" not in (table.text.suffix, table.options.format):
        links = [cells for _, cells in table.sample if len(cells) > 1]
        kinds, heads = {cells[1] for cells in links}, {c for cells in links for c in cells[2:]}
        is_apart = kinds.isdisjoint(heads) and not any(map(is_value, kinds))
        if is_apart and len(kinds) < len(links) and any(cells[0] in heads for cells in links):
            raise looks_like(_WHAT, "the file's name does not end in .sif", _FLAG)
        return
    gap = "\t" if "\t" in table.text.content else None  # with tabs, names may hold spaces
    rows = [
        (n, [*filter(None, map(str.strip, x.split(gap)))]) for n, x in table.text.content_lines()
    ]
    for number, cells in rows:
        if len(cells) == 2:
            raise looks_like("Cytoscape's SIF", f"line {number} has a link without a neighbour")
    arcs = [(number, cells[0], name, "") for number, cells in rows for name in cells[2:]]
    yield Reading(_WHAT, _FLAG, [graph_of_named_arcs(table.text, (c[0] for _, c in rows), arcs)])
