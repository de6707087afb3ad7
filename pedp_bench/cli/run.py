"""`pedp-bench run`"""

from dataclasses import replace

import click

from pedp_bench.campaign.config import load_config
from pedp_bench.campaign.experiment import Experiment
from pedp_bench.campaign.nontrivial import settle_draws
from pedp_bench.campaign.request import Request
from pedp_bench.cli.campaign_options import campaign_options
from pedp_bench.cli.generate import generate
from pedp_bench.cli.output import notify
from pedp_bench.cli.solving import Answers, solve_and_store


@click.command()
@campaign_options
def command(request: Request) -> None:
    """Generate, solve and report in a row."""
    from pedp_bench.cli.report import report_runs

    config = load_config(request.config or "paper")
    config = replace(config, graphs=settle_draws(config.graphs, notify))
    experiment = Experiment(request, config, notify)
    generate(config.graphs)
    folder, answers = request.results or config.results_folder, Answers(quiet=True)
    solve_and_store(experiment, experiment.config_jobs(), folder, answers)
    report_runs(config, [folder])
    click.get_current_context().exit(int(answers.failed))
