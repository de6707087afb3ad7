"""What the rest of the project needs to know of an algorithm."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from pedp_bench.algorithms.scaling import DOUBLES, Capacity
from pedp_bench.algorithms.task import Claim, Task
from pedp_bench.core.problem import Problem

Solver = Callable[[Task], Claim]


@dataclass(frozen=True)
class Algorithm(ABC):
    name: str
    library: str  # only algorithms of one library share a process: solver libraries can clash
    problems: frozenset[Problem]

    @abstractmethod
    def load(self) -> tuple[Solver, str]:
        """Imports the solver. Returns it, with its name and version."""

    def capacity(self) -> Capacity:
        """How large its costs may be."""
        return DOUBLES

    def missing(self) -> str | None:
        """How to install it, if it is not installed."""
        return None

    def has_root(self) -> bool:
        """Whether it starts with an LP, after which it can be stopped."""
        return False

    def require_forcing(self, include: bool, exclude: bool) -> None:
        """Raises InputError unless it can take included, or excluded, edges."""
        return

    def sources(self) -> list[Path]:
        """The user's own files that it is made of."""
        return []

    def settings(self) -> dict[str, str]:
        """What tells its runs from other runs under the same name."""
        return {}
