"""Weights from words, with a decimal point or a decimal comma."""

import math
import re
import sys
from collections.abc import Sequence

from pedp_bench.core.errors import InputError
from pedp_bench.core.instance import Weight
from pedp_bench.formats.listing import Listing
from pedp_bench.formats.text import shown

_EXACT = 2**53
_GROUP_GAPS = " '\u2019\u00a0\u202f"


def _notation(decimal: str, group: str) -> re.Pattern[str]:
    whole = rf"[0-9]+|[1-9][0-9]{{0,2}}(?:[{group}{_GROUP_GAPS}][0-9]{{3}})+"
    digits = rf"(?:{whole})(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+"
    return re.compile(rf"[-+\u2212]?(?:{digits})(?:[eE][-+]?[0-9]+)?")


_NOTATIONS = {".": _notation(".", ","), ",": _notation(",", ".")}
_TO_PYTHON = {
    ".": str.maketrans("\u2212", "-", "," + _GROUP_GAPS),
    ",": str.maketrans("\u2212,", "-.", "." + _GROUP_GAPS),
}
_UNUSUAL = re.compile(r"[^-+0-9.eE]")
_NO_VALUE = re.compile(
    r"-|\?|n/?a|#n/a|#[a-z/0]+[!?]|nan|null|none|[-+]?inf(inity)?", re.IGNORECASE
)


def is_value(cell: str) -> bool:
    """Whether a column of numbers may hold this cell: a number, or a mark for a missing one."""
    return not cell or is_number(cell) or bool(_NO_VALUE.fullmatch(cell))


def is_number(word: str) -> bool:
    return any(notation.fullmatch(word) for notation in _NOTATIONS.values())


def parse_weights(listing: Listing, rows: Sequence[int]) -> list[Weight]:
    """The weights of these rows, or an InputError that says why they cannot be used."""
    words = listing.weights
    if len(rows) < len(words):
        words = [words[row] for row in rows]
    if words and not any(words):
        raise _unusable(listing, None, listing.why_unweighted)
    if not listing.prefers_decimal_comma and (plain := _plain(words)) is not None:
        return plain
    distinct = list(dict.fromkeys(words))
    readings = {mark: _read_all(distinct, mark) for mark in _NOTATIONS}
    point, comma = readings.values()
    complete = [values for values in (point, comma) if len(values) == len(distinct)]
    if not complete:
        word = distinct[max(len(point), len(comma))]
        cause = f"the weight {shown(word)} is no finite number" if word else "the weight is missing"
        if word and any(_read_all([word], mark) for mark in _NOTATIONS):
            cause = f"the weight {shown(word)} has another decimal mark than those before it"
        raise _unusable(listing, rows[words.index(word)], f"{cause}. Correct it")
    values = complete[0]
    if len(complete) == 2 and point != comma:
        has_point = any("." in word for word in distinct)
        has_comma = any("," in word for word in distinct)
        if has_point and not has_comma and not listing.prefers_decimal_comma:
            values = point
        elif has_comma and not has_point and listing.prefers_decimal_comma:
            values = comma
        else:
            word = next(w for w, a, b in zip(distinct, point, comma, strict=True) if a != b)
            cause = f"the weight {shown(word)} may have decimals or thousands"
            advice = "Drop the thousands mark, or add a fourth decimal"
            raise _unusable(listing, rows[words.index(word)], f"{cause}. {advice}")
    return list(map(dict(zip(distinct, values, strict=True)).__getitem__, words))


def tidy(value: float) -> Weight:
    """5.0 as 5, which is how it is written and read back."""
    return int(value) if value.is_integer() and abs(value) < _EXACT else value


def _plain(words: list[str]) -> list[Weight] | None:
    """The usual case, in bulk."""
    joined = "".join(words)
    if _UNUSUAL.search(joined):
        return None
    if joined.isdigit() and all(words) and max(map(len, words)) < 16:
        return list(map(int, words))
    try:
        values = list(map(float, words))
    except ValueError:
        return None
    if max(map(abs, values), default=0) >= _EXACT:
        return None
    return [int(value) if value.is_integer() else value for value in values]


def _read_all(words: list[str], decimal_mark: str) -> list[Weight]:
    """The values of the words, up to the first that is no finite number in this notation."""
    values: list[Weight] = []
    for word in words:
        if len(word) > sys.float_info.max_10_exp + 100:
            break
        if not _NOTATIONS[decimal_mark].fullmatch(word):
            break
        digits = word.translate(_TO_PYTHON[decimal_mark])
        if not math.isfinite(value := float(digits)):
            break
        values.append(int(digits) if digits.lstrip("+-").isdigit() else tidy(value))
    return values


def _unusable(listing: Listing, row: int | None, message: str) -> InputError:
    line = None if row is None else listing.lines[row]
    return listing.text.error(line, f"{message}, or ask for a problem without weights.")
