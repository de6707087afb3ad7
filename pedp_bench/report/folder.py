"""Writes a report's files, and removes those of an earlier report that no longer apply."""

from collections.abc import Mapping
from pathlib import Path

from pedp_bench.core.errors import Notify, ignore_notice
from pedp_bench.core.own_files import OwnFiles

CONTENTS = "report-files.txt"


def write_folder(folder: Path, files: Mapping[str, bytes], notify: Notify = ignore_notice) -> None:
    OwnFiles(folder, CONTENTS).replace_all(files, notify)
