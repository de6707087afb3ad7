"""What nauty's showg and listg write with -q, where nothing but a count announces a graph."""

import re
from collections.abc import Iterator

from pedp_bench.core.errors import InputError
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.readers import showg
from pedp_bench.formats.tables.explanation import Explanation, Fit
from pedp_bench.formats.tables.table import Table

_LISTS_OR_MATRIX = re.compile(r"\s*[0-9]+\n+(?: *[0-9]+ :|[01 ]+\n)")
_PAIRS = re.compile(r"^[0-9]+ [0-9]+(?:  [0-9]+ [0-9]+)+$", re.MULTILINE)


def explain(table: Table, _options: ReadOptions) -> Iterator[Explanation]:
    head = table.text.content[:100_000]
    if not (_LISTS_OR_MATRIX.match(head) or _PAIRS.search(head)):
        return
    lines = ((number, line.strip()) for number, line in table.text.lines() if line.strip())
    try:
        graphs = list(showg.graphs(table.text, lines, undirected=True))
    except InputError:
        return
    if any(graph.order > 2 for graph in graphs):
        how = "a listing like nauty's, in which a count heads each graph"
        how += f"; the vertices are numbered from {(graphs[0].names or [1])[0]}"
        what, flag = "nauty's listing", "--format showg"
        yield Explanation(what, flag, Fit.CERTAIN, lambda _: graphs, how, rules_out=True)
