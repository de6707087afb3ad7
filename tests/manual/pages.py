"""Follows a page of the manual as a reader would, and compares what the commands print.

Two kinds of fenced block count, in the page's order:

- One with `title="NAME"` after its language is saved under that name.
- In a `console` block, a line that starts with `$ ` is a command, continued after a backslash. The
  lines up to the next command are all that it prints, on both streams. There `...` stands for any
  text within a line, and alone on a line for any number of lines. A command must succeed, unless
  it is the last of a block marked `status=N`.

One bash runs the whole page, so `cd`, `export` and `&` work. Blocks in `sh` are not run.
"""

import os
import re
import select
import shlex
import signal
import subprocess
import sys
import tempfile
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

_BLOCK = re.compile(r"^```(\w*)([^\n]*)\n(.*?)^```$", re.M | re.S)
_COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n", re.M)
_COMMAND_SECONDS = 900


@dataclass(frozen=True)
class File:
    name: str
    text: str


@dataclass(frozen=True)
class Command:
    line: str
    output: str
    status: int = 0


def steps(page):
    for language, marks, body in _BLOCK.findall(page.read_text(encoding="utf-8")):
        if title := re.search(r'title="([^"]+)"', marks):
            yield File(title[1], body)
        elif language == "console":
            before, *pieces = _COMMAND.split(body)
            assert not before, f"{page.name}: a console block must start with a command"
            *earlier, last = zip(pieces[::2], pieces[1::2], strict=True)
            yield from (Command(*command) for command in earlier)
            status = re.search(r"status=(\d+)", marks)
            yield Command(*last, int(status[1]) if status else 0)


def file_on(page, name):
    """The text of the page's first file of that name."""
    return next(step.text for step in steps(page) if isinstance(step, File) and step.name == name)


def matches(shown, printed):
    pattern = "".join(
        r"(?:.*\n)*?" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + "\n"
        for line in _lines(shown)
    )
    return bool(re.fullmatch(pattern, "".join(f"{line}\n" for line in _lines(printed))))


def _lines(text):
    return [line.rstrip() for line in text.rstrip().splitlines()]


def follow(page, folder, env=None):
    """Runs the page in `folder`, with the tests' own Python and pedp-bench first on PATH."""
    assert any(isinstance(step, Command) for step in steps(page)), f"{page.name} has no command"
    with _shell(folder, os.environ | (env or {})) as run:
        for step in steps(page):
            if isinstance(step, File):
                file = Path(run("pwd")[1].rstrip("\n"), step.name)
                file.parent.mkdir(parents=True, exist_ok=True)
                file.write_text(step.text, encoding="utf-8")
                continue
            status, printed = run(step.line)
            story = f"{page.name}: $ {step.line}\nThe page shows:\n{step.output}Printed:\n{printed}"
            assert status == step.status, f"exit status {status} in {story}"
            assert matches(step.output, printed), story


@contextmanager
def _shell(folder, env):
    env["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), env["PATH"]])
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    bash = subprocess.Popen(["bash"], cwd=folder, env=env, start_new_session=True, **pipes)

    def run(line):
        with tempfile.NamedTemporaryFile() as output:
            redirections = f">{shlex.quote(output.name)} 2>&1 </dev/null"
            print(f"eval {shlex.quote(line)} {redirections}; echo $?", file=bash.stdin, flush=True)
            assert select.select([bash.stdout], [], [], _COMMAND_SECONDS)[0], f"{line} hangs"
            return int(bash.stdout.readline()), output.read().decode()

    with bash:
        try:
            yield run
        finally:
            with suppress(ProcessLookupError):
                os.killpg(bash.pid, signal.SIGKILL)  # with what the page left in the background
