"""Every figure of the paper's Sections 2 to 5 that runs can be set beside, on one solver."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from pedp_bench.report import numbers
from pedp_bench.report.names import PAPER_FAMILIES, PAPER_PROBLEMS, Lineup, family_label
from pedp_bench.report.paper import PAPER
from pedp_bench.report.replication import counts
from pedp_bench.report.replication.basis import in_words
from pedp_bench.report.replication.evidence import ANY_ALGORITHM, RANDOM, Evidence
from pedp_bench.report.replication.reading import Reading
from pedp_bench.report.replication.sampling import estimate
from pedp_bench.report.replication.statistic import (
    Cell,
    Measure,
    Statistic,
    geometric_mean,
    least,
    mean,
)

OUR_DENSITIES = "the densities of the random graphs"
OUR_CR_DRAWS = "CR graphs picked to match the paper's optima"
OUR_TRIVIAL_SHARE = "the share of bipartite graphs with only the trivial solution"
_GAPS_SHAPED_BY = {"bipartite": OUR_TRIVIAL_SHARE, "cr": OUR_CR_DRAWS}
_SECTIONS = {"eed": "4.1", "bipartite": "4.2", "cr": "4.3"}
_PARTS = list(product(PAPER_FAMILIES, PAPER_PROBLEMS))
_NOT_PICKED = ("eed", "bipartite")  # we picked CR graphs by their optima, which sets their gaps
FRACTIONAL_PARTS = (("eed", "wpedp"), ("bipartite", "pedp"), ("bipartite", "wpedp"))


@dataclass(frozen=True)
class Figure:
    key: str
    section: str
    text: str
    paper: str
    reading: Reading
    paper_value: float | None = None
    statistic: Statistic | None = None
    own_choice: str = ""  # the choice of ours that it follows from
    needs_solver: bool = True
    topic: str = ""


def _cells(
    algo: str,
    measure: Measure,
    families: Sequence[str] = PAPER_FAMILIES,
    problems: Sequence[str] = PAPER_PROBLEMS,
) -> list[Cell]:
    return [Cell(family, problem, algo, measure) for family in families for problem in problems]


def _time(
    algo: str, families: Sequence[str] = PAPER_FAMILIES, problems: Sequence[str] = PAPER_PROBLEMS
) -> Statistic:
    return mean(_cells(algo, "seconds", families, problems))


def _part(family: str, problem: str) -> str:
    return f"{family_label(family)} graphs, {problem.upper()}"


def _roles(on: Lineup) -> list[tuple[str, str, str]]:
    """The ending of its keys, its name and the algorithm, for each of the two in the tables."""
    return [("baseline", "the solver alone", on.baseline), ("bca", "BCA", on.bca)]


def _estimated(
    evidence: Evidence, key: str, section: str, text: str, of: Statistic, paper: float | str = ""
) -> Figure:
    """`paper` is needed only where the paper's printed means do not give the figure."""
    value = None if isinstance(paper, str) and paper else float(paper or of.in_paper())
    show = numbers.rough_percent if of.is_percentage else numbers.significant
    printed = str(paper) if value is None else show(value)
    return Figure(key, section, text, printed, estimate(evidence, of), value, of)


def _trivial_solutions(evidence: Evidence, _on: Lineup) -> Iterator[Figure]:
    def count(key: str, section: str, text: str, paper: str, ours: Reading, choice: str) -> Figure:
        return Figure(key, section, text, paper, ours, own_choice=choice, needs_solver=False)

    text, paper = "Random graphs that have only the trivial solution", "all of hundreds"
    ours = counts.only_trivial_in_random(evidence)
    yield count("random-trivial", "3", text, paper, ours, OUR_DENSITIES)
    share = mean([Cell(RANDOM, "pedp", ANY_ALGORITHM, "trivial_pct")])
    figure = _estimated(evidence, "random-share", "3", f"{text}, as a share", share, 100)
    yield replace(figure, paper="100%, among hundreds of graphs", needs_solver=False)
    text, ours = "EED graphs that have a non-trivial solution", counts.nontrivial(evidence, ["eed"])
    yield count("eed-nontrivial", "3.1", text, f"all {PAPER.graphs['eed']}", ours, "")
    text = "Graphs of the test set that have a non-trivial solution"
    paper, ours = f"all {sum(PAPER.graphs.values())}", counts.nontrivial(evidence, PAPER_FAMILIES)
    yield count(
        "all-nontrivial", "3", text, paper, ours, f"{OUR_TRIVIAL_SHARE}, and {OUR_CR_DRAWS}"
    )


def _solved(evidence: Evidence, on: Lineup) -> Iterator[Figure]:
    for role, name, algo in _roles(on):
        text = f"Instances that {name} solves within {PAPER.time_limit:g} s"
        paper = f"all {PAPER.instances:,}" + (" (Section 2: all but one)" if role == "bca" else "")
        yield Figure(f"solved-{role}", "4", text, paper, counts.solved_in_time(evidence, algo))


def _solver_against_bca(evidence: Evidence, on: Lineup) -> Iterator[Figure]:
    text = "Time of {} divided by that of the solver alone, on {} graphs"
    for family in PAPER_FAMILIES:
        ratio = _time(on.bca, [family]) / _time(on.baseline, [family])
        words = text.format("BCA", family_label(family))
        yield _estimated(evidence, f"beats-bca-{family}", _SECTIONS[family], words, ratio)
    time = _time(on.bca) / _time(on.baseline)
    yield _estimated(evidence, "beats-bca", "5", text.format("BCA", "all"), time)
    ratio = _time(on.bca6) / _time(on.baseline)
    yield _estimated(evidence, "beats-bca6", "5", text.format("BCA6", "all"), ratio, "above 1")
    bca, alone = (mean(_cells(algo, "gap_pct", _NOT_PICKED)) for algo in (on.bca, on.baseline))
    text = "Root gap of BCA divided by that of the solver alone, on EED and bipartite graphs"
    yield _estimated(evidence, "smaller-gaps", "5", text, bca / alone)
    text = "The ratio of times on all graphs, divided by that ratio of gaps"
    yield _estimated(evidence, "lead-in-time", "5", text, time / (bca / alone))


def _hardness(evidence: Evidence, on: Lineup) -> Iterator[Figure]:
    for role, name, algo in _roles(on):
        for family, hard, easy in (("eed", "wpedp", "pedp"), ("bipartite", "pedp", "wpedp")):
            text = (
                f"Time on {hard.upper()} divided by time on {easy.upper()}, "
                f"for {name} on {family_label(family)} graphs"
            )
            ratio = _time(algo, [family], [hard]) / _time(algo, [family], [easy])
            key = f"{family}-{hard}-harder-{role}"
            yield _estimated(evidence, key, _SECTIONS[family], text, ratio)
        text = f"Time on CR graphs divided by time on the slower other family, for {name}"
        ratio = least([_time(algo, ["cr"]) / _time(algo, [other]) for other in _NOT_PICKED])
        yield _estimated(evidence, f"cr-hardest-{role}", "4.3", text, ratio)


def _mean_gap(evidence: Evidence, part: tuple[str, str], role: tuple[str, str, str]) -> Figure:
    (family, problem), (key, name, algo) = part, role
    figure = _estimated(
        evidence,
        f"gap-{family}-{problem}-{key}",
        _SECTIONS[family],
        f"Mean root gap of {name} on {_part(family, problem)}",
        mean([Cell(family, problem, algo, "gap_pct")]),
    )
    return replace(figure, own_choice=_GAPS_SHAPED_BY.get(family, ""))


def lowest(figures: Sequence[Figure]) -> Figure:
    """The one whose reading is least. One without a reading might be, so it comes first.

    That it is the least rests on the runs of the others too, so its basis names theirs.
    """
    least = min(figures, key=lambda f: (f.reading.value is not None, f.reading.value or 0))
    basis = least.reading.basis
    if others := [figure.reading.basis for figure in figures if figure.reading.basis != basis]:
        basis = basis.noting(f"the other means rest on {in_words(others)}")
    is_enough = all(figure.reading.is_enough for figure in figures)
    return replace(least, reading=replace(least.reading, basis=basis, is_enough=is_enough))


def _relaxations(evidence: Evidence, on: Lineup) -> Iterator[Figure]:
    graphs = PAPER.graphs["eed"]
    for role, name, algo in _roles(on):
        text = f"EED graphs on which {name} has a root gap of 0, PEDP"
        reading = counts.integral_eed_pedp(evidence, algo)
        yield Figure(f"integral-pedp-{role}", "4.1", text, f"all {graphs}", reading)
        text = f"Share of EED graphs on which {name} has a root gap of 0, WPEDP"
        share = mean([Cell("eed", "wpedp", algo, "closed_pct")])
        paper = 100 * PAPER.integral_eed_wpedp[role] / graphs
        yield _estimated(evidence, f"integral-wpedp-{role}", "4.1", text, share, paper)
        gaps = [_mean_gap(evidence, part, (role, name, algo)) for part in FRACTIONAL_PARTS]
        in_paper = min(gaps, key=lambda gap: gap.paper_value or 0)
        text = f"Lowest mean root gap of {name}, among EED WPEDP and the two bipartite means"
        reading = lowest(gaps).reading
        yield Figure(f"high-gaps-{role}", "5", text, in_paper.paper, reading, in_paper.paper_value)


def _inequalities_six(evidence: Evidence, on: Lineup) -> Iterator[Figure]:
    text = "Instances on which the root bound of BCA6 is higher, or lower, than that of BCA"
    yield Figure("bca6-bounds", "2", text, "higher", counts.stronger_bounds(evidence, on))
    ratios: list[tuple[str, str, Measure, float | str]] = [
        ("bca6-time", "Time", "seconds", PAPER.bca6_time_ratio),
        ("bca6-nodes", "Nodes", "nodes", PAPER.bca6_node_ratio),
        ("bca6-memory", "Peak memory", "memory", "above 1"),
    ]
    for key, what, measure, paper in ratios:
        ratio = mean(_cells(on.bca6, measure)) / mean(_cells(on.bca, measure))
        text = f"{what} of BCA6 divided by {'those' if measure == 'nodes' else 'that'} of BCA"
        yield _estimated(evidence, key, "2", text, ratio, paper)
    text = f"Instances that BCA6 and BCA leave unsolved after {PAPER.time_limit:g} s"
    paper = f"{PAPER.unsolved['bca6']} against {PAPER.unsolved['bca']}"
    yield Figure("bca6-unsolved", "2", text, paper, counts.unsolved(evidence, on))


def _mean_gaps(evidence: Evidence, on: Lineup) -> Iterator[Figure]:
    return (_mean_gap(evidence, part, role) for part, role in product(_PARTS, _roles(on)))


def _mean_times(evidence: Evidence, on: Lineup) -> Iterator[Figure]:
    for (family, problem), (role, name, algo) in product(_PARTS, _roles(on)):
        relative = _time(algo, [family], [problem]) / geometric_mean(_cells(algo, "seconds"))
        text = f"Relative time of {name} on {_part(family, problem)}"
        key = f"time-{family}-{problem}-{role}"
        yield _estimated(evidence, key, _SECTIONS[family], text, relative)


def _time_ratios(evidence: Evidence, on: Lineup) -> Iterator[Figure]:
    for family, problem in _PARTS:
        ratio = _time(on.bca, [family], [problem]) / _time(on.baseline, [family], [problem])
        text = f"Time of BCA divided by that of the solver alone, on {_part(family, problem)}"
        yield _estimated(evidence, f"ratio-{family}-{problem}", _SECTIONS[family], text, ratio)


_TOPICS = {
    "Trivial solutions": _trivial_solutions,
    "Solved within the limit": _solved,
    "The general solver against BCA": _solver_against_bca,
    "Which instances are harder": _hardness,
    "LP relaxations": _relaxations,
    "Inequalities (6)": _inequalities_six,
    "The twelve mean gaps": _mean_gaps,
    "The twelve mean times": _mean_times,
    "Ratios of the mean times": _time_ratios,
}


def figures(evidence: Evidence, on: Lineup) -> dict[str, Figure]:
    return {
        figure.key: replace(figure, topic=topic)
        for topic, of_topic in _TOPICS.items()
        for figure in of_topic(evidence, on)
    }
