"""Injects one fault at a time into each channel of each family of track runs, and says what became of it."""

from dataclasses import dataclass
from functools import cache, cached_property
from zlib import crc32

import numpy as np
import shapely

from safegrade import InputError
from safegrade.rating import load
from support import LOW_SPEED, PEDESTRIAN, TRUCK
from support.drives import CAR, NOISE, STEP_S, Drive, in_lane, noisy, pushing, rate_in_memory
from support.runs import log_of, on_from, without

RIGHT, OPEN, OFF, WORSE, BETTER = OUTCOMES = ("right", "open", "value off", "worse score", "better score")
FLAGS = ("contact", "warning", "warning_acoustic", "warning_visual", "brake_pedal")


def _from(values, start, replacement):
    return np.where(np.arange(len(values)) >= start, replacement, values)


def _late(values, samples):
    return np.concatenate((np.full(samples, values[0]), values[:-samples]))


def _blank(values, start, end):
    return _from(values, start, _from(np.full(len(values), np.nan), end, values))


def _spike(values, at, size):
    return values + size * (np.arange(len(values)) == at)


# Each takes a channel, the sample of the deciding moment, and the channel's noise.
ANY_CHANNEL = {
    "dead": lambda values, at, noise: noise,
    "frozen from 1 s before": lambda values, at, noise: _from(values, at - 100, values[at - 100]),
    "frozen from 0.2 s before": lambda values, at, noise: _from(values, at - 20, values[at - 20]),
    "ends 1 s before": lambda values, at, noise: _from(values, at - 100, np.nan),
    "dropout of 0.8 s": lambda values, at, noise: _blank(values, at - 60, at + 20),
    "invalid code": lambda values, at, noise: _from(values, at - 100, 255.0),
    "late by 0.1 s": lambda values, at, noise: _late(values, 10),
    "late by 0.4 s": lambda values, at, noise: _late(values, 40),
    "reversed": lambda values, at, noise: -values,
    "spike": lambda values, at, noise: _spike(values, at - 50, max(1.0, np.ptp(values))),
}
QUANTITY = {
    "scaled by 3.6": lambda values, at, noise: values * 3.6,
    "scaled by 1/3.6": lambda values, at, noise: values / 3.6,
    "scaled by 0.9": lambda values, at, noise: values * 0.9,
    "offset by +1": lambda values, at, noise: values + 1,
    "offset by -1": lambda values, at, noise: values - 1,
    "held at 10 Hz": lambda values, at, noise: np.repeat(values[::10], 10)[: len(values)],
}
FLAG = {
    "stuck on": lambda values, at, noise: np.ones_like(values),
    "code 3 from 2 s before": lambda values, at, noise: _from(values, at - 200, 3.0),
    "standby as 1, on as 2": lambda values, at, noise: values + _from(0 * values, 50, 1.0),
}
FAULTS = ANY_CHANNEL | QUANTITY | FLAG


@dataclass
class Case:
    """A sound log with the row that names it, and the same run's true values as they would be typed."""

    family: str
    ending: str
    top: dict
    row: dict
    log: dict
    deciding_s: float
    truth: dict
    item: str
    tolerance: float = 0.5  # in the unit of the item's value

    @property
    def name(self):
        return f"{self.family}, {self.ending}"

    @cached_property
    def sound(self):
        return noisy(self.log, crc32(self.name.encode()))

    @cached_property
    def wanted(self):
        row = {key: value for key, value in self.row.items() if key != "target_width_m"}
        return load(self.top | {"runs": [row | self.truth]}).result().sheet.items[self.item]

    def rate(self, log):
        return rate_in_memory(self.top | {"runs": [self.row]}, log)

    def outcome(self, log):
        try:
            got = self.rate(log).sheet.items[self.item]
        except InputError:
            return OPEN
        score = self.wanted.points.low
        slack = 0.11 if self.top["protocol"] == LOW_SPEED else 0  # its score steps by 0.1 with the speed
        if not got.points.low - slack <= score <= got.points.high + slack:
            return BETTER if got.points.low > score else WORSE
        if not got.points.settled or (got.value is None and self.wanted.value is not None):
            return OPEN
        is_off = self.wanted.value is not None and abs(got.value - self.wanted.value) > self.tolerance
        return OFF if is_off else RIGHT

    def faults(self):
        for channel in without(self.log, "time_s"):
            for fault in ANY_CHANNEL | (FLAG if channel in FLAGS else QUANTITY):
                yield channel, fault

    def trial(self, channel, fault):
        values = self.sound[channel]
        noise = np.random.default_rng(0).normal(0, NOISE.get(channel.rpartition("_")[2], 0), len(values))
        return self.outcome(
            self.sound | {channel: FAULTS[fault](values, round(self.deciding_s / STEP_S), noise)}
        )


def _truth(impact_kmh):
    return {"contact": False} if impact_kmh is None else {"impact_speed_kmh": impact_kmh}


def _ending(impact_kmh):
    return "avoided" if impact_kmh is None else "contact"


def _trucks_in_lane():
    top = {"protocol": TRUCK}
    for scenario, target_kmh, hit_kmh in (("HCRs", 0, 27), ("HCRm", 20, 42)):
        row, item = {"scenario": scenario, "speed_kmh": 60, "overlap_pct": 0}, f"car.{scenario}.60kmh-0pct"
        for impact in (hit_kmh, None):
            log, end_s = in_lane(60, 5, impact, target_kmh, gap_m=1.5, jolt_mps2=8)
            flag = {"contact": on_from(log, end_s if impact else 99)}
            sets = {"range": log, "range and flag": log | flag, "flag": without(log, "range_m") | flag}
            for channels, each in sets.items():
                yield Case(
                    f"{scenario} by {channels}", _ending(impact), top, row, each, end_s, _truth(impact), item
                )
    row = {"scenario": "HCRb", "speed_kmh": 50, "overlap_pct": 0, "gap_m": 12, "target_decel_mps2": 6}
    item = "car.HCRb.50kmh-12m-6mps2-0pct"
    # Both brake at 6 m/s². A truck that does so 1.5 s later closes at 9 m/s, and hits after 7/12 s more.
    log, truth = (
        log_of(50, [(4.5, 6)], 12, 9, 50, [(3, 6)]),
        {"impact_speed_kmh": 37.4, "target_speed_kmh": 5},
    )
    yield Case("HCRb by range", "contact", top, row, pushing(log, 4.5 + 7 / 12, 8), 4.5 + 7 / 12, truth, item)
    log = log_of(50, [(3.6, 6)], 12, 9, 50, [(3, 6)])
    yield Case("HCRb by range", "avoided", top, row, log, 3.6 + 50 / 3.6 / 6, _truth(None), item)


def _vulnerable_road_users():
    top = {"protocol": PEDESTRIAN, "vehicle": {"width_mm": 1800}}
    row = {"scenario": "CPNA-25", "speed_kmh": 40, "target_width_m": 0.5}
    for ending, impact, beside in (
        ("contact", 26, 0.1),
        ("stops short", None, 0.9),
        ("passes behind", 8, 1.7),
    ):
        log, end_s = in_lane(40, 5, impact, gap_m=1.5)
        log["lateral_m"] = beside + (log["time_s"] - end_s) * 5 / 3.6
        log["brake_pedal"] = on_from(log, end_s + 1.5)
        truth = _truth(impact if ending == "contact" else None) | {"v1_kmh": 40}
        yield Case("CPNA by range", ending, top, row, log, end_s, truth, "aeb.CPNA-25.40kmh")
    row = {"scenario": "CBLA-50", "speed_kmh": 45}
    for impact in (32, None):
        log, end_s = in_lane(45, 6, impact, 15, gap_m=1.5, jolt_mps2=5)
        truth = _truth(impact) | {"v1_kmh": 45}
        yield Case("CBLA by range", _ending(impact), top, row, log, end_s, truth, "aeb.CBLA-50.45kmh")


def _warnings():
    row = {"scenario": "CBLA-50", "function": "fcw", "speed_kmh": 65}
    for ending, ttc in (("in time", 2.0), ("late", 1.4)):
        log = log_of(65, [], 50 / 3.6 * 6, 5.4, 15)
        log["warning"] = on_from(log, 6 - ttc)
        truth = {"warning_ttc_s": ttc}
        yield Case(
            "CBLA warning",
            ending,
            {"protocol": PEDESTRIAN},
            row,
            log,
            6 - ttc,
            truth,
            "aeb.CBLA-50-FCW.65kmh",
            0.05,
        )
    row = {"scenario": "HPLA-25", "function": "fcw", "speed_kmh": 60}
    for ending, lead in (("in time", 1.1), ("late", 0.6)):
        log, _ = in_lane(60, 5, None, 5)
        log |= {"warning_acoustic": on_from(log, 3.8 - lead), "warning_visual": on_from(log, 4 - lead)}
        truth = {"warning_lead_s": lead, "warning_modes": ["acoustic", "visual"]}
        yield Case(
            "HPLA warning", ending, {"protocol": TRUCK}, row, log, 4.2, truth, "vru.HPLA-25-FCW.60kmh", 0.05
        )


def _low_speed():
    top = {"protocol": LOW_SPEED, "single_trial": True, "vehicle": CAR}
    for impact in (3.0, None):
        truth = {"braked": True, "impact_speed_kmh": impact or 0}
        row = {
            "direction": "reverse",
            "target": "bollard",
            "impact": "centre",
            "speed_kmh": 6,
            "warned": True,
        }
        log, end_s = in_lane(6.4, 2, impact, gap_m=0.3, jolt_mps2=3)
        item = "braking.reverse-{}-{}-centre-6kmh"
        yield Case(
            "bollard by range",
            _ending(impact),
            top,
            row | {"path": "straight"},
            log,
            end_s,
            truth,
            item.format("bollard", "straight"),
            0.25,
        )
        for kind, path, curvature in (("bollard", "straight", 0), ("child", "turn", -0.25)):
            drive = Drive(6.4, 2, curvature, reverse=True)
            way = drive.way_at(impact or 0) + (0 if impact else 0.3)
            spot, _ = drive.pose(way, from_front=4.7 + 0.06)
            touch = drive.first_touch(shapely.Point(spot.real, spot.imag).buffer(0.06, 64), way + 1)
            truth = {"braked": True, "impact_speed_kmh": round(drive.speed_at(touch), 3)}
            placed = row | {
                "target": kind,
                "path": path,
                "target_x_m": spot.real,
                "target_y_m": spot.imag,
                "target_width_m": 0.12,
            }
            end_s = 4 + (6.4 - (impact or 0)) / 3.6 / 2
            yield Case(
                f"{kind} by positions, {path}",
                _ending(impact),
                top,
                placed,
                drive.log(compass=True),
                end_s,
                truth,
                item.format(kind, path),
                0.25,
            )


def _by_positions():
    """A cyclist who crosses, and a scooter that comes toward a car turning left across its lane."""
    top, sizes = {"protocol": PEDESTRIAN, "vehicle": CAR}, {"target_length_m": 1.8, "target_width_m": 0.6}
    tests = (("CBNA-50", 40, 15, 0, 18, 90), ("CSFtap-50", 15, 20, 1 / 12, 10, 180))
    for scenario, speed_kmh, target_kmh, curvature, hit_kmh, angle in tests:
        for impact in (hit_kmh, None):
            drive = Drive(speed_kmh, 5, curvature, onset_s=3)
            end_s = 3 + (speed_kmh - (impact or 0)) / 3.6 / 5
            way = drive.way_at(impact or 0) + (0 if impact else 3)
            spot, _ = drive.pose(way, from_front=-0.3)
            course = np.radians(drive.heading_deg + angle)
            target = spot + np.exp(1j * course) * target_kmh / 3.6 * (drive.time - end_s)
            log = drive.log() | {"target_x_m": target.real, "target_y_m": target.imag}
            log["target_heading_deg"] = np.full_like(drive.time, np.degrees(course))
            row = {"scenario": scenario, "speed_kmh": speed_kmh} | sizes
            truth = _truth(impact) | {"v1_kmh": speed_kmh}
            # The turn is rated on contact alone, and a corner touches before the planned moment.
            tolerance = 99 if curvature else 0.5
            family = f"{scenario[:-3]} by positions"
            yield Case(
                family,
                _ending(impact),
                top,
                row,
                log,
                end_s,
                truth,
                f"aeb.{scenario}.{speed_kmh}kmh",
                tolerance,
            )


@cache
def cases():
    return [*_trucks_in_lane(), *_vulnerable_road_users(), *_warnings(), *_low_speed(), *_by_positions()]
