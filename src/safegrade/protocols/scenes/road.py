"""The encounters of the truck and pedestrian protocols: behind, across, and in a turn."""

from __future__ import annotations

import re
from cmath import rect
from math import asin, atan2, hypot, pi, sqrt

from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.openscenario.parameters import Formula, Parameter
from safegrade.files.openscenario.road import LANE_M
from safegrade.files.openscenario.scene import Actor, Body, Course, LeftOut, Scene, SpeedChange
from safegrade.protocols.scenes import assumptions
from safegrade.protocols.scenes.assumptions import CHOSEN, PARKED_CAR, assumed

KMH = 3.6
_RUN_UP = Parameter("RunUpTime", 6, CHOSEN, fixed=True)
_FOLLOWING = Parameter("FollowingTime", 3, CHOSEN, fixed=True)  # before a target brakes
_HIDDEN_WALK = Parameter("HiddenStartDistance", 4, CHOSEN, fixed=True)
_TURN_RADIUS = Parameter("TurnRadius", 11.75, CHOSEN, fixed=True)
_ONCOMING_PATH = Parameter("OncomingPathOffset", LANE_M, CHOSEN, fixed=True)
_PARKED_GAP = assumed(
    "ObstructionGap", 1, CHOSEN
)  # to the vehicle's flank, the target's path, and each other
_GENTLE_BRAKING_MPS2, _AT_REST_S = 3, 4  # a scene outlasts such a stop by so long
# As in CPNSOC-50: vehicle, target, near or far side or longitudinal, further letters, and where it is hit.
_VRU_NAME = re.compile(r"[CH](?P<target>[PBS])(?P<side>[NFL])(?P<letters>[A-Za-z]*)-(?P<pct>\d+)")


@frozen
class Approach:
    """The tested vehicle in one condition."""

    name: str
    title: Text
    vehicle: Body
    speed_mps: float

    def _scene(
        self,
        target: Actor,
        contact_s: float = _RUN_UP.value,
        rests_on: tuple[Parameter, ...] = (_RUN_UP,),
        course: Course | None = None,
        obstructions: tuple[Actor, ...] = (),
    ) -> Scene:
        end_s = contact_s + self.speed_mps / _GENTLE_BRAKING_MPS2 + _AT_REST_S
        return Scene(
            self.name,
            self.title,
            self.vehicle,
            self.speed_mps,
            contact_s,
            end_s,
            target,
            course or Course(),
            obstructions,
            rests_on,
        )

    def behind(self, target: Body, speed_mps: float, aside: Formula) -> Scene:
        """A standing or slower target in the lane, `aside` of the vehicle's centre line."""
        at_contact = self.vehicle.front + aside - target.rear
        return self._scene(Actor(target, at_contact - speed_mps * _RUN_UP.value, speed_mps=speed_mps))

    def behind_braking(self, target: Body, gap_m: float, decel_mps2: float, aside: Formula) -> Scene:
        """A target that leads at the same speed, and then brakes to a stop."""
        speed = self.speed_mps
        closing_s = sqrt(2 * gap_m / decel_mps2)
        if closing_s > speed / decel_mps2:  # it stands before it is reached
            closing_s = gap_m / speed + speed / (2 * decel_mps2)
        contact_s = _FOLLOWING.value + closing_s
        start = self.vehicle.front + aside - target.rear + (gap_m - speed * contact_s)
        brakes = SpeedChange(_FOLLOWING.value, 0, decel_mps2)
        return self._scene(Actor(target, start, speed_mps=speed, change=brakes), contact_s, (_FOLLOWING,))

    def road_user(self, scenario: str, speed_mps: float, turning: bool = False) -> Scene | LeftOut:
        """A pedestrian or two-wheeler. The texts give its course only through the scenario's name."""
        name = _VRU_NAME.fullmatch(scenario)
        if name is None:
            return LeftOut(self.title, Text("scene.unknown_name", name=scenario))
        pedestrian = assumptions.CHILD if "C" in name["letters"] else assumptions.ADULT
        target = {"P": pedestrian, "B": assumptions.BICYCLE, "S": assumptions.SCOOTER}[name["target"]]
        side = 1 if name["side"] == "F" else -1  # traffic keeps right, so the near side is the right
        aside = self.vehicle.left * (side * (1 - int(name["pct"]) / 50))
        if turning:
            return self._turning_across(target, speed_mps, aside)
        if name["side"] == "L":
            return self.behind(target, speed_mps, aside)
        if "O" in name["letters"]:
            return self._crossing_hidden(target, speed_mps, side, aside, 2 if "D" in name["letters"] else 1)
        start = self._crossing_place(target, side, aside) + side * 1j * speed_mps * _RUN_UP.value
        return self._scene(Actor(target, start, -side * pi / 2, speed_mps, goes_straight=True))

    def _crossing_place(self, target: Body, side: int, aside: Formula) -> Formula:
        """Where a target from that side is, when the middle of its flank touches the vehicle's front."""
        return self.vehicle.front + aside + target.width / 2 + target.centre * (side * 1j)

    def _crossing_hidden(self, target: Body, speed_mps: float, side: int, aside: Formula, cars: int) -> Scene:
        """It waits beyond a row of parked cars, and sets off in time."""
        start = self._crossing_place(target, side, aside) + side * 1j * _HIDDEN_WALK.value
        sets_off = SpeedChange(_RUN_UP.value - _HIDDEN_WALK.value / speed_mps, speed_mps)
        row = self.vehicle.front - PARKED_CAR.front - _PARKED_GAP
        row += (self.vehicle.left + _PARKED_GAP * 1j + PARKED_CAR.left) * side
        parked = tuple(Actor(PARKED_CAR, row - (PARKED_CAR.length + _PARKED_GAP) * n) for n in range(cars))
        walker = Actor(target, start, -side * pi / 2, goes_straight=True, change=sets_off)
        return self._scene(walker, rests_on=(_RUN_UP, _HIDDEN_WALK), obstructions=parked)

    def _turning_across(self, target: Body, speed_mps: float, aside: Formula) -> Scene:
        """A left turn, up to where the front reaches the path of an oncoming target."""
        radius, nose = _TURN_RADIUS.value, self.vehicle.front.metres
        turned = atan2(radius, nose) - asin((radius - _ONCOMING_PATH.value) / hypot(radius, nose))
        course = Course(1 / radius, -radius * turned, radius * (pi / 2 - turned))
        heading = pi - turned
        leading_corner = (target.front + target.left) * rect(1, heading)
        start = self.vehicle.front + aside - leading_corner - rect(speed_mps * _RUN_UP.value, heading)
        oncoming = Actor(target, start, heading, speed_mps, goes_straight=True)
        return self._scene(oncoming, rests_on=(_RUN_UP, _TURN_RADIUS, _ONCOMING_PATH), course=course)
