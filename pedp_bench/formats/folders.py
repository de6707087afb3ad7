"""The graph files of a folder."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from pedp_bench.core.errors import InputError, Notify, ignore_notice
from pedp_bench.formats.source import open_source, split_name
from pedp_bench.formats.tables.column_names import end_columns, plain

# Only these are passed over in silence, so each is a whole name that no graph would have.
_NEVER_GRAPHS = re.compile(
    r"\.git\w*|\.ds_store|\._.*|\..*\.part|runs\.(jsonl|lock)|thumbs\.db|desktop\.ini|makefile"
    r"|(md5|sha\d+)sums|readme\.txt|(readme|licen[cs]e|copying|citation|changelog)(\.md|\.rst|\.cff)?",
    re.IGNORECASE,
)
_UNLIKELY_NAMES = re.compile(
    r"\..*|.*~|~\$.*|(README|LICEN[CS]E|COPYING|CITATION|CHANGELOG)\b.*"
    r"|(?i:(licen[cs]e|copying|changelog)\.txt)"
)
_OTHER_SUFFIXES = re.compile(
    r"md|rst|tex|bib|pdf|html?|docx?|xls|ods|png|svg|jpe?g|gif|jsonl?|toml|ya?ml|ini|cfg|lock"
    r"|log|bak|tmp|py|pyc|ipynb|sh|r|m|c|h|cpp|lp|mps|opb|pbp|sol|td|zip|tar|tgz|md5|sha256"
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
    is_manifest = entry.name == "manifest.csv" and _lists_files(entry)
    return is_manifest or bool(_NEVER_GRAPHS.fullmatch(entry.name))


def _may_be_graph(entry: Path) -> bool:
    suffix = split_name(entry)[1]
    if _UNLIKELY_NAMES.fullmatch(entry.name) or (entry.exists() and not entry.is_file()):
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
