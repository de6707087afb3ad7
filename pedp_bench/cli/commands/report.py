"""`pedp-bench report`: from stored runs to tables, plots and a page."""

import shlex
from collections.abc import Sequence
from pathlib import Path

import click

from pedp_bench.cli.output import notify, say
from pedp_bench.config.config import Config, load_config, shipped_configs
from pedp_bench.core.errors import InputError
from pedp_bench.store.loading import load_runs


def _no_runs(config: Config | None, folders: Sequence[Path]) -> InputError:
    words = ["pedp-bench", "solve"]
    if config is not None:
        words += ["--config", config.name if config.name in shipped_configs() else "FILE"]
    if config is None or folders[0] != config.results_folder:
        words += ["--results", str(folders[0])]
    return InputError(
        f"{', '.join(map(str, folders))}: no runs to report. First run `{shlex.join(words)}`, "
        "or `pedp-bench run --config quick` for a small experiment."
    )


def report_runs(
    config: Config | None,
    folders: Sequence[Path],
    *,
    baseline: str | None = None,
    out: Path | None = None,
    table: int | None = None,
) -> None:
    """Writes the report and prints its summary, or prints one table and writes only to `out`."""
    records = load_runs(folders, notify)
    if not records:
        raise _no_runs(config, folders)

    from pedp_bench.report.assembly import Report
    from pedp_bench.report.folder import write_folder
    from pedp_bench.report.study import Study

    planned = config.expected_runs() if config else None
    report = Report(Study.of(records, baseline=baseline, planned=planned))
    for warning in report.warnings:
        notify(warning)
    lines = report.summary() if table is None else report.paper_table(table)
    if table is None:
        out = out or folders[0] / "report"
        lines.append(f"Tables and plots are in {out}. Open {out / 'index.html'} to see them all.")
    if out is not None:
        write_folder(out, report.files())
    for line in lines:
        say(line)


def _config_named_like(folders: Sequence[Path]) -> Config | None:
    name, *others = {folder.resolve().name for folder in folders}
    return load_config(name) if name in shipped_configs() and not others else None


@click.command("report")
@click.option(
    "--config",
    "config_name",
    metavar="NAME|FILE",
    help="The experiment to report on, which also tells what runs are missing. [default: paper]",
)
@click.option(
    "--results",
    "folders",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    multiple=True,
    help="A folder that holds runs.jsonl. Repeat it to combine several. [default: results/CONFIG]",
)
@click.option(
    "--baseline",
    metavar="ALGO",
    help="The algorithm that ranks Tables 1-11 and that speed-ups refer to. [default: scip]",
)
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Where to write the files. [default: report/ in the first results folder]",
)
@click.option(
    "--table",
    type=click.IntRange(1, 11),
    metavar="N",
    help="Print one of the paper's tables, and write no file unless --out is given.",
)
def command(
    config_name: str | None,
    folders: Sequence[Path],
    baseline: str | None,
    out: Path | None,
    table: int | None,
) -> None:
    """Write Tables 1-11, the replication table, plots and a page.

    Works on any stored runs, finished or not, and says what is missing.
    """
    if folders and config_name is None:
        config = _config_named_like(folders)
    else:
        config = load_config("paper" if config_name is None else config_name)
        folders = folders or [config.results_folder]
    if len(folders) > 1:
        for folder in folders:
            if not (folder / "runs.jsonl").exists():
                raise InputError(f"{folder}: holds no runs.jsonl. Check the name, or leave it out.")
    report_runs(config, folders, baseline=baseline, out=out, table=table)
