"""The paper's conclusions in our words, and the figures that decide each."""

from collections.abc import Sequence
from dataclasses import dataclass

from pedp_bench.report.replication.figures import FRACTIONAL_PARTS

HIGH_GAP_PCT = 10  # the paper's "quite high" covers means from 15.8% upwards
_WITHOUT_CUBIC = "Cubic graphs are left out, as we picked ours to match the paper's optima."

TERMS = (
    "The paper solves 736 graphs, each with and without edge weights, which makes 1,472 instances. "
    "The graphs are planted (built around a small solution; EED in the tables), bipartite, or "
    "cubic (three edges at every vertex; CR in the tables). Every graph has the trivial solution, "
    "which takes all its edges.",
    "The paper's algorithm adds inequalities of its own to the search of CPLEX, a general solver "
    "of integer programs, and is compared with CPLEX alone. The root gap is how far the lower "
    "bound falls short of the optimum when the search first has to branch. CPLEX decides "
    "the verdicts, and the same figure on the free solver SCIP stands beside it.",
    "Brackets hold 95% intervals. An end is open where a time limit stopped runs that would have "
    "taken longer. A conclusion holds if our whole interval supports it, and differs if none of it "
    "does. So it can hold although our figure is far from the paper's.",
)


@dataclass(frozen=True)
class Conclusion:
    key: str
    section: str
    text: str
    finding: str  # a sentence with a place for each figure shown
    figures: Sequence[str]
    floor: float | None = 1  # what every figure must exceed; None where no exception is allowed
    lowest_only: bool = False  # all the figures are judged, and only the lowest is shown
    on_the_paper: str = ""  # what the paper's own figures say of it
    remark: str = ""


def _of_both(stem: str) -> list[str]:
    return [f"{stem}-baseline", f"{stem}-bca"]


RANDOM_GRAPHS = Conclusion(
    "random-mostly-trivial",
    "3",
    "Most random graphs have only the trivial solution.",
    "{} of ours have no other",
    ["random-share"],
    floor=50,
)
ALL_NONTRIVIAL = Conclusion(
    "all-nontrivial",
    "3",
    "Each of the paper's 736 graphs also has a solution other than the trivial one.",
    "{} graphs have one",
    ["all-nontrivial"],
    floor=None,
)
CONCLUSIONS = (
    Conclusion(
        "beats-bca",
        "5",
        "CPLEX alone is faster than the paper's algorithm.",
        "the paper's algorithm takes {} times as long",
        ["beats-bca"],
    ),
    Conclusion(
        "smaller-gaps",
        "5",
        "CPLEX alone leaves smaller root gaps than the paper's algorithm.",
        "the gaps of the paper's algorithm are {} times as large",
        ["smaller-gaps"],
        remark=_WITHOUT_CUBIC,
    ),
    Conclusion(
        "bca6-slower",
        "2",
        "A larger set of inequalities makes the paper's algorithm slower.",
        "the larger set makes it take {} times as long",
        ["bca6-time"],
    ),
    Conclusion(
        "solved",
        "4",
        "CPLEX alone and the paper's algorithm each solve every instance within two hours.",
        "the solver alone finishes {}, and the paper's algorithm {}",
        _of_both("solved"),
        floor=None,
    ),
    Conclusion(
        "integral-pedp",
        "4.1",
        "On planted graphs without weights, the root gap is always zero.",
        "the gap is zero on {} graphs for the solver alone, and on {} for the paper's algorithm",
        _of_both("integral-pedp"),
        floor=None,
    ),
    Conclusion(
        "high-gaps",
        "5",
        "The mean root gap is high, except on planted graphs without weights.",
        "the lowest mean for any other kind of instance is {}",
        [key for part in FRACTIONAL_PARTS for key in _of_both("gap-{}-{}".format(*part))],
        floor=HIGH_GAP_PCT,
        lowest_only=True,
        remark=f'We take "high" to mean above {HIGH_GAP_PCT}%. {_WITHOUT_CUBIC}',
    ),
    Conclusion(
        "eed-wpedp-harder",
        "4.1",
        "Weights make planted graphs harder to solve.",
        "weights make the solver alone take {} times as long, and the paper's algorithm {}",
        _of_both("eed-wpedp-harder"),
    ),
    Conclusion(
        "bipartite-pedp-harder",
        "4.2",
        "Weights make bipartite graphs easier to solve.",
        "dropping the weights makes the solver alone take {} times as long, "
        "and the paper's algorithm {}",
        _of_both("bipartite-pedp-harder"),
        on_the_paper="For CPLEX alone, the paper's own figure thus contradicts its conclusion.",
    ),
    Conclusion(
        "cr-hardest",
        "4.3",
        "Cubic graphs are the hardest of the three kinds.",
        "the solver alone takes {} times as long on them as on the harder of the other kinds, "
        "and the paper's algorithm {}",
        _of_both("cr-hardest"),
        on_the_paper="For its algorithm, the paper's own figure thus contradicts its conclusion.",
        remark="We picked our cubic graphs for their optima, and never for their times.",
    ),
    RANDOM_GRAPHS,
    ALL_NONTRIVIAL,
)
