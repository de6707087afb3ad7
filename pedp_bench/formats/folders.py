"""The graph files of a folder."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from pedp_bench.core.errors import InputError, Notify, ignore_notice
from pedp_bench.formats.options import SUFFIXES
from pedp_bench.formats.source import open_source, split_name
from pedp_bench.formats.tables.column_names import end_columns, plain

_NEVER_GRAPHS = re.compile(
    r"\..*|.*~|manifest\.csv|runs\.jsonl|thumbs\.db|desktop\.ini|makefile|\w+sums"
    r"|(readme|licen[cs]e|copying|citation|changelog)([._-].*)?",
    re.IGNORECASE,
)
_OTHER_SUFFIXES = re.compile(
    r"md|rst|tex|bib|pdf|html?|docx?|xlsx?|ods|png|svg|jpe?g|gif|jsonl?|toml|ya?ml|ini|cfg|lock"
    r"|log|bak|tmp|py|pyc|ipynb|sh|r|m|c|h|cpp|lp|mps|sol|td|zip|tar|tgz|md5|sha256"
)
_INVENTORY_COLUMNS = {"file", "filename", "instance"}


def expand_paths(
    paths: Iterable[str | Path], notify: Notify = ignore_notice
) -> Iterator[str | Path]:
    """Each path, with a folder replaced by the files in it that may be graphs.

    What is in doubt is kept, so that it is read or reported. A folder without such files
    stays in the list, and reading it is the error.
    """
    for path in paths:
        if path == "-" or not Path(path).is_dir():
            yield path
            continue
        try:
            entries = [e for e in sorted(Path(path).iterdir()) if not _is_never_graph(e)]
        except OSError:
            entries = []
        kept = dict.fromkeys(filter(_may_be_graph, entries))
        if skipped := [e.name + "/" * e.is_dir() for e in entries if e not in kept]:
            more = f" and {len(skipped) - 5} more" if len(skipped) > 5 else ""
            notify(f"{path}: skipped {', '.join(skipped[:5])}{more}. Name a file to have it read.")
        yield from kept or [path]


def _is_never_graph(entry: Path) -> bool:
    has_graph_suffix = SUFFIXES.get(split_name(entry)[1]) not in (None, "edgelist", "csv")
    hidden = entry.name.startswith(".")
    return bool(_NEVER_GRAPHS.fullmatch(entry.name)) and (hidden or not has_graph_suffix)


def _may_be_graph(entry: Path) -> bool:
    suffix = split_name(entry)[1]
    if entry.exists() and not entry.is_file():
        return False
    if suffix == "json":
        return bool(re.search(r'"nodes"\s*:\s*\[', _start(entry)))
    if _OTHER_SUFFIXES.fullmatch(suffix):
        return False
    return not (suffix in ("csv", "tsv") and _lists_files(entry))


def _start(file: Path) -> str:
    try:
        with open_source(file) as source:
            return source.start
    except InputError:
        return ""


def _lists_files(table: Path) -> bool:
    names = re.split(r"[,;\t]", _start(table).lstrip().partition("\n")[0])
    return plain(names[0]) in _INVENTORY_COLUMNS and not end_columns(names)
