"""What people call the columns of an edge table."""

import re
from collections import Counter
from collections.abc import Container, Sequence
from functools import lru_cache
from itertools import permutations

_END_WORDS = {  # each tail with its heads
    "source": ("target", "destination", "dest", "sink"),
    "src": ("dst", "dest", "tgt", "trg"),
    "from": ("to",),
    "tail": ("head",),
    "origin": ("destination", "dest"),
    "parent": ("child",),
    "von": ("nach",),
    "quelle": ("ziel",),
    "origen": ("destino",),
    "row": ("col", "column"),
    "u": ("v",),
    "i": ("j",),
    "start": ("end",),
}
_VERTEX_WORDS = re.compile(r"node|vertex|id|name|label|index")
_NUMBERED_VERTEX = re.compile(r"(?:node|vertex|end|endpoint|endnodes|id|name|v|n)(?:id)?[12ab]")
_WEIGHT_WORDS = (
    ("weight", "weights", "edgeweight", "w", "wt", "gewicht", "poids", "peso"),
    ("cost", "costs", "length", "distance", "dist", "value"),
)
_OTHER_WORDS = (
    *("", "id", "edge", "edgeid", "index", "key", "no", "row", "type", "label"),
    "unnamed0",  # pandas' name for an index that it once read as a column
)


@lru_cache(maxsize=2**10)
def plain(name: str) -> str:
    """'Weight (kg)' as 'weight'."""
    return re.sub(r"[(\[].*|[\W_]", "", name[:100].casefold())


def end_columns(names: Sequence[str]) -> list[tuple[int, int]]:
    """The pairs of columns whose names say that they hold an edge's ends."""
    words = [plain(name) for name in names[:100]]
    for spelling in (words, [_VERTEX_WORDS.sub("", word) for word in words]):
        tails = [(u, _END_WORDS[word]) for u, word in enumerate(spelling) if word in _END_WORDS]
        if pairs := [(u, v) for u, heads in tails for v, w in enumerate(spelling) if w in heads]:
            # A table may also have a start and an end in time.
            return [pair for pair in pairs if spelling[pair[0]] not in ("i", "start")] or pairs
    return [pair for pair in twin_columns(words) if _NUMBERED_VERTEX.fullmatch(words[pair[0]])]


def twin_columns(names: Sequence[str]) -> list[tuple[int, int]]:
    """Pairs such as 'City 1' and 'City 2', or 'gene_a' and 'gene_b'."""
    words = [(at, word) for at, name in enumerate(names[:100]) if len(word := plain(name)) > 1]
    family = Counter(word[:-1] for _, word in words)  # c1 and c2 are no pair beside c0 or c3
    return [
        (u, v)
        for (u, first), (v, second) in permutations(words, 2)
        if first[:-1] == second[:-1]
        and first[-1] + second[-1] in ("12", "ab")
        and family[first[:-1]] == 2
    ]


def may_be_two_kinds(first: str, second: str) -> bool:
    """Whether these headings are two different words, as user and item are and A and B are not."""
    are_words = all(len(plain(name)) > 1 and not name.isdigit() for name in (first, second))
    return are_words and not (end_columns([first, second]) or twin_columns([first, second]))


def weight_column(names: Sequence[str], ends: Container[int] = ()) -> int | None:
    """The one column whose name says weight, or else the one that says cost or the like."""
    for words in _WEIGHT_WORDS:
        if found := [at for at, n in enumerate(names) if plain(n) in words and at not in ends]:
            return found[0] if len(found) == 1 else None
    return None


def is_no_end(name: str) -> bool:
    word = plain(name)
    return word in _OTHER_WORDS or any(word in words for words in _WEIGHT_WORDS)


def is_vertex_key(name: str) -> bool:
    return bool(plain(name)) and not _VERTEX_WORDS.sub("", plain(name))
