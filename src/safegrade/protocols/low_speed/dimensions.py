"""The sizes of the tested car and of the targets, in metres."""

from __future__ import annotations

from fractions import Fraction

from safegrade.core.frozen import frozen
from safegrade.protocols.low_speed.inputs import Car
from safegrade.protocols.low_speed.rules import Rules

CHILD_M = 0.3  # across the shoulders; the text only cites ISO 19206


@frozen
class Dimensions:
    """Of a car. The defaults are a typical one's, and serve for the target car, whose size is not stated."""

    length: float = 4.6
    width: float = 1.8
    wheelbase: float = 2.7
    overhang: float = 0.95  # behind the rear axle
    wheel_span: float = 1.8  # over the outer faces of the tyres

    @staticmethod
    def of(car: Car) -> Dimensions:
        """A size that is not given is the typical one."""

        def metres(millimetres: Fraction | None, typical: float) -> float:
            return typical if millimetres is None else float(millimetres) / 1000

        return Dimensions(
            metres(car.length_mm, TYPICAL_CAR.length),
            metres(car.width_mm, TYPICAL_CAR.width),
            metres(car.wheelbase_mm, TYPICAL_CAR.wheelbase),
            metres(car.rear_overhang_mm, TYPICAL_CAR.overhang),
            metres(car.wheel_span_mm, TYPICAL_CAR.wheel_span),
        )

    @property
    def nose(self) -> float:
        """From the rear axle to the front."""
        return self.length - self.overhang


TYPICAL_CAR = Dimensions()


def bollard_m(rules: Rules) -> float:
    """Its diameter, in the middle of what is allowed."""
    return float(rules.preparation.required["bollard_diameter_m"].middle)


def pillar_m(rules: Rules) -> float:
    """Its side, in the middle of what is allowed."""
    return float(rules.preparation.required["pillar_side_m"].middle)
