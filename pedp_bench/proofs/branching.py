"""Which variable to branch on: the one whose two values raise the bound most.

The rise is tried out at first, and later estimated from those that the variable has given.
"""

import numpy as np

from pedp_bench.proofs.assignment import Assignment
from pedp_bench.proofs.program import Point, Program
from pedp_bench.proofs.relaxation import Relaxation

_FRACTIONAL = 1e-6
_TRUSTED_AFTER = 2  # trials
_MOST_TRIALS = 8  # at one node
_PIVOTS_A_TRIAL = 100


class Brancher:
    def __init__(self, program: Program, assignment: Assignment, relaxation: Relaxation) -> None:
        self._assignment, self._relaxation = assignment, relaxation
        size = len(program.names)
        self._leading = np.zeros(size, bool)
        self._leading[program.leading] = True
        self._rises, self._trials = np.zeros(2 * size), np.zeros(2 * size)  # by literal
        # Until a literal is tried, it is thought the better the more rows it is in.
        self._rows = np.bincount([v for row in program.rows for v in row.terms], minlength=size)
        self._rows = self._rows / self._rows.mean()

    def literal(self, point: Point, cutoff: float) -> int:
        """The literal to assume first."""
        value = self._relaxation.value
        fractional = np.minimum(point, 1 - point) > _FRACTIONAL
        if (fractional & self._leading).any():
            fractional &= self._leading
        if not fractional.any():  # rounding errors hide the bound, or a solution
            lower, upper = self._assignment.bounds()
            return 2 * int(np.argmax((lower < upper) * (self._rows + point)))
        distances = np.column_stack([1 - point, point]).ravel()
        usual = self._rises.sum() / max(1, self._trials.sum()) + 1e-6
        rates = np.where(
            self._trials, self._rises / np.maximum(1, self._trials), usual * self._rows.repeat(2)
        )
        rises = (rates * distances).reshape(-1, 2)
        scores = np.maximum(rises, 1e-6).prod(1)
        candidates = np.flatnonzero(fractional)
        candidates = candidates[np.argsort(-scores[candidates], kind="stable")][:_MOST_TRIALS]
        for variable in candidates.tolist():
            if self._trials[2 * variable : 2 * variable + 2].min() >= _TRUSTED_AFTER:
                continue
            for literal in (2 * variable, 2 * variable + 1):
                bound = self._try(literal, cutoff)
                rises[variable, literal & 1] = self.learn(
                    literal, point, min(bound, cutoff) - value
                )
                if bound > cutoff:
                    return literal
        best = int(candidates[np.maximum(rises[candidates], 1e-6).prod(1).argmax()])
        return 2 * best + int(rises[best].argmax())

    def learn(self, literal: int, point: Point, rise: float) -> float:
        distance = point[literal >> 1] if literal & 1 else 1 - point[literal >> 1]
        if distance > _FRACTIONAL and 0 <= rise < np.inf:
            self._rises[literal] += rise / distance
            self._trials[literal] += 1
        return rise

    def _try(self, literal: int, cutoff: float) -> float:
        length = len(self._assignment.trail)
        bound = np.inf
        if self._assignment.assume(literal):
            bound = self._relaxation.solve(cutoff, _PIVOTS_A_TRIAL)
        self._assignment.undo(length)
        return bound if bound < np.inf else 1e300
