"""`pedp-bench solve`"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from pathlib import Path

import click

from pedp_bench.campaign.experiment import NOTHING_SELECTED, Experiment
from pedp_bench.campaign.request import Request
from pedp_bench.cli.job_loops import Answers, describe_plan, solve_and_store, solve_in_order
from pedp_bench.cli.options.campaign import campaign_options
from pedp_bench.cli.options.graph import graph_options
from pedp_bench.cli.output import notify, require_writable
from pedp_bench.cli.sources import Sources
from pedp_bench.config.config import Config, load_config
from pedp_bench.core.errors import InputError
from pedp_bench.formats.reading import ReadOptions
from pedp_bench.workers.job import Job


@click.command()
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@campaign_options
@click.option("--dry-run", is_flag=True, help="Say what is done and what is left.")
@click.option("--json", "as_json", is_flag=True, help="Print one record a line.")
@click.option(
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write the solution here, as an edge list.",
)
@graph_options
def command(
    paths: tuple[str, ...],
    request: Request,
    dry_run: bool,
    as_json: bool,
    output: Path | None,
    reading: ReadOptions,
) -> None:
    """Solve graph files, or a config's instances.

    PATH is a file, a folder or - for standard input. Answers are printed, and stored only with
    --results. Without PATH, the config's missing runs are made and stored in results/CONFIG.
    """
    config = load_config(request.config or "paper") if request.config or not paths else Config("")
    experiment = Experiment(request, config, notify)
    weighted = any(problem.weighted for problem in experiment.problems)
    sources = Sources(paths, replace(reading, weighted=weighted))
    jobs = experiment.jobs_on(sources) if paths else experiment.config_jobs()
    if output:
        require_writable(output, paths)
        jobs = _at_most_one(jobs)
    folder = request.results or (None if paths else config.results_folder)
    answers = Answers(as_json, quiet=not paths, output=output)
    if dry_run:
        wanted = describe_plan(experiment, list(jobs), folder)
    elif folder:
        wanted = solve_and_store(experiment, list(jobs), folder, answers)
    else:
        wanted = solve_in_order(experiment, jobs, answers)
    if not (wanted or sources.failed):
        raise InputError(NOTHING_SELECTED)
    click.get_current_context().exit(2 if sources.failed else int(answers.failed))


def _at_most_one(jobs: Iterable[Job]) -> list[Job]:
    first = list(islice(jobs, 2))
    if len(first) > 1:
        raise click.UsageError("--output takes one graph, problem and algorithm. Try --json.")
    return first
