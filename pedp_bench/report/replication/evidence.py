"""The runs that bear on the paper's claims: those on graphs of the sizes in its test set."""

from collections import Counter
from dataclasses import dataclass
from functools import cache

import pandas as pd

from pedp_bench.generators.grid import cells
from pedp_bench.report.names import PAPER_FAMILIES, PAPER_PROBLEMS, Lineup
from pedp_bench.report.paper import PAPER
from pedp_bench.report.study import Study, select, shared

RANDOM = "random"
ANY_ALGORITHM = ""  # stands for whichever run proved a graph's PEDP optimum
SIZE = ["family", "edges", "vertices"]
Size = tuple[str, int, int]


@cache
def sizes(family: str) -> Counter[Size]:
    """How many graphs of each size the test set has. The random graphs take the same grid."""
    if family == "cr":
        return Counter((family, 3 * order // 2, order) for order in PAPER.cr_vertices)
    return Counter(
        (family, edges, min(vertices, edges) if family == "eed" else vertices)
        for edges, _, vertices in cells()
    )


def places_filled(runs: pd.DataFrame, family: str) -> int:
    """How many of a family's places in the test set these runs' graphs take."""
    graphs = set(zip(*(runs[column].tolist() for column in ("instance", *SIZE)), strict=True))
    return (Counter(graph[1:] for graph in graphs) & sizes(family)).total()


def _on_test_set(runs: pd.DataFrame) -> pd.DataFrame:
    known = {size for family in (*PAPER_FAMILIES, RANDOM) for size in sizes(family)}
    return runs[
        pd.MultiIndex.from_frame(runs[SIZE]).isin(known) & runs["problem"].isin(PAPER_PROBLEMS)
    ]


@dataclass(frozen=True, eq=False)
class Evidence:
    runs: pd.DataFrame
    parts: dict[tuple[str, str, str], pd.DataFrame]

    @classmethod
    def of(cls, study: Study) -> "Evidence":
        runs = _on_test_set(study.runs)
        optima = select(runs, problem="pedp", status="optimal")
        optima = optima.sort_values("objective", kind="stable").drop_duplicates("instance")
        both = pd.concat([runs, optima.assign(algo=ANY_ALGORITHM)])
        parts = {
            (str(family), str(problem), str(algo)): part.set_axis(part["instance"].tolist())
            for (family, problem, algo), part in both.groupby(["family", "problem", "algo"])
        }
        return cls(runs, parts)

    def part(self, family: str, problem: str, algo: str) -> pd.DataFrame:
        """One algorithm's runs on one problem and family, indexed by graph."""
        return self.parts.get((family, problem, algo), self.runs.iloc[:0])

    def optima(self, family: str) -> pd.DataFrame:
        """One run, of any algorithm, for each graph whose PEDP optimum is proven."""
        return self.part(family, "pedp", ANY_ALGORITHM)

    def only_trivial(self, family: str) -> pd.DataFrame:
        """Any other solution has fewer edges than the trivial one, so the PEDP optimum tells."""
        optima = self.optima(family)
        return optima[optima["objective"] >= optima["edges"]]

    def graphs_compared(self, on: Lineup) -> int:
        """On how many of the test set's graphs the solver alone and BCA have run both problems."""
        total = 0
        for family in PAPER_FAMILIES:
            parts = [self.part(family, p, a) for p in PAPER_PROBLEMS for a in (on.baseline, on.bca)]
            total += places_filled(shared(*parts, on=["instance"])[0], family)
        return total
