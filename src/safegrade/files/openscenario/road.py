"""A scene's road. The middle of a lane is the vehicle's course, so keeping the lane drives the condition."""

from cmath import rect
from itertools import pairwise
from xml.etree.ElementTree import Element

from safegrade.files.openscenario.markup import document, nested, node
from safegrade.files.openscenario.scene import Scene

LANE_M = 3.5
_SPARE_M = 10.0  # before the start, and past where the vehicle can get


def opendrive(scene: Scene) -> bytes:
    """The reference line is the lane's left edge, since simulators differ on what a laneOffset moves."""
    course, (first, last) = scene.course, sorted((scene.distance_m(0), scene.distance_m(scene.end_s)))
    first, last = min(first, course.arc_from_m) - _SPARE_M, max(last, course.arc_to_m) + _SPARE_M
    joints = (first, course.arc_from_m, course.arc_to_m, last) if course.curvature else (first, last)
    pieces, road_m = [], 0.0
    for start, end in pairwise(joints):
        middle, heading = course.pose(start)
        edge = middle + rect(LANE_M / 2, heading) * 1j
        curvature = course.curvature if start == course.arc_from_m else 0.0
        edge_share = 1 - curvature * LANE_M / 2  # of the middle's length
        shape = node("arc", curvature=f"{curvature / edge_share:.12g}") if curvature else node("line")
        length = (end - start) * edge_share
        pieces.append(
            node("geometry", shape, hdg=f"{heading:.12g}", s=road_m, x=edge.real, y=edge.imag, length=length)
        )
        road_m += length
    has_room_on_the_left = course.curvature * 1.5 * LANE_M < 1  # else that lane would fold over the centre
    left = [node("left", _lane(1, "solid"))] if has_room_on_the_left else []
    section = node(
        "laneSection",
        *left,
        nested("center/lane", _line("broken"), id=0, type="none"),
        node("right", _lane(-1, "solid")),
        s=0,
    )
    lanes = node("lanes", section)
    road = node("road", node("planView", *pieces), lanes, id="1", junction="-1", rule="RHT", length=road_m)
    return document(node("OpenDRIVE", node("header", revMajor=1, revMinor=7, name=scene.name), road))


def _lane(number: int, line: str) -> Element:
    width = node("width", sOffset=0, a=LANE_M, b=0, c=0, d=0)
    return node("lane", width, _line(line), id=number, type="driving")


def _line(kind: str) -> Element:
    return node("roadMark", sOffset=0, type=kind, color="standard", width=0.15)
