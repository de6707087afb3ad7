"""The graphs behind the PATH arguments. One bad file does not stop the others."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from pedp_bench.cli.output import notify
from pedp_bench.core.errors import InputError
from pedp_bench.core.instance import Instance
from pedp_bench.formats.reading import ReadOptions, expand_paths, read_instances
from pedp_bench.formats.solution import read_solution

T = TypeVar("T")


class Sources:
    def __init__(self, paths: Sequence[str], reading: ReadOptions) -> None:
        self.paths, self.reading = paths, reading
        self.failed = False

    def __iter__(self) -> Iterator[tuple[Instance, str | None]]:
        """Each graph, with the path that its stored runs can refer to, if there is one."""
        for path in self.paths:
            for file in self._guarded(expand_paths([path], notify), path):
                for instance in self._guarded(read_instances(file, self.reading, notify), file):
                    yield instance, _path_in_instances(file) if instance.family else None

    def _guarded(self, items: Iterator[T], source: str | Path) -> Iterator[T]:
        try:
            yield from items
        except (InputError, OSError) as error:
            self.failed = True
            notify(f"{source}: {error.strerror}." if isinstance(error, OSError) else str(error))


def given_solution(source: str, graph: Instance, reading: ReadOptions) -> list[int]:
    """--encoding is the graph's, and may be the solution's. What `solve` wrote is UTF-8."""
    if reading.encoding and source != "-":
        with suppress(InputError):
            return read_solution(source, graph, notify)
    return read_solution(source, graph, notify, reading.encoding or "")


def _path_in_instances(file: str | Path) -> str | None:
    path, folder = Path(file).resolve(), Path("instances").resolve()
    if file != "-" and path.is_relative_to(folder):
        return Path("instances", path.relative_to(folder)).as_posix()
    return None
