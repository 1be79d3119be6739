"""How a protocol describes the channels of a crash or an impact, and what physics expects of them."""

from collections.abc import Mapping
from math import inf
from typing import Literal, NamedTuple

from safegrade.core.frozen import frozen

# Whether the event has to load a sensor. `usually`: every real test does, but a symmetric model may not.
Loaded = Literal["always", "usually", "maybe"]
Law = Literal[
    "foot_momentum", "headform_momentum", "same_load", "same_bone", "same_gain", "belt_load",
    "neck_axes", "neck_force", "neck_moment", "femur_tension", "hip_tension", "knee_contact",
    "hip_compression", "tibia_bending", "headform_onset", "same_momentum", "chest_load", "femur_load",
]  # fmt: skip


class Between(NamedTuple):
    """The least and the most that is physically possible."""

    least: float = 0.0
    most: float = inf


@frozen
class Sensor:
    """What a role is measured with. Loads are in `unit`."""

    code: str  # matches an ISO-MME code from the location to the direction
    unit: str
    level: float  # a load that is clearly more than noise
    peak: Between  # of the largest departure from rest
    loaded: Loaded = "usually"
    sign: int = 0  # the way that the event loads it, by SAE J1733
    one_way: bool = False  # it can only be loaded that way, so a reversed sign is put right
    most_against: float = inf  # a main load beyond this, the other way, means a reversed sign
    speed_change_mps: Between | None = None  # of an accelerometer's integral
    position: Between | None = None  # at rest, of a sensor that reads a position and so has no offset
    sets_time: bool = False  # what is read from it counts time from t = 0
    may_collapse: bool = False  # a sudden loss of load is what it is there to show
    may_level_off: bool = False  # friction or a load limiter can hold its reading nearly still
    names: tuple[str, ...] = ()  # usual column names, besides the role itself


@frozen
class Link:
    """Sensors that a physical law ties together, in the order in which its check takes them."""

    law: Law
    roles: tuple[str, ...]


@frozen
class Event:
    """A crash starts at t = 0. An impactor's blow comes at any time, and is looked for."""

    kind: Literal["crash", "headform", "legform"]
    grain_s: float  # the load hardly changes within this time, but noise averages out
    shortest_s: float = 0.0  # a record that ends sooner cannot hold the crash
    usual_s: float = 0.0  # by now the main loads have passed
    longest_s: float = 0.0  # a record this long holds all of it


@frozen
class Body:
    """A dummy, a trolley or an impactor."""

    sensors: Mapping[str, Sensor]
    event: Event
    links: tuple[Link, ...] = ()
