"""Steps an OpenSCENARIO file along its own road, and writes synthetic logs in the layout of esmini."""

import re
from dataclasses import dataclass
from xml.etree import ElementTree

import numpy as np
import shapely

STEP_S = 0.01


@dataclass
class Entity:
    name: str
    length: float
    width: float
    centre: float
    place: np.ndarray  # x + iy of its reference point, at each step
    heading: np.ndarray
    speed: np.ndarray

    def outlines(self):
        corners = (
            self.centre
            + np.array([1, 1, -1, -1]) * self.length / 2
            + np.array([1, -1, -1, 1]) * self.width * 0.5j
        )
        world = self.place[:, None] + corners * np.exp(1j * self.heading)[:, None]
        return shapely.polygons(np.stack([world.real, world.imag], axis=-1))

    def seen_from(self, point, step):
        """A point of the world, ahead of and to the left of the middle of this box."""
        return (point - self.place[step]) * np.exp(-1j * self.heading[step]) - self.centre

    def middle(self, step):
        return self.place[step] + self.centre * np.exp(1j * self.heading[step])


class Road:
    """The middle of the lane that is driven, which is to the right of the reference line."""

    def __init__(self, path):
        root = ElementTree.parse(path)
        aside = float(root.find(".//right/lane/width").get("a")) / 2
        assert root.find(".//laneOffset") is None
        parts = []
        for piece in root.iter("geometry"):
            s, x, y, heading, length = (float(piece.get(key)) for key in ("s", "x", "y", "hdg", "length"))
            bend = float(piece[0].get("curvature", 0))
            along = np.linspace(0, length, 2000 if bend else 2)
            local = (np.exp(1j * bend * along) - 1) / (1j * bend) if bend else along
            local = local - 1j * aside * np.exp(1j * bend * along)
            gone = parts[-1][0][-1] if parts else s
            way = gone + along * (1 + bend * aside)
            parts.append((way, x + 1j * y + local * np.exp(1j * heading), heading + bend * along))
            assert len(parts) == 1 or abs(parts[-1][1][0] - parts[-2][1][-1]) < 1e-4
        self.s, self.place, self.heading = map(np.concatenate, zip(*parts, strict=True))

    def follow(self, start, travel):
        s = shapely.LineString(np.c_[self.place.real, self.place.imag]).project(
            shapely.Point(start.real, start.imag)
        )
        assert self.s[0] <= (s + travel).min() and (s + travel).max() <= self.s[-1], "it leaves the road"
        heading, on_line = (
            np.interp(s + travel, self.s, self.heading),
            np.interp(s + travel, self.s, self.place),
        )
        return on_line + (start - on_line[0]) * np.exp(1j * (heading - heading[0])), heading


def simulate(path, brake=None, steps_s=None, **parameters):
    """The time and the entities. `brake` is when Ego starts to brake, and how hard.

    With `steps_s`, which repeat, it steps as esmini does: first the speed, and then the place by that speed.
    """
    root = ElementTree.parse(path)
    declared = {
        each.get("name"): float(each.get("value")) for each in root.iter("ParameterDeclaration")
    } | parameters

    def number(element, key):
        return eval(re.sub(r"\$(\w+)", lambda name: repr(declared[name[1]]), element.get(key)).strip("${}"))

    def place_of(position):
        return complex(number(position, "x"), number(position, "y"))

    def towards(speed, target, rate, since):
        return speed + np.sign(target - speed) * np.minimum(
            abs(target - speed), rate * np.clip(time - since, 0, None)
        )

    road = Road(path.parent / root.find(".//LogicFile").get("filepath"))
    end_s = number(root.find("Storyboard/StopTrigger//SimulationTimeCondition"), "value")
    time = np.arange(0, end_s, STEP_S)
    if steps_s:
        time = np.r_[0, np.resize(steps_s, round(end_s / np.mean(steps_s))).cumsum()]
    entities = {}
    for each in root.iter("ScenarioObject"):
        name = each.get("name")
        actions = root.find(f".//Init//Private[@entityRef='{name}']")
        position, first = (
            actions.find(".//TeleportAction//WorldPosition"),
            actions.find(".//AbsoluteTargetSpeed"),
        )
        speed = np.full(len(time), 0.0 if first is None else number(first, "value"))
        for group in root.iter("ManeuverGroup"):
            if group.find(".//EntityRef").get("entityRef") == name:
                dynamics = group.find(".//SpeedActionDynamics")
                rate = 1e9 if dynamics.get("dynamicsShape") == "step" else number(dynamics, "value")
                since = number(group.find(".//SimulationTimeCondition"), "value")
                speed = towards(speed, number(group.find(".//AbsoluteTargetSpeed"), "value"), rate, since)
        if brake and name == "Ego":
            speed = towards(speed, 0, brake[1], brake[0])
        over_each_step = speed[1:] if steps_s else (speed[1:] + speed[:-1]) / 2
        travel = np.r_[0, np.cumsum(over_each_step * np.diff(time))]
        start, heading = place_of(position), np.full(len(time), number(position, "h"))
        if line := [place_of(vertex) for vertex in actions.findall(".//Vertex//WorldPosition")]:
            assert line[0] == start and travel[-1] < abs(line[1] - start)
            place = start + travel * (line[1] - start) / abs(line[1] - start)
        elif speed.any():
            place, along_road = road.follow(start, travel)
            assert abs(along_road[0] - heading[0]) < 1e-3
            heading = along_road
        else:
            place = np.full(len(time), start)
        box, centre = each.find(".//Dimensions"), number(each.find(".//Center"), "x")
        entities[name] = Entity(
            name, number(box, "length"), number(box, "width"), centre, place, heading, speed
        )
    return time, entities


def first_contact(one, other):
    """The first step at which the two boxes overlap, or None."""
    touching = shapely.intersects(one.outlines(), other.outlines())
    return int(touching.argmax()) if touching.any() else None


_COLUMNS = """Entity_Name [-], Entity_ID [-], Current_Speed [m/s], Wheel_Angle [deg], Wheel_Rotation [-],
bb_x [m], bb_y [m], bb_z [m], bb_length [m], bb_width [m], bb_height [m], World_Position_X [m],
World_Position_Y [m], World_Position_Z [m], Vel_X [m/s], Vel_Y [m/s], Vel_Z [m/s],
Acc_X [m/s2], Acc_Y [m/s2], Acc_Z [m/s2], Distance_Travelled_Along_Road_Segment [m],
Lateral_Distance_Lanem [m], lane_id, lane_offset [m], World_Heading_Angle [rad],
Heading_Angle_Rate [rad/s], Relative_Heading_Angle [rad],
Relative_Heading_Angle_Drive_Direction [rad], World_Pitch_Angle [rad], Road_Curvature [1/m],
collision_ids"""


def write_log(path, scenario, time, entities, collisions=True):
    names = re.split(r",\s+", _COLUMNS)
    header, columns = ["Index [-]", "TimeStamp [s]"], [range(len(time)), time.round(6)]
    outlines = [each.outlines() for each in entities.values()]
    steps = np.diff(time, prepend=-STEP_S)
    for id, each in enumerate(entities.values()):
        velocity = each.speed * np.exp(1j * each.heading)
        accel = np.diff(velocity, prepend=velocity[0]) / steps
        known = {
            "Current_Speed": each.speed, "bb_x": each.centre,
            "bb_length": each.length, "bb_width": each.width,
            "World_Position_X": each.place.real, "World_Position_Y": each.place.imag, "Vel_X": velocity.real,
            "Vel_Y": velocity.imag, "Acc_X": accel.real, "Acc_Y": accel.imag,
            "World_Heading_Angle": each.heading % (2 * np.pi),
            "Heading_Angle_Rate": np.diff(each.heading, prepend=each.heading[0]) / steps,
        }  # fmt: skip
        hits = [shapely.intersects(outlines[id], other) & collisions for other in outlines]
        ids = [
            " ".join(str(n) for n, hit in enumerate(row) if hit and n != id)
            for row in zip(*hits, strict=True)
        ]
        numbers = (
            np.broadcast_to(known.get(name.split()[0], 0), len(time)).round(6).tolist()
            for name in names[2:-1]
        )
        header += [f"#{id + 1} {name}" for name in names]
        columns += [[each.name] * len(time), [id] * len(time), *numbers, ids]
    facts = [
        "esmini GIT REV: synthetic",
        "esmini GIT TAG: synthetic",
        "esmini GIT BRANCH: N/A",
        "esmini BUILD VERSION: 0",
    ]
    facts += [f"Scenario File Name: {scenario.name}", f"Number of Vehicles: {len(entities)}"]
    rows = (", ".join(map(str, row)) + ", " for row in (header, *zip(*columns, strict=True)))
    path.write_text("\n".join([*facts, *rows, ""]), encoding="utf-8")
