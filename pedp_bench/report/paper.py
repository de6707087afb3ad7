"""The paper's own figures, read from paper.toml."""

import tomllib
from dataclasses import dataclass
from importlib.resources import files

from pedp_bench.report.names import LINEUPS


def role(algo: str) -> str:
    """Which of the paper's two algorithms this one stands for."""
    return "bca" if any(algo == lineup.bca for lineup in LINEUPS) else "baseline"


@dataclass(frozen=True)
class Paper:
    citation: str
    follow_up: str
    time_limit: float
    graphs: dict[str, int]
    cr_vertices: list[int]
    trivial_in_tables: dict[str, int]
    bca6_time_ratio: float
    bca6_node_ratio: float
    unsolved: dict[str, int]
    integral_eed_wpedp: dict[str, int]
    means: dict[str, dict[str, dict[str, dict[str, float]]]]

    @property
    def instances(self) -> int:
        """Each graph with and without weights."""
        return 2 * sum(self.graphs.values())

    def seconds(self, family: str, problem: str, algo: str) -> float:
        return self.means[family][problem][role(algo)]["seconds"]

    def gap_pct(self, family: str, problem: str, algo: str) -> float:
        return self.means[family][problem][role(algo)]["gap_pct"]


PAPER = Paper(**tomllib.loads(files("pedp_bench.report").joinpath("paper.toml").read_text("utf-8")))
