"""The `[cluster]` section of a config."""

import re
from dataclasses import dataclass

from pedp_bench.config.toml_table import Section
from pedp_bench.core.errors import InputError

_KEYS = ("max_jobs", "cores", "memory", "walltime", "queue", "account", "interface")
_LIST_KEYS = ("directives", "prologue")
_WALLTIME = re.compile(r"(?:(\d+)-)?(\d+):([0-5]\d):([0-5]\d)")
_MARGIN = 1.1  # a run's wall time exceeds its CPU time
_START_UP_SECONDS = 300


@dataclass(frozen=True)
class SlurmSettings:
    max_jobs: int
    cores: int  # of a job: one run each
    memory: int  # MB a job
    walltime: int  # seconds
    walltime_place: str
    queue: str | None
    account: str | None
    interface: str | None
    directives: tuple[str, ...]
    prologue: tuple[str, ...]

    def require_room_for(self, time_limit: float) -> None:
        """A job that ends before its run would start that run again for ever."""
        needed = int(_MARGIN * time_limit) + _START_UP_SECONDS
        if self.walltime < needed:
            raise InputError(
                f"{self.walltime_place}: walltime {clock_text(self.walltime)} is too short for a "
                f"time limit of {time_limit:g} s. Give at least {clock_text(needed)}."
            )


def clock_text(seconds: int) -> str:
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def read_slurm_settings(section: Section) -> SlurmSettings:
    section.allow_only((*_KEYS, *_LIST_KEYS))
    if not (found := _WALLTIME.fullmatch(str(section.values.get("walltime", "")))):
        section.fail("walltime", '[cluster] needs a walltime such as "12:00:00" or "1-00:00:00".')
    days, hours, minutes, seconds = (int(part or 0) for part in found.groups())
    cores = section.one("cores", int, 1) or 1
    return SlurmSettings(
        max_jobs=section.one("max_jobs", int, 1) or 1,
        cores=cores,
        memory=section.one("memory", int, 1) or 4096 * cores,
        walltime=((days * 24 + hours) * 60 + minutes) * 60 + seconds,
        walltime_place=section.place("walltime"),
        queue=section.one("queue", str),
        account=section.one("account", str),
        interface=section.one("interface", str),
        directives=section.several("directives", str),
        prologue=section.several("prologue", str),
    )
