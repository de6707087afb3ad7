"""A copy of bnr, compiled so that its tuning values can change from run to run."""

import ctypes
import re
import shutil
import subprocess
import time
from array import array
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

NATIVE = Path(__file__).parents[1] / "pedp_bench" / "native"
TABLE = (NATIVE / "schedule" / "options.hpp").read_text().partition("namespace tuning {")[2]
NAMES: list[str] = re.findall(r"^constexpr \S+ (k\w+) =", TABLE, re.MULTILINE)

_HEAD = """
extern "C" { extern double values[]; extern char is_read[]; }
template <class T> T tuned(int i, T) { return is_read[i] = 1, static_cast<T>(values[i]); }
"""


class Job(NamedTuple):
    name: str
    kind: int  # perfect, efficient, plain or matching
    counts: bool
    order: int
    edges: "array[int]"  # both ends and the cost of each


class Run(NamedTuple):
    work: int
    bound: int
    best: int
    seconds: float
    read: frozenset[str]  # the only values that can have changed it

    @property
    def gap(self) -> int:
        return self.best - self.bound


def build(folder: Path) -> Path:
    copy, library = folder / "native", folder / "tunable.so"
    shutil.copytree(NATIVE, copy, ignore=shutil.ignore_patterns("census", "bindings.cpp"))
    for path in copy.rglob("*.?pp"):
        text = path.read_text()
        path.write_text(
            re.sub(r"tuning::(k\w+)", lambda use: f"tuned({NAMES.index(use[1])}, {use[0]})", text)
        )
    files = [*sorted(copy.rglob("*.cpp")), Path(__file__).with_suffix(".cpp")]
    defaults = ", ".join(f"double(bnr::tuning::{name})" for name in NAMES)
    source = _HEAD + "".join(f'#include "{path}"\n' for path in files)
    source += f"double values[] = {{{defaults}}};\nchar is_read[{len(NAMES)}];\n"
    flags = ["-std=c++17", "-O2", "-march=native", "-DNDEBUG", "-fPIC", "-shared", f"-I{copy}"]
    subprocess.run(["c++", *flags, "-xc++", "-", "-o", library], input=source.encode(), check=True)
    return library


def run(library: Path, job: Job, most_work: int, changes: Mapping[str, float]) -> Run:
    loaded = ctypes.CDLL(str(library))
    values = (ctypes.c_double * len(NAMES)).in_dll(loaded, "values")
    is_read = (ctypes.c_char * len(NAMES)).in_dll(loaded, "is_read")
    defaults = list(values)
    values[:] = [changes.get(name, value) for name, value in zip(NAMES, defaults, strict=True)]
    is_read.raw = bytes(len(NAMES))
    edges, out = ctypes.c_void_p(job.edges.buffer_info()[0]), (ctypes.c_int64 * 3)()
    size, started = len(job.edges) // 3, time.process_time()
    loaded.run(job.kind, job.counts, job.order, size, edges, ctypes.c_int64(most_work), out)
    seconds = time.process_time() - started
    values[:] = defaults
    read = frozenset(name for name, flag in zip(NAMES, is_read.raw, strict=True) if flag)
    return Run(out[0], out[1], out[2], seconds, read)
