"""The two steps of reading that miss the processor's cache on a large file, done by sorting.

Importing numpy costs more than it saves on a small file, so callers keep a plain way too.
"""

from collections.abc import Sequence

FROM_EDGES = 100_000


def ranked_ends(rows: str, width: int) -> tuple[list[int], list[int], list[int]]:
    """The distinct integers in the first two columns, sorted, and each column as their ranks."""
    import numpy as np

    ends = np.fromstring(rows, np.int64 if width == 2 else np.float64, sep=" ")
    ends = ends.reshape(-1, width)[:, :2].astype(np.int64).ravel()
    distinct, rank = np.unique(ends, return_inverse=True)
    return distinct.tolist(), rank[0::2].tolist(), rank[1::2].tolist()


def repeats(order: int, tails: Sequence[int], heads: Sequence[int]) -> dict[int, int]:
    """For each later mention of an edge, in order, the position of its first."""
    import numpy as np

    u, v = np.array(tails, np.int64), np.array(heads, np.int64)
    keys = np.minimum(u, v) * order + np.maximum(u, v)
    _, first, group = np.unique(keys, return_index=True, return_inverse=True)
    later = np.flatnonzero(first[group] != np.arange(len(keys)))
    return dict(zip(later.tolist(), first[group[later]].tolist(), strict=True))
