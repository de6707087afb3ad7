"""Cuts that halve a sum of rows: among them those on odd sets, and on odd cycles of whites.

If the coefficients of a sum are even and its side is odd, halving it gains a half. That cuts a
point off if the slacks of the rows, and the distances of the odd terms from their bounds, add up
to less than 1. Elimination modulo 2 looks for such sums among the rows that are tight.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from pedp_bench.models.bitsets import members
from pedp_bench.proofs.parity import eliminate
from pedp_bench.proofs.program import Cut, Point, Row

_TIGHT = 1e-6
_MOST_CUTS = 20  # or a tenth of the fractional variables
_MOST_FRACTIONAL = 5000  # elimination takes the square of this in memory
_MOST_ROWS = 40  # of a sum. Longer ones slow the LP by more than they gain.


class Halves:
    def __init__(self, rows: Sequence[Row]) -> None:
        self._rows = rows

    def cuts(self, point: Point) -> Iterator[Cut]:
        values = point.tolist()
        distance = np.minimum(point, 1 - point)
        fractional = [v for v in np.argsort(-distance).tolist() if distance[v] > _TIGHT]
        side = len(fractional)
        if side > _MOST_FRACTIONAL:
            return
        at_one = frozenset(np.flatnonzero(point >= 1 - _TIGHT).tolist())
        bit = {v: 1 << column for column, v in enumerate(fractional)}
        bit |= dict.fromkeys(at_one, 1 << side)
        tight: list[Row] = []
        bits = []
        for row in self._rows:
            activity, odd = 0.0, row.lower % 2 << side
            for variable, coefficient in row.terms.items():
                if variable in bit:
                    activity += coefficient * values[variable]
                    odd ^= bit[variable] * (coefficient % 2)
            if odd and activity < row.lower + _TIGHT:
                bits.append(odd | 2 << side + len(tight))
                tight.append(row)
        _, sums = eliminate(bits, (1 << side) - 1)
        odd_sums = sorted((s >> side + 1 for s in sums if s >> side & 1), key=int.bit_count)
        for chosen in odd_sums[: max(_MOST_CUTS, side // 10)]:
            if chosen.bit_count() <= _MOST_ROWS:
                rows = [tight[number] for number in members(chosen)]
                yield Cut([(row, -1 if row.reverse else 1) for row in rows], 2, at_one)
