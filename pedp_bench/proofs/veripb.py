"""Runs VeriPB, the checker. It is a program of other authors, and shares nothing with ours."""

import re
import shutil
import signal
import subprocess
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

INSTALL = "cargo install veripb --locked"


class Verdict(NamedTuple):
    checker: str  # its name and version
    text: str  # its conclusion, or its complaint
    accepts: bool


def is_installed() -> bool:
    return shutil.which("veripb") is not None


def check(
    model: Path, proof: Path, bounds: tuple[int | None, int | None], ends: Callable[[], bool]
) -> Verdict | None:
    """Whether the files prove exactly these bounds. None if it was interrupted."""
    command = ["veripb", str(model.absolute()), str(proof.absolute())]
    pipe, said = subprocess.PIPE, None
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=pipe, stderr=subprocess.STDOUT, errors="replace"
    ) as run:
        while said is None:
            if ends():
                run.kill()
                return None
            with suppress(subprocess.TimeoutExpired):
                said, _ = run.communicate(timeout=0.1)
    if run.returncode == -signal.SIGINT:
        return None
    version = re.search(r"^Running VeriPB version (\S+)", said, re.MULTILINE)
    text = " ".join(said.replace(version[0] if version else "", "", 1).split())
    lower, upper = ("INF" if bound is None else bound for bound in bounds)
    # The whole output must be this, as the checker only warns of a step that is assumed.
    accepts = run.returncode == 0 and text == f"s VERIFIED BOUNDS {lower} <= obj <= {upper}"
    checker = f"VeriPB {version[1]}" if version else "VeriPB of unknown version"
    return Verdict(checker, text or f"it ended with status {run.returncode}", accepts)
