"""Runs done, time left and the current instance: a bar on a terminal, plain lines elsewhere."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from pedp_bench.cli.answers import seconds_text, verdict
from pedp_bench.cli.output import notify, printable
from pedp_bench.core.result import Figures
from pedp_bench.workers.job import Job


class Lines:
    def __init__(self, total: int) -> None:
        self.total, self.done, self.start = total, 0, time.monotonic()

    def started(self, job: Job) -> None:
        pass

    def finished(self, job: Job, figures: Figures) -> None:
        self.done += 1
        result = f"{job.label}: {verdict(figures)}, {seconds_text(figures.cpu_seconds)}"
        left = f"; {self.time_left()}" if self.done < self.total else ""
        notify(f"[{self.done}/{self.total}] {result}{left}")

    def time_left(self) -> str:
        """The order is shuffled, so the runs so far are a fair sample of the rest."""
        seconds = (time.monotonic() - self.start) / self.done * (self.total - self.done)
        if seconds < 100:
            return f"about {seconds:.0f} s left"
        minutes = seconds / 60
        return (
            f"about {minutes:.0f} min left" if minutes < 100 else f"about {minutes / 60:.1f} h left"
        )


class Bar(Lines):
    def __init__(self, total: int, display: Any) -> None:
        super().__init__(total)
        self.display, self.running = display, list[str]()
        self.task = display.add_task("", total=total, left="")

    def started(self, job: Job) -> None:
        self.running.append(job.label)
        self.display.update(self.task, description=printable(job.label))

    def finished(self, job: Job, figures: Figures) -> None:
        self.done += 1
        self.running = [label for label in self.running if label != job.label]
        current = printable(self.running[-1] if self.running else job.label)
        self.display.update(self.task, advance=1, left=self.time_left(), description=current)


@contextmanager
def show_progress(total: int) -> Iterator[Lines]:
    if not sys.stderr.isatty():
        yield Lines(total)
        return
    from rich import progress
    from rich.console import Console

    display = progress.Progress(
        progress.BarColumn(bar_width=20),
        progress.MofNCompleteColumn(),
        progress.TextColumn("{task.fields[left]}"),
        progress.TextColumn("{task.description}", markup=False),
        console=Console(stderr=True, soft_wrap=True, emoji=False),
        redirect_stdout=sys.stdout.isatty(),
        refresh_per_second=4,
        transient=True,
    )
    with display:
        yield Bar(total, display)
