"""A parked car's angle and four distances (tables 26 and 28) from its pose and dimensions.

The pose is that of the rear axle's centre. The slot's frame starts at its rear right corner, with x
toward the slot's front, y to the left (away from the kerb) and the heading anticlockwise from x.
A point of the plane is written as the complex number x + iy. The geometry also takes arrays of poses.
"""

from cmath import rect
from math import radians
from typing import Any

from safegrade.core.exact import measured
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text
from safegrade.protocols.low_speed.conditions import Slot, kind_of
from safegrade.protocols.low_speed.dimensions import Dimensions
from safegrade.protocols.low_speed.inputs import POSE, Car, Parking
from safegrade.protocols.low_speed.rules import DISTANCES, Distance, ParkingRules

_DIMENSIONS = ("length_mm", "width_mm", "wheelbase_mm", "rear_overhang_mm", "wheel_span_mm")
OneOrMany = Any  # a number, or a NumPy array of them; a typed assessment is rated without NumPy


def with_pose(trial: Parking, car: Car, rules: ParkingRules) -> Parking:
    """With the values that its pose gives, where none is typed or was found to be implausible."""
    if trial.pose_x_m is None or trial.pose_y_m is None or trial.pose_heading_deg is None:
        return trial
    axle, heading = complex(trial.pose_x_m, trial.pose_y_m), float(trial.pose_heading_deg)
    values: dict[str, float] = {"angle_deg": angle_to_slot(heading)}
    gaps: dict[str, Text] = {}
    if absent := [name for name in _DIMENSIONS if not car.given(name)]:
        gaps = dict.fromkeys(DISTANCES, Text("low_speed.no_dimensions", names=absent))
    else:
        found = clearances(rules, trial.slot, Dimensions.of(car), axle, rect(1, radians(heading)))
        values |= {name: min(each) for name, each in found.items() if name not in trial.gaps}
    origin = trial.sources["pose_x_m"]
    source = Source(origin.place, typed=False, channels=POSE) if origin.typed else origin
    return trial.with_measured({name: (measured(value), source) for name, value in values.items()}, gaps, "")


def angle_to_slot(heading_deg: OneOrMany) -> OneOrMany:
    """To the slot's axis, whichever way the car faces."""
    return (heading_deg + 90) % 180 - 90


def clearances(
    rules: ParkingRules, slot: Slot, car: Dimensions, axle: OneOrMany, facing: OneOrMany
) -> dict[Distance, list[OneOrMany]]:
    """For each distance, how far each tyre or corner is from each line that counts. The least is rated."""

    def wheel(ahead: float) -> list[OneOrMany]:
        """To the kerb of a parallel slot, and to both lines of a perpendicular one."""
        tyres = [(axle + facing * complex(ahead, side * car.wheel_span / 2)).imag for side in (-1, 1)]
        if kind_of(slot) == "parallel":
            return tyres
        return tyres + [float(rules.slot_width_m) - tyre for tyre in tyres]

    corners = [
        (axle + facing * complex(ahead, side * car.width / 2)).real
        for ahead in (-car.overhang, car.nose)
        for side in (-1, 1)
    ]
    return {
        "front_wheel_m": wheel(car.wheelbase),
        "rear_wheel_m": wheel(0),
        "front_gap_m": [float(rules.slot_length_m) - corner for corner in corners],
        "rear_gap_m": corners,
    }
