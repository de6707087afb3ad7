"""A sum of rows that bounds the objective, worked out in integers."""

from dataclasses import dataclass

from pedp_bench.proofs.assignment import Assignment
from pedp_bench.proofs.program import Program, Sum, sum_text, total

SCALE = 2**20  # the objective's factor, which lets those of the rows be whole


@dataclass(frozen=True)
class Certificate:
    """Under the assignment, `scale` times the objective is at least `least`.

    A literal of `penalties` adds so much to that if it fails. With a scale of 0 the objective
    plays no part, and the rows alone may conflict.
    """

    rows: Sum
    scale: int
    least: int
    penalties: dict[int, int]

    @classmethod
    def of(cls, rows: Sum, scale: int, program: Program, assignment: Assignment) -> "Certificate":
        terms, least = total(rows)
        least += scale * program.offset
        holds, penalties = assignment.holds, {}
        for variable, cost in enumerate(program.costs):
            if reduced_cost := scale * cost - terms.get(variable, 0):
                if holds[2 * variable]:
                    least += reduced_cost
                elif not holds[2 * variable + 1]:
                    least += min(reduced_cost, 0)
                    penalties[2 * variable + (reduced_cost > 0)] = abs(reduced_cost)
        return cls(rows, scale, least, penalties)

    def slack(self, most: int) -> int:
        """Below 0 if the objective cannot be so low."""
        return self.scale * most - self.least

    def arithmetic(self, cutoff: int | str) -> str:
        """The rows, with the step that bounds the objective from above."""
        if not self.scale:
            return sum_text(self.rows)
        return f"{cutoff} {self.scale} *" + (f" {sum_text(self.rows)} +" if self.rows else "")
