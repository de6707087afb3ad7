"""The two steps of reading that miss the processor's cache on a large file, done by sorting.

Importing numpy costs more than it saves on a small file, so callers keep a plain way too.
"""

import io
from collections.abc import Hashable, Sequence

FROM_EDGES = 100_000
LONGEST_WORD = 32
_ODD = 0x9E3779B97F4A7C15

Ranked = tuple[Sequence[Hashable], list[int], list[int]]


def ranked_integers(rows: str) -> Ranked:
    """The distinct integers in the first two columns, sorted, and each column as their ranks."""
    import numpy as np

    ends = np.loadtxt(io.StringIO(rows), np.int64, usecols=(0, 1)).ravel()
    if ends.min() >= 0 and ends.max() < len(ends):  # few gaps, so a table beats sorting
        present = np.bincount(ends) > 0
        distinct, rank = np.flatnonzero(present), np.cumsum(present)[ends] - 1
    else:
        distinct, rank = np.unique(ends, return_inverse=True)
    return distinct.tolist(), rank[0::2].tolist(), rank[1::2].tolist()


def ranked_words(rows: str) -> Ranked | None:
    """The same for ASCII words. It sorts their hashes, and gives up if two collide."""
    import numpy as np

    ends = np.loadtxt(io.StringIO(rows), f"S{LONGEST_WORD}", usecols=(0, 1)).ravel()
    hashes = np.zeros(len(ends), np.uint64)
    for eight_letters in ends.view(np.uint64).reshape(len(ends), -1).T:
        hashes = (hashes ^ (hashes >> np.uint64(29))) * np.uint64(_ODD) + eight_letters
    distinct, group = np.unique(hashes, return_inverse=True)
    words = np.empty(len(distinct), ends.dtype)
    words[group] = ends
    if (words[group] != ends).any():
        return None
    order = np.argsort(words)
    rank = np.argsort(order)[group]
    return list(map(bytes.decode, words[order].tolist())), rank[0::2].tolist(), rank[1::2].tolist()


def repeats(order: int, tails: Sequence[int], heads: Sequence[int]) -> dict[int, int]:
    """For each later mention of an edge, in order, the position of its first."""
    import numpy as np

    u, v = np.array(tails, np.int64), np.array(heads, np.int64)
    keys = np.minimum(u, v) * order + np.maximum(u, v)
    ordered = np.sort(keys)  # far quicker than sorting positions, and often enough
    if (ordered[1:] != ordered[:-1]).all():
        return {}
    repeated = np.unique(ordered[1:][ordered[1:] == ordered[:-1]])
    nearest = np.searchsorted(repeated, keys).clip(max=len(repeated) - 1)
    positions = np.flatnonzero(repeated[nearest] == keys)
    _, first, group = np.unique(keys[positions], return_index=True, return_inverse=True)
    firsts = positions[first[group]]
    is_later = firsts != positions
    return dict(zip(positions[is_later].tolist(), firsts[is_later].tolist(), strict=True))
