"""Writes that a crash cannot leave half done, and that spare inputs and read-only files."""

import os
import stat
from collections.abc import Iterable
from pathlib import Path

from pedp_bench.core.errors import InputError


def require_replaceable(path: Path, inputs: Iterable[str | Path] = ()) -> None:
    """An input is recognised under any name or link. The str "-" is standard input."""
    status = _status(path)
    if status is None or not stat.S_ISREG(status.st_mode):
        return
    for source in inputs:
        if (other := _status(0 if source == "-" else source)) and os.path.samestat(status, other):
            raise InputError(f"{path} is an input of this command. Write to another file.")
    if not (status.st_mode & stat.S_IWUSR and os.access(path, os.W_OK)):  # root has any access
        raise InputError(f"{path} is read-only. Write to another file, or make it writable.")


def write_whole(path: Path, data: bytes, durable: bool = False) -> None:
    """The file has its old content or the new, and keeps its mode. `durable` waits for the disk."""
    if is_stream(path):
        with path.open("ab") as stream:
            stream.write(data)
        return
    require_replaceable(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    target = Path(os.path.realpath(path))  # a link stays a link
    draft = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        with draft.open("wb") as file:
            if old := _status(target):
                draft.chmod(stat.S_IMODE(old.st_mode))
            file.write(data)
            if durable:
                file.flush()
                os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        error.filename = str(path)
        raise
    finally:
        draft.unlink(missing_ok=True)
    if durable:
        sync_folder(target.parent)


def is_stream(path: Path) -> bool:
    """A device, a pipe, or where our own output goes, as /dev/stdout: none can be replaced."""
    if (status := _status(path)) is None:
        return False
    ours = filter(None, map(_status, (1, 2)))
    return not stat.S_ISREG(status.st_mode) or any(os.path.samestat(status, s) for s in ours)


def sync_folder(folder: Path) -> None:
    """Makes a new file's name survive a power cut."""
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    except OSError:
        pass  # some network file systems cannot, and need not
    finally:
        os.close(descriptor)


def _status(file: int | str | Path) -> os.stat_result | None:
    try:
        return os.stat(file)  # noqa: PTH116 (may be a descriptor)
    except OSError:
        return None
