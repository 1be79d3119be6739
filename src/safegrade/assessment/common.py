"""The inputs that every protocol has."""

from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path

from safegrade.assessment.compounds import block
from safegrade.assessment.kinds import FLAG, PATH, WORDS, Choice, Number, count
from safegrade.assessment.schema import Record, entry
from safegrade.locales import Text
from safegrade.scoring.points import REPEATS
from safegrade.version import FORMAT

WIDTH = Number("mm", 1000, 3500)
NO_ANSWERS: Mapping[str, bool] = {}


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
    repeats: str = entry(Choice(tuple(REPEATS)), "worst", hint=Text("reading.repeats"))


class Assessment(Record):
    format: int = entry(count(FORMAT, 1), FORMAT)
    protocol: str = entry(WORDS, "")
    vehicle: Vehicle = block(Vehicle)
    test: Occasion = block(Occasion)
    readings: Record = block(Record)


class RunRow(Record):
    """What the rows of every run table share."""

    recording: Path | None = entry(PATH)
    valid: bool = entry(FLAG, True)
    skipped: bool = entry(FLAG, False)
