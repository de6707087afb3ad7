"""A set of small numbers as one integer, whose bit i says that i is in the set."""

from collections.abc import Iterable, Iterator


def bitset(numbers: Iterable[int]) -> int:
    """The numbers must differ."""
    return sum(1 << number for number in numbers)


def members(bits: int) -> Iterator[int]:
    """In falling order."""
    while bits:
        number = bits.bit_length() - 1
        yield number
        bits ^= 1 << number
