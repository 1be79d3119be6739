"""The AEB conditions of §5.1 for a simulator, with the target on the passenger's side (§5.2.1 (1))."""

from cmath import rect
from collections.abc import Iterator
from math import pi, radians, sqrt

from safegrade.core.text import Text
from safegrade.files.openscenario.parameters import Formula, Parameter
from safegrade.files.openscenario.scene import Actor, Body, Course, LeftOut, Scene
from safegrade.protocols.low_speed.allowed import Allowed
from safegrade.protocols.low_speed.conditions import Condition, Scenario, Target
from safegrade.protocols.low_speed.inputs import LowSpeed
from safegrade.protocols.low_speed.rules import Rules
from safegrade.protocols.scenes import assumptions
from safegrade.protocols.scenes.assumptions import CHOSEN, TYPICAL, assumed
from safegrade.protocols.scenes.road import KMH

_RADIUS = Parameter("FullLockRadius", 4, TYPICAL, fixed=True)  # of the middle of the rear axle
_RUN_UP = Parameter("RunUpDistance", 6, CHOSEN, fixed=True)
_B_PILLAR = assumed("TargetBPillarFromRear", 2, TYPICAL)
_CHILD = assumptions.target(
    "pedestrian", 0.3, 0.3, 1.154, TYPICAL
)  # standing, unlike the walking one of road tests
_LONGEST_ARC = 2 * pi / 3  # on either side of the contact, so that the road does not cross itself
_PAST_CONTACT_S = 5


def scenes(inputs: LowSpeed, rules: Rules) -> Iterator[Scene | LeftOut]:
    given = inputs.vehicle
    car = assumptions.car(given.length_mm, given.width_mm, given.rear_overhang_mm)
    wheelbase = assumptions.size("EgoWheelbase", given.wheelbase_mm, 2.7)
    for condition in rules.by_key.values():
        scenario = condition.scenario
        if scenario.impact == "side" and scenario.target != "car":
            target = _beside(scenario, rules, car, wheelbase)
        else:
            target = _at_the_end(scenario, rules, car)
        if target is None:
            yield LeftOut(condition.title, Text("scene.tail_first"))
        else:
            yield _scene(inputs.protocol, condition, car, target)


def _way(scenario: Scenario) -> int:
    return 1 if scenario.direction == "forward" else -1


def _scene(edition: str, condition: Condition, car: Body, target: Actor) -> Scene:
    scenario, speed = condition.scenario, condition.speed_kmh / KMH
    name = f"{edition}_{scenario.name.replace('-', '_')}_{condition.speed_kmh}kmh"
    course, rests_on = Course(), [_RUN_UP]
    if scenario.lock:
        arc = _RADIUS.value * _LONGEST_ARC
        course = Course((1 if scenario.lock == "left" else -1) / _RADIUS.value, -arc, arc)
        rests_on.append(_RADIUS)
    contact_s = _RUN_UP.value / speed
    end_s = contact_s + _PAST_CONTACT_S
    return Scene(
        name,
        condition.title,
        car,
        _way(scenario) * speed,
        contact_s,
        end_s,
        target,
        course,
        (),
        tuple(rests_on),
    )


def _body(target: Target, rules: Rules) -> Body:
    def post(wide: Allowed, high: Allowed) -> Body:
        source = Text("source.middle", clause=wide.clause)
        width = assumed("TargetWidth", float(wide.middle), source)
        return Body("pole", width, width, assumed("TargetHeight", float(high.middle), source), width / 2)

    required = rules.preparation.required
    if target == "bollard":
        return post(required["bollard_diameter_m"], required["bollard_height_m"])
    if target == "pillar":
        return post(required["pillar_side_m"], required["pillar_height_m"])
    return assumptions.TARGET_CAR if target == "car" else _CHILD


def _touching(body: Body, own_point: Formula, contact: Formula, heading: float = 0) -> Actor:
    """A target so placed that one of its points is at the contact."""
    return Actor(body, contact - own_point * rect(1, heading), heading)


def _corner_first(pillar: Body, contact: Formula, outward: complex) -> Actor:
    return Actor(pillar, contact + pillar.width * (outward / sqrt(2)), pi / 4)


def _at_the_end(scenario: Scenario, rules: Rules, car: Body) -> Actor:
    """A target that the front meets or, in reverse, the rear. A car shows its opposite end (§3.8, §3.12)."""
    body, way, layout = _body(scenario.target, rules), _way(scenario), rules.layout
    end, its_end = (car.front, body.rear) if way > 0 else (car.rear, body.front)
    corner = end - car.left
    if scenario.impact == "angled":
        return _touching(body, its_end, corner, -way * radians(layout.angled_deg))
    if scenario.impact == "side":
        return _touching(body, body.rear + _B_PILLAR + body.left, corner, way * radians(layout.side_deg))
    if scenario.impact == "centre":
        return _touching(body, its_end, end)
    contact = corner + float(layout.offset_m) * 1j
    if scenario.target == "pillar":
        return _corner_first(body, contact, way)
    # The offset is a car's overlap, and the distance to the middle of anything smaller.
    return _touching(body, its_end + body.left if scenario.target == "car" else its_end, contact)


def _beside(scenario: Scenario, rules: Rules, car: Body, wheelbase: Formula) -> Actor | None:
    """A target that the flank sweeps just behind mid-wheelbase. None if the tail would hit it first."""
    body, contact = _body(scenario.target, rules), wheelbase / 2 - car.left
    if scenario.target == "pillar":
        target, rearmost = _corner_first(body, contact, -1j), contact
    else:
        target, rearmost = _touching(body, body.front + body.left, contact), contact - body.length
    tail_swings_wider = scenario.direction == "reverse" and rearmost.metres <= car.behind.metres
    return None if tail_swings_wider else target
