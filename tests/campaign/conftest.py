import shutil
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture
def faulty(tmp_path):
    """Puts the faulty algorithms where a user's module would be."""
    shutil.copy(Path(__file__).with_name("faulty.py"), tmp_path)


@pytest.fixture
def start(tmp_path):
    """Starts a Python module in the background, and ends it after the test."""
    children = []

    def run(module, *words, **options):
        command = [sys.executable, "-m", module, *map(str, words)]
        options = {"cwd": tmp_path, "stderr": subprocess.PIPE, "text": True, **options}
        children.append(subprocess.Popen(command, stdout=subprocess.DEVNULL, **options))
        return children[-1]

    yield run
    for child in children:
        child.kill()
        child.wait()
