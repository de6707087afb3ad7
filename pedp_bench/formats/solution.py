"""Solution files: an edge list in the graph's own vertex names."""

from collections.abc import Iterable
from pathlib import Path

from pedp_bench.core.errors import Notify, ignore_notice
from pedp_bench.core.instance import Instance


def write_solution(path: str | Path, instance: Instance, chosen: Iterable[int]) -> None:
    Path(path).write_text("".join("{} {}\n".format(*instance.edge_name(e)) for e in chosen))


def read_solution(
    source: str | Path, instance: Instance, notify: Notify = ignore_notice
) -> list[int]:
    index = {frozenset(map(str, instance.edge_name(e))): e for e in range(len(instance.edges))}
    return [index[frozenset(line.split())] for line in Path(source).read_text().splitlines()]
