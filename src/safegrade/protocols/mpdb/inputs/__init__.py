"""What an MPDB assessment holds."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import ClassVar, Literal, get_args

from safegrade.core.errors import Problem
from safegrade.core.text import Text
from safegrade.files.assessment import common
from safegrade.files.assessment.compounds import block
from safegrade.files.assessment.field_types import FLAG, Choice, Number
from safegrade.files.assessment.schema import Record, entry
from safegrade.protocols.mpdb.inputs.dummies import Child, Driver, Dummy, NeckDuration, Occupant, Passenger
from safegrade.protocols.mpdb.inputs.measured import Hint, Measured
from safegrade.protocols.mpdb.inputs.post_crash import PostCrash
from safegrade.protocols.mpdb.inputs.structure import Barrier, Structure
from safegrade.protocols.mpdb.rules import ChildName, Rules, Who

__all__ = [
    "Barrier",
    "Child",
    "Drive",
    "Driver",
    "Dummy",
    "Mpdb",
    "Occupant",
    "Passenger",
    "Vehicle",
    "check",
]

_FEWEST_SCAN_POINTS = 3  # fewer leave the scan free to turn
Drive = Literal["left", "right"]


class Vehicle(common.Vehicle):
    """The car, and the side of its steering wheel."""

    drive: Drive = entry(Choice[Drive](get_args(Drive)), "left")


class Readings(Record):
    """The choices that the protocol's text leaves open."""

    neck_duration: NeckDuration = entry(
        Choice[NeckDuration](get_args(NeckDuration)), "continuous", hint=Text("reading.neck_duration")
    )


class Settings(Record):
    """How recordings are measured."""

    SYNONYMS: ClassVar = {"iliac_drop_kn": ("提示下潜的 1 ms 内髂骨力降幅",)}

    zero_offsets: bool = entry(FLAG, False)
    iliac_drop_kn: Fraction = entry(
        Number("kN", 0.1, 20),
        Fraction(1),
        hint=Hint(lambda rules: Text("hint.iliac_drop", time=rules.restraint.iliac_drop_s * 1e3)),
    )


class Mpdb(common.Recorded, common.SolverResults, common.Assessment):
    """One crash test."""

    recording: Path | None = entry(common.RECORDING, hint=Text("hint.crash_recording"))
    vehicle: Vehicle = block(Vehicle)
    readings: Readings = block(Readings)
    settings: Settings = block(Settings)
    driver: Driver = block(Driver)
    passenger: Passenger = block(Passenger)
    structure: Structure = block(Structure)
    barrier: Barrier = block(Barrier)
    post_crash: PostCrash = block(PostCrash)
    q6: Child = block(Child)
    q10: Child = block(Child)

    def occupant(self, who: Who) -> Driver | Passenger:
        return self.driver if who == "driver" else self.passenger

    def child(self, name: ChildName) -> Child:
        return self.q6 if name == "q6" else self.q10

    def recorded(self, block: Measured) -> common.Recorded:
        """Where a block's channels are: in its own recording, or else in that of the whole test."""
        if block.recording:
            return block
        time_shift_s = self.time_shift_s if block.time_shift_s is None else block.time_shift_s
        return replace(self, time_shift_s=time_shift_s, solver_units=block.solver_units or self.solver_units)


def check(inputs: Mpdb, rules: Rules) -> Iterator[Problem]:
    if _holds_more_than_its_peak(inputs.driver):
        yield inputs.driver.problem("femur_force_10ms_kn", Text("error.femur_10ms"))
    if _impulse_has_no_leg(inputs.passenger, rules):
        yield inputs.passenger.problem("femur_impulse_n_s", Text("error.impulse_leg"))
    for name in rules.structure.points:
        point = inputs.structure.point(name)
        if point.given("value_cm") and point.given("x_cm", "y_cm", "z_cm"):
            yield point.problem("value_cm", Text("error.either", one="value_cm", other="x_cm, y_cm, z_cm"))
    if inputs.barrier.given("scan") and inputs.barrier.given("grid"):
        yield inputs.barrier.problem("grid", Text("error.either", one="scan", other="grid"))
    if inputs.barrier.scan_points and inputs.barrier.given("grid"):
        yield inputs.barrier.problem("scan_points", Text("error.scan_points_of_grid"))
    elif 0 < len(inputs.barrier.scan_points) < _FEWEST_SCAN_POINTS:
        yield inputs.barrier.problem("scan_points", Text("error.scan_points_in_line"))


def _holds_more_than_its_peak(driver: Driver) -> bool:
    force, held = driver.femur_force_kn, driver.femur_force_10ms_kn
    if not (force and held and driver.typed("femur_force_kn", "femur_force_10ms_kn")):
        return False
    pairs = zip(force.both, held.both, strict=True) if held.apart else [(force.worse, held.worse)]
    return any(top is not None and lasting is not None and lasting > top for top, lasting in pairs)


def _impulse_has_no_leg(passenger: Passenger, rules: Rules) -> bool:
    """Whether an impulse is needed, and only one of force and impulse is given for each leg."""
    force, impulse = passenger.femur_force_kn, passenger.femur_impulse_n_s
    if not (force and impulse and passenger.typed("femur_force_kn", "femur_impulse_n_s")):
        return False
    return force.apart != impulse.apart and (force.worse or 0) > rules.kth.impulse_needed_above_kn
