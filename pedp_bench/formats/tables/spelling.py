"""Catches the ways in which the typed names of a table would quietly give another graph."""

import re
import unicodedata

from pedp_bench.core.errors import InputError
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.text import shown
from pedp_bench.formats.weights import NO_VALUE, is_number

_RESPELLED_INTEGER = re.compile(r"\+?[0-9]{1,15}(?:[.,]0*)?|[0-9](\.[0-9]{1,30})?e\+[0-9]{1,2}")
_PUNCTUATED_INTEGER = re.compile(r"[(\[{]+[0-9]+[,;]?|[0-9]+[)\]},;:]+")
_FEW_WORDS = 3


def is_name(word: str) -> bool:
    """Whether a solution file can hold this word."""
    return bool(word) and "\n" not in word and "\r" not in word


def check_names(graph: ListedGraph, are_exact: bool) -> None:
    """Refuses what is no name and, unless they `are_exact`, names that look like slips."""
    if not graph.names or not isinstance(graph.names[0], str):
        return
    names = list(map(str, graph.names))

    def error(name: str, predicate: str) -> InputError:
        line = graph.line_of(names.index(name))
        return graph.listing.text.error(line, f"{shown(name)} {predicate}")

    words, known = [], dict[str, str]()
    for name in names:
        is_simple = name.isascii() and name.isalnum() and name[0].isalpha()
        if not (is_simple or is_name(name)):
            raise error(name, "runs over a line end. Check its quotes.")
        if are_exact:
            continue
        if not is_simple and _PUNCTUATED_INTEGER.fullmatch(name):
            raise error(name, "has stray punctuation. Write one edge a line, as 1 2.")
        if len(name) == 1 and name.isalpha():  # a and A are two vertices in any textbook
            continue
        if (other := known.setdefault(name.lower() if is_simple else _usual(name), name)) != name:
            cause = f"and {shown(other)} may be one vertex or two"
            raise error(name, f"{cause}. Spell them alike, or give --exact-names.")
        if is_simple or not is_number(name):
            words.append(name)
    for word in filter(NO_VALUE.fullmatch, words):
        raise error(word, "stands where a vertex is missing. Fill it in, or give --exact-names.")
    if 0 < len(words) <= _FEW_WORDS and len(known) > 2 * len(words):
        cause = "stands among vertices that are numbers"
        raise error(words[0], f"{cause}. Correct the row, or give --exact-names.")


def _usual(name: str) -> str:
    """One spelling for 7, 007 and 7.0, and one for Ann, ANN and "Ann."."""
    name = " ".join(unicodedata.normalize("NFKC", name).casefold().split())
    if _RESPELLED_INTEGER.fullmatch(name) and (value := float(name.replace(",", "."))).is_integer():
        return str(int(value))
    return name.rstrip(".,;:") or name
