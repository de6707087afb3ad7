"""Runs the command with a terminal as its standard error."""

import codecs
import os
import pty
import re
import select
import subprocess
import sys
import termios
from contextlib import contextmanager, suppress

from tests.watching import wait_for


class Terminal:
    def __init__(self, child, screen):
        self.child, self._screen, self.text = child, screen, ""
        self._decoder = codecs.getincrementaldecoder("utf-8")()  # a read may split a character

    def read(self):
        with suppress(OSError):  # every writer has gone
            while select.select([self._screen], [], [], 0)[0] and (
                data := os.read(self._screen, 4096)
            ):
                self.text += self._decoder.decode(data)
        return self.text

    def shows(self, pattern):
        return wait_for(lambda: re.search(pattern, self.read()))

    def ending(self):
        """The exit status and standard output."""
        printed = self.child.communicate(timeout=60)[0]
        assert "Traceback" not in self.read(), self.text
        return self.child.returncode, printed


@contextmanager
def on_terminal(folder, *words, stdin=subprocess.DEVNULL):
    screen, device = pty.openpty()
    termios.tcsetwinsize(device, (24, 200))
    command = [sys.executable, "-m", "pedp_bench", *map(str, words)]
    options = {"stdin": stdin, "stdout": subprocess.PIPE, "stderr": device, "text": True}
    child = subprocess.Popen(command, cwd=folder, env=os.environ | {"TERM": "xterm"}, **options)
    os.close(device)
    try:
        yield Terminal(child, screen)
    finally:
        child.kill()
        child.wait()
        os.close(screen)
