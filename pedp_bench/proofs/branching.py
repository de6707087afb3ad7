"""Which variable to branch on: an undecided one, in rows with much else that is undecided."""

import numpy as np

from pedp_bench.proofs.assignment import Assignment
from pedp_bench.proofs.program import Point, Program

_FRACTIONAL = 1e-6


class Brancher:
    def __init__(self, program: Program) -> None:
        self._leading = np.zeros(len(program.names), bool)
        self._leading[program.leading] = True
        terms = [(number, v) for number, row in enumerate(program.rows) for v in row.terms]
        self._rows, self._variables = np.array(terms, int).reshape(-1, 2).T

    def literal(self, point: Point, assignment: Assignment) -> int:
        """The literal to assume first."""
        lower, upper = assignment.bounds()
        doubt = np.minimum(point, 1 - point).clip(0)
        candidates = lower < upper
        for preferred in (doubt > _FRACTIONAL, self._leading):
            if (candidates & preferred).any():
                candidates &= preferred
        of_rows = np.bincount(self._rows, doubt[self._variables])
        around = np.bincount(self._variables, of_rows[self._rows], len(point))
        return 2 * int(np.where(candidates, doubt * (1 - doubt) * around, -1).argmax())
