"""Assumes one event at a time and propagates. An event that fails holds in no solution."""

from collections.abc import Sequence
from itertools import cycle

from pedp_bench.models.bitsets import members
from pedp_bench.models.events import BLACK, COLOURS, WHITE, YELLOW, Event
from pedp_bench.models.point import Run
from pedp_bench.models.propagation import Palette, Propagation


class Probing:
    def __init__(self, run: Run) -> None:
        self.known = Propagation(run)
        self._follows: dict[Event, Palette] = {}
        vertices, leaders = range(run.instance.order), self.known.leaders
        # The vertices of a class of squares are yellow together, so one speaks for all.
        self.colours = [Event(v, YELLOW) for v in vertices if leaders[v] == v]
        self.colours += [Event(v, colour) for colour in (WHITE, BLACK) for v in vertices]
        mated = {(leaders[v], u): v for v in vertices for u in run.instance.neighbours(v)}
        self.matings = [Event(v, YELLOW, u) for (_, u), v in mated.items()]

    def is_possible(self, event: Event) -> bool:
        """As far as is known."""
        (v, colour, mate), palette = event, self.known.palette
        if not palette[colour] >> v & 1:
            return False
        mates = self.known.mates[v] & (palette.yellow | palette.black)
        return mate is None or bool(mates >> mate & 1)

    def follows(self, event: Event) -> Palette | None:
        """The colours that are left if a possible event holds. None if it fails."""
        if event not in self._follows:
            v, colour, mate = event
            assumed, changed = self.known.palette, 1 << v
            for other in {*COLOURS} - {colour}:
                assumed = assumed.without(other, v)
            if mate is not None:
                assumed, changed = assumed.without(WHITE, mate), changed | 1 << mate
            if (palette := self.known.narrowed(assumed, changed)) is None:
                return None
            self._follows[event] = palette
        return self._follows[event]

    def remove_failures(self, events: Sequence[Event]) -> None:
        """One failure can cause the next, so this goes round until none is left."""
        # With all edges chosen, every vertex that can be black is, so black never fails.
        events = [event for event in events if event.colour != BLACK]
        since_failure = 0
        for event in cycle(events):
            if since_failure == len(events):
                return
            since_failure += 1
            if self.is_possible(event) and self.follows(event) is None:
                self._remove(event)
                since_failure = 0

    def _remove(self, event: Event) -> None:
        known, (v, colour, mate) = self.known, event
        self._follows.clear()
        if mate is None:
            known.learn(known.palette.without(colour, v), 1 << v)
        else:  # to the rest of the class, it is the same event
            tied = known.tied[v] & known.neighbours[mate]
            for other in members(tied):
                known.mates[other] &= ~(1 << mate)
            known.learn(known.palette, tied)
