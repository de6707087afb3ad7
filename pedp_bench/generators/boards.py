"""Grids, tori, hexagonal lattices and knight graphs. Their shape decides them, up to the weights.

Vertices are numbered row by row, so that a solution can be laid out on the board again.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from math import isqrt

from pedp_bench.core.errors import InputError
from pedp_bench.core.instance import Edge

Shape = tuple[int, int]  # rows and columns


@dataclass(frozen=True)
class Board:
    name: str
    least_side: int
    order: Callable[[int, int], int]
    size: Callable[[int, int], int]
    edges: Callable[[int, int], Iterator[Edge]]

    def shape_named(self, text: str) -> Shape:
        """From "17x20", or from "17" for 17x17."""
        found = re.fullmatch(r"\s*(\d{1,9})\s*(?:[xX*\u00d7]\s*(\d{1,9})\s*)?", text)
        if not found:
            raise InputError(f"a shape is ROWSxCOLUMNS, such as 12x20, not {text!r}.")
        rows, columns = int(found[1]), int(found[2] or found[1])
        if min(rows, columns) < (least := self.least_side):
            raise InputError(
                f"the {self.name} family starts at the shape {least}x{least}, "
                f"so it has no {rows}x{columns}."
            )
        return rows, columns

    def square_with(self, order: int) -> Shape:
        side = max(self.least_side, isqrt(max(order, 0)))
        while side > self.least_side and self.order(side, side) > order:
            side -= 1
        if self.order(side, side) != order:
            near = " or ".join(f"{self.order(n, n)} ({n}x{n})" for n in (side, side + 1))
            raise InputError(
                f"no square {self.name} graph has {order} vertices. "
                f"Try {near}, or give a shape such as {side}x{side + 1}."
            )
        return side, side


def _moves(rows: int, columns: int, *steps: tuple[int, int]) -> Iterator[Edge]:
    for row, column, (down, right) in product(range(rows), range(columns), steps):
        if row + down < rows and 0 <= column + right < columns:
            yield row * columns + column, (row + down) * columns + column + right


def _grid(rows: int, columns: int) -> Iterator[Edge]:
    return _moves(rows, columns, (0, 1), (1, 0))


def _torus(rows: int, columns: int) -> Iterator[Edge]:
    yield from _grid(rows, columns)
    yield from _moves(rows, columns, (0, columns - 1), (rows - 1, 0))


def _knight(rows: int, columns: int) -> Iterator[Edge]:
    return _moves(rows, columns, (1, -2), (1, 2), (2, -1), (2, 1))


def _hexagonal(rows: int, columns: int) -> Iterator[Edge]:
    """A wall of bricks: a grid without every other rung, and without the two corners left loose."""
    width = 2 * columns + 2
    loose = (width - 1, rows * width + (width - 1 if rows % 2 else 0))
    for u, v in _grid(rows + 1, width):
        if (v == u + 1 or sum(divmod(u, width)) % 2 == 0) and u not in loose and v not in loose:
            yield u - sum(corner < u for corner in loose), v - sum(corner < v for corner in loose)


def _squares(rows: int, columns: int) -> int:
    return rows * columns


BOARDS = {
    board.name: board
    for board in (
        Board("grid", 2, _squares, lambda r, c: 2 * r * c - r - c, _grid),
        Board("torus", 3, _squares, lambda r, c: 2 * r * c, _torus),
        Board(
            "hexagonal",
            1,
            lambda r, c: 2 * (r + 1) * (c + 1) - 2,
            lambda r, c: 3 * r * c + 2 * (r + c) - 1,
            _hexagonal,
        ),
        Board("knight", 3, _squares, lambda r, c: 4 * r * c - 6 * (r + c) + 8, _knight),
    )
}
