"""Plan views to scale, from what §5.1 states. The tested car faces +x, with its rear axle at the origin.

A point of the plane is written as the complex number x + iy. The text's figures are lost, and it gives no
turning radius, so a turn is shown as a short arrow only.
"""

from cmath import rect
from math import pi, radians

from safegrade.core.exact import show
from safegrade.core.figures import Shape
from safegrade.core.text import Text
from safegrade.protocols.low_speed.allowed import Nominal
from safegrade.protocols.low_speed.conditions import Lock, Scenario, Slot, Target, kind_of
from safegrade.protocols.low_speed.dimensions import CHILD_M, TYPICAL_CAR, Dimensions, bollard_m, pillar_m
from safegrade.protocols.low_speed.rules import Rules

_WHEEL_M, _TYRE_WIDTH_M = 0.66, 0.2
_B_PILLAR = 0.45  # of the wheelbase, ahead of the rear axle
_RIGHT = -1j


def condition_plan(rules: Rules, scenario: Scenario, car: Dimensions) -> tuple[Shape, ...]:
    """The moment of contact, on the passenger's (right) side as §5.2.1 (1) prefers."""
    way = 1 if scenario.direction == "forward" else -1
    corner = (car.nose if way > 0 else -car.overhang) + _RIGHT * car.width / 2
    if scenario.impact == "centre":
        target = _met_squarely(rules, scenario.target, corner.real, way)
    elif scenario.impact == "offset":
        target = _met_with_offset(rules, scenario.target, corner, way)
    elif scenario.target == "car":
        target = _met_at_an_angle(rules, scenario, corner, way)
    else:
        target = _met_with_the_flank(rules, scenario.target, car, way)
    return (*_car(car, "own"), _travel(car, way, scenario.lock), *target)


def _met_squarely(
    rules: Rules, target: Target, contact: complex, way: int, aside: complex = 0
) -> list[Shape]:
    """`aside` is from the contact point to the middle of a target car's end."""
    if target == "car":
        return [*_target_car(contact + aside, 0, way), _shape("contact", contact)]
    return [_obstacle(rules, target, contact, way, corner_first=True), _shape("contact", contact)]


def _met_with_offset(rules: Rules, target: Target, corner: complex, way: int) -> list[Shape]:
    inward, foot = -_RIGHT * float(rules.layout.offset_m), corner - way * 0.3
    return [
        _shape("measure", foot, foot + inward),
        _shape("label", foot - way * 0.6 + _RIGHT * 0.55, label=f"{float(rules.layout.offset_m):.2f} m"),
        *_met_squarely(rules, target, corner + inward, way, aside=_RIGHT * TYPICAL_CAR.width / 2),
    ]


def _met_at_an_angle(rules: Rules, scenario: Scenario, corner: complex, way: int) -> list[Shape]:
    """The car's corner meets the middle of the target car's end, or its left flank at the B-pillar."""
    if scenario.impact == "angled":
        degrees = rules.layout.angled_deg
        heading = -way * radians(degrees)
        target = _target_car(corner, heading, way)
    else:
        degrees = rules.layout.side_deg
        heading = way * radians(degrees)
        b_pillar = complex(TYPICAL_CAR.wheelbase * _B_PILLAR, TYPICAL_CAR.width / 2)
        target = _car(TYPICAL_CAR, "target", corner - b_pillar * rect(1, heading), heading)
    ahead = corner + way * 2
    return [
        *target,
        _shape("axis", ahead, corner, corner + rect(way * 2, heading)),
        _shape("label", ahead + 0.45j, label=f"{degrees}°"),
        _shape("contact", corner),
    ]


def _met_with_the_flank(rules: Rules, target: Target, car: Dimensions, way: int) -> list[Shape]:
    """Between the rear wheel's front edge and the middle of the wheelbase."""
    flank = _RIGHT * car.width / 2
    at_wheel, at_middle = flank + _WHEEL_M / 2, flank + car.wheelbase / 2
    contact = at_middle if way > 0 else at_wheel
    obstacle = _obstacle(rules, target, contact, _RIGHT, corner_first=False)
    return [obstacle, _shape("zone", at_wheel, at_middle), _shape("contact", contact)]


def slot_plan(rules: Rules, slot: Slot, car: Dimensions, side_distance: Nominal) -> tuple[Shape, ...]:
    """The slot of tables 25 and 27, and the search past it with the slot on the right (§5.2.3 (1))."""
    length, width = rules.parking.slot_length_m, rules.parking.slot_width_m
    parallel = kind_of(slot) == "parallel"
    size = complex(length, width) if parallel else complex(width, length)
    flank = size.imag + float(side_distance.value)
    lane = (flank + car.width / 2) * 1j
    distance = Text("amount", value=side_distance, unit="m")
    return (
        _shape("slot", *_box(0, size)),
        _shape("label", size.real / 2 - 1.2j, label=f"{show(length)} × {show(width)} m"),
        *_car(car, "own", lane - car.nose - 0.5),
        _shape("measure", -1 + size.imag * 1j, -1 + flank * 1j, label=distance),
        _shape("arrow", lane, lane + 2),
        *(_along_the_kerb(rules, slot, size) if parallel else _side_by_side(rules, slot, size)),
    )


def _along_the_kerb(rules: Rules, slot: Slot, size: complex) -> list[Shape]:
    ahead = slot == "parallel-front"  # the slot lies ahead of the target car
    outward, gap = -1 if ahead else 1, rules.layout.target_car_m["parallel"]
    line = complex(0 if ahead else size.real, size.imag / 2)
    bumper = line + outward * float(gap)
    return [
        *_target_car(bumper, 0, outward),
        _shape("measure", line, bumper),
        _shape("label", line - outward, label=f"{show(gap)} m"),
        _shape("kerb", *_box(-5 - 0.3j, size.real + (1 if ahead else 5))),
    ]


def _side_by_side(rules: Rules, slot: Slot, size: complex) -> list[Shape]:
    on_left = slot == "perpendicular-right"  # the target car's right side is next to the line
    outward, gap = -1 if on_left else 1, rules.layout.target_car_m["perpendicular"]
    line = complex(0 if on_left else size.real, size.imag / 2)
    centre = line + outward * (float(gap) + TYPICAL_CAR.width / 2)
    axle = centre - (TYPICAL_CAR.length / 2 - TYPICAL_CAR.overhang) * 1j
    return [
        *_car(TYPICAL_CAR, "target", axle, pi / 2),
        _shape("measure", line, line + outward * float(gap)),
        _shape("label", line - outward * 1.1 - 0.4j, label=f"{show(gap)} m"),
    ]


def _car(car: Dimensions, style: str, axle: complex = 0, heading: float = 0) -> list[Shape]:
    """Outline, windscreen and wheels, with the rear axle's centre at `axle`."""

    def placed(style: str, points: list[complex]) -> Shape:
        return _shape(style, *(axle + point * rect(1, heading) for point in points))

    left = car.width / 2 * 1j
    screen = ((0.7, 0.7), (0.2, 0.8), (0.2, -0.8), (0.7, -0.7))  # m behind the front axle, share to the left
    shapes = [
        placed(style, _box(-car.overhang - left, car.nose + left)),
        placed("glass", [car.wheelbase - behind + share * left for behind, share in screen]),
    ]
    for hub in (0, car.wheelbase):
        for side in (1, -1):
            outer, inner = side * left, side * (left - _TYRE_WIDTH_M * 1j)
            shapes.append(placed("wheel", _box(hub - _WHEEL_M / 2 + outer, hub + _WHEEL_M / 2 + inner)))
    return shapes


def _target_car(touched: complex, heading: float, way: int) -> list[Shape]:
    """Met on its rear when driving forward, on its front when reversing (§3.8, §3.12)."""
    to_axle = TYPICAL_CAR.overhang if way > 0 else -TYPICAL_CAR.nose
    return _car(TYPICAL_CAR, "target", touched + rect(to_axle, heading), heading)


def _obstacle(rules: Rules, target: Target, touched: complex, outward: complex, corner_first: bool) -> Shape:
    if target == "pillar":
        to_corner = pillar_m(rules) / 2**0.5
        centre = touched + outward * (to_corner if corner_first else pillar_m(rules) / 2)
        turned = 0 if corner_first else pi / 4
        return _shape("target", *(centre + rect(to_corner, turned + n * pi / 2) for n in range(4)))
    radius = (bollard_m(rules) if target == "bollard" else CHILD_M) / 2
    centre = touched + outward * radius
    return _shape("target", *(centre + rect(radius, n * pi / 8) for n in range(16)))


def _travel(car: Dimensions, way: int, lock: Lock | None) -> Shape:
    """With the wheel to the left the car bends to its left, forward or backward."""
    bend = {"left": 0.22j, "right": -0.22j, None: 0j}[lock]
    start = (car.length / 2 - car.overhang) - 0.9 * way - 0.5 - bend
    return _shape("arrow", *(start + way * step + bend * step**2 for step in (0, 0.3, 0.6, 0.9, 1.2, 1.5)))


def _shape(style: str, *points: complex, label: Text | str = "") -> Shape:
    return Shape(style, tuple((point.real, point.imag) for point in points), label)


def _box(corner: complex, opposite: complex) -> list[complex]:
    return [corner, complex(opposite.real, corner.imag), opposite, complex(corner.real, opposite.imag)]
