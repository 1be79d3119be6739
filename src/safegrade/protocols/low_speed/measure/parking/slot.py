"""The car's path in its slot's frame, which is that of `score.pose`."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from safegrade.analysis.context import UnusableError
from safegrade.analysis.measuring.track.positions import Path
from safegrade.core.text import Text
from safegrade.protocols.low_speed.conditions import kind_of
from safegrade.protocols.low_speed.dimensions import TYPICAL_CAR, Dimensions
from safegrade.protocols.low_speed.inputs import Car, Parking
from safegrade.protocols.low_speed.measure.parking.entry import Stop
from safegrade.protocols.low_speed.measure.parking.moves import Move
from safegrade.protocols.low_speed.rules import Rules
from safegrade.protocols.low_speed.score.pose import angle_to_slot

_BODY = ("length_mm", "width_mm", "rear_overhang_mm", "logged_point_from_front_mm")
_ASKEW_DEG = 12  # a car at a wider angle to its slot is on its way in or out
_SETTLING_S, _AVERAGED_S = 0.5, 1.0
_NEAR_THE_END_M = 0.5


class Pose(NamedTuple):
    """Of the rear axle's centre, in the slot."""

    x_m: float
    y_m: float
    heading_deg: float


class SlotPath:
    """The row's target is the slot (目标车位, §5.2.3), placed by its centre and its long side."""

    def __init__(self, rules: Rules, car: Car, row: Parking, path: Path, step_s: float) -> None:
        """Raises `UnusableError` with what has to be added."""
        centre = _centre(row, path)
        if centre is None or row.target_heading_deg is None:
            raise UnusableError(Text("low_speed.no_slot"))
        if absent := [name for name in _BODY if not car.given(name)]:
            raise UnusableError(Text("low_speed.no_dimensions", names=absent))
        self.car, self.step_s = Dimensions.of(car), step_s
        self.parallel = kind_of(row.slot) == "parallel"
        self.half = complex(rules.parking.slot_length_m, rules.parking.slot_width_m) / 2
        self.allowed = car.side_distance(rules).allowed
        from_front, left = float(car.logged_point_from_front_mm or 0), float(car.logged_point_left_mm or 0)
        axle = path.poses.moved(from_front / 1000 - self.car.nose, -left / 1000)
        axis = path.direction(float(row.target_heading_deg))
        self.heading = axle.heading - axis
        self.axle = (axle.position - centre) * np.exp(-1j * axis)  # from the slot's centre, x along its axis
        self.middle = self.axle + (self.car.length / 2 - self.car.overhang) * np.exp(1j * self.heading)

    def is_over_the_slot(self, stop: Stop) -> bool:
        middle = self.middle[self._standing(stop)].mean()
        return bool(abs(middle.real) <= self.half.real and abs(middle.imag) <= self.half.imag)

    def is_parked(self, stop: Stop) -> bool:
        return self.is_over_the_slot(stop) and abs(self.pose(stop).heading_deg) <= _ASKEW_DEG

    def pose(self, stop: Stop) -> Pose:
        """The slot's front is where the car faces. Its kerb is opposite the side that the car came from."""
        standing = self._standing(stop)
        heading = float(np.degrees(self.heading[standing].mean()))
        facing = 1 if np.cos(np.radians(heading)) >= 0 else -1
        axle, angle = facing * complex(self.axle[standing].mean()), float(angle_to_slot(heading))
        beside = (
            facing
            * self.middle[: stop.start].imag[np.abs(self.middle[: stop.start].real) < 2 * self.half.real]
        )
        if self.parallel and len(beside) and -beside.min() > max(beside.max(), self.half.imag):
            axle, angle = axle.conjugate(), -angle
        return Pose((axle + self.half).real, (axle + self.half).imag, angle)

    def side_distances(self, search: Move) -> list[float]:
        """From the car's flank as it passes the slot's two ends; none for an end that it does not pass.

        The figures that say to what are lost. They are to the slot's line, or if only that fits, to the
        target car that stands centred beside it.
        """
        middle, half = self.middle[search.samples], self.half
        if self.parallel:
            along, across, end, line, target = (
                middle.real,
                middle.imag,
                half.real,
                half.imag,
                TYPICAL_CAR.width,
            )
        else:
            along, across, end, line, target = (
                middle.imag,
                middle.real,
                half.imag,
                half.real,
                TYPICAL_CAR.length,
            )
        passed = (np.flatnonzero(np.abs(along - each) < _NEAR_THE_END_M) for each in (-end, end))
        ends = sorted((near for near in passed if len(near)), key=lambda near: near[0])
        to_axis = [float(np.abs(across[near]).mean()) - self.car.width / 2 for near in ends]
        to_target = [each - target / 2 for each in to_axis]
        fits = all(
            float(self.allowed.low or 0) <= each <= float(self.allowed.high or 0) for each in to_target
        )
        return to_target if fits else [each - line for each in to_axis]

    def _standing(self, stop: Stop) -> slice:
        """The samples of a stop after the car has come to rest, or its last if it is short."""
        start = min(stop.start + round(_SETTLING_S / self.step_s), stop.end - 1)
        return slice(start, min(stop.end, start + round(_AVERAGED_S / self.step_s)))


def _centre(row: Parking, path: Path) -> complex | None:
    if row.target_latitude_deg is not None and row.target_longitude_deg is not None:
        return path.point_at(float(row.target_latitude_deg), float(row.target_longitude_deg))
    if row.target_x_m is not None and row.target_y_m is not None:
        return path.point(float(row.target_x_m), float(row.target_y_m))
    return None
