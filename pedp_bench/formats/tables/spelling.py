"""Catches the ways in which the typed names of an edge table would quietly give another graph."""

import re
import string
import unicodedata
from collections.abc import Hashable, Sequence

from pedp_bench.core.errors import InputError, Notify
from pedp_bench.formats.listing import Listing
from pedp_bench.formats.text import Text, shown
from pedp_bench.formats.weights import is_number, is_value

_RESPELLED_INTEGER = re.compile(r"\+?[0-9]+[.,]0*|[0-9](\.[0-9]+)?[eE]\+[0-9]{1,2}")
_PUNCTUATED_INTEGER = re.compile(r"[(\[{]+[0-9]+[,;]?|[0-9]+[)\]},;:]+")
_FEW_WORDS = 3


def is_name(word: str) -> bool:
    """Whether a solution file can hold this word."""
    return bool(word) and "\n" not in word and "\r" not in word


def check_names(listing: Listing, names: Sequence[str], notify: Notify) -> None:
    words, padded = [], []
    known = {name: name for name in names}  # from the usual spelling to the one in use
    for name in names:
        if not (name[:1].isalpha() and name.isascii() and name.isalnum()):
            _check_name(listing, name, known)
            if name.isdigit() and name != (bare := name.lstrip("0") or "0") and bare in known:
                padded.append(name)
            if is_number(name):
                continue
        words.append(name)
    for name in padded[:1]:
        both = f"{shown(name)} and {shown(name.lstrip('0') or '0')}"
        notify(listing.text.about(listing.line_of(name), f"{both} are read as two names."))
    if 0 < len(words) <= _FEW_WORDS and len(names) > 2 * len(words):
        for word in filter(is_value, words):
            raise _error(listing, word, "stands where a vertex is missing. Complete the row.")
        message = f"{shown(words[0])} is read as a vertex, though most vertices are numbers."
        notify(listing.text.about(listing.line_of(words[0]), message))


def notice_near_names(text: Text, names: Sequence[Hashable], notify: Notify) -> None:
    """Names that differ only in case, or in punctuation at the end, may be one mistyped."""
    if not names or not isinstance(names[0], str):
        return
    first: dict[str, str] = {}
    near = [
        (other, name)
        for name in map(str, names)
        if (bare := name.casefold().rstrip(string.punctuation))
        and (other := first.setdefault(bare, name)) != name
    ]
    for other, name in near[:1]:
        more = f", as are {len(near) - 1:,} more such pairs" if near[1:] else ""
        message = f"{shown(other)} and {shown(name)} are read as two vertices{more}."
        notify(text.about(None, f"{message} If they are one, spell them alike."))


def _check_name(listing: Listing, name: str, known: dict[str, str]) -> None:
    if not name:
        message = "an edge needs two ends. Complete or remove the row."
        raise listing.text.error(listing.line_of(name), message)
    if not is_name(name):
        raise _error(listing, name, "runs over a line end. Check its quotes.")
    if _PUNCTUATED_INTEGER.fullmatch(name):
        raise _error(listing, name, "has stray punctuation. Write one edge a line, as 1 2.")
    usual = " ".join(unicodedata.normalize("NFKC", name).split())
    if len(name) < 40 and _RESPELLED_INTEGER.fullmatch(name):
        value = float(name.replace(",", "."))
        usual = str(int(value)) if value.is_integer() else usual
    if (other := known.setdefault(usual, name)) != name:
        cause = f"and {shown(other)} may be one vertex or two"
        raise _error(listing, name, f"{cause}. Spell them alike, or rename one.")


def _error(listing: Listing, name: str, predicate: str) -> InputError:
    return listing.text.error(listing.line_of(name), f"{shown(name)} {predicate}")
