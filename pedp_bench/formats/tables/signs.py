"""Signs that the first two columns of a table are not the ends of its edges."""

from collections import Counter
from itertools import combinations

from pedp_bench.formats.tables.cells import SPACE
from pedp_bench.formats.tables.numbering import are_distinct, counts_up, whole
from pedp_bench.formats.tables.odd_names import are_mostly_fractions, sign_against_names
from pedp_bench.formats.text import shown
from pedp_bench.formats.weights import is_number, is_value

Column = list[str]

_COMPARED = 12  # columns
_TRUTH = ("true", "false")
_SPACES = "names may hold spaces, and then need quotes"


def sign_against(columns: list[Column], delimiter: str) -> str | None:
    """The first sign found. The columns are equally long, and the first two are the ends."""
    return (
        collapse(columns)
        or sign_against_names(*columns[:2])
        or _unexplained_numbers(columns)
        or _other_ends(columns)
        or _unexplained_words(columns, delimiter)
    )


def loops(tails: Column, heads: Column) -> int:
    return sum(u == v for u, v in zip(tails, heads, strict=True))


def repeats(tails: Column, heads: Column) -> int:
    return len(tails) - len(set(map(frozenset, zip(tails, heads, strict=True))))


def is_clean(tails: Column, heads: Column) -> bool:
    return not loops(tails, heads) and not repeats(tails, heads)


def expected_loops(tails: Column, heads: Column) -> float:
    """How many rows would be loops if the two columns had nothing to do with each other."""
    count = Counter(heads)
    return sum(count[name] for name in tails) / len(tails)


def collapse(columns: list[Column]) -> str | None:
    tails, heads = columns[:2]
    if len(tails) < 3:
        return None
    if 2 * loops(tails, heads) > len(tails):
        return "most rows would be loops"
    if _are_flags({*tails, *heads}):
        is_multigraph = not loops(tails, heads) and len(columns) < 4
        if not is_multigraph or (len(columns) == 3 and _are_flags(set(columns[2]))):
            return f"its {len(tails):,} rows would collapse to {len({*tails, *heads})} vertices"
    return None


def _are_flags(cells: set[str]) -> bool:
    return all(cell.lower() in _TRUTH or whole(cell) in (-1, 0, 1) for cell in cells)


def _unexplained_numbers(columns: list[Column]) -> str | None:
    tails, heads = columns[:2]
    height, width, names = len(tails), len(columns), {*tails, *heads}
    if height == 1 and width > 3:
        return f"the only row has {width} cells"
    if height > 2 and width > 3 and are_mostly_fractions(names):
        return "the ends would be fractions, as coordinates or weights are"
    extra = [column for column in columns[3:_COMPARED] if all(map(is_value, column))]
    if not extra:
        return None
    cells = [cell for column in columns[:_COMPARED] for cell in column]
    is_sparse = 3 * sum(whole(cell) == 0 for cell in cells) > len(cells)
    is_square = width > 4 and height <= width + 1 and all(map(is_value, names))
    holds_vertices = (
        height >= 8
        and all(names.issuperset(column) and 2 * len(set(column)) > len(names) for column in extra)
        and all(map(are_distinct, zip(*columns, strict=True)))
    )
    if (is_sparse and loops(tails, heads)) or is_square or holds_vertices:
        return f"{width - 2:,} columns of numbers would stay unexplained"
    return None


def _other_ends(columns: list[Column]) -> str | None:
    values = [set(column) - {""} for column in columns[:_COMPARED]]
    if len(columns) < 3 or values[0] & values[1]:
        return None
    numeric = all(map(is_number, values[0] | values[1]))
    is_weighted = all(map(is_number, values[2])) and not counts_up(columns[0])
    for (at, left), (_, right) in combinations(enumerate(values), 2):
        # Weights may equal the numbers that name one side of a bipartite graph.
        is_telling = at < 2 and not numeric and not (len(columns) == 3 and is_weighted)
        if any(is_telling or not is_value(name) for name in left & right):
            return "the first two columns share no names while two others do"
    if not any(character.isalnum() for name in values[1] for character in name):
        return f"the second column holds only {shown(columns[1][0])}"
    first, second, third = columns[:3]
    if counts_up(first) and len(first) > 1 and not any(map(is_value, second + third)):
        return "the first column may number the rows"
    return None


def _unexplained_words(columns: list[Column], delimiter: str) -> str | None:
    tails, heads = columns[:2]
    names = {*tails, *heads}
    for at, column in enumerate(columns[2:_COMPARED], 3):
        words = {cell for cell in column if not is_value(cell) and not cell.startswith("{")}
        if not words or len(words) < len(set(column)) / 2:
            continue
        if 2 * len(words & names) > len(words):
            return f"column {at} names vertices too" + f", or {_SPACES}" * (delimiter == SPACE)
        if delimiter == SPACE and at == 3 and not all(map(is_number, names)):
            is_label = len(words) == 1 or 4 * len(words) <= len(column)
            is_matching = len(names) == 2 * (len(tails) - repeats(tails, heads)) > 2
            is_usual = is_label and not is_matching and not repeats(tails, heads)
            if set(tails).isdisjoint(heads) and not is_usual and len(tails) > 1:
                return _SPACES
    return None
