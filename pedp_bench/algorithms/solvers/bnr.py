"""Branch and reduce on the colours of the vertices. The method is described in docs/bnr.md."""

from collections.abc import Collection, Iterator
from math import inf

from pedp_bench.algorithms.task import Claim, Task
from pedp_bench.core.instance import Instance
from pedp_bench.core.problem import Domination, Problem
from pedp_bench.core.result import Status
from pedp_bench.core.version import VERSION
from pedp_bench.native import _bnr

_STATUSES = (Status.OPTIMAL, Status.INFEASIBLE, Status.TIME_LIMIT, Status.MEMORY_LIMIT)
_IS_EFFICIENT = {Domination.PERFECT: False, Domination.EFFICIENT: True}
# Asking a problem for its domination would take a tenth of a typical solve.
_DOMINATION = {problem: problem.domination for problem in Problem}


def version() -> str:
    """The solver is released with the package, and shares its version."""
    return f"bnr {VERSION}"


def solve(task: Task, *, without: Collection[str] = ()) -> Claim:
    """Solves with every technique except those named in `without`."""
    code, chosen, bound, nodes = _bnr.solve(
        task.instance.order,
        task.instance.edges,
        task.costs,
        _is_efficient(_DOMINATION[task.problem]),
        without,
        task.seconds_left(),
        inf if task.memory_limit is None else task.solver_megabytes() * 2**20,
    )
    status = _STATUSES[code]
    return Claim(status, chosen, None if status is Status.INFEASIBLE else bound, None, nodes)


def count(instance: Instance, domination: Domination, *, without: Collection[str] = ()) -> int:
    """The number of solutions, the trivial one included."""
    digits = _bnr.count(instance.order, instance.edges, _is_efficient(domination), without)
    return int.from_bytes(digits, "little")


def solutions(instance: Instance, domination: Domination) -> Iterator[list[int]]:
    """The edges of every solution, once each, as they are found."""
    listing = _bnr.Listing(instance.order, instance.edges, _is_efficient(domination))
    while (chosen := listing.next()) is not None:
        yield chosen


def _is_efficient(domination: Domination) -> bool:
    if domination not in _IS_EFFICIENT:
        raise ValueError(f"bnr does not handle {domination} domination")
    return _IS_EFFICIENT[domination]
