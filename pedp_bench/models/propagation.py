"""What follows for the colours of all vertices from an assumption about one.

The rules are those of `colours` and `squares`. They only ever remove a colour that no solution with
the assumption can have. An assumption *fails* if they leave some vertex without a colour.
"""

from collections import defaultdict
from typing import NamedTuple

from pedp_bench.models.bitsets import bitset, members
from pedp_bench.models.cuts import squares
from pedp_bench.models.point import Run


class Palette(NamedTuple):
    """For each colour, the set of vertices that may have it."""

    white: int
    yellow: int
    black: int

    def without(self, colour: int, vertex: int) -> "Palette":
        sets = list(self)
        sets[colour] &= ~(1 << vertex)
        return Palette(*sets)

    def agreeing_with(self, other: "Palette") -> int:
        """The vertices that have a colour in both."""
        return self.white & other.white | self.yellow & other.yellow | self.black & other.black


class Propagation:
    """`palette` and `mates` hold for every solution. They shrink as failures are learnt."""

    def __init__(self, run: Run) -> None:
        instance, self.run = run.instance, run
        vertices = range(instance.order)
        self.everyone = (1 << instance.order) - 1
        self.neighbours = [bitset(instance.neighbours(v)) for v in vertices]
        self.mates = list(self.neighbours)  # of v: who may be at the other end of its one edge
        self.leaders = squares.leaders(instance)
        classes = defaultdict[int, int](int)
        for v, leader in enumerate(self.leaders):
            classes[leader] |= 1 << v
        self.tied = [classes[leader] for leader in self.leaders]
        may_be_black = bitset(v for v in vertices if len(instance.incident(v)) > 1)
        self.palette = Palette(self.everyone, self.everyone, may_be_black)
        self.learn(self.palette, self.everyone)

    def learn(self, palette: Palette, changed: int) -> None:
        narrowed = self.narrowed(palette, changed)
        assert narrowed is not None, "all the edges together are always a solution"
        self.palette = narrowed

    def narrowed(self, palette: Palette, changed: int) -> Palette | None:
        """Applies the rules around the `changed` vertices, and onwards. None is a failure."""
        self.run.check_time()
        neighbours, tied = self.neighbours, self.tied
        white, yellow, black = palette
        while changed:
            if changed & ~(white | yellow | black):
                return None
            before = white, yellow, black
            is_white, is_yellow = white & ~(yellow | black), yellow & ~(white | black)
            near = changed
            must_be_yellow = must_be_white = 0
            # A class is yellow as a whole, and so is every neighbour of a white vertex.
            for v in members(changed):
                near |= neighbours[v]
                if is_yellow >> v & 1:
                    must_be_yellow |= tied[v]
                elif not yellow >> v & 1:
                    yellow &= ~tied[v]
                    white &= ~neighbours[v]
                    if is_white >> v & 1:
                        must_be_yellow |= neighbours[v]
            # A yellow vertex has one neighbour that is not white, its mate.
            for v in members(near & yellow):
                never_white = neighbours[v] & ~white
                mates = (never_white or ~is_white) & self.mates[v]
                if not mates or never_white.bit_count() > 1:
                    yellow ^= 1 << v
                elif is_yellow >> v & 1:
                    must_be_white |= neighbours[v] ^ mates
                    if mates.bit_count() == 1:
                        white &= ~mates
            white &= ~must_be_yellow
            yellow &= ~must_be_white
            black &= ~(must_be_white | must_be_yellow)
            changed = (white ^ before[0]) | (yellow ^ before[1]) | (black ^ before[2])
        return Palette(white, yellow, black)
