"""What one run of an algorithm found."""

from collections.abc import Hashable
from dataclasses import dataclass, fields
from enum import StrEnum
from typing import Any


class Status(StrEnum):
    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    ROOT = "root"  # it was asked to stop after the root, and came that far
    TIME_LIMIT = "time_limit"
    MEMORY_LIMIT = "memory_limit"
    UNSUPPORTED = "unsupported"
    ERROR = "error"

    @property
    def proven(self) -> bool:
        """Whether the run settled its instance."""
        return self in (Status.OPTIMAL, Status.INFEASIBLE)

    @property
    def complete(self) -> bool:
        """Whether the run did all that it was asked to."""
        return self.proven or self is Status.ROOT


@dataclass(frozen=True, kw_only=True)
class Figures:
    """The measurements of a run, shared by a fresh result and a stored record."""

    status: Status
    objective: float | None = None  # the best checked value
    bound: float | None = None  # the best proven lower bound
    root_bound: float | None = None  # LB0
    nodes: int | None = None  # NN
    cuts: int | None = None  # NUC
    cpu_seconds: float = 0.0
    wall_seconds: float = 0.0
    tolerance: float = 0.0  # how far an `optimal` objective may lie above the optimum
    reason: str | None = None  # why a run failed, was refused or was stopped


def figures_of(run: Figures) -> dict[str, Any]:
    """The shared fields alone, as keywords for another kind of run."""
    return {figure.name: getattr(run, figure.name) for figure in fields(Figures)}


@dataclass(frozen=True, kw_only=True)
class Result(Figures):
    """The outcome of `solve`. `solution` lists the chosen edges in the graph's own vertices."""

    solution: list[tuple[Hashable, Hashable]] | None = None
