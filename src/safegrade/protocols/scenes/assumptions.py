"""The sizes and distances that no protocol text gives, each with its source."""

from fractions import Fraction

from safegrade.core.text import Text
from safegrade.files.openscenario.parameters import Formula, Parameter
from safegrade.files.openscenario.scene import Body, Category

EURO_NCAP, TYPICAL, CHOSEN = Text("source.euro_ncap"), Text("source.typical"), Text("source.chosen")
_REAR_AXLE_SHARE = 0.2  # of a target's length. It only says which of its points the simulator keeps.


def assumed(name: str, value: float, source: Text) -> Formula:
    return Formula.of(Parameter(name, value, source))


def target(
    category: Category, length: float, width: float, height: float, source: Text, name: str = "Target"
) -> Body:
    long, wide, high = (
        assumed(f"{name}{size}", value, source)
        for size, value in (("Length", length), ("Width", width), ("Height", height))
    )
    has_axles = category not in ("pedestrian", "pole")
    return Body(category, long, wide, high, long * (_REAR_AXLE_SHARE if has_axles else 0.5))


def size(name: str, given_mm: Fraction | None, typical_m: float) -> Formula:
    """One of the tested vehicle's sizes."""
    if given_mm is None:
        return assumed(name, typical_m, Text("source.not_given"))
    return Formula.of(Parameter(name, float(given_mm) / 1000, Text("source.assessment"), assumed=False))


def car(length_mm: Fraction | None, width_mm: Fraction | None, overhang_mm: Fraction | None = None) -> Body:
    length, width = size("EgoLength", length_mm, 4.6), size("EgoWidth", width_mm, 1.8)
    return Body(
        "car", length, width, assumed("EgoHeight", 1.5, TYPICAL), size("EgoRearOverhang", overhang_mm, 0.95)
    )


def truck(length_mm: Fraction | None, width_mm: Fraction | None) -> Body:
    length, width = size("EgoLength", length_mm, 7), size("EgoWidth", width_mm, 2.5)
    return Body(
        "truck", length, width, assumed("EgoHeight", 3.8, TYPICAL), assumed("EgoRearOverhang", 1.2, TYPICAL)
    )


TARGET_CAR = target("car", 4.023, 1.712, 1.427, EURO_NCAP)
TARGET_TRUCK = target("truck", 7, 2.5, 3.8, TYPICAL)
ADULT = target("pedestrian", 0.6, 0.5, 1.8, EURO_NCAP)
CHILD = target("pedestrian", 0.711, 0.298, 1.154, EURO_NCAP)
BICYCLE = target("bicycle", 1.89, 0.5, 1.2, EURO_NCAP)
SCOOTER = target("motorbike", 2.08, 0.79, 1.06, EURO_NCAP)
PARKED_CAR = target("car", 4.418, 1.82, 1.533, EURO_NCAP, "Obstruction")
