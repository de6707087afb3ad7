"""Randomness that gives the same graphs on every platform and Python version.

Python promises a stable stream only for `random()`, so everything else is built on that.
"""

import hashlib
import random
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")

DEFAULT_SEED = 2018


def derive_seed(*parts: object) -> int:
    """A seed below 2^48, which survives spreadsheets, that depends on every part."""
    digest = hashlib.sha256("/".join(map(str, parts)).encode()).digest()
    return int.from_bytes(digest[:6], "big")


class Stream:
    def __init__(self, seed: int) -> None:
        self._uniform = random.Random(seed).random

    def below(self, bound: int) -> int:
        return int(self._uniform() * bound)

    def choice(self, options: Sequence[T]) -> T:
        return options[self.below(len(options))]

    def permutation(self, size: int) -> Iterator[int]:
        """0 .. size - 1 in random order, at a cost that grows with the number taken."""
        moved: dict[int, int] = {}
        for front in range(size):
            picked = front + self.below(size - front)
            yield moved.get(picked, picked)
            moved[picked] = moved.pop(front, front)

    def shuffled(self, items: Iterable[T]) -> list[T]:
        pool = list(items)
        return [pool[position] for position in self.permutation(len(pool))]
