"""Writes a report's files, and removes those of an earlier report that no longer apply."""

from collections.abc import Iterable, Mapping
from pathlib import Path

CONTENTS = "report-files.txt"  # what the last report wrote; nothing else is ever removed


def _list(folder: Path, names: Iterable[str]) -> None:
    (folder / CONTENTS).write_bytes("".join(f"{name}\n" for name in sorted(names)).encode())


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    contents = folder / CONTENTS
    listed = contents.read_text("utf-8", "replace").split("\n") if contents.exists() else []
    for path in folder.iterdir():
        if path.name in listed and path.name not in files and path.is_file():
            path.unlink()
    _list(folder, files)
    for name, content in files.items():
        (folder / name).write_bytes(content)
