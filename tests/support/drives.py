"""Synthetic track runs with their true values: closed-form motion, and Shapely for the outlines."""

from dataclasses import dataclass, field
from unittest import mock

import numpy as np
import shapely
from shapely import affinity

from safegrade.analysis.context import MeasurementContext
from safegrade.core.errors import Place
from safegrade.files.formats.recording import Channel, Recording, Samples
from safegrade.files.formats.units import split_unit
from safegrade.rating import load
from support.runs import motion

STEP_S = 0.01
NOISE = {"kmh": 0.03, "mps2": 0.08, "m": 0.005, "deg": 0.05}  # of a good satellite and inertial logger
CAR = {"length_mm": 4700, "width_mm": 1850, "logged_point_from_front_mm": 2300}
REAR_AXLE_M = 3.7  # behind the front


def rate_in_memory(assessment, log, labels=None, draws_runs=False):
    """Rates an assessment whose one row names the log `log`, a mapping of headers to samples."""

    def channel(header, values):
        name, unit = split_unit(header) if "[" in header else (header, split_unit(header)[1])
        samples = Samples(log["time_s"], np.asarray(values, float), unit, labels=(labels or {}).get(name, {}))
        return Channel(name, lambda: samples)

    recording = Recording(Place("run.csv"), "CSV", [channel(*each) for each in log.items()])
    runs = [row | {"recording": __file__} for row in assessment["runs"]]
    with mock.patch.object(MeasurementContext, "open", return_value=recording):
        return load(assessment | {"runs": runs}, draws_runs=draws_runs).result()


def noisy(log, seed):
    if seed is None:
        return log
    random = np.random.default_rng(seed)
    sizes = {
        name: NOISE.get(name.rpartition("_")[2], 0)
        * (name.split("_")[-2:-1] not in (["latitude"], ["longitude"]))
        for name in log
    }
    return {name: values + random.normal(0, sizes[name], len(values)) for name, values in log.items()}


def integral(values):
    return np.concatenate(([0], np.cumsum(values[1:] + values[:-1]) * STEP_S / 2))


def pushing(log, contact_s, jolt_mps2, range_m="range_m"):
    """From contact on the target is carried along, and the vehicle feels a half sine of 60 ms."""
    time = log["time_s"]
    jolt = jolt_mps2 * np.sin(np.pi * np.clip((time - contact_s) / 0.06, 0, 1))
    speed = np.maximum(log["speed_kmh"] - 3.6 * integral(jolt), 0)
    pushed = {"speed_kmh": speed, "accel_mps2": (log["accel_mps2"] - jolt) * (speed > 0)}
    if "target_speed_kmh" in log:
        pushed["target_speed_kmh"] = np.where(time > contact_s, speed, log["target_speed_kmh"])
    return log | pushed | {range_m: np.where(time > contact_s, 0, log[range_m])}


def in_lane(speed_kmh, decel, impact_kmh=None, target_kmh=0, gap_m=1.0, onset_s=4.0, jolt_mps2=0):
    """A log that ends at `impact_kmh` or, without one, `gap_m` short; and the moment of that ending."""
    end_kmh = target_kmh if impact_kmh is None else impact_kmh
    end_s = onset_s + (speed_kmh - end_kmh) / 3.6 / decel
    time = np.arange(0, onset_s + speed_kmh / 3.6 / decel + 2.5, STEP_S)
    way, speed, accel = motion(np.append(time, end_s), speed_kmh, [(onset_s, decel)])
    closed = way - target_kmh / 3.6 * np.append(time, end_s)
    log = {
        "time_s": time,
        "speed_kmh": 3.6 * speed[:-1],
        "accel_mps2": accel[:-1],
        "range_m": closed[-1] - closed[:-1] + (gap_m if impact_kmh is None else 0),
    }
    if target_kmh:
        log["target_speed_kmh"] = np.full_like(time, target_kmh)
    return (pushing(log, end_s, jolt_mps2) if jolt_mps2 and impact_kmh is not None else log), end_s


def body(position, heading, length, width, from_front):
    """A rectangle about its logged point."""
    box = shapely.box(from_front - length, -width / 2, from_front, width / 2)
    return affinity.translate(
        affinity.rotate(box, heading, (0, 0), use_radians=True), position.real, position.imag
    )


@dataclass
class Drive:
    """The `CAR` on an arc of its rear axle, braking at 4 s. The way is counted along that arc."""

    speed_kmh: float
    decel: float
    curvature: float = 0.0  # to the left of the body, 1/m
    reverse: bool = False
    heading_deg: float = 20.0  # at the start, anticlockwise from x
    start: complex = 350 - 80j
    onset_s: float = 4.0
    time: np.ndarray = field(init=False)

    def __post_init__(self):
        self.time = np.arange(0, self.onset_s + self.speed_kmh / 3.6 / self.decel + 2.6, STEP_S)
        self.way, self.speed, self.accel = motion(self.time, self.speed_kmh, [(self.onset_s, self.decel)])

    def way_at(self, speed_kmh):
        """Where the braking has left it with this speed."""
        return (
            self.speed_kmh / 3.6 * self.onset_s + (self.speed_kmh**2 - speed_kmh**2) / 3.6**2 / 2 / self.decel
        )

    def pose(self, way, from_front=CAR["logged_point_from_front_mm"] / 1000, left=0.0):
        """A point of the body, and the heading in radians."""
        signed, first = np.asarray(-way if self.reverse else way), np.radians(self.heading_deg)
        turn = self.curvature * signed
        chord = (np.exp(1j * turn) - 1) / (1j * self.curvature) if self.curvature else signed
        axle = self.start + chord * np.exp(1j * first)
        return axle + complex(REAR_AXLE_M - from_front, left) * np.exp(1j * (first + turn)), first + turn

    def outline(self, way):
        return body(*self.pose(way), *(size / 1000 for size in CAR.values()))

    def first_touch(self, target, until_m):
        """The way at which the car touches a Shapely shape, by halving."""
        ways = np.arange(0, until_m, 0.05)
        high = next(way for way in ways if self.outline(way).intersects(target))
        low = high - 0.05
        for _ in range(20):
            middle = (low + high) / 2
            low, high = (low, middle) if self.outline(middle).intersects(target) else (middle, high)
        return high

    def speed_at(self, way):
        braked = max(0.0, way - self.speed_kmh / 3.6 * self.onset_s)
        return 3.6 * max(0.0, (self.speed_kmh / 3.6) ** 2 - 2 * self.decel * braked) ** 0.5

    def log(self, compass=False):
        position, heading = self.pose(self.way)
        degrees = 90 - np.degrees(heading) if compass else np.degrees(heading)
        return {
            "time_s": self.time,
            "speed_kmh": 3.6 * self.speed,
            "accel_mps2": -self.accel if self.reverse else self.accel,
            "position_x_m": position.real,
            "position_y_m": position.imag,
            "heading_deg": degrees % 360,
        }
