"""Typed values that no low-speed test gives, most often for being in another unit.

A check fails only where the value is impossible and could change the score. Otherwise it warns.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple, TypeVar

from safegrade.analysis.evidence import Evidence
from safegrade.core.checks import Check, Status
from safegrade.core.exact import exact
from safegrade.core.text import Text
from safegrade.protocols.low_speed.conditions import kind_of
from safegrade.protocols.low_speed.inputs import Car, LowSpeed, Parking, Run, Trial
from safegrade.protocols.low_speed.rules import DISTANCES, ParkingRules, Rules

T = TypeVar("T", bound=Trial)
_KMH_PER_MPS = exact(3.6)
_SPEED_ERROR = Fraction(1, 10)  # the share by which a car that does not brake may fall short of its speed
_GROSS_SPEED = Fraction(3, 2)  # a speed that is off by this factor is not of this condition
_LONGEST_TTC_S = 30  # longer than a whole trial takes
_WIDEST_FINAL_GAP_M = 10  # longer than any run-up
_SHORTEST_CAR_M, _SHORTEST_WHEELBASE_M, _NARROWEST_CAR_M = exact(2.5), exact(1.4), exact(1.3)
_LENGTH_ERROR_M = exact(0.3)  # a car that stands askew takes up more of the slot
_ASKEW_DEG = 45  # beyond this a car stands across its slot


class _Finding(NamedTuple):
    """A check, and the values that do not count if it failed."""

    check: Check
    names: tuple[str, ...] = ()


def question(inputs: LowSpeed, rules: Rules, evidence: Evidence) -> LowSpeed:
    def questioned(trial: T, item: str, findings: Iterator[_Finding]) -> T:
        if trial.valid and not trial.skipped:
            for finding in findings:
                trial = evidence.question(finding.check, trial, item, *finding.names)
        return trial

    def run(row: Run) -> Run:
        return questioned(row, rules.by_key[row.key].braking_id, _of_run(rules, row, in_mps))

    def parking(row: Parking) -> Parking:
        return questioned(row, f"parking.{row.slot}", _of_parking(rules.parking, inputs.vehicle, row))

    in_mps = _all_in_mps(rules, inputs.runs)
    return inputs.changed(runs=tuple(map(run, inputs.runs)), parking=tuple(map(parking, inputs.parking)))


def _finding(id: str, status: Status, text: Text, *names: str) -> _Finding:
    return _Finding(Check(id, status, text), names)


def _typed_impact(run: Run) -> Fraction | None:
    """None also where it is 0, which is the same in every unit."""
    return run.impact_speed_kmh if run.impact_speed_kmh and run.typed("impact_speed_kmh") else None


def _all_in_mps(rules: Rules, runs: tuple[Run, ...]) -> bool:
    """A car that does not brake hits at its test speed. So the unbraked trials show the column's unit."""
    unbraked = 0
    for run in runs:
        if run.valid and not run.skipped and (impact := _typed_impact(run)):
            slowest = run.speed_kmh * (1 - _SPEED_ERROR) if run.braked is False else 0
            if not slowest <= impact * _KMH_PER_MPS <= run.speed_kmh + rules.validity.speed_tolerance_kmh:
                return False
            unbraked += run.braked is False
    return unbraked > 1


def _of_run(rules: Rules, run: Run, in_mps: bool) -> Iterator[_Finding]:
    nominal, planned, impact = run.speed_kmh, run.planned_speed_kmh, _typed_impact(run)
    slowest, fastest = nominal / _GROSS_SPEED, (nominal + rules.validity.speed_tolerance_kmh) * _GROSS_SPEED
    decides: Status = "failed" if run.braked is not False else "doubtful"
    if impact and in_mps and run.braked is not False:
        yield _finding("impact_in_mps", "failed", Text("odd.impact_in_mps", value=impact), "impact_speed_kmh")
    elif impact and impact > fastest:
        text = Text("odd.impact_above_test", value=impact, nominal=nominal)
        yield _finding("impact_above_test", decides, text, "impact_speed_kmh")
    elif impact and impact < slowest and run.braked is False:
        text = Text("odd.slow_without_braking", value=impact, nominal=nominal)
        yield _finding("slow_without_braking", "doubtful", text)
    if planned is not None and run.impact_speed_kmh and not slowest <= planned <= fastest:
        text = Text("odd.planned_speed", value=planned, nominal=nominal)
        yield _finding("planned_speed", decides, text, "impact_speed_kmh")
    if run.warning_ttc_s and run.warning_ttc_s > _LONGEST_TTC_S and run.typed("warning_ttc_s"):
        yield _finding("long_ttc", "doubtful", Text("odd.long_ttc", value=run.warning_ttc_s))
    if run.final_gap_m and run.final_gap_m > _WIDEST_FINAL_GAP_M and run.typed("final_gap_m"):
        yield _finding("wide_final_gap", "doubtful", Text("odd.wide_final_gap", value=run.final_gap_m))


def _of_parking(rules: ParkingRules, car: Car, trial: Parking) -> Iterator[_Finding]:
    """Only a car that is parked has to fit its slot."""
    if trial.parked is False or trial.found is False or trial.aborted:
        return
    if trial.gear_changes == 0 and trial.typed("gear_changes"):
        yield _finding("no_gear_change", "doubtful", Text("odd.no_gear_change"))
    if trial.angle_deg is not None and abs(trial.angle_deg) > _ASKEW_DEG and trial.typed("angle_deg"):
        yield _finding("angle_across_slot", "failed", Text("odd.angle", value=trial.angle_deg), "angle_deg")
    yield from _of_wheels(rules, trial)
    yield from _of_gaps(rules, car, trial)
    if trial.pose_x_m is not None and trial.pose_y_m is not None:
        yield from _of_pose(rules, car, trial, trial.pose_x_m, trial.pose_y_m)


def _of_wheels(rules: ParkingRules, trial: Parking) -> Iterator[_Finding]:
    """In a perpendicular slot there is no upper limit, so centimetres would pass as metres."""
    parallel = kind_of(trial.slot) == "parallel"
    room = rules.slot_width_m if parallel else rules.slot_width_m - _NARROWEST_CAR_M
    for name, value in (("front_wheel_m", trial.front_wheel_m), ("rear_wheel_m", trial.rear_wheel_m)):
        if value is not None and abs(value) > room and trial.typed(name):
            text = Text("odd.wheel", name=trial.label(name), value=value, width=rules.slot_width_m)
            yield _finding("wheel_outside_slot", "failed", text, name)


def _of_gaps(rules: ParkingRules, car: Car, trial: Parking) -> Iterator[_Finding]:
    """The two gaps and the car make up the slot's length."""
    both = {"front_gap_m": trial.front_gap_m, "rear_gap_m": trial.rear_gap_m}
    gaps = {name: value for name, value in both.items() if value is not None and trial.typed(name)}
    slot, left = rules.slot_length_m, rules.slot_length_m - sum(gaps.values())
    if gaps and left < _SHORTEST_CAR_M:
        text = Text("odd.gaps_fill_slot", gaps=list(gaps.values()), slot=slot)
        yield _finding("gaps_fill_slot", "failed", text, *gaps)
    elif len(gaps) == len(both) and car.length_mm and abs(left - car.length_mm / 1000) > _LENGTH_ERROR_M:
        text = Text("odd.gaps_and_length", left=left, slot=slot, length=car.length_mm / 1000)
        yield _finding("gaps_and_length", "doubtful", text)


def _of_pose(rules: ParkingRules, car: Car, trial: Parking, x: Fraction, y: Fraction) -> Iterator[_Finding]:
    derived = tuple(name for name in DISTANCES if not trial.given(name))
    if not derived:
        return
    in_slot = 0 <= x <= rules.slot_length_m and 0 <= y <= rules.slot_width_m
    if trial.typed("pose_x_m") and not in_slot:
        yield _finding("pose_outside_slot", "failed", Text("odd.pose", x=x, y=y), *derived)
    elif car.length_mm and car.wheelbase_mm and car.rear_overhang_mm:
        length, wheelbase, overhang = car.length_mm, car.wheelbase_mm, car.rear_overhang_mm
        if wheelbase < 1000 * _SHORTEST_WHEELBASE_M or wheelbase + overhang >= length:
            text = Text("odd.dimensions", length=length, wheelbase=wheelbase, overhang=overhang)
            yield _finding("car_dimensions", "failed", text, *derived)
