"""The runs that count, out of everything that results folders hold."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from pedp_bench.core.errors import Notify, ignore_notice
from pedp_bench.core.record import REVISION, Record, RunKey, Settings
from pedp_bench.core.result import Status
from pedp_bench.store.graph_lookup import StoredGraphs
from pedp_bench.store.record_format import RUNS, RunFile, read_run_file


def read_folder(folder: Path, notify: Notify) -> RunFile:
    content = read_run_file(folder / RUNS)
    if content.torn_line:
        notify(f"{folder / RUNS}, line {content.torn_line}: left out a torn last line.")
    return content


def best_by_key(records: Iterable[Record]) -> dict[RunKey, Record]:
    """Of the repeats of a run, the latest of the most conclusive."""
    return {record.key: record for record in sorted(records, key=_conclusiveness)}


def _conclusiveness(record: Record) -> tuple[int, float, float, str]:
    if record.status in (Status.TIME_LIMIT, Status.MEMORY_LIMIT):
        return 2, record.time_limit or math.inf, record.memory_limit or math.inf, record.date
    return (
        (3 if record.status.proven else int(record.status is not Status.ERROR)),
        0,
        0,
        record.date,
    )


def load_runs(folders: Sequence[Path], notify: Notify = ignore_notice) -> list[Record]:
    """One record a run. Two graphs, or two versions of an algorithm, never share a name."""
    records: list[Record] = []
    for folder in folders:
        graphs, changed = StoredGraphs(folder), list[Record]()
        for record in read_folder(folder, notify).records:
            (changed if graphs.has_changed(record) else records).append(record)
        if changed:
            notify(
                f"{folder}: ignored {len(changed)} runs whose instance has since changed "
                f"({changed[0].path} is one). Solve again, or restore the files."
            )
    runs = _one_name_a_graph(list(best_by_key(records).values()), notify)
    runs = _one_name_an_algorithm(runs, notify)
    return sorted(runs, key=lambda run: (run.instance, run.problem, run.algo, run.seed))


def _one_name_a_graph(runs: list[Record], notify: Notify) -> list[Record]:
    name_of: dict[str, str] = {}
    for run in runs:
        name_of[run.checksum] = min(run.instance, name_of.get(run.checksum, run.instance))
    graphs_of = defaultdict(list)
    for checksum, name in name_of.items():
        graphs_of[name].append(checksum)
    if shared := sorted(name for name, graphs in graphs_of.items() if len(graphs) > 1):
        notify(f"Different graphs share a name ({shared[0]} is one): each gets ~ and its checksum.")
        for name in shared:
            name_of |= {checksum: f"{name}~{checksum[:6]}" for checksum in graphs_of[name]}
    return [
        run
        if run.instance == name_of[run.checksum]
        else replace(run, instance=name_of[run.checksum])
        for run in runs
    ]


def _one_name_an_algorithm(runs: list[Record], notify: Notify) -> list[Record]:
    versions_of = defaultdict[str, dict[Settings, Record]](dict)
    for run in sorted(runs, key=lambda run: run.date, reverse=True):
        versions_of[run.algo][run.key.settings] = run
    name_of: dict[tuple[str, Settings], str] = {}
    for algo, versions in sorted(versions_of.items()):
        if len(versions) > 1:
            names = _version_names(algo, versions)
            notify(f"{algo} ran in several versions, kept apart as {', '.join(names.values())}.")
            name_of |= {(algo, settings): name for settings, name in names.items()}
    return [
        replace(run, algo=name) if (name := name_of.get((run.algo, run.key.settings))) else run
        for run in runs
    ]


def _version_names(algo: str, first_runs: dict[Settings, Record]) -> dict[Settings, str]:
    """A built-in's latest revision keeps its name, and the others add the release that ran them."""
    if any(name != REVISION for settings in first_runs for name, _ in settings):
        return {
            settings: f"{algo}~{'-'.join(value[:6] for _, value in settings)}"
            for settings in first_runs
        }
    latest = max(first_runs, key=lambda settings: dict(settings).get(REVISION, "1").zfill(9))
    return {
        settings: algo if settings == latest else f"{algo}~{run.version}"
        for settings, run in first_runs.items()
    }
