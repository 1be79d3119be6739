"""A scene's road. The middle of a lane is the vehicle's course, so keeping the lane drives the condition."""

from itertools import pairwise
from xml.etree.ElementTree import Element

from safegrade.files.openscenario.markup import document, nested, node
from safegrade.files.openscenario.scene import Scene

LANE_M = 3.5
_SPARE_M = 10.0  # before the start, and past where the vehicle can get


def opendrive(scene: Scene) -> bytes:
    course, (first, last) = scene.course, sorted((scene.distance_m(0), scene.distance_m(scene.end_s)))
    first, last = min(first, course.arc_from_m) - _SPARE_M, max(last, course.arc_to_m) + _SPARE_M
    joints = (first, course.arc_from_m, course.arc_to_m, last) if course.curvature else (first, last)
    pieces = []
    for start, end in pairwise(joints):
        place, heading = course.pose(start)
        on_arc = course.curvature and start == course.arc_from_m
        shape = node("arc", curvature=f"{course.curvature:.12g}") if on_arc else node("line")
        at = {"s": start - first, "x": place.real, "y": place.imag, "length": end - start}
        pieces.append(node("geometry", shape, hdg=f"{heading:.12g}", **at))
    section = node(
        "laneSection",
        node("left", _lane(1, "solid")),
        nested("center/lane", _line("broken"), id=0, type="none"),
        node("right", _lane(-1, "solid")),
        s=0,
    )
    lanes = node("lanes", node("laneOffset", s=0, a=LANE_M / 2, b=0, c=0, d=0), section)
    road = node(
        "road", node("planView", *pieces), lanes, id="1", junction="-1", rule="RHT", length=last - first
    )
    return document(node("OpenDRIVE", node("header", revMajor=1, revMinor=7, name=scene.name), road))


def _lane(number: int, line: str) -> Element:
    width = node("width", sOffset=0, a=LANE_M, b=0, c=0, d=0)
    return node("lane", width, _line(line), id=number, type="driving")


def _line(kind: str) -> Element:
    return node("roadMark", sOffset=0, type=kind, color="standard", width=0.15)
