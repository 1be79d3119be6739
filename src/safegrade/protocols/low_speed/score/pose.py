"""A parked car's angle and four distances (tables 26 and 28) from its pose and dimensions.

The pose is that of the rear axle's centre. The slot's frame starts at its rear right corner, with x
toward the slot's front, y to the left (away from the kerb) and the heading anticlockwise from x.
A point of the plane is written as the complex number x + iy.
"""

from cmath import rect
from math import radians

from safegrade.core.exact import measured
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text
from safegrade.protocols.low_speed.conditions import kind_of
from safegrade.protocols.low_speed.dimensions import Dimensions
from safegrade.protocols.low_speed.inputs import POSE, Car, Parking
from safegrade.protocols.low_speed.rules import DISTANCES, ParkingRules, ParkingValue

_DIMENSIONS = ("length_mm", "width_mm", "wheelbase_mm", "rear_overhang_mm", "wheel_span_mm")


def with_pose(trial: Parking, car: Car, rules: ParkingRules) -> Parking:
    """With the values that its pose gives, where none is typed."""
    if trial.pose_x_m is None or trial.pose_y_m is None or trial.pose_heading_deg is None:
        return trial
    axle, heading = complex(trial.pose_x_m, trial.pose_y_m), float(trial.pose_heading_deg)
    values: dict[ParkingValue, float] = {"angle_deg": (heading + 90) % 180 - 90}  # whichever way it faces
    gaps: dict[str, Text] = {}
    if absent := [name for name in _DIMENSIONS if not car.given(name)]:
        gaps = dict.fromkeys(DISTANCES, Text("low_speed.no_dimensions", names=absent))
    else:
        values |= _distances(trial, Dimensions.of(car), rules, axle, rect(1, radians(heading)))
    source = Source(trial.sources["pose_x_m"].place, typed=False, channels=POSE)
    return trial.with_measured({name: (measured(value), source) for name, value in values.items()}, gaps, "")


def _distances(
    trial: Parking, car: Dimensions, rules: ParkingRules, axle: complex, facing: complex
) -> dict[ParkingValue, float]:
    def wheel(ahead: float) -> float:
        """To the kerb of a parallel slot, and to the nearer line of a perpendicular one."""
        tyres = [(axle + facing * complex(ahead, side * car.wheel_span / 2)).imag for side in (-1, 1)]
        if kind_of(trial.slot) == "parallel":
            return min(tyres)
        return min(min(tyres), float(rules.slot_width_m) - max(tyres))

    corners = [
        (axle + facing * complex(ahead, side * car.width / 2)).real
        for ahead in (-car.overhang, car.nose)
        for side in (-1, 1)
    ]
    return {
        "front_wheel_m": wheel(car.wheelbase),
        "rear_wheel_m": wheel(0),
        "front_gap_m": float(rules.slot_length_m) - max(corners),
        "rear_gap_m": min(corners),
    }
