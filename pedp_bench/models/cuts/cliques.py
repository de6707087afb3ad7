"""At most one of some colours and mates holds, if every two of them are in conflict.

Two events are in conflict if some vertex has no colour that both of them leave it, after
propagation. No solution then has both.
"""

from collections.abc import Iterator

from pedp_bench.models.bitsets import members
from pedp_bench.models.cuts import mates
from pedp_bench.models.events import at_most, support
from pedp_bench.models.model import Row
from pedp_bench.models.point import Point

MIN_VIOLATION = 1e-4  # smaller ones come by the hundred, and do not move the bound


def separate(point: Point) -> Iterator[Row]:
    """Greedily: from each event, add the heaviest one that is in conflict with all so far."""
    probing = point.run.once(mates.without_failures)
    value = support(point, filter(probing.is_possible, probing.colours + probing.matings))
    events = sorted(value, key=value.__getitem__)
    left = list(map(probing.follows, events))
    conflicts = [0] * len(events)
    for i, a in enumerate(left):
        point.run.check_time()
        for j, b in enumerate(left[:i]):
            assert a and b, "failures are removed"
            if (
                a.white & b.white | a.yellow & b.yellow | a.black & b.black
                != probing.known.everyone
            ):
                conflicts[i] |= 1 << j
                conflicts[j] |= 1 << i
    found = set()
    for first, candidates in enumerate(conflicts):
        clique = [first]
        while candidates:
            clique.append(heaviest := next(members(candidates)))
            candidates &= conflicts[heaviest]
        if sum(value[events[i]] for i in clique) > 1 + MIN_VIOLATION:
            found.add(tuple(sorted(clique)))
    for positions in sorted(found):
        yield at_most(1, [events[i] for i in positions], point.instance)
