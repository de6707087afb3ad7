"""What the report calls algorithms, families and problems, and the order it lists them in."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from pedp_bench.core.problem import Problem

BCA, BCA6, SCIP, CPLEX = "bca", "bca6", "scip", "cplex"
MIP_BASELINES = (CPLEX, SCIP, "gurobi", "highs")  # general solvers on the paper's model
NO_FAMILY = "other"
FORCED = " (forced edges)"  # ends the family of such instances, which is then none of the paper's
AT_ROOT = " (root)"  # ends the name of runs that stop there, if their algorithm has whole ones too


class Lineup(NamedTuple):
    """The paper's three algorithms on one solver. Only their times are like for like."""

    solver: str
    baseline: str
    bca: str
    bca6: str


ON_CPLEX = Lineup("CPLEX", CPLEX, "bca-cplex", "bca6-cplex")
ON_SCIP = Lineup("SCIP", SCIP, BCA, BCA6)
LINEUPS = (ON_SCIP, ON_CPLEX)

_ALGORITHMS = {
    SCIP: "SCIP-BC",
    CPLEX: "CPLEX-BC",
    BCA: "BCA",
    BCA6: "BCA6",
    ON_CPLEX.bca: "BCA-CPLEX",
    ON_CPLEX.bca6: "BCA6-CPLEX",
}
_FAMILIES = {"eed": "EED", "bipartite": "bipartite", "cr": "CR"}

PAPER_FAMILIES = tuple(_FAMILIES)
PAPER_PROBLEMS = (Problem.PEDP.value, Problem.WPEDP.value)


@dataclass(frozen=True)
class AlgoNames:
    """The user's order and labels, and the report's own where the user gave none."""

    order: Sequence[str] = ()
    labels: Mapping[str, str] = field(default_factory=dict)
    planned: Sequence[str] = ()  # the config's order

    def label(self, algo: str) -> str:
        plain = algo.removesuffix(AT_ROOT)
        return (self.labels.get(plain) or _ALGORITHMS.get(plain, plain)) + algo[len(plain) :]

    def listing(self, algos: Iterable[str]) -> str:
        return listed([self.label(algo) for algo in self.ordered(algos)])

    def ordered(self, algos: Iterable[str]) -> list[str]:
        return _ordered(algos, self.order or [*_ALGORITHMS, *self.planned])

    def solver_notes(self, algos: Iterable[str]) -> Iterator[str]:
        """A warning where the paper's algorithm stands beside the other solver's runs."""
        shown = set(algos)
        on = {lineup: shown & set(lineup[1:]) for lineup in LINEUPS}
        if all(on.values()) and not shown.isdisjoint(a for n in LINEUPS for a in (n.bca, n.bca6)):
            places = [f"On {lineup.solver}: {self.listing(own)}." for lineup, own in on.items()]
            yield f"{' '.join(places)} Times test the paper's algorithms only within one solver."


def lineup_of(algo: str) -> Lineup | None:
    return next((on for on in LINEUPS if algo in (on.baseline, on.bca, on.bca6)), None)


def family_label(family: str) -> str:
    return _FAMILIES.get(family, family)


def problems_label(problems: Iterable[str]) -> str:
    return " and ".join(problem.upper() for problem in ordered_problems(problems))


def status_label(status: str) -> str:
    return status.replace("_", " ")


def listed(words: Sequence[str]) -> str:
    """As in a sentence: a, b and c."""
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else "".join(words)


def naturally(name: str) -> list[str]:
    """A key that puts cr-20 before cr-100."""
    return [part.rjust(30) if part.isdecimal() else part for part in re.split(r"(\d+)", name)]


def _ordered(names: Iterable[str], first: Sequence[str]) -> list[str]:
    present = set(names)
    return [name for name in dict.fromkeys(first) if name in present] + sorted(
        present.difference(first)
    )


def ordered_families(families: Iterable[str]) -> list[str]:
    return _ordered(families, PAPER_FAMILIES)


def ordered_problems(problems: Iterable[str]) -> list[str]:
    return _ordered(problems, [problem.value for problem in Problem])
