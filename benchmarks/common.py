"""What the side-by-side benchmarks share."""

import platform
from collections.abc import Iterable, Sequence

from tabulate import tabulate

from pedp_bench.config.config import load_config
from pedp_bench.core.instance import Instance
from pedp_bench.workers.job import cpu_model


def test_set() -> list[Instance]:
    return [graph.recipe.build(graph.name) for graph in load_config("paper").graphs]


def print_table(title: str, headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title} ({cpu_model()}, Python {platform.python_version()})\n")
    print(tabulate(rows, headers, tablefmt="github", disable_numparse=True), flush=True)
