"""What a protocol's `measure` works with."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from safegrade.analysis.evidence import Evidence
from safegrade.core.errors import refusal
from safegrade.core.figures import Figure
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


class UnusableError(Exception):
    """A value cannot be had from a recording. It becomes missing data, and the rest is still rated."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text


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
        self._last: tuple[object, Recording] | None = None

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
