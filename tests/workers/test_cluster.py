"""On a real Dask scheduler with two worker processes, all on loopback."""

import json
import os
import signal
import subprocess
import sys
from types import SimpleNamespace

import psutil
import pytest

from pedp_bench.config.config import load_config
from pedp_bench.core.errors import InputError
from tests.cases import ROOT, path
from tests.watching import is_gone, running_workers, stored, wait_for

GRAPHS = [path(name) for name in ("triangle", "single-edge", "star", "petersen", "cr-20")]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture
def cluster(start, tmp_path):
    """The workers start in a folder of their own, and see none of the client's files."""
    (remote := tmp_path / "remote").mkdir()
    file = tmp_path / "scheduler.json"
    quiet = {"cwd": remote, "stderr": subprocess.DEVNULL}
    scheduler = start(
        "distributed.cli.dask_scheduler", *LOOPBACK, "--port", 0, "--scheduler-file", file, **quiet
    )
    wait_for(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
    address = json.loads(file.read_text())["address"]
    words = [address, *LOOPBACK, "--nthreads", 1, "--no-nanny", "--local-directory", remote]
    workers = [start("distributed.cli.dask_worker", *words, **quiet) for _ in range(2)]
    return SimpleNamespace(address=address, scheduler=scheduler, workers=workers)


def optima(folder):
    return sorted((r["instance"], r["algo"], r["status"], r["objective"]) for r in stored(folder))


@pytest.mark.usefixtures("faulty")
def test_the_cluster_gives_the_local_optima_and_failures(cli, cluster, tmp_path):
    words = ["solve", *GRAPHS, "--algo", "bca", "--algo", "bnr", "--algo", "faulty:crash"]
    cli(*words, "--results", "here", status=1)
    cli(
        *words, "--results", "there", "--scheduler", "scheduler.json", "--log-dir", "logs", status=1
    )
    assert optima(tmp_path / "there") == optima(tmp_path / "here")
    assert len(running_workers(tmp_path / "remote")) == 1, "a crashed run is not tried again"
    [log] = (tmp_path / "logs").glob("cr-20_pedp_bca_*")
    assert "SCIP Status" in log.read_text()
    for worker in cluster.workers:
        wait_for(lambda worker=worker: not psutil.Process(worker.pid).children())


@pytest.mark.usefixtures("faulty")
def test_killing_a_worker_in_mid_run_loses_nothing(start, cluster, tmp_path):
    words = ["solve", *GRAPHS, "--algo", "faulty:hang_once", "--results", "r"]
    client = start("pedp_bench", *words, "--scheduler", cluster.address)
    [solver] = wait_for(lambda: running_workers(tmp_path / "remote"))
    [worker] = [w for w in cluster.workers if w.pid == psutil.Process(solver).ppid()]
    worker.kill()
    assert client.wait(120) == 0, client.stderr.read()
    assert [run["status"] for run in stored(tmp_path / "r")] == ["optimal"] * 5
    wait_for(lambda: is_gone(solver))


@pytest.mark.usefixtures("faulty")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_a_run_ends_with_the_command_that_asked_for_it(start, cluster, tmp_path, stop):
    words = ["solve", GRAPHS[1], "--algo", "faulty:hang", "--results", "r"]
    client = start("pedp_bench", *words, "--scheduler", cluster.address)
    [solver] = wait_for(lambda: running_workers(tmp_path / "remote"))
    client.send_signal(stop)
    assert client.wait(30) == (130 if stop == signal.SIGINT else -9)
    wait_for(lambda: is_gone(solver))
    assert stored(tmp_path / "r") == []


@pytest.mark.usefixtures("faulty")
def test_losing_the_scheduler_keeps_the_finished_runs(start, cluster, tmp_path):
    words = ["solve", *GRAPHS, "--algo", "faulty:hang", "--results", "r"]
    client = start("pedp_bench", *words, "--scheduler", cluster.address)
    wait_for(lambda: len(stored(tmp_path / "r")) == 4)
    cluster.scheduler.kill()
    assert client.wait(120) == 2
    errors = client.stderr.read()
    assert "scheduler went away" in errors
    assert "Traceback" not in errors
    assert len(stored(tmp_path / "r")) == 4


def test_a_missing_scheduler_file_is_one_line(cli):
    done = cli("solve", GRAPHS[0], "--scheduler", "nothing.json", status=2)
    assert done.stderr.startswith("nothing.json: cannot reach a Dask scheduler")


def test_the_walltime_must_hold_the_time_limit():
    settings = load_config("slurm").cluster
    settings.require_room_for(7200)
    with pytest.raises(InputError, match=r"slurm.toml, line \d+: walltime 12:00:00 is too short"):
        settings.require_room_for(12 * 3600)


def test_without_slurm_nothing_starts(cli):
    done = cli("solve", GRAPHS[0], "--config", "slurm", status=2, env=os.environ | {"PATH": ""})
    assert "sbatch is not on PATH" in done.stderr


SBATCH = """#!/bin/sh
if [ "$1" = --test-only ]; then
    grep -q -e '-p batch' || { echo 'invalid partition' >&2; exit 1; }
    exit 0
fi
cp "$1" job.$$.sh
bash job.$$.sh >/dev/null 2>&1 &
echo "Submitted batch job $!"
"""


@pytest.fixture
def environment(tmp_path):
    """There is no SLURM here: a stand-in for sbatch runs the real job script on this machine."""
    (tools := tmp_path / "bin").mkdir()
    (tools / "sbatch").write_text(SBATCH)
    (tools / "scancel").write_text('#!/bin/sh\npkill -P "$1"\nexit 0\n')
    for tool in tools.iterdir():
        tool.chmod(0o755)
    return os.environ | {"PATH": f"{tools}:{os.environ['PATH']}"}


def write_config(folder, queue):
    shipped = (ROOT / "configs" / "slurm.toml").read_text()
    loopback = next(name for name in psutil.net_if_addrs() if name.startswith("lo"))
    site = f'max_jobs = 1\ninterface = "{loopback}"\nqueue = "{queue}"'
    (folder / "mine.toml").write_text(shipped.replace("max_jobs = 8", site))


def test_a_job_that_slurm_refuses_is_one_line(cli, tmp_path, environment):
    write_config(tmp_path, "other")
    done = cli("solve", GRAPHS[0], "--config", "mine.toml", status=2, env=environment)
    assert "SLURM refuses the job: invalid partition" in done.stderr


def test_the_slurm_job_script_starts_workers_that_solve_over_tls(cli, tmp_path, environment):
    write_config(tmp_path, "batch")
    words = ["solve", *GRAPHS, "--config", "mine.toml", "--algo", "bnr", "--results", "r"]
    cli(*words, env=environment)
    assert [run["status"] for run in stored(tmp_path / "r")] == ["optimal"] * 10
    script = next(tmp_path.glob("job.*.sh")).read_text()
    for part in ("-t 12:00:00", "--cpus-per-task=4", "--mem=16000M", "-p batch", "--nthreads 4"):
        assert part in script
    assert f"{sys.executable} -m distributed.cli.dask_worker tls://127.0.0.1:" in script
    assert "--tls-key" in script
