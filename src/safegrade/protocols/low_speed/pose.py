"""A parked car's angle and four distances (tables 26 and 28) from its pose and dimensions.

The pose is that of the rear axle's centre. The slot's frame starts at its rear right corner, with x
toward the slot's front, y to the left (away from the kerb) and the heading anticlockwise from x.
"""

from math import cos, radians, sin

from safegrade.core.exact import measured
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text
from safegrade.protocols.low_speed.inputs import POSE, POSITION, Parking, Vehicle
from safegrade.protocols.low_speed.rules import SLOT_LENGTH_M, SLOT_WIDTH_M

_DIMENSIONS = ("length_mm", "width_mm", "wheelbase_mm", "rear_overhang_mm", "wheel_span_mm")


def with_pose(trial: Parking, vehicle: Vehicle) -> Parking:
    if not all(trial.given(name) for name in POSE):
        return trial
    source = Source(trial.sources["pose_x_m"].place, typed=False, channels=POSE)
    x, y, heading = (float(getattr(trial, name)) for name in POSE)
    values = {"angle_deg": (heading + 90) % 180 - 90}
    absent = [name for name in _DIMENSIONS if not vehicle.given(name)]
    if not absent:
        length, width, wheelbase, overhang, span = (
            float(getattr(vehicle, name)) / 1000 for name in _DIMENSIONS
        )
        c, s = cos(radians(heading)), sin(radians(heading))
        ends = [
            x + ahead * c - left * s
            for ahead in (-overhang, length - overhang)
            for left in (-width / 2, width / 2)
        ]
        values |= {"rear_gap_m": min(ends), "front_gap_m": SLOT_LENGTH_M - max(ends)}
        for name, ahead in (("front_wheel_m", wheelbase), ("rear_wheel_m", 0.0)):
            tyres = [y + ahead * s + left * c for left in (-span / 2, span / 2)]
            far_line = SLOT_WIDTH_M - max(tyres) if trial.slot.startswith("perpendicular") else min(tyres)
            values[name] = min(*tyres, far_line)
    gaps = dict.fromkeys(POSITION if absent else (), Text("low_speed.no_dimensions", names=absent))
    return trial.with_measured({name: (measured(value), source) for name, value in values.items()}, gaps, "")
