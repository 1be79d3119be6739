"""The example's logs. Positions are those of the rear axle's centre, as x + iy, with the target at 0."""

from math import acos, pi, radians
from typing import NamedTuple

import numpy as np

from safegrade.analysis.geometry.outlines import Points
from safegrade.analysis.synthetic.driving import KMH, STEP_S, Manoeuvre, drive, flag
from safegrade.core.arrays import Array, integral
from safegrade.protocols.low_speed.conditions import Condition, Scenario, Slot, kind_of
from safegrade.protocols.low_speed.dimensions import Dimensions, bollard_m
from safegrade.protocols.low_speed.rules import Rules

CAR = Dimensions(length=4.6, width=1.86, wheelbase=2.74, overhang=0.94, wheel_span=1.82)
_RADIUS_M = 4.0  # at full lock
_SEARCH_M, _SHUNT_M, _SHUNT_KMH = 18.0, 0.3, 4.0
_PULL_MPS2 = 2.0
_POSITION_NOISE_M, _HEADING_NOISE_DEG, _SPEED_NOISE_KMH = 0.004, 0.05, 0.02


def aeb_log(rules: Rules, condition: Condition, random: np.random.Generator) -> dict[str, Array]:
    scenario = condition.scenario
    speed = condition.speed_kmh + random.uniform(0.3, 0.7)
    blind = (scenario.impact, scenario.path) == ("side", "turn")  # no sensor covers the flanks
    left = speed - 0.1 if blind else max(0.0, speed - _sheds_kmh(scenario) + random.uniform(-0.2, 0.2))
    decel, gap = 0 if blind else 3.5, random.uniform(0.2, 0.5)
    lead_s = max(1.6, 1.2 * float(rules.validity.gate_m) / (speed / KMH))  # the log starts before the gate
    after_s = float(rules.validity.after_outcome_s) + 0.3
    run = Manoeuvre(speed, decel, left, gap, brakes_at_s=lead_s, ramp_s=0.15, after_s=after_s)
    log = drive(run, random)
    log["warning"] = flag(log, run.brakes_at_s - 1.2) * (
        not blind or condition.speed_kmh == min(scenario.speeds_kmh)
    )
    log["throttle_pct"] = np.zeros_like(log["time_s"])
    if scenario.path == "turn":
        log["heading_deg"] = (350 + np.degrees(integral(log["speed_kmh"] / KMH, STEP_S) / _RADIUS_M)) % 360
    if scenario.target == "bollard":
        reverse = scenario.direction == "reverse"
        away = log.pop("range_m") + bollard_m(rules) / 2 + (CAR.overhang if reverse else CAR.nose)
        heading = np.full_like(away, radians(20))
        log |= _logged(away * (1 if reverse else -1) * np.exp(1j * heading), heading, random)
    if scenario.direction == "reverse":
        log["speed_kmh"], log["accel_mps2"] = -log["speed_kmh"], -log["accel_mps2"]
    return log


def _sheds_kmh(scenario: Scenario) -> float:
    """How much speed the synthetic AEB takes off. It sees a car ahead soonest, and anything askew late."""
    if scenario.path == "turn" or scenario.impact in ("angled", "side"):
        return 1.8
    return 7.5 if scenario.target == "car" else 4.4


class Parked(NamedTuple):
    """How an entry ends: an odd number of gear changes, and the final pose."""

    gear_changes: int
    x_m: float
    y_m: float
    heading_deg: float


class _Leg(NamedTuple):
    """A drive from rest to rest. Each of its `arcs` is a length and the angle turned in it."""

    way: int  # -1 in reverse
    top_kmh: float
    arcs: list[tuple[float, float]]


def parking_log(rules: Rules, slot: Slot, parked: Parked, random: np.random.Generator) -> dict[str, Array]:
    """The search, one move into the slot, and shunts back and forth. The slot's axis is x."""
    parking, askew = rules.parking, radians(parked.heading_deg)
    lane = float(parking.side_distance_m.value) + CAR.width / 2
    if kind_of(slot) == "parallel":
        start, swing = 0.0, acos(1 - (float(parking.slot_width_m) + lane - parked.y_m) / (2 * _RADIUS_M))
        arcs = [(swing * _RADIUS_M, swing), (swing * _RADIUS_M, askew - swing)]
    else:
        start, depth = -pi / 2, float(parking.slot_length_m) + lane - parked.x_m
        arcs = [(_RADIUS_M * pi / 2, pi / 2), (depth - _RADIUS_M, askew)]
    legs = [
        _Leg(1, float(parking.search_speed_kmh.value) + 0.3, [(_SEARCH_M, 0)]),
        _Leg(-1, _SHUNT_KMH, arcs),
    ]
    legs += [
        _Leg(way, _SHUNT_KMH, [(_SHUNT_M, 0)]) for _ in range(parked.gear_changes // 2) for way in (1, -1)
    ]
    gear, speed, turning = (np.concatenate(parts) for parts in zip(*map(_driven, legs), strict=True))
    heading = start + np.cumsum(turning)
    position = np.cumsum(gear * speed * np.exp(1j * heading)) * STEP_S
    centre = complex(parking.slot_length_m, parking.slot_width_m) / 2
    position += complex(parked.x_m, parked.y_m) - centre - position[-1]
    return {
        "time_s": np.arange(len(speed)) * STEP_S,
        "speed_kmh": np.abs(speed * KMH + random.normal(0, _SPEED_NOISE_KMH, len(speed))),
        "gear": gear,
        **_logged(position, heading, random),
    }


def _driven(leg: _Leg) -> tuple[Array, Array, Array]:
    """For each sample the gear, the speed in m/s and the angle turned, with a second at rest at the end."""
    lengths, angles = np.cumsum([(0, 0), *leg.arcs], axis=0).T
    top = min(leg.top_kmh / KMH, (lengths[-1] * _PULL_MPS2) ** 0.5)
    lasts = lengths[-1] / top + top / _PULL_MPS2
    time = np.arange(0, lasts + 1, STEP_S)
    speed = np.clip(_PULL_MPS2 * np.minimum(time, lasts - time), 0, top)
    turned = np.interp(integral(speed, STEP_S), lengths, angles)
    return np.full_like(time, leg.way), speed, np.diff(turned, prepend=0)


def _logged(position: Points, heading: Array, random: np.random.Generator) -> dict[str, Array]:
    x_noise, y_noise, heading_noise = random.normal(size=(3, len(heading)))
    return {
        "position_x_m": position.real + _POSITION_NOISE_M * x_noise,
        "position_y_m": position.imag + _POSITION_NOISE_M * y_noise,
        "heading_deg": np.degrees(heading) + _HEADING_NOISE_DEG * heading_noise,
    }
