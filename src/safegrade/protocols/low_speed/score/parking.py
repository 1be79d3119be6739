"""Parking (§5.1.9, §5.2.4, §6.1)."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from safegrade.core.exact import ZERO
from safegrade.core.points import Points, all_of, any_of, combine, hull, total
from safegrade.core.score_sheet import Item, ScoreSheet, Source
from safegrade.core.text import Text
from safegrade.protocols.low_speed.allowed import Allowed
from safegrade.protocols.low_speed.conditions import Slot
from safegrade.protocols.low_speed.inputs import PARKING_RESULTS, LowSpeed, Parking, Readings
from safegrade.protocols.low_speed.rules import DISTANCES, ParkingPart, ParkingRules, ParkingValue, Rules
from safegrade.protocols.low_speed.score.pose import with_pose
from safegrade.protocols.low_speed.score.trials import Ending, Judging, Series
from safegrade.protocols.runs import lack

_NOTHING = Points.of(0)
_MEASURED: tuple[ParkingValue, ...] = ("angle_deg", *DISTANCES)


def succeeded(trial: Parking) -> bool | None:
    return all_of([trial.found, trial.parked, not trial.aborted])


def validity_limits(inputs: LowSpeed, rules: Rules) -> dict[str, Allowed]:
    side_distance = inputs.vehicle.side_distance(rules).allowed
    return {
        "search_speed_kmh": rules.parking.search_speed_kmh.allowed,
        "side_distance_m": side_distance,
        "second_side_distance_m": side_distance,
        "manual_speed_kmh": rules.parking.manual_speed_kmh,
    }


def broken_rules(inputs: LowSpeed, rules: Rules, trial: Parking) -> Iterator[Text]:
    """Why a trial is invalid. A logged search speed may be off by the logger's accuracy."""
    yield from trial.invalid
    values = {
        "search_speed_kmh": trial.search_speed_kmh,
        "side_distance_m": trial.side_distance_m,
        "second_side_distance_m": trial.second_side_distance_m,
        "manual_speed_kmh": trial.manual_speed_kmh,
    }
    for name, value in values.items():
        if value is not None:
            is_logged_speed = name == "search_speed_kmh" and not trial.typed(name)
            slack = rules.preparation.accuracy("speed_accuracy_kmh") if is_logged_speed else ZERO
            yield from _outside(trial, name, value, validity_limits(inputs, rules)[name], slack)


def _outside(trial: Parking, name: str, value: Fraction, allowed: Allowed, slack: Fraction) -> Iterator[Text]:
    if any(allowed.holds(each) for each in (value, value - slack, value + slack)):
        return
    text = Text(
        "low_speed.outside",
        name=trial.label(name),
        value=value,
        low=allowed.low or 0,
        high=allowed.high,
        unit=trial.unit(name),
        clause=allowed.clause,
    )
    window = trial.sources[name].window_s
    yield Text("low_speed.at_time", text=text, time=f"{window[0]:.2f}") if window else text


def slot_series(inputs: LowSpeed, rules: Rules, rows: Sequence[Parking]) -> Series[Parking]:
    broken = partial(broken_rules, inputs, rules)
    judging = Judging[Parking](PARKING_RESULTS, broken, succeeded, rules.agreeing_trials, inputs.single_trial)
    return judging.series(rows)


def _met(rules: ParkingRules, trial: Parking) -> dict[ParkingPart, bool | None]:
    """What a trial that succeeded earns points for. The position needs all four distances."""
    limits, values = rules.limits(trial.slot), trial.rated_values
    return {
        "search": True,
        "gear_changes": rules.gear_changes.holds_throughout(trial.range_of("gear_changes")),
        "angle_deg": rules.angle_deg.holds(trial.angle_deg),
        "position": all_of(limits[name].holds(values[name]) for name in DISTANCES),
        "exited": trial.exited,
    }


def _points(rules: ParkingRules, trial: Parking | None) -> Points:
    """Of a trial that succeeded."""
    if trial is None:
        return Points(rules.points["search"], Fraction(rules.slot_points))
    return total(Points.earned_if(met, rules.points[part]) for part, met in _met(rules, trial).items())


def _ending_points(rules: ParkingRules, readings: Readings, ending: Ending[Parking]) -> Points:
    if ending.passed:
        points = combine([_points(rules, trial) for trial in ending.agreeing], "best")
    elif readings.exit_without_entry == "counts":
        exited = any_of(trial.exited if trial else None for trial in ending.agreeing)
        points = Points.earned_if(exited, rules.points["exited"])
    else:
        points = _NOTHING
    if readings.parking_abort == "trial":
        return points
    if any(trial and trial.aborted for trial in ending.run):
        return _NOTHING
    may_yet_abort = not ending.passed and not all(ending.run)
    return hull([points, _NOTHING]) if may_yet_abort else points


def score_slot(sheet: ScoreSheet, inputs: LowSpeed, rules: Rules, slot: Slot) -> Item:
    """Adds a slot's item, and under it the parts of the trial that counts."""
    id, title, readings = f"parking.{slot}", Text(f"word.{slot}"), inputs.readings
    rows = [with_pose(trial, inputs.vehicle, rules.parking) for trial in inputs.parking if trial.slot == slot]
    series = slot_series(inputs, rules, rows)
    series.tell(sheet, id)
    always_run = series.trials[: rules.agreeing_trials]
    aborted = readings.parking_abort == "condition" and any(trial.aborted for trial in always_run)
    lacks = [] if aborted else _lacks(rules.parking, series, readings)
    for cause in lacks:
        sheet.miss(id, title, cause)
    best = None
    if lacks:
        why = lacks[0]
    elif series.skipped:
        why = Text("why.skipped")
    elif aborted:
        why = Text("low_speed.aborted")
    elif not series.passed:
        why = Text("low_speed.not_parked", count=rules.agreeing_trials)
    else:
        best = max(series.deciding, key=lambda trial: _points(rules.parking, trial).low)
        why = Text("low_speed.best_trial", trial=series.number(best))
    outcomes = (_ending_points(rules.parking, readings, ending) for ending in series.endings)
    item = Item(
        id,
        title,
        rules.clauses.points,
        points=_NOTHING if series.skipped else hull(outcomes),
        max_score=rules.parking.slot_points,
        next_trial=None if aborted else series.next_trial,
        source=Source(best.place) if best else None,
        why=why,
        ranked=True,
    )
    sheet.add(item)
    if best:
        _add_parts(sheet, rules, id, best)
    return item


def _add_parts(sheet: ScoreSheet, rules: Rules, id: str, trial: Parking) -> None:
    inputs_shown: dict[ParkingPart, Fraction | int | None] = {
        "gear_changes": trial.gear_changes,
        "angle_deg": trial.angle_deg,
        "exited": trial.exited,
    }
    for part, met in _met(rules.parking, trial).items():
        worth, is_input = rules.parking.points[part], part in inputs_shown
        sheet.add(
            Item(
                f"{id}.{part}",
                trial.label(part) if is_input else Text(f"item.{part}"),
                rules.clauses.points,
                inputs_shown.get(part),
                trial.unit(part) if is_input else "",
                points=Points.earned_if(met, worth),
                max_score=worth,
                value_range=trial.bounds.get(part) if inputs_shown.get(part) is None else None,
                source=trial.sources.get(part),
                why=trial.gaps.get(part) if inputs_shown.get(part) is None else None,
                detail=True,
            )
        )
    values = trial.rated_values
    for name in DISTANCES:
        sheet.add(
            Item(
                f"{id}.position.{name}",
                trial.label(name),
                rules.clauses.parking,
                values[name],
                trial.unit(name),
                source=trial.sources.get(name),
                detail=True,
            )
        )


def _lacks(rules: ParkingRules, series: Series[Parking], readings: Readings) -> list[Text]:
    causes = [Text("low_speed.next_trial", trial=series.next_trial)] if series.next_trial else []
    for trial in series.counted:
        if succeeded(trial) is None:
            causes.append(lack(trial, "found" if trial.found is None else "parked"))
    for trial in series.deciding:
        if succeeded(trial):
            if rules.gear_changes.holds_throughout(trial.range_of("gear_changes")) is None:
                causes.append(lack(trial, "gear_changes"))
            values = trial.rated_values
            causes += [lack(trial, name) for name in _MEASURED if values[name] is None]
        if trial.exited is None and (succeeded(trial) or readings.exit_without_entry == "counts"):
            causes.append(lack(trial, "exited"))
    return causes
