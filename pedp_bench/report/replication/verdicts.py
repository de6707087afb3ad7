"""How the runs on one solver decide a conclusion."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pedp_bench.core.spelling import counted
from pedp_bench.report.names import listed
from pedp_bench.report.replication.conclusions import Conclusion, Figure
from pedp_bench.report.replication.evidence import Evidence
from pedp_bench.report.replication.reading import Reading, Verdict, jointly
from pedp_bench.report.replication.sampling import estimate
from pedp_bench.report.replication.statistic import Statistic


@dataclass(frozen=True)
class Judged:
    readings: Sequence[Reading]  # one a figure
    verdict: Verdict
    remarks: Sequence[str]  # what the figures alone do not tell


def _read(figure: Figure, evidence: Evidence, *, nontrivial_only: bool = False) -> Reading:
    if figure.void_on == evidence.solver:
        return Reading()
    if isinstance(figure.ours, Statistic):
        return estimate(evidence, figure.ours, nontrivial_only=nontrivial_only)
    return figure.ours(evidence)


def _verdict(readings: Sequence[tuple[Figure, Reading]]) -> Verdict:
    return jointly(figure.rule(reading) for figure, reading in readings if figure.rule)


def _is_reproduced(figure: Figure, ours: Reading) -> bool:
    paper = figure.paper_value
    if paper is None or ours.stopped or not (ours.is_enough and ours.interval):
        return False
    return ours.interval[0] <= paper <= ours.interval[1]


def _remarks(solver: str, deciding: Sequence[tuple[Figure, Reading]]) -> Iterator[str]:
    if deciding and all(_is_reproduced(figure, reading) for figure, reading in deciding):
        yield f"On {solver} we reproduce the paper's figures: they lie within our intervals."
    if stopped := sum(reading.stopped for _, reading in deciding):
        yield f"On {solver}, {counted(stopped, 'run')} counted only up to a limit."


def judge(conclusion: Conclusion, evidence: Evidence) -> Judged:
    readings = [_read(figure, evidence) for figure in conclusion.figures]
    deciding = [
        (figure, reading)
        for figure, reading in zip(conclusion.figures, readings, strict=True)
        if figure.rule and figure.void_on != evidence.solver
    ]
    verdict, remarks = _verdict(deciding), list(_remarks(evidence.solver, deciding))
    if verdict in (Verdict.HOLDS, Verdict.DIFFERS):
        # The paper's graphs may include fewer trivial bipartite ones. A verdict must survive none.
        without = [(f, _read(f, evidence, nontrivial_only=True)) for f, _ in deciding]
        if _verdict(without) is not verdict:
            verdict = Verdict.INCONCLUSIVE
            remarks.append(
                "Without the bipartite graphs that have only the trivial solution, "
                f"{evidence.solver} gives {listed([r.text or 'no figure' for _, r in without])}. "
                "Their share is our own choice, so it must not decide."
            )
    return Judged(readings, verdict, remarks)
