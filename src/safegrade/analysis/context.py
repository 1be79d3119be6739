"""What a protocol's `measure` works with."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from safegrade.analysis.evidence import Evidence
from safegrade.core.checks import Check
from safegrade.core.errors import refusal
from safegrade.core.figures import Figure
from safegrade.core.frozen import frozen
from safegrade.core.score_sheet import Notice
from safegrade.core.text import Text
from safegrade.files.assessment.common import CanDatabases, Recorded, SolverResults
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import Record
from safegrade.files.formats.parts import parts_of
from safegrade.files.formats.solver_units import SOLVER_FORMAT, SolverUnits, no_units

if TYPE_CHECKING:
    from safegrade.files.formats.recording import Recording

TIME = "time_s"  # a role in every channel mapping
MANY_RECORDINGS = 60  # fewer are measured before a second process has got going
R = TypeVar("R", bound=Recorded)
Progress = Callable[[int, int], None]  # recordings done, of how many


class UnusableError(Exception):
    """A value cannot be had from a recording. It becomes missing data, and the rest is still rated."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text


@frozen
class Portion:
    """All that came of measuring one recording's rows in another process."""

    rows: Sequence[Any]
    checks: Sequence[Check]
    warnings: Sequence[Notice]
    figures: Sequence[Figure]
    hashes: Mapping[str, str]
    touched: set[Path]
    walked: Mapping[Path, list[Path]]


def by_recording(rows: Sequence[Recorded]) -> list[list[int]]:
    """The positions of the rows that name a recording. Neighbours that name the same one stay together."""
    recorded = (position for position, row in enumerate(rows) if row.recording)
    return [list(group) for _, group in groupby(recorded, lambda position: rows[position].recording)]


class MeasurementContext:
    """The files of one assessment, and where its checks, warnings and curves are collected."""

    def __init__(
        self, reader: Reader, evidence: Evidence, draws_runs: bool, top: Record | None = None
    ) -> None:
        self._top = top
        self.draws_runs = draws_runs  # a run's chart reads warning channels that its score does not need
        self.files = reader.files
        self.problems = reader.problems
        self.warnings = reader.warnings
        self.evidence = evidence
        self.figures: list[Figure] = []
        self.progress: Progress | None = None
        self.tables_measured = 0
        self.portions: dict[tuple[int, int], Portion] = {}  # by table and first row
        self._last: tuple[object, Recording] | None = None

    def measure_each(self, rows: Sequence[R], measure: Callable[[R], R]) -> tuple[R, ...]:
        """The rows, with those that name a recording measured.

        Another process may do some of them, so `measure` must leave what it finds in its row or in this
        context, and nowhere else.
        """
        done, groups = list(rows), by_recording(rows)
        for count, group in enumerate(groups, 1):
            portion = self.portions.pop((self.tables_measured, group[0]), None)
            measured = self._adopt(portion) if portion else [measure(rows[position]) for position in group]
            for position, row in zip(group, measured, strict=True):
                done[position] = row
            if self.progress:
                self.progress(count, len(groups))
        self.tables_measured += 1
        return tuple(done)

    def _adopt(self, portion: Portion) -> Sequence[Any]:
        self.evidence.checks += portion.checks
        self.warnings += portion.warnings
        self.figures += portion.figures
        self.files.hashes |= portion.hashes
        self.files.touched |= portion.touched
        self.files.walked |= portion.walked
        return portion.rows

    def open(self, record: Recorded, names: Mapping[str, str]) -> Recording:
        """The recording that a block or row names, on the clock that it asks for.

        Only the last file is kept: a crash test is asked for again, a campaign's logs are not.
        """
        path, time_name, top = record.recording, names.get(TIME, ""), self._top
        assert path
        stated = (each.solver_units for each in (record, top) if isinstance(each, SolverResults))
        units = next(filter(None, stated), None)
        request = (parts_of(path), time_name, units)
        if self._last is None or self._last[0] != request:
            recording = self._read(path, time_name, units)
            if units is None and SOLVER_FORMAT in recording.format:
                raise refusal(no_units(), (top or record).place.child("solver_units"))
            self.warnings += [Notice("recording", note) for note in recording.notes]
            self._last = (request, recording)
        recording = self._last[1]
        return recording.shifted(float(record.time_shift_s)) if record.time_shift_s else recording

    def _read(self, path: Path, time_name: str, units: SolverUnits | None) -> Recording:
        from safegrade.files.formats.recordings import open_recording

        dbc = self._top.dbc if isinstance(self._top, CanDatabases) else ()
        return open_recording(path, self.files, time_name, dbc=dbc, solver_units=units)

    def warn(self, id: str, about: object, text: Text) -> None:
        self.warnings.append(Notice(id, Text("about", what=about, text=text)))
