"""Worker processes on this computer.

`ProcessPoolExecutor` fails every job when one worker dies. Here each has its own pipe and loses only its own.
"""

import gc
import os
import pickle
import sys
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Protocol

from safegrade.apps.batch import rows
from safegrade.apps.batch.rows import Job, Row
from safegrade.core import processes
from safegrade.core.cores import cores
from safegrade.core.processes import Process


class Workers(Protocol):
    lanes: int  # how many threads call `rate` at once

    def rate(self, job: Job) -> Row | None:
        """The job's row, or None if its worker died."""

    def close(self) -> None:
        """Stops the work, so that calls to `rate` return."""


class Processes:
    def __init__(self, lanes: int | None) -> None:
        self.lanes = lanes or cores()
        self._idle: SimpleQueue[Process] = SimpleQueue()
        self._started: set[Process] = set()

    def rate(self, job: Job) -> Row | None:
        try:
            worker = self._idle.get_nowait()
        except Empty:
            worker = self._start()
        assert worker.stdin and worker.stdout
        try:
            pickle.dump(job, worker.stdin)
            worker.stdin.flush()
            row: Row = pickle.load(worker.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            self._stop(worker)
            return None
        self._idle.put(worker)
        return row

    def close(self) -> None:
        for worker in list(self._started):
            self._stop(worker)

    def _start(self) -> Process:
        worker = processes.start(serve)
        self._started.add(worker)
        return worker

    def _stop(self, worker: Process) -> None:
        self._started.discard(worker)
        processes.stop(worker)


def serve() -> None:
    """Rates jobs until the command's end of the pipe closes."""
    answers = processes.answering_pipe()
    with suppress(EOFError, OSError):
        while True:
            pickle.dump(rows.rate(pickle.load(sys.stdin.buffer)), answers)
            answers.flush()
            gc.collect(0)  # only this job's objects are young, so once is enough, and quick
    os._exit(0)
