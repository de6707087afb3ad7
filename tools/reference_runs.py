"""Merges a campaign's runs into the reference runs, if they belong there."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from pedp_bench.cli.output import notify
from pedp_bench.core.durable_writes import write_whole
from pedp_bench.core.errors import InputError
from pedp_bench.core.record import REVISION, Record, RunKey
from pedp_bench.report.names import listed
from pedp_bench.report.study import PlannedRun
from pedp_bench.store.loading import best_by_key
from pedp_bench.store.record_format import RUNS, read_run_file
from pedp_bench.store.verification import verify_folders

RUN_APART = "bnr"  # takes no turns with the others: all its runs are made again when it changes


def _task(run: Record) -> RunKey:
    return run.key._replace(settings=tuple(s for s in run.key.settings if s[0] != REVISION))


def _replaces(new: Record, old: Record) -> bool:
    """An answer stays, so that a campaign cannot undo the runs that newer code has made again."""
    ours, theirs = (int(run.settings.get(REVISION, 1)) for run in (old, new))
    if ours != theirs:
        return theirs > ours
    return not old.status.proven and best_by_key([old, new])[new.key] is new


def merged(files: Iterable[Path]) -> dict[bytes, Record]:
    """One run of each algorithm on each instance, under the line that stores it."""
    kept: dict[RunKey, tuple[bytes, Record]] = {}
    for file in files:
        content = read_run_file(file)
        lines, best = file.read_bytes().split(b"\n"), best_by_key(content.records)
        for number, run in zip(content.lines, content.records, strict=True):
            held = kept.get(_task(run))
            if run is best[run.key] and (held is None or _replaces(run, held[1])):
                kept[_task(run)] = lines[number - 1] + b"\n", run
    return dict(kept.values())


def _conditions(run: Record) -> dict[str, str]:
    """What runs must share, or their times, nodes and bounds would not compare.

    Algorithms are compared graph by graph, so the processor may change between graphs only.
    """
    settings = " ".join(f"{name}={value}" for name, value in _task(run).settings)
    sharing = f"for {run.algo}" if run.algo == RUN_APART else f"on {run.instance}"
    conditions = {
        "versions": run.version,
        f"processors {sharing}": run.cpu,
        "seeds": str(run.seed),
        f"{run.algo}'s settings": settings or "default",
    }
    if run.solver:  # a run that failed may not name it
        conditions[f"{run.algo}'s solvers"] = run.solver
    return conditions


def _require_one_campaign(runs: Iterable[Record], planned: Iterable[PlannedRun]) -> None:
    known, way_out = set(planned), "See results/reference/README.md for the runs that can join."
    first: dict[str, str] = {}
    for run in runs:
        name = f"{run.instance} {run.problem} {run.algo}"
        if (run.instance, run.family, run.problem, run.algo) not in known:
            raise InputError(f"{name}: configs/reference.toml has no such run. {way_out}")
        if not run.cpu:
            raise InputError(f"{name}: the run names no processor. {way_out}")
        for what, value in _conditions(run).items():
            if first.setdefault(what, value) != value:
                both = listed(sorted([first[what], value]))
                raise InputError(f"{name}: taking it in would mix {what} ({both}). {way_out}")


def take_in(folders: Sequence[Path], planned: Iterable[PlannedRun]) -> str:
    """Merges the folders' runs into the first folder, and says what was checked."""
    # A campaign only appends, so verifying second covers every run that was read here.
    runs = merged(folder / RUNS for folder in folders)
    _require_one_campaign(runs.values(), planned)
    if faults := verify_folders(folders, notify).faults:
        raise InputError("\n".join([*faults, "Verification failed, so nothing was written."]))
    write_whole(folders[0] / RUNS, b"".join(runs), durable=True)
    return f"Verified {len(runs):,} runs, and found no fault."
