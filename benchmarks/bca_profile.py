"""Where BCA's time goes on dense bipartite PEDP instances, and what ageing rows (7) saves."""

import time
from typing import Any

import click

from benchmarks.common import print_table, test_set
from pedp_bench.algorithms import bca
from pedp_bench.algorithms.task import Task
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Problem
from pedp_bench.models.separation import violated_stars

NAMES = [f"bipartite-270-{density}" for density in (30, 35, 40)]
NO_AGEING = {"lp/rowagelimit": -1, "lp/cleanuprows": False, "lp/cleanuprowsroot": False}


class Clock:
    """Adds up the CPU time of the handler's callbacks."""

    def __init__(self, handler: Any) -> None:
        self.seconds = 0.0
        for name in ("consinitlp", "conssepalp"):
            setattr(handler, name, self.timed(getattr(handler, name)))

    def timed(self, callback: Any) -> Any:
        def call(*arguments: Any) -> Any:
            start = time.process_time()
            result = callback(*arguments)
            self.seconds += time.process_time() - start
            return result

        return call


def profile(instance: Instance, parameters: dict[str, Any]) -> tuple[float, float]:
    """CPU seconds in all, and those spent on building the model and on separation."""
    task = Task(instance, Problem.PEDP, [1] * len(instance.edges))
    run = bca.BranchAndCut(bca.first_model(task), task, violated_stars, with_paths=True)
    building = time.process_time() - task.started
    run.loaded.scip.setParams(parameters)
    clock = Clock(run.handler)
    run.run()
    return time.process_time() - task.started, building + clock.seconds


@click.command(help=__doc__)
@click.option("--ageing", is_flag=True, help="Run without ageing too, which takes minutes.")
def main(ageing: bool) -> None:
    graphs = [graph for graph in test_set() if graph.name in NAMES]
    rows = []
    for label, parameters in [("as shipped", {}), ("no ageing", NO_AGEING)][: 1 + ageing]:
        total, ours = map(sum, zip(*(profile(graph, parameters) for graph in graphs), strict=True))
        rows.append([label, f"{total:.1f}", f"{ours:.2f}", f"{ours / total:.1%}"])
    print_table(", ".join(NAMES), ["BCA", "CPU s", "Building and separation", "Share"], rows)


if __name__ == "__main__":
    main()
