"""How a protocol describes the channels of a crash or an impact."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Sensor:
    """What a role is measured with.

    `code` matches an ISO-MME code from the location to the direction. `level` is a load that is
    clearly more than noise, in `unit`. `sign` is the way that a frontal impact loads the sensor.
    """

    code: str
    unit: str
    level: float
    sign: int = 0
    one_way: bool = False  # it can only be loaded that way, so a reversed sign is put right
    absolute: bool = False  # it reads a position, so it has no offset to remove
    may_collapse: bool = False  # a sudden loss of load is what it is there to show
    names: tuple[str, ...] = ()  # usual column names, besides the role itself


@dataclass(frozen=True)
class Event:
    """How long the event lasts that a record must cover."""

    shortest_s: float  # a record that ends sooner cannot hold it
    longest_s: float  # a record this long holds all of it
    starts_at_zero: bool = True
