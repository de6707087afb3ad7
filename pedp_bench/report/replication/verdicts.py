"""How the runs decide a conclusion, and the sentences that say so."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from pedp_bench.report.names import ON_CPLEX, ON_SCIP, listed
from pedp_bench.report.paper import PAPER
from pedp_bench.report.replication import counts
from pedp_bench.report.replication.basis import in_words
from pedp_bench.report.replication.conclusions import ALL_NONTRIVIAL, RANDOM_GRAPHS, Conclusion
from pedp_bench.report.replication.evidence import Evidence
from pedp_bench.report.replication.figures import Figure, lowest
from pedp_bench.report.replication.reading import UNKNOWN, Reading, Verdict, jointly
from pedp_bench.report.replication.sampling import estimate

_WHY_UNKNOWN = "A ratio is unknown if limits stopped runs on both of its sides."


@dataclass(frozen=True)
class Sides:
    """The figures of one statement on each solver. CPLEX leads wherever it has them all."""

    on_cplex: Sequence[Figure]
    on_scip: Sequence[Figure]

    @property
    def solver(self) -> str:
        """That of the leading figures. Empty if there are none, or if any solver gives the same."""
        if not self.on_cplex[0].needs_solver:
            return ""
        return ON_CPLEX.solver if _known(self.on_cplex) else ON_SCIP.solver * _known(self.on_scip)

    @property
    def lead(self) -> Sequence[Figure]:
        return self.on_scip if self.solver == ON_SCIP.solver else self.on_cplex

    @property
    def ours(self) -> str | None:
        return _text(self.lead)

    @property
    def beside(self) -> str | None:
        if self.solver != ON_CPLEX.solver or (text := _text(self.on_scip)) is None:
            return None
        basis = _basis(self.on_scip)
        return text if basis == self.basis else f"{text} ({basis})"

    @property
    def paper(self) -> str:
        printed = [figure.paper for figure in self.lead]
        if self.lead[0].statistic is None and all(map(printed[-1].startswith, printed)):
            return printed[-1]  # one count, which the last may qualify
        return listed(printed)

    @property
    def basis(self) -> str:
        return _basis(self.lead)


def _basis(figures: Sequence[Figure], *, omit_whole: bool = False) -> str:
    return in_words((figure.reading.basis for figure in figures), omit_whole=omit_whole)


def _known(figures: Sequence[Figure]) -> bool:
    return all(figure.reading.text for figure in figures)


def _shortened(sentence: str) -> str:
    """The reason why a ratio is unknown would break the sentence that holds it."""
    return sentence.replace(UNKNOWN, "(unknown)")


def _text(figures: Sequence[Figure]) -> str | None:
    return listed([str(figure.reading.text) for figure in figures]) if _known(figures) else None


@dataclass(frozen=True)
class Judged:
    conclusion: Conclusion
    verdict: Verdict
    sides: Sides
    reason: str = ""  # what the figures alone do not tell

    @property
    def rule(self) -> str:
        if self.conclusion is ALL_NONTRIVIAL:
            return "The paper's own tables"
        if (floor := self.conclusion.floor) is None:
            return "No exception"
        return f"Whole interval above {floor:g}{'%' * (floor > 1)}"

    @property
    def is_from_runs(self) -> bool:
        return self.conclusion is not ALL_NONTRIVIAL

    def finding(self) -> str:
        """The deciding figure in plain sentences, with the paper's and SCIP's beside it."""
        sides = self.sides
        if not self.is_from_runs:
            return self.reason
        if sides.ours is None:
            return f"No runs give this figure. The paper has {sides.paper}."
        ours = self.conclusion.finding.format(*(figure.reading.text for figure in sides.lead))
        ours = f"on {sides.solver}, {ours}" if sides.solver else ours
        ours = ours if all(f.reading.is_enough for f in sides.lead) else f"so far, {ours}"
        is_count = self.conclusion.floor is None  # which says itself what it is out of
        basis = "" if is_count else _basis(sides.lead, omit_whole=True)
        beside = _text(sides.on_scip) if is_count and sides.beside else sides.beside
        beside = "the same" if beside == sides.ours else beside
        sentences = [
            f"{ours[0].upper()}{_shortened(ours[1:])}{basis and f' ({basis})'}.",
            _WHY_UNKNOWN if UNKNOWN in ours else "",
            f"The paper has {sides.paper}.",
            self.conclusion.on_the_paper,
            f"On SCIP we get {beside}." if beside else "",
            self.conclusion.remark,
            self.reason,
        ]
        return " ".join(filter(None, sentences))


def _verdict(readings: Sequence[Reading], floor: float | None) -> Verdict:
    return jointly(r.without_exception() if floor is None else r.above(floor) for r in readings)


def _refuted_by_the_paper() -> str:
    printed = PAPER.trivial_in_tables
    return (
        f"The paper's own tables refute this. They list {printed['bipartite']} bipartite and "
        f"{printed['cr']} cubic graphs whose smallest solution is the trivial one. How many of our "
        "graphs are like that follows from our own choices, and is no evidence either way."
    )


def _on_random_graphs(evidence: Evidence) -> str:
    if (degree := counts.densest_exception(evidence)) is None:
        return ""
    return (
        f"The exceptions are sparse, with a mean degree of {degree} at most. The paper does not "
        "give its densities, so we took those of its test set."
    )


def _hinges_on_trivial_graphs(conclusion: Conclusion, readings: Sequence[Reading]) -> str:
    """Gives the figures without those graphs, as they are what makes it inconclusive."""
    if conclusion.lowest_only:
        weakest = min(readings, key=lambda reading: reading.interval or (-math.inf,))
        found = f"one of these means is {weakest.text or 'unknown'}"
    else:
        found = f"we get {listed([reading.text or '(unknown)' for reading in readings])}"
    return (
        "Without the bipartite graphs that have only the trivial solution, "
        f"{_shortened(found)} on CPLEX. That changes the verdict. "
        "Their share is our own choice, so it must not decide."
    )


def _or_not_run(figure: Figure) -> Figure:
    return replace(figure, reading=replace(figure.reading, text=figure.reading.text or "(not run)"))


def judge(
    conclusion: Conclusion,
    evidence: Evidence,
    on_cplex: Mapping[str, Figure],
    on_scip: Mapping[str, Figure],
) -> Judged:
    deciding, beside = ([on[key] for key in conclusion.figures] for on in (on_cplex, on_scip))
    sides = Sides(deciding, beside)
    if conclusion.lowest_only:
        paper = min(deciding, key=lambda figure: figure.paper_value or 0)
        cplex, scip = (
            replace(lowest(side), paper=paper.paper, paper_value=paper.paper_value)
            for side in (deciding, beside)
        )
        sides = Sides([cplex], [scip])
    if conclusion is ALL_NONTRIVIAL:
        return Judged(conclusion, Verdict.DIFFERS, sides, _refuted_by_the_paper())

    verdict = _verdict([figure.reading for figure in deciding], conclusion.floor)
    if verdict is Verdict.DIFFERS and not _known(deciding):
        # One algorithm's runs refute it, so its figure must be shown, and not SCIP's instead.
        known = [figure for figure in deciding if figure.reading.text]
        shown = [lowest(known)] if conclusion.lowest_only else list(map(_or_not_run, deciding))
        sides = replace(sides, on_cplex=shown)
    if conclusion is RANDOM_GRAPHS:
        return Judged(conclusion, verdict, sides, _on_random_graphs(evidence))
    # The paper's graphs may include fewer trivial bipartite ones. A verdict must survive none.
    statistics = [figure.statistic for figure in deciding if figure.statistic]
    if statistics and verdict in (Verdict.HOLDS, Verdict.DIFFERS):
        readings = [estimate(evidence, each, nontrivial_only=True) for each in statistics]
        if _verdict(readings, conclusion.floor) is not verdict:
            reason = _hinges_on_trivial_graphs(conclusion, readings)
            return Judged(conclusion, Verdict.INCONCLUSIVE, sides, reason)
    return Judged(conclusion, verdict, sides)
