"""A graph of a census, in Python: solved where the native batch gave up, and checked again.

Nothing here shares code with the batch: the reader, the solver and the checker are all others.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

from pedp_bench.algorithms import registry
from pedp_bench.algorithms.census.question import Question, Solved
from pedp_bench.algorithms.counting import count_solutions, list_solutions
from pedp_bench.algorithms.execution import execute
from pedp_bench.core.checker import find_violation
from pedp_bench.core.errors import Notify, ignore_notice
from pedp_bench.core.instance import Instance
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.readers import graph6
from pedp_bench.formats.simple_graph import simple_graph
from pedp_bench.formats.text import Text, shortened

SOLUTIONS_CHECKED = 20  # of a graph whose count is checked
SHARED_TECHNIQUE = "bitsets"  # is the search of the native batch, so it cannot check that


class CensusFault(Exception):
    """A graph could not be solved, or two ways of solving it disagree."""


def decode(label: Text, number: int, line: str, notify: Notify = ignore_notice) -> Instance:
    graph = graph6.decode(label, number, line)
    if isinstance(graph, ListedGraph):
        return simple_graph(graph, label.place, ReadOptions(), notify)
    return Instance(label.place, *graph)


@dataclass(frozen=True)
class Examiner:
    question: Question
    label: Text
    stopping: Callable[[], bool]

    def solve(self, number: int, line: str, graph: Instance) -> Solved:
        problem = self.question.problem
        if self.question.counting:
            count = count_solutions(
                graph, problem, watch=lambda _: self.stopping(), without=[SHARED_TECHNIQUE]
            )
            return Solved(number, line, graph.order, count)
        algo = registry.default_algorithm(problem)
        variant = f"bnr-no-{SHARED_TECHNIQUE}" if algo == "bnr" else algo
        outcome = execute(graph, problem, variant, watch=lambda _: self.stopping())
        if not outcome.status.proven:
            cause = outcome.reason or outcome.status.replace("_", " ")
            raise CensusFault(self.label.about(number, f"{algo} did not solve it: {cause}."))
        optimum = None if outcome.chosen is None else len(outcome.chosen)
        return Solved(number, line, graph.order, optimum)

    def check(self, solved: Solved, solve_again: bool = True) -> None:
        """An optimum's solution goes through the checker as it is found, and a count's do here."""
        graph = decode(self.label, solved.number, solved.line)
        if solve_again and (again := self.solve(solved.number, solved.line, graph)) != solved:
            raise self._fault(solved, f"bnr finds {again.value} on {again.order} vertices")
        if not self.question.counting:
            return
        problem = self.question.problem
        listed = list_solutions(graph, problem, watch=lambda _: self.stopping())
        solutions = list(islice(listed, SOLUTIONS_CHECKED))
        if any(find_violation(graph, problem.domination, chosen) for chosen in solutions):
            raise self._fault(solved, "one of its solutions is wrong")
        different = len(set(map(frozenset, solutions)))
        if different != min(solved.value or 0, SOLUTIONS_CHECKED):
            raise self._fault(solved, f"listing gives {different} solutions")

    def _fault(self, solved: Solved, cause: str) -> CensusFault:
        claim = f"the {self.question.quantity} of {shortened(solved.line)} came out {solved.value}"
        advice = "That is a fault in pedp-bench: please report it, with this line."
        return CensusFault(self.label.about(solved.number, f"{claim}, but {cause}. {advice}"))
