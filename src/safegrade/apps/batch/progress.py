"""How far a study has got: a bar on a terminal, and a line now and then in a log."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

from safegrade.core.text import Text

_LINE_EVERY_S = 10


@contextmanager
def showing_progress(done: int, total: int, lang: str) -> Iterator[Callable[[], None]]:
    """Gives what is to be called after each row."""
    label = Text("batch.rating").render(lang)
    if not sys.stderr.isatty():
        yield _Lines(label, done, total).advance
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = ("{task.description}", BarColumn(), MofNCompleteColumn(), TimeRemainingColumn(False, True))
    with Progress(*columns, console=Console(file=sys.stderr), refresh_per_second=4) as bar:
        task = bar.add_task(label, completed=done, total=total)
        yield lambda: bar.advance(task)


class _Lines:
    def __init__(self, label: str, done: int, total: int) -> None:
        self._label, self._done, self._total = label, done, total
        self._told_at = monotonic()

    def advance(self) -> None:
        self._done += 1
        if self._done == self._total or monotonic() - self._told_at >= _LINE_EVERY_S:
            self._told_at = monotonic()
            print(f"{self._label} {self._done}/{self._total}", file=sys.stderr, flush=True)
