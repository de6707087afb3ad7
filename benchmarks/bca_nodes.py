"""The nodes of bca and bca6, with and without SCIP's strong branching."""

from typing import Any

import click

from benchmarks.common import print_table
from pedp_bench.algorithms import bca
from pedp_bench.algorithms.execution import problem_scaling
from pedp_bench.algorithms.task import Task
from pedp_bench.campaign.config import load_config
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Problem
from pedp_bench.core.result import Status
from pedp_bench.models.separation import violated_stars, violated_subsets

BRANCHING = {"as shipped": {}, "pseudocosts alone": {"branching/pscost/priority": 10**6}}


def sample(max_edges: int) -> list[Instance]:
    """The EED and bipartite graphs on which the reference campaign runs bca6."""
    config = load_config("reference")
    graphs = [
        graph.recipe.build(graph.name)
        for graph in config.graphs
        if graph.recipe.family != "cr" and config.covers("bca6", graph.name)
    ]
    return [graph for graph in graphs if len(graph.edges) <= max_edges]


def nodes(task: Task, parameters: dict[str, Any], *, subsets: bool) -> int:
    separate = violated_subsets if subsets else violated_stars
    run = bca.BranchAndCut(bca.first_model(task), task, separate, with_paths=not subsets)
    run.loaded.scip.setParams(parameters)
    claim = run.run()
    if claim.status is not Status.OPTIMAL or claim.nodes is None:
        raise RuntimeError(f"{task.instance.name}: {claim.status}")
    return claim.nodes


def tasks(graphs: list[Instance]) -> list[Task]:
    return [
        Task(graph, problem, problem_scaling(graph, problem).costs)
        for graph in graphs
        for problem in (Problem.PEDP, Problem.WPEDP)
    ]


@click.command(help=__doc__)
@click.option("--max-edges", default=200, help="Leave out larger graphs.")
def main(max_edges: int) -> None:
    graphs = sample(max_edges)
    rows = []
    for label, parameters in BRANCHING.items():
        plain, with_six = (
            sum(nodes(task, parameters, subsets=subsets) for task in tasks(graphs))
            for subsets in (False, True)
        )
        rows.append([label, f"{plain:,}", f"{with_six:,}", f"{with_six / plain:.2f}"])
    headers = ["Branching", "bca", "bca6", "Ratio"]
    print_table(f"Total nodes on {len(graphs)} graphs, as pedp and wpedp", headers, rows)


if __name__ == "__main__":
    main()
