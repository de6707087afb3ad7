"""What the user asked for: flags on top of a config."""

from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from pedp_bench.core.problem import Problem


@dataclass(frozen=True)
class Request:
    """None, or an empty tuple, leaves the choice to the config."""

    config: str | None = None
    algos: tuple[str, ...] = ()
    problems: tuple[Problem, ...] = ()
    time_limit: float | None = None
    memory_limit: int | None = None
    jobs: int | None = None
    scheduler: str | None = None
    results: Path | None = None
    families: tuple[str, ...] = ()
    patterns: tuple[str, ...] = ()
    max_edges: int | None = None
    seeds: tuple[int, ...] = ()
    log_dir: Path | None = None
    force: bool = False
    root_only: bool = False

    def selects(self, name: str, family: str | None, edges: int) -> bool:
        return (
            (not self.families or family in self.families)
            and (not self.patterns or any(fnmatchcase(name, glob) for glob in self.patterns))
            and (self.max_edges is None or edges <= self.max_edges)
        )
