"""Checks of the preparation (§4). They warn, and never change the score."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from itertools import pairwise

from safegrade.core.exact import ZERO, half_up
from safegrade.core.score_sheet import Item, ScoreSheet, Source
from safegrade.core.text import Text
from safegrade.files.assessment.schema import fields_of
from safegrade.protocols.low_speed import rules
from safegrade.protocols.low_speed.inputs import LowSpeed
from safegrade.protocols.low_speed.preparation_inputs import (
    Allowed,
    Calibration,
    Offset,
    Preparation,
    Weather,
    WeatherEntry,
)
from safegrade.protocols.runs import lack

ID = "preparation"


def score_preparation(sheet: ScoreSheet, inputs: LowSpeed) -> None:
    before = len(sheet.items)
    for item in _checks(inputs.preparation, inputs.preparation):
        _add(sheet, item)
    _mass(sheet, inputs.preparation)
    _weather(sheet, inputs.weather, inputs.preparation)
    for calibration in inputs.calibrations:
        _calibration(sheet, calibration)
    _offsets(sheet, inputs.offsets)
    if len(sheet.items) > before:
        verdicts = [item.passed for item in list(sheet.items.values())[before:] if item.passed is not None]
        sheet.add(Item(ID, Text("field.preparation"), "4", passed=all(verdicts) if verdicts else None))


def _add(sheet: ScoreSheet, item: Item) -> None:
    sheet.add(replace(item, detail=item.passed is True and item.detail))
    if item.passed is False:
        _warn(sheet, item)


def _warn(sheet: ScoreSheet, item: Item) -> None:
    value = Text("amount", value="?" if item.value is None else item.value, unit=item.unit)
    text = Text("low_speed.unprepared", name=item.title, value=value, why=item.why)
    sheet.warn(item.id, Text("about", what=item.source.place, text=text) if item.source else text)


def _checks(record: Weather, preparation: Preparation) -> list[Item]:
    items = []
    for name, field in fields_of(type(record)).items():
        allowed = field.hint
        if not (isinstance(allowed, Allowed) and record.given(name)):
            continue
        if name == "rest_min" and preparation.obstacle_memory:
            allowed = replace(allowed, low=rules.REST_WITH_MEMORY_MIN)
        elif name == "state_of_charge_pct" and preparation.recommended_charge_pct is not None:
            allowed = replace(allowed, low=min(allowed.low or 0, preparation.recommended_charge_pct))
        value, applies = getattr(record, name), name != "light_lux" or preparation.natural_light
        line = Item(
            f"{ID}.{name}", field.label, allowed.clause, value, field.kind.unit, source=record.sources[name]
        )
        why = Text("low_speed.required", allowed=allowed) if applies else None
        items.append(replace(line, passed=allowed.holds(value) if applies else None, why=why, detail=True))
    return items


def _mass(sheet: ScoreSheet, preparation: Preparation) -> None:
    """Formula 3."""
    names = ("kerb_mass_kg", "driver_mass_kg", "equipment_mass_kg")
    if not preparation.given(*names, "ballast_kg"):
        return
    if absent := [name for name in names if not preparation.given(name)]:
        sheet.warn(f"{ID}.test_mass_kg", Text("low_speed.mass_open", names=absent))
        return
    wanted = (preparation.kerb_mass_kg or ZERO) + rules.TEST_LOAD_KG
    mass = sum((getattr(preparation, name) for name in names), preparation.ballast_kg or ZERO)
    play = wanted * rules.MASS_TOLERANCE
    allowed = Allowed("4.4.1", wanted - play, wanted + play)
    why = Text("low_speed.mass", allowed=allowed, add=wanted - mass)
    _add(
        sheet,
        Item(
            f"{ID}.test_mass_kg",
            Text("item.test_mass"),
            "4.4.1",
            mass,
            "kg",
            passed=allowed.holds(mass),
            why=why,
        ),
    )
    why = Text("low_speed.ballast", low=wanted - mass - play, high=wanted - mass + play)
    sheet.add(
        Item(f"{ID}.ballast_to_add_kg", Text("item.ballast_to_add"), "4.4.1", wanted - mass, "kg", why=why)
    )


def _weather(sheet: ScoreSheet, log: Sequence[WeatherEntry], preparation: Preparation) -> None:
    if not log:
        return
    id = f"{ID}.weather"
    faults = [item for entry in log for item in _checks(entry, preparation) if item.passed is False]
    for fault in faults:
        _warn(sheet, replace(fault, id=id))
    pauses = [
        (later, later.time - earlier.time)
        for earlier, later in pairwise(sorted(log, key=lambda entry: entry.time))
        if earlier.time.date() == later.time.date()
    ]
    late = [
        (entry, pause) for entry, pause in pauses if pause > timedelta(minutes=rules.WEATHER_INTERVAL_MIN)
    ]
    for entry, pause in late:
        text = Text("low_speed.weather_gap", minutes=pause.total_seconds() / 60, time=f"{entry.time:%H:%M}")
        sheet.warn(id, Text("about", what=entry.place, text=text))
    sheet.add(
        Item(
            id,
            Text("field.weather"),
            "4.2.2",
            len(log),
            passed=not (faults or late),
            source=Source(log[0].place),
        )
    )


def _calibration(sheet: ScoreSheet, calibration: Calibration) -> None:
    turn = calibration.path == "turn"
    id = f"{ID}.run_up-{calibration.direction}-{calibration.path}-{int(calibration.speed_kmh)}kmh"
    words = {"direction": Text(f"word.{calibration.direction}"), "speed": calibration.speed_kmh}
    title = Text("item.test_arc" if turn else "item.test_distance", **words)
    why = calibration.gate_kmh and Text(
        "low_speed.gate_speeds", low=calibration.gate_kmh[0], high=calibration.gate_kmh[1]
    )
    if calibration.run_up is None:
        why = lack(calibration, "recording")
        sheet.warn(id, Text("about", what=title, text=why))
    source = calibration.sources.get("run_up")
    sheet.add(
        Item(
            id,
            title,
            calibration.clause,
            calibration.run_up,
            "°" if turn else "m",
            source=source,
            why=why or None,
        )
    )


def _offsets(sheet: ScoreSheet, offsets: Sequence[Offset]) -> None:
    groups = defaultdict(list)
    for offset in offsets:
        groups[offset.name or ""].append(offset)
    for number, (name, rows) in enumerate(groups.items(), 1):
        id, title = f"{ID}.offset-{number}", Text("item.offset", name=name)
        enough = len(rows) == rules.OFFSET_MEASUREMENTS
        why = None if enough else Text("low_speed.three_offsets")
        _add(sheet, Item(id, title, "4.6", len(rows), passed=enough, source=Source(rows[0].place), why=why))
        for axis in ("longitudinal_m", "lateral_m"):
            mean = half_up(sum((getattr(row, axis) for row in rows), ZERO) / len(rows), 6) if enough else None
            sheet.add(Item(f"{id}.{axis}", rows[0].label(axis), "4.6", mean, "m"))
