"""The replication as a whole: the judged conclusions, and the table of every figure."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from pedp_bench.report.names import LINEUPS, ON_CPLEX, ON_SCIP, Lineup
from pedp_bench.report.paper import PAPER
from pedp_bench.report.replication.conclusions import CONCLUSIONS, TERMS
from pedp_bench.report.replication.evidence import Evidence
from pedp_bench.report.replication.figures import Figure, figures, lowest
from pedp_bench.report.replication.sampling import LEAST_GRAPHS, RESAMPLES
from pedp_bench.report.replication.verdicts import Judged, Sides, judge
from pedp_bench.report.study import Study
from pedp_bench.report.table import Column, Row, Table

NO_VERDICT = "no verdict"
_ALL_GRAPHS = sum(PAPER.graphs.values())

_COLUMNS = (
    Column("section", "Sec.", share=0.04),
    Column("claim", "Claim", share=0.26),
    Column("paper", "Paper", share=0.09),
    Column("ours", "Ours", share=0.13),
    Column("verdict", "Verdict", share=0.08),
    Column("rule", "Rule", share=0.09),
    Column("basis", "Basis", share=0.18),
    Column("on_scip", "On SCIP", share=0.13),
)
VERDICT_NOTES = (
    'A word such as "slower" asserts a ratio above 1. The verdict is inconclusive if our interval '
    'reaches to both sides of that value, and "not tested" if too few runs were made on CPLEX. '
    "A conclusion about every graph differs at the first exception, and holds once all have run.",
    f"A verdict needs at least {LEAST_GRAPHS} graphs of each family that it covers, spread evenly "
    "over sizes and densities, and all ten cubic graphs if it covers those. It must also survive "
    "leaving out the bipartite graphs that have only the trivial solution.",
    f"The paper is {PAPER.citation}. Its follow-up is {PAPER.follow_up}. We know only the "
    "follow-up's abstract, and test nothing of it.",
)
FIGURE_NOTES = (
    "BCA is the paper's algorithm, and BCA6 its variant with the larger set of inequalities, which "
    "the paper numbers (6). PEDP is the problem without weights, and WPEDP the one with weights. "
    "Our figures are on CPLEX unless they say SCIP. No ratio mixes the two solvers.",
    f"Brackets hold 95% intervals from {RESAMPLES:,} resamples of our graphs. They do not cover "
    "the paper's own sampling error. A run that stopped at a limit would have needed more, so a "
    'figure that includes one is marked "at least" or "at most", and its interval is open.',
    "The machines differ, so times are compared only as ratios of means. The paper's ratios are "
    "computed from the means that it prints. A relative time is a mean time divided by the "
    "geometric mean of the same algorithm's six mean times.",
    'A figure marked "our choice" follows from how we drew the graphs. It counts neither for nor '
    "against the paper.",
)


def _numbers(figures: Sequence[Figure], prefix: str = "") -> Row:
    """Those of the figure that is least favourable to the statement."""
    if figures[0].statistic or len(figures) == 1:
        reading = lowest(figures).reading
    else:
        reading = max((figure.reading for figure in figures), key=lambda count: count.value or 0)
    low, high = (end if math.isfinite(end) else None for end in reading.interval or [math.nan] * 2)
    return {f"{prefix}value": reading.value, f"{prefix}low": low, f"{prefix}high": high}


def _row(block: str, key: str, section: str, claim: str, sides: Sides) -> Row:
    figure = sides.lead[0]
    printed = [f.paper_value for f in sides.lead if f.paper_value is not None]
    on_scip = _numbers(sides.on_scip, "scip_")
    return {
        "block": block,
        "key": key,
        "section": section,
        "claim": claim,
        "paper": sides.paper,
        "ours": f"{sides.ours} on SCIP" if sides.solver == ON_SCIP.solver else sides.ours,
        "verdict": NO_VERDICT,
        "rule": None,
        "basis": sides.basis + (f"; our choice: {figure.own_choice}" if figure.own_choice else ""),
        "paper_value": min(printed, default=None),
        **_numbers(sides.lead),
        "solver": sides.solver or None,
        "on_scip": sides.beside,
        **(on_scip if figure.needs_solver else dict.fromkeys(on_scip)),
        "own_choice": figure.own_choice or None,
    }


def _conclusion_row(judged: Judged) -> Row:
    conclusion = judged.conclusion
    row = _row("Conclusions", conclusion.key, conclusion.section, conclusion.text, judged.sides)
    return {**row, "verdict": judged.verdict.value, "rule": judged.rule}


@dataclass(frozen=True)
class Replication:
    conclusions: Sequence[Judged]
    figures: Mapping[str, Sides]
    graphs_compared: Mapping[Lineup, int]

    @classmethod
    def of(cls, study: Study) -> "Replication | None":
        """None if no run is on a graph like the paper's."""
        evidence = Evidence.of(study)
        if evidence.runs.empty:
            return None
        on_cplex, on_scip = figures(evidence, ON_CPLEX), figures(evidence, ON_SCIP)
        return cls(
            [judge(conclusion, evidence, on_cplex, on_scip) for conclusion in CONCLUSIONS],
            {key: Sides([on_cplex[key]], [on_scip[key]]) for key in on_cplex},
            {lineup: evidence.graphs_compared(lineup) for lineup in LINEUPS},
        )

    def is_whole(self, on: Lineup) -> bool:
        return self.graphs_compared[on] == _ALL_GRAPHS

    @property
    def coverage(self) -> str:
        """How much of the test set is behind the figures."""
        graphs = self.graphs_compared
        lineup = ON_SCIP if graphs[ON_SCIP] and not graphs[ON_CPLEX] else ON_CPLEX
        share = "all" if self.is_whole(lineup) else f"only {graphs[lineup]} of the"
        sentence = (
            f"The paper's algorithm and {lineup.solver} alone have both run on "
            f"{share} {_ALL_GRAPHS} graphs."
        )
        if lineup is ON_SCIP:
            return f"{sentence} Verdicts need the same runs on CPLEX."
        return sentence + " So figures and verdicts may still change." * (not self.is_whole(lineup))

    def table(self) -> Table:
        """Each conclusion, and each figure that is not a conclusion under the same key."""
        rows = list(map(_conclusion_row, self.conclusions))
        judged = {row["key"] for row in rows}
        for key, sides in self.figures.items():
            if key not in judged:
                figure = sides.lead[0]
                rows.append(_row(figure.topic, key, figure.section, figure.text, sides))
        caption = "The paper's conclusions with their verdicts, then its figures beside ours."
        notes = [TERMS[-1], *VERDICT_NOTES, *FIGURE_NOTES]
        return Table("replication", "Replication", caption, _COLUMNS, rows, notes)

    def remaining_table(self) -> Table:
        """The figures that no conclusion shows, without the columns of a verdict."""
        shown = {
            figure.key
            for judged in self.conclusions
            for figure in judged.sides.lead
            if judged.is_from_runs and not judged.conclusion.lowest_only
        }
        rows = [
            _row(figure.topic, key, figure.section, figure.text, sides)
            for key, sides in self.figures.items()
            if key not in shown and (figure := sides.lead[0])
        ]
        by_key = {column.key: column for column in _COLUMNS}
        by_key["claim"] = replace(by_key["claim"], header="Figure", share=0.36)
        columns = [by_key[key] for key in ("section", "claim", "paper", "ours", "on_scip", "basis")]
        caption = "The paper's other figures beside ours, without a verdict."
        return Table("figures", "Figures", caption, columns, rows, FIGURE_NOTES)
