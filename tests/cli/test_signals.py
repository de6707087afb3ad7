"""A signal stops a command whichever thread gets it, as any may after Ctrl-Z and `kill %1`."""

import os
import signal
import subprocess
import sys

import psutil
import pytest

from tests.cases import path
from tests.terminal import on_terminal
from tests.watching import running_workers, wait_for

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="only Linux gives threads a process id"),
    pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]),
]


def signal_another_thread(child, stop):
    process = psutil.Process(child.pid)
    wait_for(lambda: process.status() == psutil.STATUS_SLEEPING)
    os.kill(min(thread.id for thread in process.threads() if thread.id != child.pid), stop)


@pytest.mark.usefixtures("faulty")
def test_a_campaign_that_waits_for_a_run(start, tmp_path, stop):
    child = start("pedp_bench", "solve", path("single-edge"), "--algo=faulty:hang", "--results=r")
    wait_for(lambda: running_workers(tmp_path))
    signal_another_thread(child, stop)
    assert child.wait(30) == 130


def test_a_census_that_waits_for_input(tmp_path, stop):
    with on_terminal(tmp_path, "census", "-", stdin=subprocess.PIPE) as terminal:
        terminal.child.stdin.write("Bw\n" * 1000)
        terminal.child.stdin.flush()
        terminal.shows("1,000 graphs")
        signal_another_thread(terminal.child, stop)
        assert terminal.child.wait(30) == 130
