"""The eight optimisation problems: four kinds of domination, with and without weights."""

from enum import StrEnum

from pedp_bench.core.errors import InputError
from pedp_bench.core.suggestions import suggestion


class Domination(StrEnum):
    """How often the chosen edges must dominate an edge."""

    PERFECT = "perfect"  # every edge that is not chosen, exactly once
    EFFICIENT = "efficient"  # every edge, exactly once
    PLAIN = "plain"  # every edge, at least once
    MATCHING = "matching"  # every edge, at least once; a chosen one, only by itself


class Problem(StrEnum):
    PEDP = "pedp"
    WPEDP = "wpedp"
    EEDP = "eedp"
    WEEDP = "weedp"
    MEDSP = "medsp"
    WMEDSP = "wmedsp"
    MMM = "mmm"
    WMMM = "wmmm"

    @property
    def weighted(self) -> bool:
        return self.startswith("w")

    @property
    def domination(self) -> Domination:
        return _DOMINATION[self.removeprefix("w")]

    @classmethod
    def named(cls, name: str) -> "Problem":
        try:
            return cls(str(name).lower())
        except ValueError:
            way_out = f"{suggestion(str(name), cls)}Choose from {', '.join(cls)}."
            raise InputError(f"unknown problem {name!r}. {way_out}") from None


_DOMINATION = {
    "pedp": Domination.PERFECT,
    "eedp": Domination.EFFICIENT,
    "medsp": Domination.PLAIN,
    "mmm": Domination.MATCHING,
}
