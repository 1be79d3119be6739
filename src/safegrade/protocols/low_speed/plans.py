"""Plan views to scale, from what §5.1 states. The tested car faces +x, with its rear axle at the origin.

The text's figures are lost. It gives no turning radius, so a turn is shown as a short arrow only.
"""

from __future__ import annotations

from cmath import rect
from dataclasses import dataclass
from math import pi, radians

from safegrade.core.figures import Shape
from safegrade.core.text import Text
from safegrade.protocols.low_speed import rules
from safegrade.protocols.low_speed.inputs import Vehicle
from safegrade.protocols.low_speed.rules import SLOT_LENGTH_M, SLOT_WIDTH_M, Condition

_BOLLARD_M, _PILLAR_M, _CHILD_M, _WHEEL_M = 0.115, 0.5, 0.3, 0.66


@dataclass(frozen=True)
class Car:
    length: float = 4.6
    width: float = 1.8
    wheelbase: float = 2.7
    overhang: float = 0.95

    @staticmethod
    def of(vehicle: Vehicle) -> Car:
        given = (vehicle.length_mm, vehicle.width_mm, vehicle.wheelbase_mm, vehicle.rear_overhang_mm)
        return Car(
            *(
                float(size) / 1000 if size else usual
                for size, usual in zip(given, vars(Car()).values(), strict=True)
            )
        )

    def shapes(self, style: str, origin: complex = 0, heading: float = 0) -> list[Shape]:
        """Outline, windscreen and wheels, with the rear axle's centre at `origin`."""
        half, nose = self.width / 2 * 1j, self.length - self.overhang
        screen = [
            self.wheelbase - back + side * half
            for back, side in ((0.7, 0.7), (0.2, 0.8), (0.2, -0.8), (0.7, -0.7))
        ]
        parts = [(style, _box(-self.overhang - half, nose + half)), ("glass", screen)]
        parts += [
            ("wheel", _box(axle - _WHEEL_M / 2 + side * half, axle + _WHEEL_M / 2 + side * (half - 0.2j)))
            for axle in (0, self.wheelbase)
            for side in (1, -1)
        ]
        return [
            _shape(name, *(origin + point * rect(1, heading) for point in points)) for name, points in parts
        ]


_TARGET = Car()


def _shape(style: str, *points: complex, label: Text | str = "") -> Shape:
    return Shape(style, tuple((point.real, point.imag) for point in points), label)


def _box(corner: complex, opposite: complex) -> list[complex]:
    return [corner, complex(opposite.real, corner.imag), opposite, complex(corner.real, opposite.imag)]


def _round(style: str, centre: complex, diameter: float) -> Shape:
    return _shape(style, *(centre + rect(diameter / 2, n * pi / 8) for n in range(16)))


def condition_plan(condition: Condition, car: Car) -> tuple[Shape, ...]:
    """The moment of contact, on the passenger's (right) side as §5.2.1 (1) prefers."""
    way = 1 if condition.direction == "forward" else -1
    end, flank = car.length - car.overhang if way > 0 else -car.overhang, -car.width / 2 * 1j
    shapes = car.shapes("own")
    if condition.impact == "side" and condition.target != "car":
        zone = (_WHEEL_M / 2 + flank, car.wheelbase / 2 + flank)
        contact = zone[0] if way < 0 else zone[1]
        shapes += [_obstacle(condition.target, contact, -1j, False), _shape("zone", *zone)]
    elif condition.impact in ("centre", "offset"):
        contact = end + (flank + rules.OFFSET_M * 1j if condition.impact == "offset" else 0)
        if condition.target == "car":
            beside = -_TARGET.width / 2 * 1j * (condition.impact == "offset")
            shapes += _target_car(contact + beside, 0, way)
        else:
            shapes.append(_obstacle(condition.target, contact, way, True))
        if condition.impact == "offset":
            foot = end - way * 0.3 + flank
            shapes.append(_shape("measure", foot, foot + rules.OFFSET_M * 1j))
            shapes.append(_shape("label", foot - way * 0.6 - 0.55j, label=f"{rules.OFFSET_M:.2f} m"))
    else:
        contact, degrees = end + flank, rules.ANGLED_DEG if condition.impact == "angled" else rules.SIDE_DEG
        if condition.impact == "angled":
            heading = -way * radians(degrees)
            shapes += _target_car(contact, heading, way)
        else:  # the corner meets the target's left flank at its B-pillar
            heading = way * radians(degrees)
            b_pillar = complex(_TARGET.wheelbase * 0.45, _TARGET.width / 2)
            shapes += _TARGET.shapes("target", contact - b_pillar * rect(1, heading), heading)
        tips = (contact + way * 2, contact + rect(way * 2, heading))
        shapes += [
            _shape("axis", tips[0], contact, tips[1]),
            _shape("label", tips[0] + 0.45j, label=f"{degrees}°"),
        ]
    return (*shapes, _travel(car, way, condition.lock), _shape("contact", contact))


def _target_car(touched: complex, heading: float, way: int) -> list[Shape]:
    """Met on its rear when driving forward, on its front when reversing (§3.8, §3.12)."""
    to_axle = _TARGET.overhang if way > 0 else _TARGET.overhang - _TARGET.length
    return _TARGET.shapes("target", touched + rect(to_axle, heading), heading)


def _obstacle(target: str, touched: complex, outward: complex, corner_first: bool) -> Shape:
    if target == "pillar":
        reach = _PILLAR_M / 2**0.5
        centre = touched + outward * (reach if corner_first else _PILLAR_M / 2)
        return _shape(
            "target", *(centre + rect(reach, n * pi / 2 + (0 if corner_first else pi / 4)) for n in range(4))
        )
    size = _BOLLARD_M if target == "bollard" else _CHILD_M
    return _round(target, touched + outward * size / 2, size)


def _travel(car: Car, way: int, lock: str | None) -> Shape:
    """With the wheel to the left the car bends to its left, forward or backward."""
    bend = {"left": 0.22j, "right": -0.22j, None: 0j}[lock]
    start = (car.length / 2 - car.overhang) - 0.9 * way - 0.5 - bend
    return _shape("arrow", *(start + way * step + bend * step**2 for step in (0, 0.3, 0.6, 0.9, 1.2, 1.5)))


def slot_plan(slot: str, car: Car) -> tuple[Shape, ...]:
    """The slot of tables 25 and 27, and the search past it with the slot on the right (§5.2.3 (1))."""
    parallel = slot.startswith("parallel")
    size = complex(SLOT_LENGTH_M, SLOT_WIDTH_M) if parallel else complex(SLOT_WIDTH_M, SLOT_LENGTH_M)
    lane = size.imag + float(rules.SIDE_DISTANCE_M)
    shapes = [_shape("slot", *_box(0, size))]
    shapes.append(_shape("label", size.real / 2 - 1.2j, label=f"{SLOT_LENGTH_M:g} × {SLOT_WIDTH_M:g} m"))
    axle = -car.length + car.overhang - 0.5 + (lane + car.width / 2) * 1j
    shapes += [
        *car.shapes("own", axle),
        _shape("measure", -1 + size.imag * 1j, -1 + lane * 1j, label="1.2 ± 0.2 m"),
    ]
    shapes.append(_shape("arrow", axle.imag * 1j, axle.imag * 1j + 2))
    if parallel:
        ahead = slot == "parallel-front"  # the slot lies ahead of the target car
        edge, middle = (0.0, SLOT_WIDTH_M / 2 * 1j) if ahead else (SLOT_LENGTH_M, SLOT_WIDTH_M / 2 * 1j)
        touched = edge + (-0.3 if ahead else 0.3) + middle
        shapes += [*_target_car(touched, 0, -1 if ahead else 1), _shape("measure", edge + middle, touched)]
        shapes.append(_shape("label", edge + middle + (1 if ahead else -1), label="0.3 m"))
        shapes.append(_shape("kerb", *_box(-5 - 0.3j, SLOT_LENGTH_M + (1 if ahead else 5))))
    else:
        on_left = slot == "perpendicular-right"  # the target's right side is 0.2 m from the line
        edge, sign = (0.0, -1) if on_left else (SLOT_WIDTH_M, 1)
        centre = edge + sign * (0.2 + _TARGET.width / 2) + SLOT_LENGTH_M / 2 * 1j
        shapes += _TARGET.shapes("target", centre - (_TARGET.length / 2 - _TARGET.overhang) * 1j, pi / 2)
        shapes.append(_shape("measure", edge + 3j, edge + sign * 0.2 + 3j))
        shapes.append(_shape("label", edge - sign * 1.1 + 2.6j, label="0.2 m"))
    return tuple(shapes)
