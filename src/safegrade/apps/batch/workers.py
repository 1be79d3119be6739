"""Worker processes on this computer.

`ProcessPoolExecutor` fails every job when one worker dies. Here each has its own pipe and loses only its own.
"""

import gc
import os
import pickle
import subprocess
import sys
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any, Protocol

from safegrade.apps.batch import rows
from safegrade.apps.batch.rows import Job, Row

# Ctrl+C reaches only the command, which then stops its workers.
_APART: dict[str, Any]
if sys.platform == "win32":
    _APART = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
else:
    _APART = {"process_group": 0}


class Workers(Protocol):
    lanes: int  # how many threads call `rate` at once

    def rate(self, job: Job) -> Row | None:
        """The job's row, or None if its worker died."""

    def close(self) -> None:
        """Stops the work, so that calls to `rate` return."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Processes:
    def __init__(self, lanes: int | None) -> None:
        self.lanes = lanes or cores()
        self._idle: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()
        self._started: set[subprocess.Popen[bytes]] = set()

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

    def _start(self) -> subprocess.Popen[bytes]:
        worker = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={"OPENBLAS_NUM_THREADS": "1", **os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
            **_APART,
        )
        self._started.add(worker)
        return worker

    def _stop(self, worker: subprocess.Popen[bytes]) -> None:
        self._started.discard(worker)
        worker.kill()
        with suppress(OSError), worker:  # closes the pipes and waits
            pass


def serve() -> None:
    """Rates jobs until the command's end of the pipe closes."""
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # a library that prints must not garble an answer
    gc.disable()
    with suppress(EOFError, OSError):
        while True:
            pickle.dump(rows.rate(pickle.load(sys.stdin.buffer)), answers)
            answers.flush()
            gc.collect(0)  # only this job's objects are young, so once is enough, and quick
    os._exit(0)
