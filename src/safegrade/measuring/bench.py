"""What a protocol's `measure` works with."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from safegrade.assessment.reader import Reader
from safegrade.locales import Text
from safegrade.scoring.figures import Figure
from safegrade.scoring.sheet import Notice

if TYPE_CHECKING:
    from safegrade.formats.recording import Recording

TIME = "time_s"  # a role in every channel mapping


class UnusableError(Exception):
    """A value cannot be had from a recording. It becomes missing data, and the rest is still rated."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text


class Bench:
    def __init__(self, reader: Reader, draws_runs: bool) -> None:
        self.draws_runs = draws_runs  # a run's chart reads warning channels that its score does not need
        self.files = reader.files
        self.problems = reader.problems
        self.warnings = reader.warnings
        self.figures: list[Figure] = []
        self._last: tuple[Path, Recording] | None = None

    def open(self, path: Path, names: Mapping[str, str]) -> Recording:
        """Only the last recording is kept: a crash test is asked for again, a campaign's logs are not."""
        from safegrade.formats.recordings import open_recording

        if self._last is None or self._last[0] != path:
            self._last = (path, open_recording(path, self.files, names.get(TIME, "")))
        return self._last[1]

    def warn(self, id: str, about: object, text: Text) -> None:
        self.warnings.append(Notice(id, Text("about", what=about, text=text)))
