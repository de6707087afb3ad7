from collections.abc import Iterable, Sequence

def solve(
    order: int,
    edges: Sequence[tuple[int, int]],
    costs: Sequence[int],
    efficient: bool,
    without: Iterable[str],
    cpu_seconds: float,
    memory_bytes: float,
    /,
) -> tuple[int, list[int] | None, int, int]:
    """The status, the best solution's edges, a lower bound and the number of nodes.

    The status is 0 for optimal, 1 for infeasible, 2 at the time limit and 3 at the memory limit.
    """

def count(
    order: int, edges: Sequence[tuple[int, int]], efficient: bool, without: Iterable[str], /
) -> bytes:
    """The number of solutions, least significant byte first."""

class Listing:
    def __init__(
        self, order: int, edges: Sequence[tuple[int, int]], efficient: bool, /
    ) -> None: ...
    def next(self) -> list[int] | None:
        """The edges of one more solution, or None after the last."""
