"""Writes proofs into a folder, several at a time. A file gets its name only once it is whole.

Ctrl-C reaches the caller's thread alone. That asks the provers to conclude with what they have.
"""

import ctypes
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable
from concurrent import futures
from contextlib import suppress
from dataclasses import dataclass, replace
from multiprocessing.connection import Connection
from pathlib import Path

from pedp_bench.algorithms.proving import Claim, write_proof
from pedp_bench.algorithms.standing import Standing
from pedp_bench.core.errors import InputError
from pedp_bench.core.own_files import OwnFiles
from pedp_bench.core.proof import Proof

_LIST = ".proofs.sha256"
_REPORT_SECONDS = 0.25

Report = tuple[str, float, str, Standing]  # the files' stem, when it began, and the stage
Deliver = Callable[[Claim, Proof | InputError], None]


@dataclass
class _Line:
    """Between the caller and its provers."""

    stopping: ctypes.c_bool
    report: Callable[[Report], None]


_worker = threading.local()


class Provers:
    """Leaving its `with` block waits for the proofs. `deliver` is called in the caller's thread."""

    def __init__(self, folder: Path, jobs: int, deliver: Deliver) -> None:
        self._files, self._deliver, self._jobs = OwnFiles(folder, _LIST), deliver, jobs
        self._pending: dict[futures.Future[Proof | None], Claim] = {}
        self._stems: set[str] = set()
        self.reports: dict[str, Report] = {}  # the latest of each proof that is under way
        self._pool: futures.Executor
        if jobs == 1:
            self._stopping = ctypes.c_bool()
            line = _Line(self._stopping, self._hear)
            self._pool = futures.ThreadPoolExecutor(1, initializer=_connect, initargs=(line,))
        else:
            context = multiprocessing.get_context("spawn")
            self._stopping = context.RawValue(ctypes.c_bool)
            reports, inlet = context.Pipe(duplex=False)  # short messages need no lock
            line = _Line(self._stopping, inlet.send)
            self._pool = futures.ProcessPoolExecutor(jobs, context, _connect, (line,))
            threading.Thread(target=self._listen, args=[reports], daemon=True).start()

    def __enter__(self) -> "Provers":
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        try:
            if kind is KeyboardInterrupt:
                self._stopping.value = True
            if kind in (None, KeyboardInterrupt):
                self._wait(0)
        except KeyboardInterrupt:
            if not self._stopping.value:  # a second Ctrl-C gives up the files
                self._stopping.value = True
                self._wait(0)
            raise
        finally:
            self._stopping.value = True
            self._pool.shutdown(cancel_futures=True)
            for claim in self._pending.values():
                self._discard_drafts(claim)

    def submit(self, claim: Claim) -> None:
        """Returns once there is room for another."""
        try:
            if (stem := _stem(claim)) in self._stems:
                raise InputError(
                    f"{claim.instance.name}: an earlier graph has this name too, and its proof "
                    "would be lost. Rename one, or prove them into different folders."
                )
            self._files.require(_names(claim))
        except InputError as error:
            self._deliver(claim, error)
            return
        self._stems.add(stem)
        self._files.folder.mkdir(parents=True, exist_ok=True)
        # A worker starts here, and inherits that it is deaf to Ctrl-C.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            self._pending[self._pool.submit(_prove, claim, *self._drafts(claim))] = claim
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        self._wait(2 * (self._jobs - 1))

    def _wait(self, most_pending: int) -> None:
        while len(self._pending) > most_pending:
            futures.wait(self._pending, return_when=futures.FIRST_COMPLETED)
            future = next(future for future in self._pending if future.done())
            claim = self._pending[future]
            outcome: Proof | InputError | None
            try:
                outcome = self._publish(claim, future.result())
            except InputError as error:
                outcome = error
                self._discard_drafts(claim)
            del self._pending[future]
            self.reports.pop(_stem(claim), None)
            if outcome:
                self._deliver(claim, outcome)

    def _publish(self, claim: Claim, proof: Proof | None) -> Proof | None:
        if proof is None:
            return None
        self._files.require(_names(claim))
        for name, draft in zip(_names(claim), self._drafts(claim), strict=True):
            if draft.exists():  # Ctrl-C may have come between the two
                self._files.put(name, draft)
        model_file, proof_file = (self._files.folder / name for name in _names(claim))
        return replace(proof, model_file=model_file, proof_file=proof_file)

    def _drafts(self, claim: Claim) -> list[Path]:
        return [self._files.folder / f".{name}.{os.getpid()}.part" for name in _names(claim)]

    def _discard_drafts(self, claim: Claim) -> None:
        for draft in self._drafts(claim):
            draft.unlink(missing_ok=True)

    def _hear(self, report: Report) -> None:
        if report[0] in map(_stem, list(self._pending.values())):
            self.reports[report[0]] = report

    def _listen(self, reports: Connection) -> None:
        with reports, suppress(EOFError):
            while True:
                self._hear(reports.recv())


def _stem(claim: Claim) -> str:
    name = "".join(c if c.isprintable() and c != "/" else "_" for c in claim.instance.name)
    return f"{name}.{claim.problem}"


def _names(claim: Claim) -> list[str]:
    return [f"{_stem(claim)}.{suffix}" for suffix in ("opb", "pbp")]


def _connect(line: _Line) -> None:
    def end_with(parent: multiprocessing.process.BaseProcess) -> None:
        parent.join()
        os._exit(1)

    _worker.line = line
    parent = multiprocessing.parent_process()
    if parent and threading.current_thread() is threading.main_thread():
        threading.Thread(target=end_with, args=[parent], daemon=True).start()


def _prove(claim: Claim, model_file: Path, proof_file: Path) -> Proof | None:
    """None if it was asked to stop before it began."""
    line: _Line = _worker.line
    started = reported = time.monotonic()

    def watch(stage: str, standing: Standing) -> bool:
        nonlocal reported
        if (now := time.monotonic()) > reported + _REPORT_SECONDS:
            reported = now
            line.report((_stem(claim), started, stage, standing))
        return line.stopping.value

    return None if line.stopping.value else write_proof(claim, model_file, proof_file, watch)
