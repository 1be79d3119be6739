"""Processes that measure a long table of recordings from its end, while the command works from its start.

The command takes what they have finished when it gets there, and never waits for them. So the result is the
same whether they are quick, slow or dead.
"""

import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from threading import Thread
from typing import Any

from safegrade import protocols
from safegrade.analysis.context import MANY_RECORDINGS, MeasurementContext, Portion, R, by_recording
from safegrade.analysis.evidence import Evidence
from safegrade.core import processes
from safegrade.core.frozen import frozen
from safegrade.core.mentions import MEDIUM, Medium, speaking_of
from safegrade.files.assessment.common import Assessment
from safegrade.files.assessment.edition import Edition
from safegrade.files.assessment.reader import Reader
from safegrade.files.formats.files import Files

_MOST_ASSISTANTS = 3  # each has to load NumPy, and more would hardly get to work


@frozen
class _Task:
    """What it takes to measure an assessment as the command does."""

    protocol: str
    inputs: Assessment
    base: Path
    confine: Path | None
    draws_runs: bool
    medium: Medium
    assistants: int
    number: int = 0  # of this assistant, from 0


@contextmanager
def assisting(
    edition: Edition[Any], inputs: Assessment, context: MeasurementContext, spare_cores: int
) -> Iterator[None]:
    """Meanwhile, assistants fill `context.portions`."""
    files, medium, started = context.files, MEDIUM.get(), []
    count = min(spare_cores, len(files.touched) // MANY_RECORDINGS, _MOST_ASSISTANTS)
    shared = _Task(edition.id, inputs, files.base, files.confine, context.draws_runs, medium, count)
    try:
        with suppress(OSError):  # where no process can be started, the command works alone
            for number in range(count):
                task = replace(shared, number=number)
                process = processes.start(serve, errors=subprocess.DEVNULL)
                listener = Thread(target=_listen, args=(process, task, context), daemon=True)
                started.append((process, listener))
                listener.start()
        yield
    finally:
        for process, listener in started:
            process.kill()
            listener.join()
            processes.stop(process)


def _listen(process: processes.Process, task: _Task, context: MeasurementContext) -> None:
    assert process.stdin and process.stdout
    with suppress(Exception):  # whatever ends it, the command measures the rest itself
        pickle.dump(task, process.stdin)
        process.stdin.flush()
        while True:
            key, portion = pickle.load(process.stdout)
            context.portions[key] = portion


class _DoneError(Exception):
    """An assistant is through its table, and the rest of the assessment is the command's."""


class _AssistingContext(MeasurementContext):
    """Hands over its share of the first long table, last recording first."""

    def __init__(self, task: _Task) -> None:
        reader = Reader(Files(task.base, task.confine))
        super().__init__(reader, Evidence(reader, task.inputs), task.draws_runs, task.inputs)
        self._task, self._answers = task, processes.answering_pipe()

    def measure_each(self, rows: Sequence[R], measure: Callable[[R], R]) -> tuple[R, ...]:
        groups = by_recording(rows)
        if len(groups) < MANY_RECORDINGS:
            return super().measure_each(rows, measure)
        for group in groups[::-1][self._task.number :: self._task.assistants]:
            portion = self._portion([rows[position] for position in group], measure)
            if not self.problems.found:  # the command finds them again, in their order
                self._answers.write(pickle.dumps(((self.tables_measured, group[0]), portion)))
                self._answers.flush()
            gc.collect(0)  # only this recording's objects are young
        raise _DoneError

    def _portion(self, rows: Sequence[R], measure: Callable[[R], R]) -> Portion:
        checks, files = self.evidence.checks, self.files
        for so_far in (checks, self.warnings, self.figures, self.problems.found):
            so_far.clear()
        files.forget()
        self._last = None
        measured = [measure(row) for row in rows]
        return Portion(
            measured, checks, self.warnings, self.figures, files.hashes, files.touched, files.walked
        )


def serve() -> None:
    task: _Task = pickle.load(sys.stdin.buffer)
    with suppress(_DoneError), speaking_of(task.medium):
        protocols.measure(protocols.find(task.protocol), task.inputs, _AssistingContext(task))
    os._exit(0)
