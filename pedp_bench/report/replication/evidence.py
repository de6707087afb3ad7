"""The runs that bear on the paper's claims: those on graphs of the sizes in its test set."""

from collections import Counter
from dataclasses import dataclass
from functools import cache

import pandas as pd

from pedp_bench.generators.grid import cells
from pedp_bench.report.names import CPLEX, MIP_BASELINES, PAPER_FAMILIES, PAPER_PROBLEMS
from pedp_bench.report.paper import PAPER
from pedp_bench.report.study import Study, select

RANDOM = "random"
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
    graphs = runs.drop_duplicates("instance")
    return (Counter(graphs[SIZE].itertuples(index=False, name=None)) & sizes(family)).total()


def _on_test_set(runs: pd.DataFrame) -> pd.DataFrame:
    known = {size for family in (*PAPER_FAMILIES, RANDOM) for size in sizes(family)}
    return runs[
        pd.MultiIndex.from_frame(runs[SIZE]).isin(known) & runs["problem"].isin(PAPER_PROBLEMS)
    ]


def _stand_in(runs: pd.DataFrame) -> str:
    """CPLEX, or else the first solver of its kind; none that ran under half as much as another."""
    counts = Counter(runs["algo"][runs["algo"].isin(MIP_BASELINES)])
    most = max(counts.values(), default=0)
    return next((algo for algo in MIP_BASELINES if 2 * counts[algo] >= most), CPLEX)


@dataclass(frozen=True)
class Evidence:
    runs: pd.DataFrame
    baseline: str  # what stands for the paper's CPLEX
    parts: dict[tuple[str, str, str], pd.DataFrame]

    @classmethod
    def of(cls, study: Study) -> "Evidence":
        runs = _on_test_set(study.runs)
        parts = {
            (str(family), str(problem), str(algo)): part.set_index("instance", drop=False)
            for (family, problem, algo), part in runs.groupby(["family", "problem", "algo"])
        }
        return cls(runs, _stand_in(runs[runs["family"] != RANDOM]), parts)

    def part(self, family: str, problem: str, algo: str) -> pd.DataFrame:
        """One algorithm's runs on one problem and family, indexed by graph."""
        return self.parts.get((family, problem, algo), self.runs.iloc[:0])

    def optima(self, family: str) -> pd.DataFrame:
        """One run, of any algorithm, for each graph whose PEDP optimum is proven."""
        runs = select(self.runs, family=family, problem="pedp", status="optimal")
        return runs.sort_values("objective", kind="stable").drop_duplicates("instance")
