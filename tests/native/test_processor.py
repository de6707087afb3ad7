"""A build meets a processor that is older than the one it was made on."""

import platform
import shutil
import subprocess
import sys

import pytest

SAY_WHY = "from pedp_bench import native; print(native.available(), native.WAY_OUT)"


@pytest.mark.system
@pytest.mark.skipif(
    platform.machine() != "x86_64" or not shutil.which("qemu-x86_64"), reason="needs qemu-user"
)
@pytest.mark.parametrize("extension", ["_bnr", "_census"])
def test_a_processor_without_sse4_gets_a_message(extension):
    emulated = ["qemu-x86_64", "-cpu", "core2duo", sys.executable]
    command = [*emulated, "-c", f"{SAY_WHY}; import pedp_bench.native.{extension}"]
    ended = subprocess.run(command, capture_output=True, text=True, check=False)
    assert ended.returncode == 1
    assert ended.stdout.startswith("False install pedp-bench again on this machine (this processor")
    assert "ImportError: this processor lacks SSE4.2" in ended.stderr
