"""Graphs from a path or from standard input."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from pedp_bench.core.errors import InputError, Notify, ignore_notice
from pedp_bench.core.instance import Instance
from pedp_bench.formats.options import FORMATS, ReadOptions

__all__ = ["FORMATS", "ReadOptions", "expand_paths", "read_instance", "read_instances"]

_DEFAULTS = ReadOptions()


def read_instances(
    source: str | Path, options: ReadOptions = _DEFAULTS, notify: Notify = ignore_notice
) -> Iterator[Instance]:
    """Every graph of a DIMACS file. The str "-" is standard input."""
    with open(0 if source == "-" else source, closefd=source != "-") as stream:
        rows = [line.split() for line in stream if line.strip()]
    sizes = [int(row[2]) for row in rows if row[0] == "p"]
    if not sizes:
        raise InputError(f"{source}: no 'p edge N M' line.")
    listed = [row for row in rows if row[0] == "e"]
    edges = [(int(row[1]) - 1, int(row[2]) - 1) for row in listed]
    weights = [int(row[3]) for row in listed] if all(len(row) > 3 for row in listed) else None
    ours = rows[0][:2] == ["c", "pedp-bench"] and rows[1][:2] == ["c", "family"]
    name = "stdin" if source == "-" else Path(source).stem
    yield Instance(name, sizes[0], edges, weights, family=rows[1][2] if ours else None)


def read_instance(
    source: str | Path, options: ReadOptions = _DEFAULTS, notify: Notify = ignore_notice
) -> Instance:
    return next(read_instances(source, options, notify))


def expand_paths(paths: Iterable[str | Path]) -> Iterator[str | Path]:
    for path in paths:
        if path != "-" and Path(path).is_dir():
            yield from sorted(Path(path).glob("*.dimacs"))
        else:
            yield path
