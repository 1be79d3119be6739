"""The low-speed score, put together for all draws of `chances` at once."""

from bisect import bisect_right
from collections.abc import Mapping
from fractions import Fraction
from functools import partial

import numpy as np

from safegrade.core.arrays import Array, Mask
from safegrade.core.points import Points, any_of
from safegrade.core.score_sheet import ScoreSheet
from safegrade.files.assessment.outline import Keys, value_at
from safegrade.improve.chances.draws import Draws, Grades, label_of
from safegrade.improve.chances.varying import Varying, joint, summed
from safegrade.improve.changes import edited
from safegrade.protocols.low_speed.allowed import Allowed
from safegrade.protocols.low_speed.conditions import SLOTS, Condition, Slot
from safegrade.protocols.low_speed.dimensions import Dimensions
from safegrade.protocols.low_speed.inputs import POSE, LowSpeed, Parking, Run
from safegrade.protocols.low_speed.rules import DISTANCES, ParkingValue, Rules
from safegrade.protocols.low_speed.score import score_bonus
from safegrade.protocols.low_speed.score.aeb import Earned, earned_by, series_of, trial_braking
from safegrade.protocols.low_speed.score.parking import score_slot, validity_limits
from safegrade.protocols.low_speed.score.pose import angle_to_slot, clearances, with_pose
from safegrade.protocols.low_speed.score.trials import T
from safegrade.protocols.run_changes import numbered


def grades(draws: Draws[LowSpeed], rules: Rules) -> Varying[Grades]:
    rows = numbered(draws.inputs.runs, lambda run: run.key)
    formal = {each: _condition(draws, rules, each, rows[each.key]) for each in rules.formal}
    braking = {each.braking_id: earned.map(lambda own: own.braking) for each, earned in formal.items()}
    for id, points in braking.items():
        draws.note(id, points)
    draws.note_sum("braking", braking.values())
    parking = draws.note_sum("parking", [_slot(draws, rules, slot) for slot in SLOTS])
    aeb_works = any_of(earned.outcomes[0].passed for earned in formal.values())  # no number changes that
    bonus = Varying.constant(score_bonus(ScoreSheet(), draws.inputs.bonus, rules, aeb_works))
    points = summed([*(earned.map(lambda own: own.both) for earned in formal.values()), parking, bonus])
    monitored = [_monitored(draws, rules, each, rows[each.key]) for each in rules.monitored]
    draws.note_sum("combined", [points, draws.note_sum("monitoring", monitored)])
    return points.map(lambda each: (rules.scale.label(each.low), rules.scale.label(each.high)))


def _monitored(
    draws: Draws[LowSpeed], rules: Rules, condition: Condition, rows: Mapping[str, Run]
) -> Varying[Points]:
    earned = _condition(draws, rules, condition, rows)
    both = earned.map(lambda own: own.both)
    draws.note(condition.braking_id, both)
    draws.note(f"{condition.braking_id}.braking", earned.map(lambda own: own.braking))
    return both


def _condition(
    draws: Draws[LowSpeed], rules: Rules, condition: Condition, rows: Mapping[str, Run]
) -> Varying[Earned]:
    """Which trials decide is the same in every draw. Only their braking points vary."""
    series = series_of(draws.inputs, rules, list(rows.values()))
    deciding = {n: run for n, run in rows.items() if any(run is each for each in series.deciding)}

    def earned(*points: Points) -> Earned:
        drawn = dict(zip(map(id, deciding.values()), points, strict=True))
        return earned_by(draws.inputs, condition, series, lambda run: drawn[id(run)])

    return joint(
        earned, *(_braking(draws, rules, condition, ("runs", n), run) for n, run in deciding.items())
    )


def _braking(
    draws: Draws[LowSpeed], rules: Rules, condition: Condition, at: Keys, run: Run
) -> Varying[Points]:
    """The points fall as impact ÷ planned rises, so the scoring is asked where in that order they step."""
    rule, speeds = partial(trial_braking, rules, condition), ("impact_speed_kmh", "planned_speed_kmh")
    if not all((*at, name) in draws.values for name in speeds):
        return draws.outcome(run, at, rule, only=speeds)
    impact, planned = (draws.values[*at, name] for name in speeds)
    order = np.argsort(impact / planned)

    def points(n: int) -> Points:
        return rule(_as_drawn(draws, at, run, n))

    def lost(n: int) -> Fraction:
        return -points(n).low

    outcomes, index, start = list[Points](), np.zeros(draws.count, dtype=np.intp), 0
    while start < draws.count:
        end = bisect_right(order, lost(order[start]), lo=start, key=lost)
        index[order[start:end]] = len(outcomes)
        outcomes.append(points(order[start]))
        start = end
    return Varying.of(outcomes, index)


def _as_drawn(draws: Draws[LowSpeed], at: Keys, row: T, n: int) -> T:
    """A row with the values of one draw."""
    own = (keys for name in row.sources if (keys := (*at, name)) in draws.values)
    return edited(row, ((keys[-1:], draws.scattered[keys].as_input(draws.values[keys][n])) for keys in own))


def _slot(draws: Draws[LowSpeed], rules: Rules, slot: Slot) -> Varying[Points]:
    """Draws in which every trial meets the same limits score alike, so one of them is scored for all."""
    rows = {("parking", str(n)): row for n, row in enumerate(draws.inputs.parking) if row.slot == slot}
    alike = joint(lambda *met: met, *(_limits_met(draws, rules, at, trial) for at, trial in rows.items()))
    _, one_of_each, index = np.unique(alike.index, return_index=True, return_inverse=True)
    sheets, points = [], []
    for n in one_of_each:
        drawn = draws.inputs.changed(parking=tuple(_as_drawn(draws, at, row, n) for at, row in rows.items()))
        sheets.append(ScoreSheet())
        points.append(score_slot(sheets[-1], drawn, rules, slot).points or Points.of(0))
    labels = [{id: label_of(item) for id, item in sheet.items.items()} for sheet in sheets]
    for id in {id for own in labels for id, label in own.items() if label}:
        draws.items[id] = Varying.of((own.get(id) or "–" for own in labels), index)
    return Varying.of(points, index)


def _limits_met(draws: Draws[LowSpeed], rules: Rules, at: Keys, trial: Parking) -> Varying[int]:
    """In each draw a number that tells whether a trial is valid, and which of its parts it earns."""
    inputs, limits = draws.inputs, rules.parking.limits(trial.slot)
    drawn: dict[str, Array] = {keys[-1]: values for keys, values in draws.values.items() if keys[:-1] == at}
    drawn = _from_pose(inputs, rules, trial, drawn) | drawn

    def all_within(allowed: Mapping[str, Allowed]) -> Mask:
        met = np.ones(draws.count, dtype=bool)
        for name in allowed.keys() & drawn.keys():
            low, high = allowed[name].low, allowed[name].high
            met &= drawn[name] >= (-np.inf if low is None else float(low))
            met &= drawn[name] <= (np.inf if high is None else float(high))
        return met

    parts: list[tuple[ParkingValue, ...]] = [("gear_changes",), ("angle_deg",), DISTANCES]
    code = np.ones(draws.count, dtype=np.intp)
    for names in parts:
        code = 2 * code + all_within({name: limits[name] for name in names})
    if not trial.given("valid"):
        code[~all_within(validity_limits(inputs, rules))] = 0
    return Varying(range(code.max() + 1), code)


def _from_pose(
    inputs: LowSpeed, rules: Rules, trial: Parking, drawn: Mapping[str, Array]
) -> dict[str, Array]:
    """The values that a scattered pose gives."""
    if not any(name in drawn for name in POSE):
        return {}
    x, y, heading = (
        drawn[name] if name in drawn else np.array(value_at(trial, (name,)), float) for name in POSE
    )
    facing = np.exp(1j * np.radians(heading))
    found = clearances(rules.parking, trial.slot, Dimensions.of(inputs.vehicle), x + 1j * y, facing)
    values: dict[str, Array] = {
        name: np.min(np.broadcast_arrays(*each), axis=0) for name, each in found.items()
    }
    values["angle_deg"] = angle_to_slot(heading)
    posed = with_pose(trial, inputs.vehicle, rules.parking)
    return {name: each for name, each in values.items() if posed.given(name) and not trial.given(name)}
