"""What a layout says of a table: how well it explains the text, and the graphs that follow."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

from pedp_bench.core.errors import Notify
from pedp_bench.formats.listing import ListedGraph

Build = Callable[[Notify], list[ListedGraph]]

SAY_WHICH = "Say which with --header or --no-header."


class Fit(IntEnum):
    DOUBTFUL = 0  # the text resembles the layout, but something speaks against it
    POSSIBLE = 1  # the same bytes could mean this; named in a notice, and read only if asked for
    PLAUSIBLE = 2  # explains the whole text, but yields to a clean plain edge list
    STRIKING = 3  # the same, and too unlikely to yield
    CERTAIN = 4  # chance would not produce it


@dataclass(frozen=True)
class Explanation:
    what: str  # completes "this may be ..."
    flag: str  # selects the layout
    fit: Fit
    build: Build | None  # None if no flag could make it work
    how: str = ""  # completes "38 edges from ...", where `what` does not say enough
    doubt: str = ""  # what speaks against it
    rules_out: bool = False  # whether the text is this layout, even if damaged, and no other
    header: bool | None = None  # whether it takes the first row for a header, if that is open
    question: str = ""  # to ask if only `header` sets it apart from another explanation
    is_plain: bool = False  # an edge list whose every row and column has its usual meaning
    has_unused_columns: bool = False
    goes_without_saying: bool = False
