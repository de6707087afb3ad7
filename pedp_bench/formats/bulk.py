"""The two steps of reading that miss the processor's cache on a large file, done by sorting.

Importing numpy costs more than it saves on a small file, so callers keep a plain way too.
"""

from collections.abc import Sequence

FROM_EDGES = 100_000


def ranks(numerals: str) -> tuple[list[int], list[int]]:
    """The distinct integers among these space-separated ones, sorted, and the rank of each."""
    import numpy as np

    distinct, rank = np.unique(np.fromstring(numerals, np.int64, sep=" "), return_inverse=True)
    return distinct.tolist(), rank.tolist()


def repeats(order: int, tails: Sequence[int], heads: Sequence[int]) -> dict[int, int]:
    """For each later mention of an edge, in order, the position of its first."""
    import numpy as np

    u, v = np.array(tails, np.int64), np.array(heads, np.int64)
    keys = np.minimum(u, v) * order + np.maximum(u, v)
    _, first, group = np.unique(keys, return_index=True, return_inverse=True)
    later = np.flatnonzero(first[group] != np.arange(len(keys)))
    return dict(zip(later.tolist(), first[group[later]].tolist(), strict=True))
