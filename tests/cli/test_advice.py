"""What the messages about commands, configs and campaigns advise is right."""

import re
import shlex
import signal

import pytest

from tests.cases import path
from tests.watching import running_workers, stored, wait_for

TINY = 'algorithms = "bnr"\nproblems = "pedp"\n[[graphs]]\nfamily = "cr"\nvertices = [16]\n'


def test_a_mistyped_command_gets_the_nearest_and_case_does_not_count(cli):
    assert "Did you mean solve?" in cli("slove", status=2).stderr
    assert "Solve graph files" in cli("SOLVE", "--help").stdout


@pytest.mark.parametrize("typed", ["smok", "Mine", "mine", "mien.toml"])
def test_the_config_that_is_offered_exists(cli, tmp_path, typed):
    (tmp_path / "mine.toml").write_text(TINY)
    offered = re.search(r"mean (\S+)\?", cli("generate", "--config", typed, status=2).stderr)[1]
    assert offered == ("smoke" if typed == "smok" else "mine.toml")
    cli("generate", "--config", offered)


def test_the_advised_command_restores_an_edited_instance(cli, tmp_path):
    (tmp_path / "my set.toml").write_text(TINY)
    cli("generate", "--config", "my set.toml")
    file = tmp_path / "instances" / "my set" / "cr-16.dimacs"
    file.write_text((original := file.read_text()).rstrip() + "0\n")
    advice = re.search("`(.*)`", cli("solve", "--config", "my set.toml", "--dry-run").stderr)[1]
    cli(*shlex.split(advice)[1:])
    assert file.read_text() == original


@pytest.mark.usefixtures("faulty")
def test_after_a_hang_up_the_advised_command_goes_on(cli, start, tmp_path):
    words = ["solve", path("single-edge"), "--algo", "faulty:hang_once", "--results", "my runs"]
    child = start(
        "pedp_bench", *words, preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL)
    )
    wait_for(lambda: running_workers(tmp_path))
    child.send_signal(signal.SIGHUP)
    assert child.wait(60) == 130
    cli(*shlex.split(child.stderr.read().partition("To go on: ")[2])[1:])
    assert len(stored(tmp_path / "my runs")) == 1


@pytest.mark.usefixtures("faulty")
def test_under_nohup_a_hang_up_stops_nothing(start, tmp_path):
    words = ["solve", path("single-edge"), "--algo", "faulty:hang", "--time-limit", 1]
    child = start(
        "pedp_bench", *words, preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN)
    )
    wait_for(lambda: running_workers(tmp_path))
    child.send_signal(signal.SIGHUP)
    assert child.wait(60) == 0
