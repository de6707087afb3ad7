"""The graphs behind the PATH arguments, with the edges of --include and --exclude forced."""

from collections.abc import Iterator

from pedp_bench.cli.output import notify
from pedp_bench.cli.sources import Sources
from pedp_bench.core.errors import InputError
from pedp_bench.core.forcing import Forcing
from pedp_bench.core.instance import Instance


class ForcedGraphs:
    """A graph that lacks such an edge gets one line, and does not stop the others."""

    def __init__(self, sources: Sources, forcing: Forcing) -> None:
        self._sources, self._forcing = sources, forcing
        self._lacked_an_edge = False
        self.read = 0

    @property
    def failed(self) -> bool:
        return self._sources.failed or self._lacked_an_edge

    def __iter__(self) -> Iterator[tuple[Instance, str | None]]:
        for instance, path in self._sources:
            self.read += 1
            try:
                forced = self._forcing.on(instance)
            except InputError as error:
                self._lacked_an_edge = True
                notify(str(error))
            else:
                yield forced, path
