"""The linear relaxation. Floating point only proposes factors for the rows; their sum is exact."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from pyscipopt import LP, SCIP_LPPARAM

from pedp_bench.proofs.assignment import Assignment
from pedp_bench.proofs.log import Log
from pedp_bench.proofs.program import Point, Program, Row, Sum, total

SCALE = 2**20  # the objective's factor in a sum of rows
_COST_BITS = 14  # larger costs are divided by a power of two
_DUAL_BITS = 36  # those after the point that are kept
_PIVOTS_A_LOOK = 500  # at the clock
_STEEPEST_EDGE = 4  # SCIP_PRICING_STEEP
_IDLE_SOLVES = 20  # after so many, a cut goes


@dataclass(frozen=True)
class Certificate:
    """A sum of rows, less `scale` times the objective.

    Under the assignment it shows that `scale` times the objective is at least `least`. A literal
    of `penalties` adds so much to that if it fails. With a scale of 0, it may show a conflict.
    """

    rows: Sum
    scale: int
    least: int
    penalties: dict[int, int]


class Relaxation:
    """Has the variables that are free when it is made, so the others must keep their values."""

    def __init__(self, program: Program, assignment: Assignment, log: Log) -> None:
        self._program, self._assignment, self._log = program, assignment, log
        self._lower, self._upper = assignment.bounds()
        self._variables = np.flatnonzero(self._lower < self._upper)
        self._column = {v: column for column, v in enumerate(self._variables.tolist())}
        self._fixed = self._lower.tolist()
        self._offset = program.offset + sum(map(int.__mul__, program.costs, self._fixed))
        costs = [program.costs[variable] for variable in self._column]
        self._shift = max(0, max(map(abs, costs), default=0).bit_length() - _COST_BITS)
        self._lp = LP()
        self._lp.setRealParam(SCIP_LPPARAM.DUALFEASTOL, 1e-9)
        self._lp.setIntParam(SCIP_LPPARAM.PRICING, _STEEPEST_EDGE)
        self._lp.setIntParam(SCIP_LPPARAM.LPITLIM, _PIVOTS_A_LOOK)
        size = len(costs)
        self._lp.addCols([[]] * size, [c / 2**self._shift for c in costs], None, [1.0] * size)
        self._rows: list[Row] = []
        self.add(program.rows)
        self._idle: list[int] = []  # for each cut, the solves since it was last used
        self._first_cut = len(self._rows)
        self.value = 0.0  # in the LP's own unit

    def add(self, rows: Sequence[Row]) -> None:
        entries, sides, uppers = [], [], []
        for row in rows:
            free = [(self._column[v], c) for v, c in row.terms.items() if v in self._column]
            side = row.lower - sum(c for v, c in row.terms.items() if self._fixed[v])
            if free and (row.reverse or sum(c for _, c in free if c < 0) < side):
                entries.append(free)
                sides.append(side)
                uppers.append(side if row.reverse else self._lp.infinity())
                self._rows.append(row)
        if entries:
            self._lp.addRows(entries, sides, uppers)

    def drop_idle_cuts(self) -> None:
        dropped = []
        for cut in reversed(range(len(self._idle))):
            if self._idle[cut] >= _IDLE_SOLVES:
                self._lp.delRows(self._first_cut + cut, self._first_cut + cut)
                dropped.append(self._rows.pop(self._first_cut + cut).step)
                del self._idle[cut]
        self._log.forget(dropped)

    def in_own_unit(self, objective: int | None) -> float:
        return math.inf if objective is None else (objective - self._offset) / 2**self._shift

    def solve(self, enough: float) -> float:
        """The value under the assignment. It may stop short once that is above `enough`."""
        lp = self._lp
        lower, upper = self._assignment.bounds()
        for variable in np.flatnonzero((lower != self._lower) | (upper != self._upper)).tolist():
            lp.chgBound(self._column[variable], lower[variable], upper[variable])
        self._lower, self._upper = lower, upper
        lp.setRealParam(SCIP_LPPARAM.OBJLIM, min(enough + 1e-4, lp.infinity()))
        while True:
            self._log.look_at_clock()
            self.value = lp.solve()
            if lp.isOptimal() or lp.getNIterations() < _PIVOTS_A_LOOK:
                break
        if not lp.isOptimal() and lp.getDualRay() is not None:
            self.value = math.inf
        return self.value

    def point(self) -> Point:
        point = self._lower.astype(float)
        point[self._variables] = self._lp.getPrimal()
        return point

    def largest_reduced_cost(self) -> float:
        free = (self._lower < self._upper)[self._variables]
        return float(np.abs(self._lp.getRedcost())[free].max(initial=0))

    def age_cuts(self) -> None:
        duals = self._lp.getDual()[self._first_cut :]
        self._idle += [0] * (len(duals) - len(self._idle))
        self._idle = [0 if dual else idle + 1 for dual, idle in zip(duals, self._idle, strict=True)]

    def certificate(self) -> Certificate:
        """From the last solve. It is true whatever the factors, and only weak if they are poor."""
        if self.value == math.inf:
            ray = self._lp.getDualRay()
            scale, unit = 0, 2**30 / (max(map(abs, ray)) or 1)
            factors = [round(entry * unit) for entry in ray]
        else:
            scale, unit = SCALE, SCALE << self._shift
            factors = [
                (round(dual * 2**_DUAL_BITS) * unit + 2 ** (_DUAL_BITS - 1)) >> _DUAL_BITS
                if dual
                else 0
                for dual in self._lp.getDual()
            ]
        proposed = zip(self._rows, factors, strict=True)
        rows = [(row, k) for row, k in proposed if k > 0 or (k and row.reverse)]
        terms, least = total(rows)
        least += scale * self._program.offset
        holds, penalties = self._assignment.holds, {}
        for variable, cost in enumerate(self._program.costs):
            if coefficient := terms.get(variable, 0) - scale * cost:
                if holds[2 * variable] or (coefficient > 0 and not holds[2 * variable + 1]):
                    least -= coefficient
                if not (holds[2 * variable] or holds[2 * variable + 1]):
                    penalties[2 * variable + (coefficient < 0)] = abs(coefficient)
        return Certificate(rows, scale, least, penalties)
