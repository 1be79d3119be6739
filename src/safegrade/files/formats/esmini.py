"""The logs that esmini writes with --csv_logger, as the channels of a track run."""

import re
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from safegrade.core.arrays import Array
from safegrade.core.errors import Place, refusal
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.formats import units
from safegrade.files.formats.headers import facts_in
from safegrade.files.formats.recording import Bodies, Box, Channel, Recording, Samples, numbers
from safegrade.files.formats.sheets import split_text
from safegrade.files.formats.text import fold
from safegrade.files.formats.times import on_own_time

_VEHICLE_NAMES = ("ego", "vut")
_TARGET_NAME = "target"
_NEEDED = {"entityname", "entityid", "currentspeed", "worldpositionx", "worldpositiony", "worldheadingangle"}
_ROUNDING_M = 1e-5  # positions have six decimals
_ENTITY_COLUMN = re.compile(r"#(\d+)\s*(.+)")


@frozen
class _Column:
    name: str
    unit: str
    cells: Sequence[str]


@frozen
class _Entity:
    columns: dict[str, _Column]  # by folded name

    def text(self, key: str) -> str:
        return next((cell.strip() for cell in self.columns[key].cells if cell.strip()), "")

    def values(self, key: str) -> Array:
        return numbers(self.columns[key].cells)

    @property
    def name(self) -> str:
        return self.text("entityname")

    def forward(self, stem: str) -> Array:
        """The part of a vector in world axes that lies along the heading."""
        heading = self.values("worldheadingangle")
        along: Array = self.values(f"{stem}x") * np.cos(heading) + self.values(f"{stem}y") * np.sin(heading)
        return along

    def signed_speed(self) -> Array:
        """Negative in reverse, also where a controller reports it without a sign."""
        speed, heading = self.values("currentspeed"), self.values("worldheadingangle")
        place = self.values("worldpositionx") + 1j * self.values("worldpositiony")
        onward = (np.diff(place) * np.exp(-1j * heading[1:])).real
        only_backs = (onward < -_ROUNDING_M).any() and not (onward > _ROUNDING_M).any()
        return -np.abs(speed) if only_backs else speed

    def box(self) -> Box | None:
        """None in logs before esmini 2.31.5. `bb_x` and `bb_y` lead from the logged point to the centre."""
        keys = ("bblength", "bbwidth", "bbx", "bby")
        if not self.columns.keys() >= set(keys):
            return None
        length, width, ahead, left = numbers([self.text(key) for key in keys]).tolist()
        return Box(length, width, length / 2 + ahead, -left) if length > 0 and width > 0 else None


def is_log(head: bytes) -> bool:
    return re.search(rb"#1 ?Entit(?:it)?y[_ ]Name", head.replace(b"\0", b""), re.I) is not None


def read(text: str, place: Place) -> Recording:
    """Besides the roles, each column is a channel `Entity.Column`."""
    rows = split_text(text, place).rows
    top = next((n for n, row in enumerate(rows) if any(fold(cell) == "timestamps" for cell in row)), None)
    if top is None:
        raise refusal(Text("error.bad_esmini"), place)
    names = [name.strip() for name in rows[top]]
    width = max(column for column, name in enumerate(names) if name) + 1
    body = [row for row in rows[top + 1 :] if any(row)]
    if body and len(body[-1]) < len(body[0]):
        body.pop()  # cut inside its last line
    if not body:
        raise refusal(Text("error.no_samples"), place)
    cells = list(zip(*((row + [""] * width)[:width] for row in body), strict=True))
    entities = _entities(names[:width], cells)
    if not entities or not all(each.columns.keys() >= _NEEDED for each in entities):
        raise refusal(Text("error.bad_esmini"), place)
    time = numbers(cells[[fold(name) for name in names].index("timestamps")])
    timed = ~np.isnan(time)

    def channel(name: str, unit: str, values: Callable[[], Array]) -> Channel:
        return Channel(name, lambda: on_own_time(Samples(time[timed], values()[timed], unit)))

    vehicle = next((each for each in entities if fold(each.name) in _VEHICLE_NAMES), entities[0])
    others = [each for each in entities if each is not vehicle]
    target = _target(others)
    recording = Recording(place, "esmini", facts=facts_in(rows[:top]))
    recording.channels = [channel(*role) for role in _roles(vehicle, target, entities)]
    recording.channels += [
        channel(f"{entity.name}.{column.name}", column.unit, partial(entity.values, key))
        for entity in entities
        for key, column in entity.columns.items()
        if key not in ("entityname", "collisionids")
    ]
    if box := vehicle.box():
        recording.bodies = Bodies(box, target.box() if target else None)
    if others and target is None:
        names = [each.name for each in others]
        recording.notes.append(Text("about", what=place, text=Text("esmini.no_target", names=names)))
    return recording


def _entities(names: Sequence[str], cells: Sequence[Sequence[str]]) -> list[_Entity]:
    found: dict[str, _Entity] = {}
    for header, column in zip(names, cells, strict=True):
        if match := _ENTITY_COLUMN.fullmatch(header):
            name, unit = units.split_unit(match[2]) if "[" in header else (match[2], "")
            name = re.sub("(?i)entitity", "Entity", name)  # as spelt before esmini 2.37.5
            found.setdefault(match[1], _Entity({})).columns[fold(name)] = _Column(name, unit, column)
    return list(found.values())


def _target(others: Sequence[_Entity]) -> _Entity | None:
    named = [each for each in others if fold(each.name) == _TARGET_NAME]
    candidates = named or [each for each in others if fold(each.name).startswith(_TARGET_NAME)] or others
    return candidates[0] if len(candidates) == 1 else None


def _roles(
    vehicle: _Entity, target: _Entity | None, entities: Sequence[_Entity]
) -> list[tuple[str, str, Callable[[], Array]]]:
    """The name, unit and values of each role that the log can fill."""
    roles: list[tuple[str, str, Callable[[], Array]]] = [
        ("speed_kmh", "m/s", vehicle.signed_speed),
        ("position_x_m", "m", partial(vehicle.values, "worldpositionx")),
        ("position_y_m", "m", partial(vehicle.values, "worldpositiony")),
        ("heading_deg", "rad", partial(vehicle.values, "worldheadingangle")),
    ]
    if vehicle.columns.keys() >= {"accx", "accy"}:
        roles.append(("accel_mps2", "m/s2", partial(vehicle.forward, "acc")))
    if "headinganglerate" in vehicle.columns:
        roles.append(("yaw_rate_dps", "rad/s", partial(vehicle.values, "headinganglerate")))
    if target is None:
        return roles
    roles += [
        ("target_speed_kmh", "m/s", partial(target.values, "currentspeed")),
        ("target_x_m", "m", partial(target.values, "worldpositionx")),
        ("target_y_m", "m", partial(target.values, "worldpositiony")),
        ("target_heading_deg", "rad", partial(target.values, "worldheadingangle")),
    ]
    # Without a single id in the log, collision detection may have been off.
    if all("collisionids" in each.columns for each in entities) and any(
        each.text("collisionids") for each in entities
    ):
        roles.append(("contact", "", partial(_contact, vehicle, target)))
    return roles


def _contact(vehicle: _Entity, target: _Entity) -> Array:
    id = target.text("entityid")
    return np.array([id in cell.split() for cell in vehicle.columns["collisionids"].cells], float)
