"""The inputs that every protocol has."""

from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any

from safegrade.core.points import REPEATS, Repeats
from safegrade.core.text import Text
from safegrade.core.version import FORMAT
from safegrade.files.assessment.compounds import block
from safegrade.files.assessment.decisions import Decisions
from safegrade.files.assessment.field_types import FLAG, WORDS, CheckIds, Choice, FileNames, Number, count
from safegrade.files.assessment.recording_paths import TIME_SHIFT, FilePaths, RecordingPath
from safegrade.files.assessment.schema import Record, entry
from safegrade.files.formats.solver_units import SYSTEMS, SolverUnits

WIDTH = Number("mm", 1000, 3500)
RECORDING = RecordingPath()
NO_ANSWERS: Mapping[Any, bool] = {}


class Vehicle(Record):
    name: str | None = entry(WORDS)
    make: str | None = entry(WORDS)
    model: str | None = entry(WORDS)
    model_year: str | None = entry(WORDS)
    vin: str | None = entry(WORDS)
    software_version: str | None = entry(WORDS)
    width_mm: Fraction | None = entry(WIDTH)


class Occasion(Record):
    number: str | None = entry(WORDS)
    date: str | None = entry(WORDS)
    lab: str | None = entry(WORDS)


class RepeatReadings(Record):
    repeats: Repeats = entry(Choice(tuple(REPEATS)), "worst", hint=Text("reading.repeats"))


class Vouched(Record):
    """A block or row whose values are checked, so that the engineer may have to vouch for them."""

    accept: tuple[str, ...] = entry(CheckIds(), (), hint=Text("hint.accept"))


class Recorded(Vouched):
    """A block or row whose values can be measured from a recording."""

    recording: Path | None = entry(RECORDING)
    time_shift_s: Fraction | None = entry(TIME_SHIFT, hint=Text("hint.time_shift"))


class SolverResults(Record):
    """The top of an assessment, or a block or row, whose recordings may be a solver's."""

    solver_units: SolverUnits | None = entry(Choice(tuple(SYSTEMS)), hint=Text("hint.solver_units"))


class CanDatabases(Record):
    """The top of an assessment whose logs may be CAN logs."""

    dbc: tuple[Path, ...] = entry(FilePaths(), (), hint=Text("hint.dbc"))


class Assessment(Decisions, Vouched):
    """The top of every assessment. Its `accept` holds for all blocks and rows."""

    format: int = entry(count(FORMAT, 1), FORMAT)
    protocol: str = entry(WORDS, "")
    vehicle: Vehicle = block(Vehicle)
    test: Occasion = block(Occasion)
    readings: Record = block(Record)
    unplaced: tuple[str, ...] = entry(FileNames(), (), hint=Text("hint.unplaced"))


class RunRow(Recorded):
    """What the rows of every run table share."""

    valid: bool = entry(FLAG, True)
    skipped: bool = entry(FLAG, False)
