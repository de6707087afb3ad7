"""Whether the first column of a table numbers its rows, as pandas' index and R's row names do."""

from collections import Counter

from pedp_bench.formats.tables import signs
from pedp_bench.formats.tables.numbering import are_distinct, is_range, wholes
from pedp_bench.formats.tables.signs import Column
from pedp_bench.formats.tables.table import Table
from pedp_bench.formats.weights import is_value

_TELLING_LOOPS = 12  # that chance would have made, if there is none
_FEW = 30  # rows


def has_row_numbers(table: Table, skipped: int, columns: list[Column]) -> bool:
    """Whether there is evidence that the second and third columns are the ends."""
    first, tails, heads = columns[:3]
    ids, share = wholes(tails + heads), not set(tails).isdisjoint(heads)
    if ids is None and any(all(map(is_value, c)) or c[0][:1] in "{" for c in (tails, heads)):
        return False
    if 3 * signs.loops(tails, heads) > len(first) or signs.sign_against(columns[1:], ""):
        return False
    numbers, is_clean = wholes(first), signs.is_clean(tails, heads)
    if share and set(first).isdisjoint(tails):  # a name, a time or a weight of the edge
        count = Counter(heads)
        by_chance = sum(count[name] for name in tails) / len(tails)
        is_key = are_distinct(first) and not (ids and numbers)
        if is_key or (by_chance >= _TELLING_LOOPS and not signs.loops(tails, heads)):
            return True
    if not numbers or len(numbers) < 2 + bool(ids) or not are_distinct(numbers):
        return False
    # Paths, cycles and trees are often listed with a first column that counts up.
    if ids and tails[:-1] == first[1:]:
        is_likely = len(first) < _FEW or are_distinct(heads)
        return numbers[0] == 0 and is_clean and is_likely and max(ids) <= 2 * len(first) + 2
    is_counting = numbers == list(range(numbers[0], numbers[0] + len(numbers)))
    if ids and is_counting and numbers[0] in (1, 2) and all(map(int.__lt__, ids, numbers)):
        return is_clean and is_range(ids)
    is_like_index = is_range(numbers) or numbers == sorted(numbers) or (is_clean and len(first) > 5)
    seen: dict[str, int] = {}
    at = next(at for at, cell in enumerate(table.sample[skipped][1]) if cell)
    rows = table.rows(skipped)
    return is_like_index and all(seen.setdefault("".join(c[at : at + 1]), n) == n for n, c in rows)
