"""Parking (§5.1.9, §5.2.4, §6.1)."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

from safegrade.core.exact import exact
from safegrade.core.points import Points, all_of, any_of, combine, hull, total, within
from safegrade.core.score_sheet import Item, ScoreSheet, Source
from safegrade.core.text import Text, sentences
from safegrade.protocols.low_speed import rules, trials
from safegrade.protocols.low_speed.inputs import PARKING_RESULTS, POSITION, LowSpeed, Parking, Readings
from safegrade.protocols.low_speed.pose import with_pose
from safegrade.protocols.runs import lack

_PARTS = {
    "search": rules.SEARCH_POINTS,
    "gear_changes": rules.GEAR_POINTS,
    "angle_deg": rules.ANGLE_POINTS,
    "position": rules.POSITION_POINTS,
    "exited": rules.EXIT_POINTS,
}


def succeeded(trial: Parking) -> bool | None:
    return all_of([trial.found, trial.parked, not trial.aborted])


def broken_rules(side_distance_m: Fraction, trial: Parking) -> Iterator[Text]:
    yield from trial.invalid
    spans: dict[str, tuple[Fraction | int, Fraction | int]] = {
        "search_speed_kmh": (
            rules.SEARCH_KMH - rules.SEARCH_TOLERANCE_KMH,
            rules.SEARCH_KMH + rules.SEARCH_TOLERANCE_KMH,
        ),
        "side_distance_m": (
            side_distance_m - rules.SIDE_TOLERANCE_M,
            side_distance_m + rules.SIDE_TOLERANCE_M,
        ),
        "manual_speed_kmh": (0, rules.MANUAL_SPEED_KMH),
    }
    for name, (low, high) in spans.items():
        slack = exact(rules.SPEED_ACCURACY_KMH) if name == "search_speed_kmh" and not trial.typed(name) else 0
        if within(getattr(trial, name), low - slack, high + slack) is False:
            value, clause = getattr(trial, name), "5.2.4" if name == "manual_speed_kmh" else "5.1.9"
            window = trial.sources[name].window_s
            text = Text(
                "low_speed.outside",
                name=trial.label(name),
                value=value,
                low=low,
                high=high,
                unit=trial.unit(name),
                clause=clause,
            )
            yield Text("low_speed.at_time", text=text, time=f"{window[0]:.2f}") if window else text


def _met(trial: Parking) -> dict[str, bool | None]:
    wheels = rules.WHEEL_DISTANCE_M[trial.slot.partition("-")[0]]
    spans = (wheels, wheels, (rules.LEAST_GAP_M, None), (rules.LEAST_GAP_M, None))
    return {
        "search": True,
        "gear_changes": within(trial.gear_changes, 0, rules.MOST_GEAR_CHANGES),
        "angle_deg": within(trial.angle_deg, -rules.MOST_ANGLE_DEG, rules.MOST_ANGLE_DEG),
        "position": all_of(
            within(getattr(trial, name), *span) for name, span in zip(POSITION, spans, strict=True)
        ),
        "exited": trial.exited,
    }


def _points(trial: Parking | None) -> Points:
    """Of a trial that succeeded."""
    if trial is None:
        return Points(rules.SEARCH_POINTS, Fraction(rules.SLOT_POINTS))
    return total(Points.earned_if(met, _PARTS[name]) for name, met in _met(trial).items())


def _ending_points(ending: trials.Ending[Parking], readings: Readings) -> Points:
    if ending.passed:
        points = combine([_points(trial) for trial in ending.pair], "best")
    elif readings.exit_without_entry == "counts":
        points = Points.earned_if(
            any_of(trial.exited if trial else None for trial in ending.pair), rules.EXIT_POINTS
        )
    else:
        points = Points.of(0)
    if readings.parking_abort == "trial":
        return points
    if any(trial and trial.aborted for trial in ending.run):
        return Points.of(0)
    return points if ending.passed or all(ending.run) else hull([points, Points.of(0)])


def slot_series(
    sheet: ScoreSheet, inputs: LowSpeed, slot: str, rows: list[Parking]
) -> trials.Series[Parking]:
    broken = partial(broken_rules, inputs.vehicle.side_distance_m)
    return trials.series(
        sheet, f"parking.{slot}", rows, PARKING_RESULTS, succeeded, inputs.single_trial, broken
    )


def score_slot(sheet: ScoreSheet, inputs: LowSpeed, slot: str) -> Item:
    id, title, readings = f"parking.{slot}", Text(f"word.{slot}"), inputs.readings
    rows = [with_pose(trial, inputs.vehicle) for trial in inputs.parking if trial.slot == slot]
    series = slot_series(sheet, inputs, slot, rows)
    ended = readings.parking_abort == "condition" and any(trial.aborted for trial in series.trials[:2])
    points = (
        Points.of(0)
        if series.skipped
        else hull(_ending_points(ending, readings) for ending in series.endings)
    )
    lacks = [] if ended else _lacks(series, readings)
    for cause in lacks:
        sheet.miss(id, title, cause)
    best = None
    if lacks or series.skipped:
        notes = lacks[:1] or [Text("why.skipped")]
    elif ended or not series.endings[0].passed:
        notes = [Text("low_speed.aborted" if ended else "low_speed.not_parked")]
    else:
        best = max(series.deciding(), key=lambda trial: _points(trial).low)
        notes = [Text("low_speed.best_trial", trial=1 + [each is best for each in series.trials].index(True))]
    item = Item(
        id,
        title,
        "6.1",
        points=points,
        max_score=rules.SLOT_POINTS,
        next_trial=None if ended else series.next_trial,
        source=Source(best.place) if best else None,
        why=sentences(notes),
        ranked=True,
    )
    sheet.add(item)
    if best:
        _add_parts(sheet, id, best)
    return item


def _add_parts(sheet: ScoreSheet, id: str, trial: Parking) -> None:
    def value_of(name: str, under: str) -> Item:
        source = trial.sources.get(name)
        return Item(
            f"{under}.{name}",
            trial.label(name),
            "5.1.9",
            getattr(trial, name),
            trial.unit(name),
            source=source,
            detail=True,
        )

    for name, met in _met(trial).items():
        line = (
            value_of(name, id)
            if hasattr(trial, name)
            else Item(f"{id}.{name}", Text(f"item.{name}"), "6.1", detail=True)
        )
        sheet.add(
            replace(line, clause="6.1", points=Points.earned_if(met, _PARTS[name]), max_score=_PARTS[name])
        )
    for name in POSITION:
        sheet.add(value_of(name, f"{id}.position"))


def _lacks(series: trials.Series[Parking], readings: Readings) -> list[Text]:
    causes = [Text("low_speed.next_trial", trial=series.next_trial)] if series.next_trial else []
    for trial in series.counted:
        if succeeded(trial) is None:
            causes.append(lack(trial, "found" if trial.found is None else "parked"))
    for trial in series.deciding():
        failed = ("exited",) if readings.exit_without_entry == "counts" else ()
        needed = ("gear_changes", "angle_deg", *POSITION, "exited") if succeeded(trial) else failed
        causes += [lack(trial, name) for name in needed if getattr(trial, name) is None]
    return causes
