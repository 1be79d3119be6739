"""Keeps the workers busy, and records each row as it comes."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from queue import Empty, SimpleQueue

from safegrade.apps.batch.finding import Case
from safegrade.apps.batch.journal import Journal, State
from safegrade.apps.batch.rows import Job, Row, failed
from safegrade.apps.batch.workers import Workers
from safegrade.core.text import Text, say

_WAKE_S = 0.2  # Windows delivers Ctrl+C only between waits


def run(
    journal: Journal, workers: Workers, job_of: Callable[[Case], Job], advance: Callable[[], None]
) -> None:
    """A case whose worker died is tried once more at the end, alone, since the cause may be another."""
    running: dict[Future[Row | None], Job] = {}
    finished: SimpleQueue[Future[Row | None]] = SimpleQueue()

    def collect(until: int, last_try: bool) -> None:
        while len(running) > until:
            try:
                future = finished.get(timeout=_WAKE_S)
            except Empty:
                continue
            job, row = running.pop(future), future.result()
            if row is None:
                row = failed(say(Text("batch.died"), job.lang))
                state = State.FAILED if last_try else State.DIED
            else:
                state = State.STRAY if row.stray else State.FAILED if "error" in row.cells else State.RATED
            journal.record(job.path, state, row)
            if state != State.DIED:
                advance()

    with closing(workers):
        threads = ThreadPoolExecutor(workers.lanes)
        try:
            for state, ahead in ((State.WAITING, 2 * workers.lanes), (State.DIED, 0)):
                for job in map(job_of, journal.cases(state)):
                    future = threads.submit(workers.rate, job)
                    running[future] = job
                    future.add_done_callback(finished.put)
                    collect(ahead, state == State.DIED)
                collect(0, state == State.DIED)
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
