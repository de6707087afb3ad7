"""LGL, as igraph writes it: `# vertex`, then a line for each neighbour, perhaps with a weight."""

from collections.abc import Iterator

from pedp_bench.formats.tables.layout import Reading
from pedp_bench.formats.tables.lists import NamedArc, graph_of_named_arcs
from pedp_bench.formats.tables.numbering import are_distinct
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.weights import is_number


def explain(table: Table) -> Iterator[Reading]:
    """Its vertex lines are comments to every other layout, so they must look like vertices."""
    is_named = "lgl" in (table.text.suffix, table.options.format)
    vertices, arcs, around = list[str](), list[NamedArc](), set[str]()
    for number, line in table.text.lines():
        if len(words := line.split()) == 2 and words[0] == "#":
            vertices.append(words[1])
            around = {words[1]}
        elif words:
            if not vertices or len(words) > 2 or not all(map(is_number, words[1:])):
                return
            is_alike = words[0].isdigit() == vertices[-1].isdigit() or len(words) == 1
            if not is_named and (words[0] in around or not is_alike or table.delimiter != " "):
                return
            around.add(words[0])
            arcs.append((number, vertices[-1], words[0], "".join(words[1:])))
    if is_named or (arcs and are_distinct(vertices)):
        yield Reading("LGL", "--format lgl", [graph_of_named_arcs(table.text, vertices, arcs)])
