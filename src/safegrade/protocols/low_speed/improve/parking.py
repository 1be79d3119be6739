"""What can change in a parking slot. Of the successful trials the best counts, so a plan mends one."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from safegrade.core.bands import Sign
from safegrade.core.score_sheet import ScoreSheet, Source
from safegrade.core.text import Text
from safegrade.improve.changes import Changes, LimitedValue, Sample, Subject, applied, switch
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, either, tried
from safegrade.protocols.low_speed.conditions import SLOTS, Slot
from safegrade.protocols.low_speed.inputs import LowSpeed, Parking
from safegrade.protocols.low_speed.rules import DISTANCES, ParkingValue, Rules
from safegrade.protocols.low_speed.score.parking import broken_rules, score_slot, slot_series, succeeded
from safegrade.protocols.low_speed.score.pose import with_pose
from safegrade.protocols.run_changes import filled, numbered, outcome, spare

Rows = dict[str, Parking]  # by their position in the table


def plans(inputs: LowSpeed, rules: Rules, slot: Slot, search: Search) -> CheapestPlans:
    def earned(changed: LowSpeed) -> Fraction:
        return search.earned(score_slot(ScoreSheet(), changed, rules, slot).points)

    ways = []
    for success in combinations([_success(inputs, rules, slot, search)]):  # without that change, and with it
        base = applied(inputs, success)
        options: list[Changes] = [()]
        for n, trial in _counted(base, rules, slot).items():
            options += filter(None, _mendings(rules, n, trial))
        ways.append(tried(base, options, earned).plus(0, success))
    return either(ways)


def limited_values(inputs: LowSpeed, rules: Rules) -> Iterator[LimitedValue]:
    for slot in SLOTS:
        for n, trial in _counted(inputs, rules, slot).items():
            for name in trial.rated_values:
                yield from _limited(rules, n, trial, name)


def with_gear_changes_settled(rules: Rules, trial: Parking) -> Parking:
    """Where a log only bounds them, yet settles their points, the most that they can be stands for them."""
    known = trial.range_of("gear_changes")
    if trial.gear_changes is not None or rules.parking.gear_changes.holds_throughout(known) is None:
        return trial
    count = int(known.most or known.least or 0)
    return trial.changed(gear_changes=count, sources={**trial.sources, "gear_changes": Source(trial.place)})


def as_typed(inputs: LowSpeed, rules: Rules, trial: Parking) -> Parking:
    """Validity is settled here, since a logged search speed has a tolerance that a typed one has not."""
    if not trial.given("recording") or trial.given("valid"):
        return trial
    if any(broken_rules(inputs, rules, trial)):
        return replace(trial, valid=False, sources={**trial.sources, "valid": Source()})
    return trial if trial.typed("search_speed_kmh") else replace(trial, search_speed_kmh=None)


def _counted(inputs: LowSpeed, rules: Rules, slot: Slot) -> Rows:
    rows = {
        str(n): with_pose(trial, inputs.vehicle, rules.parking)
        for n, trial in enumerate(inputs.parking)
        if trial.slot == slot
    }
    used = {id(trial) for trial in slot_series(inputs, rules, list(rows.values())).counted}
    return {n: trial for n, trial in rows.items() if id(trial) in used}


def _subject(rules: Rules, trial: Parking, name: str) -> Subject:
    title = Text("change.of", whole=Text(f"word.{trial.slot}"), part=trial.label(name))
    item = f"position.{name}" if name in DISTANCES else name
    return Subject(f"parking.{trial.slot}.{item}", title, rules.clauses.points)


def _limited(rules: Rules, n: str, trial: Parking, name: ParkingValue) -> Iterator[LimitedValue]:
    """A value against each end of what is allowed."""
    value, allowed = trial.rated_values[name], rules.parking.limits(trial.slot)[name]
    if value is None:
        return
    subject, samples = _subject(rules, trial, name), [Sample.at(("parking", n, name), value)]
    ends: dict[Sign, Fraction | None] = {"≥": allowed.low, "≤": allowed.high}
    for sign, limit in ends.items():
        if limit is not None:
            yield LimitedValue(
                subject, trial.unit(name), samples, [limit], sign, whole=name == "gear_changes"
            )


def _mendings(rules: Rules, n: str, trial: Parking) -> list[Changes]:
    """Every choice of the parts of one trial that can be put right."""

    def within_limits(*names: ParkingValue) -> Changes:
        values = (value for name in names for value in _limited(rules, n, trial, name))
        return tuple(change for value in values for change in value.to(value.limits[0]))

    return combinations(
        [within_limits("gear_changes")],
        [within_limits("angle_deg")],
        [within_limits(*DISTANCES)],
        [switch(_subject(rules, trial, "exited"), ("parking", n, "exited"), trial.exited, True)],
    )


def _just_passing(rules: Rules, slot: Slot) -> dict[ParkingValue, Fraction | int]:
    values: dict[ParkingValue, Fraction | int] = {}
    for name, allowed in rules.parking.limits(slot).items():
        limit = allowed.low if allowed.high is None else allowed.high
        assert limit is not None
        values[name] = int(limit) if name == "gear_changes" else limit
    return values


def _success(inputs: LowSpeed, rules: Rules, slot: Slot, search: Search) -> Changes:
    """What a failed trial did not get as far as measuring is asked to be within its limit."""
    failed = {n: trial for n, trial in _counted(inputs, rules, slot).items() if succeeded(trial) is False}
    rows = numbered(inputs.parking, lambda trial: trial.slot)[slot]
    unrun = {n: rows[n] for n in spare(rows)} if search.unrun else {}
    edits = filled("parking", failed | unrun, found=True, parked=True, aborted=False)
    for n, trial in (failed | unrun).items():
        for name, value in _just_passing(rules, slot).items():
            if trial.rated_values[name] is None:
                edits += ((("parking", n, name), value),)
        if trial.exited is None:
            edits += filled("parking", [n], exited=True)
    subject = Subject(f"parking.{slot}", Text(f"word.{slot}"), rules.clauses.points)
    return outcome(subject, Text("change.run_and_park" if unrun else "change.park"), edits)
