"""Tests a solution against the definition, sharing no code with any solver."""

import sys
from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction

from pedp_bench.core.instance import Instance, Weight
from pedp_bench.core.problem import Domination, Problem


@dataclass(frozen=True)
class Violation:
    """An edge that is forced the other way, or dominated wrongly. A chosen one dominates itself."""

    edge: int
    dominators: list[int]
    is_forced: bool = False

    def describe(self, instance: Instance) -> str:
        def label(edge: int) -> str:
            return "{}-{}".format(*instance.edge_name(edge))

        if self.is_forced:
            must = "must" if self.edge in instance.included else "must not"
            return f"edge {label(self.edge)} {must} be chosen"
        if not self.dominators:
            return f"edge {label(self.edge)} is not dominated"
        shown = ", ".join(map(label, self.dominators[:4]))
        more = ", ..." if len(self.dominators) > 4 else ""
        return f"edge {label(self.edge)} is dominated {len(self.dominators)} times ({shown}{more})"


def find_violation(
    instance: Instance, domination: Domination, solution: Collection[int]
) -> Violation | None:
    """The first edge that `solution` gets wrong, or None if it is feasible."""
    chosen = set(solution)
    if disobeyed := (instance.included - chosen) | (instance.excluded & chosen):
        return Violation(min(disobeyed), [], is_forced=True)
    chosen_at = [0] * instance.order
    for edge in chosen:
        u, v = instance.edges[edge]
        chosen_at[u] += 1
        chosen_at[v] += 1
    # Whether an edge may be dominated several times: if it is left out, and if it is chosen.
    may_repeat = (
        domination in (Domination.PLAIN, Domination.MATCHING),
        domination in (Domination.PLAIN, Domination.PERFECT),
    )
    for edge, (u, v) in enumerate(instance.edges):
        is_chosen = edge in chosen
        times = chosen_at[u] + chosen_at[v] - is_chosen
        if times == 0 or (times > 1 and not may_repeat[is_chosen]):
            return Violation(edge, sorted(chosen.intersection([edge, *instance.adjacent(edge)])))
    return None


def trivial_solution(instance: Instance, domination: Domination) -> list[int] | None:
    """Every edge that is not excluded, or a greedy matching of those, if that is feasible."""
    allowed = [edge for edge in range(len(instance.edges)) if edge not in instance.excluded]
    if domination is Domination.MATCHING:
        allowed = _greedy_matching(instance, [*sorted(instance.included), *allowed])
    return None if find_violation(instance, domination, allowed) else allowed


def _greedy_matching(instance: Instance, candidates: list[int]) -> list[int]:
    matching, touched = [], set[int]()
    for edge in candidates:
        if touched.isdisjoint(instance.edges[edge]):
            touched.update(instance.edges[edge])
            matching.append(edge)
    return sorted(matching)


def solution_value(instance: Instance, problem: Problem, solution: Collection[int]) -> Weight:
    """The objective value, with weights added as the decimals they were typed as."""
    if not problem.weighted:
        return len(solution)
    assert instance.weights is not None or not solution
    weights = [(instance.weights or ())[edge] for edge in solution]
    total = sum(weight if isinstance(weight, int) else Fraction(repr(weight)) for weight in weights)
    is_whole = total.denominator == 1 or abs(round(total)) > sys.float_info.max
    return round(total) if is_whole else float(total)
