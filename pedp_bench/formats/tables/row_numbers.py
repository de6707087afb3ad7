"""Whether the first column of a table numbers its rows, as pandas' index and R's row names do."""

from pedp_bench.formats.tables import signs
from pedp_bench.formats.tables.explanation import Fit
from pedp_bench.formats.tables.numbering import are_distinct, counts_up, is_range, wholes
from pedp_bench.formats.tables.signs import Column
from pedp_bench.formats.weights import is_value

_TELLING_LOOPS = 12  # that chance would have made, if there is none


def row_number_fit(columns: list[Column], first_two_fail: bool) -> Fit | None:
    """How well the second and third columns read as the ends."""
    first, tails, heads = columns[:3]
    kinds = {_kind(tails), _kind(heads)}
    loops = signs.loops(tails, heads)
    if None in kinds or 3 * loops > len(first) or signs.collapse(columns[1:]):
        return None
    if len(columns) > 5 and all(is_value(cell) for column in columns[3:] for cell in column):
        return None
    numbers, share = wholes(first), not set(tails).isdisjoint(heads)
    if numbers and are_distinct(numbers) and is_range(numbers):
        if len(kinds) > 1 or _is_walk(first, tails) or (kinds == {"words"} and not share):
            return Fit.POSSIBLE
        is_apart = share and len(first) > 2 and counts_up(first) and set(first).isdisjoint(tails)
        return Fit.STRIKING if is_apart else Fit.PLAUSIBLE
    if loops or len(kinds) > 1:
        return None
    if are_distinct(first) and first_two_fail and share and len(columns) < 5:
        return Fit.PLAUSIBLE if set(first).isdisjoint(tails + heads) else Fit.POSSIBLE
    if numbers and are_distinct(first) and len(first) > 2:
        return Fit.POSSIBLE
    # A time or a weight may come first. Then the ends would share no names while the next two do.
    if share and set(first).isdisjoint(tails) and (expected := signs.expected_loops(tails, heads)):
        return Fit.STRIKING if expected >= _TELLING_LOOPS else Fit.POSSIBLE
    return None


def row_names_fits(columns: list[Column], is_quoted: bool) -> tuple[Fit | None, Fit | None]:
    """Below a header that is one name short: the fit of row names, and that of the first two."""
    first, second = columns[:2]
    if not counts_up(first):
        if is_quoted and wholes(first):
            return Fit.PLAUSIBLE, None
        return row_number_fit(columns, first_two_fail=False), Fit.PLAUSIBLE
    if is_quoted or len(columns) > 3 or not wholes(second) or not signs.is_clean(first, second):
        return Fit.PLAUSIBLE, None
    if _kind(columns[2]) != "numbers":
        return Fit.POSSIBLE, Fit.PLAUSIBLE
    # Paths, cycles and trees are often listed with a first column that counts up.
    is_tree_or_cycle = len(set(second) - set(first)) == 1 or set(second) == set(first)
    return Fit.PLAUSIBLE, Fit.PLAUSIBLE if is_tree_or_cycle else Fit.POSSIBLE


def _kind(column: Column) -> str | None:
    """None if the column cannot hold vertices."""
    if wholes(column) is not None:
        return "numbers"
    if not all(column) or all(map(is_value, column)) or column[0].startswith("{"):
        return None
    return "words"


def _is_walk(first: Column, second: Column) -> bool:
    return len(first) > 1 and second[:-1] == first[1:]
