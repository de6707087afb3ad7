"""networkx's multiline adjacency lists: a vertex and its degree, then a line a neighbour."""

import re
from collections.abc import Iterator

from pedp_bench.formats.tables.layout import Reading, looks_like
from pedp_bench.formats.tables.lists import NamedArc, graph_of_named_arcs
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.weights import weight_in_dict

_VERTEX = re.compile(r"(.+)[ \t,;|]([0-9]{1,9})")
_NEIGHBOUR = re.compile(r"([^{]+)[ \t,;|](\{.*\})")
_WHAT = "networkx's multiline adjacency lists"


def explain(table: Table) -> Iterator[Reading]:
    vertices, arcs, awaited, number = list[str](), list[NamedArc](), 0, 0
    for number, line in table.text.content_lines():
        if awaited and (match := _NEIGHBOUR.fullmatch(line)):
            arcs.append((number, vertices[-1], match[1], weight_in_dict(match[2])))
            awaited -= 1
        elif not awaited and (match := _VERTEX.fullmatch(line)):
            vertices.append(match[1])
            awaited = int(match[2])
        else:
            awaited = 1
            break
    if awaited and arcs:
        raise looks_like(_WHAT, f"a line is missing at line {number}")
    if arcs or (table.has_networkx_banner and not awaited):
        yield Reading(_WHAT, "--format adjlist", [graph_of_named_arcs(table.text, vertices, arcs)])
