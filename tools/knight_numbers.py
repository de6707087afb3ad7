"""The edge domination number of a knight graph (OEIS A368896), by bnr and again by SCIP."""

import time

import click
import networkx as nx
import pyscipopt

import pedp_bench


def smallest_maximal_matching(graph: "nx.Graph[int]") -> int:
    """An integer program that shares no code with bnr."""
    model = pyscipopt.Model()
    model.hideOutput()
    chosen = {frozenset(edge): model.addVar(vtype="B", obj=1) for edge in graph.edges}
    touched = {v: model.addVar(vtype="B") for v in graph}
    for v in graph:
        model.addCons(touched[v] == sum(chosen[frozenset((v, u))] for u in graph[v]))
        model.chgVarBranchPriority(touched[v], 1)
    for u, v in graph.edges:
        model.addCons(touched[u] + touched[v] - chosen[frozenset((u, v))] >= 1)
    # A cycle of four has two more touched vertices than chosen edges, at least.
    for cycle in nx.simple_cycles(graph, length_bound=4):
        sides = (chosen[frozenset(side)] for side in nx.utils.pairwise(cycle, cyclic=True))
        model.addCons(sum(touched[v] for v in cycle) - sum(sides) >= 2)
    model.optimize()
    if model.getStatus() != "optimal":
        raise SystemExit(f"SCIP stopped: {model.getStatus()}")
    return round(float(model.getObjVal()))


@click.command(help=__doc__)
@click.argument("side", type=click.IntRange(min=4))
def main(side: int) -> None:
    graph = pedp_bench.generate_graph("knight", side * side)
    started = time.process_time()
    ours = pedp_bench.solve(graph, "medsp")
    between = time.process_time()
    click.echo(f"bnr: {ours.objective} ({ours.status}), in {between - started:.1f} CPU s")
    theirs = smallest_maximal_matching(graph)
    click.echo(f"SCIP: {theirs}, in {time.process_time() - between:.1f} CPU s")
    raise SystemExit(ours.objective != theirs)


if __name__ == "__main__":
    main()
