"""LGL, as igraph writes it: `# vertex`, then a line for each neighbour, perhaps with a weight."""

from collections.abc import Iterator

from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.tables.explanation import Explanation, Fit
from pedp_bench.formats.tables.lists import graph_of_named_arcs
from pedp_bench.formats.tables.numbering import are_distinct
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.weights import is_number


def explain(table: Table, options: ReadOptions) -> Iterator[Explanation]:
    """Its vertex lines are comments to every other layout, so they must look like vertices."""
    is_named = "lgl" in (table.text.suffix, options.format)
    vertices, arcs, around = list[str](), list[tuple[int, str, str, str]](), set[str]()
    for number, line in table.text.lines():
        if not (words := line.split()):
            continue
        if words[0] == "#" and len(words) == 2:
            vertices.append(words[1])
            around = {words[1]}
            continue
        if not vertices or len(words) > 2 or not all(map(is_number, words[1:])):
            return
        is_alike = words[0].isdigit() == vertices[-1].isdigit()
        if not is_named and (words[0] in around or (len(words) == 2 and not is_alike)):
            return
        if len(words) == 1 and table.delimiter != " " and not is_named:
            return
        around.add(words[0])
        arcs.append((number, vertices[-1], words[0], "".join(words[1:])))
    if not (is_named or (arcs and are_distinct(vertices))):
        return
    is_numbered = all(vertex.isdigit() for vertex in vertices)
    if is_named or not any(arc[3] for arc in arcs) or len(vertices) > (2 if is_numbered else 1):
        fit = Fit.CERTAIN
    else:
        fit = Fit.STRIKING if len(vertices) > 1 else Fit.POSSIBLE
    yield Explanation(
        "LGL",
        "--format lgl",
        fit,
        lambda notify: [graph_of_named_arcs(table.text, vertices, arcs, notify)],
    )
