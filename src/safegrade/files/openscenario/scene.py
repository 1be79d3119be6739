"""A test condition as it is to be simulated.

At the planned contact the tested vehicle has the middle of its rear axle at the origin, and faces along x.
"""

from __future__ import annotations

from cmath import rect
from collections.abc import Iterator
from typing import Literal

from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.openscenario.parameters import Formula, Parameter

Category = Literal["car", "truck", "bicycle", "motorbike", "pedestrian", "pole"]


@frozen
class Body:
    """A box, and how far it reaches behind the point whose position the simulator keeps."""

    category: Category
    length: Formula
    width: Formula
    height: Formula
    behind: Formula

    @property
    def rear(self) -> Formula:
        return self.behind * -1

    @property
    def front(self) -> Formula:
        return self.length - self.behind

    @property
    def centre(self) -> Formula:
        return self.length / 2 - self.behind

    @property
    def left(self) -> Formula:
        """From the centre line to the left flank."""
        return self.width * 0.5j


@frozen
class SpeedChange:
    at_s: float
    to_mps: float
    rate_mps2: float | None = None  # None for a step


@frozen
class Actor:
    """Something on the scene, as it starts. It keeps to the road unless it `goes_straight`."""

    body: Body
    place: Formula
    heading: float = 0.0  # in radians, anticlockwise from x
    speed_mps: float = 0.0  # negative in reverse
    goes_straight: bool = False
    change: SpeedChange | None = None


@frozen
class Course:
    """The tested vehicle's path: straight, but for an arc. Distances count forward from the origin."""

    curvature: float = 0.0  # per metre, positive where the centre is on the left
    arc_from_m: float = 0.0
    arc_to_m: float = 0.0

    def pose(self, distance_m: float) -> tuple[complex, float]:
        """The place and the heading."""
        on_arc = min(max(distance_m, self.arc_from_m), self.arc_to_m)
        heading = self.curvature * on_arc
        bend = (rect(1, heading) - 1) / (1j * self.curvature) if self.curvature else on_arc
        return bend + rect(distance_m - on_arc, heading), heading


@frozen
class Scene:
    """Unbraked, the vehicle drives along `course` and meets the target after `contact_s`."""

    name: str  # of its files
    title: Text
    vehicle: Body
    speed_mps: float  # negative in reverse
    contact_s: float
    end_s: float
    target: Actor
    course: Course = Course()
    obstructions: tuple[Actor, ...] = ()
    rests_on: tuple[Parameter, ...] = ()  # the fixed parameters, which no formula shows

    def distance_m(self, time_s: float) -> float:
        return self.speed_mps * (time_s - self.contact_s)

    def actors(self) -> dict[str, Actor]:
        """By the names under which a simulator's log is read back."""
        place, heading = self.course.pose(self.distance_m(0))
        ego = Actor(self.vehicle, Formula(place), heading, self.speed_mps)
        others = {f"Obstruction{n}": each for n, each in enumerate(self.obstructions, 1)}
        return {"Ego": ego, "Target": self.target, **others}

    def parameters(self) -> list[Parameter]:
        def formulas() -> Iterator[Formula]:
            for actor in self.actors().values():
                yield from (
                    actor.body.length,
                    actor.body.width,
                    actor.body.height,
                    actor.body.behind,
                    actor.place,
                )

        return list(
            dict.fromkeys((*(each for formula in formulas() for each in formula.terms), *self.rests_on))
        )


@frozen
class LeftOut:
    """A condition that cannot honestly be built."""

    title: Text
    why: Text
