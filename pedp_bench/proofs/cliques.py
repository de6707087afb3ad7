"""At most one vertex of a clique is white."""

from collections.abc import Iterator, Mapping, Sequence

from pedp_bench.core.instance import Instance
from pedp_bench.proofs.log import Log
from pedp_bench.proofs.program import Row, added


def clique_rows(
    instance: Instance, log: Log, white: Mapping[int, int], apart: Sequence[int]
) -> Iterator[Row]:
    """Grows a clique greedily from each edge that is in none yet.

    `apart` has the step that says so of each edge. To add a vertex to a clique of k, take k - 1
    times its row and the rows of the new edges, and divide by k.
    """
    edge_to = [
        dict(zip(instance.neighbours(vertex), instance.incident(vertex), strict=True))
        for vertex in range(instance.order)
    ]
    covered: set[int] = set()
    for edge, (u, v) in enumerate(instance.edges):
        if edge in covered or not (common := edge_to[u].keys() & edge_to[v].keys()):
            continue
        clique, arithmetic = [u, v], str(apart[edge])
        while common:
            new = max(common, key=lambda vertex: (len(edge_to[vertex]), vertex))
            edges = [edge_to[new][vertex] for vertex in clique]
            joined = added((apart[each], 1) for each in edges)
            arithmetic += f" {len(clique) - 1} * {joined} + {len(clique)} d"
            covered.update(edges)
            clique.append(new)
            common &= edge_to[new].keys()
        yield Row({white[vertex]: -1 for vertex in clique}, -1, log.add(arithmetic))
