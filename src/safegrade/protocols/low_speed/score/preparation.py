"""Checks of the preparation (§4). They warn, and never change the score."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from fractions import Fraction
from itertools import pairwise

from safegrade.core.exact import ZERO, half_up
from safegrade.core.score_sheet import Item, ScoreSheet, Source
from safegrade.core.text import Text
from safegrade.files.assessment.outline import value_at
from safegrade.protocols.low_speed.allowed import Allowed
from safegrade.protocols.low_speed.inputs import LowSpeed
from safegrade.protocols.low_speed.preparation_inputs import (
    Calibration,
    Offset,
    Preparation,
    Weather,
    WeatherEntry,
)
from safegrade.protocols.low_speed.rules import Requirement, Rules
from safegrade.protocols.runs import lack

ID = "preparation"
_MASSES = ("kerb_mass_kg", "driver_mass_kg", "equipment_mass_kg")


def score_preparation(sheet: ScoreSheet, inputs: LowSpeed, rules: Rules) -> None:
    before = len(sheet.items)
    for item in _verdicts(rules, inputs.preparation, inputs.preparation):
        _add(sheet, item)
    _mass(sheet, rules, inputs.preparation)
    _weather(sheet, rules, inputs.weather, inputs.preparation)
    for calibration in inputs.calibrations:
        _calibration(sheet, rules, calibration)
    _offsets(sheet, rules, inputs.offsets)
    if len(sheet.items) > before:
        verdicts = [item.passed for item in list(sheet.items.values())[before:] if item.passed is not None]
        passed = all(verdicts) if verdicts else None
        sheet.add(Item(ID, Text("field.preparation"), rules.clauses.preparation, passed=passed))


def _add(sheet: ScoreSheet, item: Item) -> None:
    sheet.add(item)
    if item.passed is False:
        _warn(sheet, item.id, item)


def _warn(sheet: ScoreSheet, id: str, item: Item) -> None:
    value = Text("amount", value=item.value, unit=item.unit)
    text = Text("low_speed.unprepared", name=item.title, value=value, why=item.why)
    sheet.warn(id, Text("about", what=item.source.place, text=text) if item.source else text)


def _allowed(rules: Rules, name: Requirement, preparation: Preparation) -> Allowed | None:
    """What is asked of this car on this day; None where nothing is."""
    allowed = rules.preparation.required[name]
    if name == "light_lux" and not preparation.natural_light:
        return None
    if name == "rest_min" and preparation.obstacle_memory:
        return replace(allowed, low=rules.preparation.rest_with_memory_min)
    if name == "state_of_charge_pct" and preparation.recommended_charge_pct is not None:
        return replace(allowed, low=min(allowed.low or ZERO, preparation.recommended_charge_pct))
    return allowed


def _verdicts(rules: Rules, record: Weather, preparation: Preparation) -> Iterator[Item]:
    """One for each value that is given. The compact sheet leaves out those that passed."""
    for name, usual in rules.preparation.required.items():
        if name in record.sources:
            value, allowed = value_at(record, (name,)), _allowed(rules, name, preparation)
            passed = allowed.holds(value) if allowed else None
            yield Item(
                f"{ID}.{name}",
                record.label(name),
                usual.clause,
                value,
                record.unit(name),
                passed=passed,
                source=record.sources[name],
                why=Text("low_speed.required", allowed=allowed) if allowed else None,
                detail=passed is True,
            )


def _mass(sheet: ScoreSheet, rules: Rules, preparation: Preparation) -> None:
    """Formula 3: the car with all that is on board weighs its kerb mass and the test load."""
    if not preparation.given(*_MASSES, "ballast_kg"):
        return
    id, clause = f"{ID}.test_mass_kg", rules.clauses.mass
    kerb, driver, equipment = (
        preparation.kerb_mass_kg,
        preparation.driver_mass_kg,
        preparation.equipment_mass_kg,
    )
    if kerb is None or driver is None or equipment is None:
        absent = [name for name in _MASSES if not preparation.given(name)]
        sheet.warn(id, Text("low_speed.mass_open", names=absent, clause=clause))
        return
    mass, wanted = kerb + driver + equipment + (preparation.ballast_kg or 0), kerb + rules.preparation.load_kg
    play, to_add = wanted * rules.preparation.mass_tolerance_pct / 100, wanted - mass
    allowed = Allowed(clause, wanted - play, wanted + play)
    why = Text("low_speed.mass", allowed=allowed, add=to_add)
    _add(sheet, Item(id, Text("item.test_mass"), clause, mass, "kg", passed=allowed.holds(mass), why=why))
    why = Text("low_speed.ballast", low=to_add - play, high=to_add + play)
    sheet.add(Item(f"{ID}.ballast_to_add_kg", Text("item.ballast_to_add"), clause, to_add, "kg", why=why))


def _weather(sheet: ScoreSheet, rules: Rules, log: Sequence[WeatherEntry], preparation: Preparation) -> None:
    if not log:
        return
    id, interval, passed = f"{ID}.weather", rules.preparation.weather_interval_min, True
    for entry in log:
        for item in _verdicts(rules, entry, preparation):
            if item.passed is False:
                passed = False
                _warn(sheet, id, item)
    for earlier, later in pairwise(sorted(log, key=lambda entry: entry.time)):
        minutes = (later.time - earlier.time) / timedelta(minutes=1)
        if earlier.time.date() == later.time.date() and minutes > interval:
            passed = False
            text = Text(
                "low_speed.weather_gap",
                minutes=minutes,
                time=f"{later.time:%H:%M}",
                interval=interval,
                clause=rules.clauses.weather_interval,
            )
            sheet.warn(id, Text("about", what=later.place, text=text))
    source = Source(log[0].place)
    sheet.add(Item(id, Text("field.weather"), rules.clauses.weather, len(log), passed=passed, source=source))


def _calibration(sheet: ScoreSheet, rules: Rules, calibration: Calibration) -> None:
    turn, run_up = calibration.path == "turn", calibration.run_up
    id = f"{ID}.run_up-{calibration.direction}-{calibration.path}-{int(calibration.speed_kmh)}kmh"
    title = Text(
        "item.test_arc" if turn else "item.test_distance",
        direction=Text(f"word.{calibration.direction}"),
        speed=calibration.speed_kmh,
    )
    why: Text | None
    if run_up is None:
        clause, why = rules.clauses.calibration, lack(calibration, "recording")
        sheet.warn(id, Text("about", what=title, text=why))
    elif run_up.gate_kmh is None:
        clause, why = rules.clauses.calibration_on_idle, None
    else:
        low, high = run_up.gate_kmh
        clause = rules.clauses.calibration_coasting
        why = Text("low_speed.gate_speeds", gate=rules.validity.gate(calibration.path), low=low, high=high)
    length, source = run_up.length if run_up else None, calibration.sources.get("run_up")
    sheet.add(Item(id, title, clause, length, "°" if turn else "m", source=source, why=why))


def _offsets(sheet: ScoreSheet, rules: Rules, offsets: Sequence[Offset]) -> None:
    clause, needed = rules.clauses.offsets, rules.preparation.offset_measurements
    groups = defaultdict(list)
    for offset in offsets:
        groups[offset.name or ""].append(offset)
    for number, (name, rows) in enumerate(groups.items(), 1):
        id, title, enough = f"{ID}.offset-{number}", Text("item.offset", name=name), len(rows) == needed
        why = None if enough else Text("low_speed.offset_count", count=needed, clause=clause)
        _add(sheet, Item(id, title, clause, len(rows), passed=enough, source=Source(rows[0].place), why=why))
        axes = {
            "longitudinal_m": [row.longitudinal_m for row in rows],
            "lateral_m": [row.lateral_m for row in rows],
        }
        for axis, values in axes.items():
            sheet.add(
                Item(f"{id}.{axis}", rows[0].label(axis), clause, _mean(values) if enough else None, "m")
            )


def _mean(values: list[Fraction]) -> Fraction:
    return half_up(sum(values, ZERO) / len(values), 6)
