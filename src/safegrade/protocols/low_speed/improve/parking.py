"""What can change in a parking slot. Of two successful trials the better counts, so a plan mends one."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

from safegrade.core.bands import Sign
from safegrade.core.score_sheet import ScoreSheet, Source
from safegrade.core.text import Text
from safegrade.improve.changes import Changes, LimitedValue, Sample, Subject, applied, switch
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, either, tried
from safegrade.protocols.low_speed import rules
from safegrade.protocols.low_speed.inputs import POSITION, LowSpeed, Parking
from safegrade.protocols.low_speed.pose import with_pose
from safegrade.protocols.low_speed.score.parking import broken_rules, score_slot, slot_series, succeeded
from safegrade.protocols.run_changes import filled, numbered, outcome, spare


def _spans(slot: str) -> dict[str, tuple[Fraction | int | None, Fraction | int | None]]:
    wheels, gaps = rules.WHEEL_DISTANCE_M[slot.partition("-")[0]], (rules.LEAST_GAP_M, None)
    own = {
        "gear_changes": (None, rules.MOST_GEAR_CHANGES),
        "angle_deg": (-rules.MOST_ANGLE_DEG, rules.MOST_ANGLE_DEG),
    }
    return {**own, **dict(zip(POSITION, (wheels, wheels, gaps, gaps), strict=True))}


def _counted(inputs: LowSpeed, slot: str) -> dict[str, Parking]:
    rows = {
        str(n): with_pose(trial, inputs.vehicle)
        for n, trial in enumerate(inputs.parking)
        if trial.slot == slot
    }
    used = {id(trial) for trial in slot_series(ScoreSheet(), inputs, slot, list(rows.values())).counted}
    return {n: trial for n, trial in rows.items() if id(trial) in used}


def _subject(trial: Parking, name: str) -> Subject:
    title = Text("change.of", whole=Text(f"word.{trial.slot}"), part=trial.label(name))
    return Subject(f"parking.{trial.slot}.{'position.' * (name in POSITION)}{name}", title, "6.1")


def _gauges(n: str, trial: Parking, name: str) -> Iterator[LimitedValue]:
    value, signs = getattr(trial, name), list[Sign](("≥", "≤"))
    for sign, limit in zip(signs, _spans(trial.slot)[name], strict=True):
        if value is not None and limit is not None:
            step = Fraction(1) if isinstance(value, int) else Fraction(1, 1000)
            yield LimitedValue(
                _subject(trial, name),
                trial.unit(name),
                [Sample.at(("parking", n, name), value)],
                [limit],
                sign,
                step,
            )


def _mended(n: str, trial: Parking, *names: str) -> Changes:
    return tuple(
        change
        for name in names
        for limited in _gauges(n, trial, name)
        for change in limited.to(limited.limits[0])
    )


def _success(inputs: LowSpeed, slot: str, search: Search) -> Changes:
    """What a failed trial did not get as far as measuring is asked to be within its limit."""
    failed = {n: trial for n, trial in _counted(inputs, slot).items() if succeeded(trial) is False}
    rows = numbered(inputs.parking, lambda trial: trial.slot)[slot]
    unrun = {n: rows[n] for n in spare(rows) if search.unrun}
    passing: dict[str, object] = {
        name: low if high is None else high for name, (low, high) in _spans(slot).items()
    }
    passing |= {"angle_deg": Fraction(rules.MOST_ANGLE_DEG), "exited": True}
    edits = filled("parking", failed | unrun, found=True, parked=True, aborted=False)
    for n, trial in (failed | unrun).items():
        edits += filled(
            "parking", [n], **{name: value for name, value in passing.items() if getattr(trial, name) is None}
        )
    return outcome(
        Subject(f"parking.{slot}", Text(f"word.{slot}"), "6.1"),
        Text("change.run_and_park" if unrun else "change.park"),
        edits,
    )


def _earned(slot: str, search: Search, inputs: LowSpeed) -> Fraction:
    return search.earned(score_slot(ScoreSheet(), inputs, slot).points)


def plans(inputs: LowSpeed, search: Search, slot: str) -> CheapestPlans:
    ways = []
    for start in combinations([_success(inputs, slot, search)]):
        base = applied(inputs, start)
        options: list[Changes] = [()]
        for n, trial in _counted(base, slot).items():
            leaves = switch(_subject(trial, "exited"), ("parking", n, "exited"), trial.exited, True)
            parts = [
                _mended(n, trial, "gear_changes"),
                _mended(n, trial, "angle_deg"),
                _mended(n, trial, *POSITION),
            ]
            options += combinations(*([each] for each in (*parts, leaves)))[1:]
        ways.append(tried(base, options, partial(_earned, slot, search)).plus(0, start))
    return either(ways)


def limited_values(inputs: LowSpeed) -> Iterator[LimitedValue]:
    for slot in rules.SLOTS:
        for n, trial in _counted(inputs, slot).items():
            for name in _spans(slot):
                yield from _gauges(n, trial, name)


def as_typed(trial: Parking, inputs: LowSpeed) -> Parking:
    """Validity is settled here, since a logged search speed has a tolerance that a typed one has not."""
    if not trial.given("recording") or trial.given("valid"):
        return trial
    if any(broken_rules(inputs.vehicle.side_distance_m, trial)):
        return replace(trial, valid=False, sources={**trial.sources, "valid": Source()})
    return trial if trial.typed("search_speed_kmh") else replace(trial, search_speed_kmh=None)
