"""Starts Dask workers as SLURM jobs."""

import logging
import shutil
import subprocess
from collections.abc import Iterable
from typing import Any

import dask
import distributed
from dask_jobqueue import SLURMCluster

from pedp_bench.config.slurm_settings import SlurmSettings, clock_text
from pedp_bench.core.errors import InputError, Notify
from pedp_bench.workers.dask_pool import run_on_client
from pedp_bench.workers.job import Job
from pedp_bench.workers.local_pool import Observer

_DASK_SETTINGS = {
    "distributed.scheduler.worker-saturation": 1.0,  # no short run queues behind a long one
    "distributed.scheduler.allowed-failures": 10,  # a job that reaches its walltime counts as one
}


def start_cluster(settings: SlurmSettings) -> Any:
    """Whoever reaches a scheduler can run code, so it takes only holders of a fresh TLS key."""
    return SLURMCluster(
        name="pedp-bench",
        job_name="pedp-bench",
        cores=settings.cores,
        processes=1,
        memory=f"{settings.memory}MiB",
        job_mem=f"{settings.memory}M",
        walltime=clock_text(settings.walltime),
        queue=settings.queue,
        account=settings.account,
        interface=settings.interface,
        job_extra_directives=list(settings.directives),
        job_script_prologue=list(settings.prologue),
        worker_extra_args=["--no-dashboard", "--dashboard-address", "127.0.0.1:0"],
        security=True,
        shared_temp_directory=".",
        scheduler_options={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        silence_logs=logging.ERROR,
    )


def run_on_slurm(
    settings: SlurmSettings, jobs: Iterable[Job], observer: Observer, notify: Notify
) -> None:
    if not shutil.which("sbatch"):  # before a scheduler listens on a machine that is no cluster
        raise InputError(
            "The config has a [cluster] section, but sbatch is not on PATH. "
            "Run it on a SLURM login node, or give --jobs N to run here."
        )
    with dask.config.set(_DASK_SETTINGS):
        try:
            cluster = start_cluster(settings)
        except (RuntimeError, ValueError) as error:
            raise InputError(f"[cluster]: cannot start the scheduler: {error}.") from None
        with cluster, distributed.Client(cluster, set_as_default=False) as client:
            _require_accepted(cluster.job_script())
            # Adapting replaces the jobs that reach their walltime.
            cluster.adapt(minimum_jobs=settings.max_jobs, maximum_jobs=settings.max_jobs)
            run_on_client(client, jobs, observer, notify)


def _require_accepted(script: str) -> None:
    """Dask would only log a refusal, and we would wait for ever."""
    trial = subprocess.run(["sbatch", "--test-only"], input=script, capture_output=True, text=True)
    if trial.returncode:
        cause = " ".join(trial.stderr.split())
        raise InputError(f"[cluster]: SLURM refuses the job: {cause}. Check queue and account.")
