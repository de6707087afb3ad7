"""networkx's multiline adjacency lists: a vertex and its degree, then a line a neighbour."""

import re
from collections.abc import Iterator

from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables.edge_rows import weight_in_dict
from pedp_bench.formats.tables.explanation import Explanation, Fit
from pedp_bench.formats.tables.lists import graph_of_named_arcs
from pedp_bench.formats.tables.table import Table

_VERTEX = re.compile(r"(.+)[ \t,;|]([0-9]{1,9})")
_NEIGHBOUR = re.compile(r"([^{]+)[ \t,;|](\{.*\})")
_WHAT, _FLAG = "networkx's multiline adjacency lists", "--format adjlist"


def explain(table: Table, _options: ReadOptions) -> Iterator[Explanation]:
    vertices, arcs, awaited = list[str](), list[tuple[int, str, str, str]](), 0
    for number, line in table.text.lines():
        if (line := line.strip())[:1] in "#":
            continue
        if awaited and (match := _NEIGHBOUR.fullmatch(line)):
            arcs.append((number, vertices[-1], match[1], weight_in_dict(match[2])))
            awaited -= 1
        elif not awaited and (match := _VERTEX.fullmatch(line)):
            vertices.append(match[1])
            awaited = int(match[2])
        elif arcs:
            awaited = awaited or 1
            break
        else:
            return
        if not arcs and len(vertices) > len(table.sample):
            return  # a long edge list of a star around 0
    if awaited and arcs:
        doubt = f"a line is missing at line {number}"
        yield Explanation(_WHAT, _FLAG, Fit.DOUBTFUL, None, doubt=doubt, rules_out=True)
    elif arcs or (table.has_networkx_banner and not awaited):
        yield Explanation(
            _WHAT,
            _FLAG,
            Fit.CERTAIN,
            lambda notify: [graph_of_named_arcs(table.text, vertices, arcs, notify)],
        )
