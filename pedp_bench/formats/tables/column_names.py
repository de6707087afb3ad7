"""What people call the columns of an edge table."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import permutations

_END_WORDS = (
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("source", "sink"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("from", "to"),
    ("tail", "head"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("parent", "child"),
    ("von", "nach"),
    ("quelle", "ziel"),
    ("origen", "destino"),
    ("row", "col"),
    ("row", "column"),
    ("u", "v"),
    ("i", "j"),
    ("start", "end"),  # last, since a table may also have a start and an end in time
)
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


def plain(name: str) -> str:
    """'Weight (kg)' as 'weight'."""
    return re.sub(r"[(\[].*|[\W_]", "", name[:100].casefold())


def end_columns(names: Sequence[str]) -> list[tuple[int, int]]:
    """The pairs of columns whose names say that they hold an edge's ends."""
    words = [plain(name) for name in names[:100]]
    pairs: list[tuple[int, int]] = []
    for spelling in (words, [_VERTEX_WORDS.sub("", word) for word in words]):
        for tail, head in _END_WORDS:
            if tail in spelling and head in spelling and not (pairs and tail in ("i", "start")):
                tails = [at for at, word in enumerate(spelling) if word == tail]
                heads = [at for at, word in enumerate(spelling) if word == head]
                pairs += [(u, v) for u in tails for v in heads]
        if pairs:
            return pairs
    return twin_columns([word if _NUMBERED_VERTEX.fullmatch(word) else "" for word in words])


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


def weight_column(names: Sequence[str]) -> int | None:
    """The one column whose name says weight, or else the one that says cost or the like."""
    for words in _WEIGHT_WORDS:
        if found := [at for at, name in enumerate(names) if plain(name) in words]:
            return found[0] if len(found) == 1 else None
    return None


def is_no_end(name: str) -> bool:
    word = plain(name)
    return word in _OTHER_WORDS or any(word in words for words in _WEIGHT_WORDS)
