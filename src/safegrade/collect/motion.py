"""How a run was driven, roughly: enough to tell one condition from another, and no more.

Whatever a log does not show clearly is None, and then fits every condition.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Literal

import numpy as np

from safegrade.analysis.measuring.track.roles import Roles
from safegrade.core.arrays import Array, median, quantile, stretches
from safegrade.core.errors import InputError
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.formats.recording import Recording

Course = Literal["standing", "along", "braking", "crossing"]

_KMH = 3.6
_STEP_S = 0.1
_SECOND = round(1 / _STEP_S)  # in samples
_RATE_SPAN = 5  # samples over which a distance is differenced
_LONGEST_S = 7200
_MOVING_KMH = 0.7
_HELD_KMH = 0.8  # a speed that varies by less in a second is being held
_TARGET_PLAY_KMH = 4.0  # below the smallest step between targets' speeds
_CROSSING_KMH = 3.0
_FIXED_LATERAL_M = 0.3
_TURN_LOOKED_AT_M = 2.0  # of the last travel, over which a car at full lock turns by about 20 degrees
_TURNING_DEG, _STRAIGHT_DEG = 12.0, 3.0
_OTHER_GAP, _OTHER_DECEL = 1.35, 1.7  # ratios about halfway to the next condition's


@frozen
class Drive:
    """How a condition is to be driven. The vehicle may be `slower_kmh` or `faster_kmh` off its speed."""

    speed_kmh: float
    slower_kmh: float = 2.5  # half the smallest step between conditions
    faster_kmh: float = 2.5
    accelerates: bool = False  # up to the target, so that AEB may stop it short of its speed
    reversing: bool | None = None
    turning: bool | None = None
    course: Course | None = None  # the target's
    target_kmh: float = 0.0  # along the lane
    gap_m: float | None = None
    target_decel_mps2: float | None = None
    may_swerve: bool = False  # after the warning, in a test of it


@frozen
class TargetMotion:
    """`last_kmh` is its speed along the lane just before the vehicle brakes, `most_kmh` a little earlier."""

    last_kmh: float
    most_kmh: float
    is_steady: bool  # and much slower than the vehicle, so that it is no braking target
    gap_m: float | None  # while it was followed
    decel_mps2: float | None  # after that
    crosses: bool | None


@frozen
class Motion:
    """`speeds_kmh` are the top speed of the approach and those that were held; the last one is the run's."""

    speeds_kmh: tuple[float, ...]
    is_held: bool
    reversing: bool | None
    turning: bool | None
    target: TargetMotion | None


class _Signals:
    """A log's channels on one coarse time base, without spikes."""

    def __init__(self, recording: Recording, names: Mapping[str, str]) -> None:
        self._roles = Roles(recording, names)
        self.time: Array | None = None

    def get(self, role: str, unit: str) -> Array | None:
        with suppress(InputError):  # the measuring tells of it
            if pick := self._roles.find(role):
                samples = pick.channel.samples
                factor = pick.sign * pick.channel.scale(unit, self._roles.recording.place, pick.unit)
                known = ~np.isnan(values := samples.measured)
                time, values = samples.time[known], values[known] * factor
                if len(time) > 1 and 1 < time[-1] - time[0] < _LONGEST_S:
                    return self._coarse(time, np.unwrap(values) if unit == "rad" else values)
        return None

    def _coarse(self, time: Array, values: Array) -> Array:
        if self.time is None:
            self.time = np.arange(time[0], time[-1], _STEP_S)
        coarse: Array = np.interp(self.time, time, values)
        before, after = coarse[:-2], coarse[2:]
        coarse[1:-1] = np.clip(coarse[1:-1], np.minimum(before, after), np.maximum(before, after))
        return coarse


def motion_of(recording: Recording, names: Mapping[str, str]) -> Motion | None:
    """None for a log without a speed that can be read."""
    signals = _Signals(recording, names)
    signed = signals.get("speed_kmh", "km/h")
    if signed is None:
        return None
    speed = np.abs(signed)
    drives = [slice(start, end) for start, end in stretches(speed > _MOVING_KMH) if end - start > _RATE_SPAN]
    if not drives:
        return None
    logged = signals.get("range_m", "m")
    ahead, aside = (logged, signals.get("lateral_m", "m")) if logged is not None else _from_positions(signals)
    approach = _approach(drives, speed, ahead)
    if approach is None:  # so any of them may be the run
        tops = sorted(float(speed[each].max()) for each in drives)
        held = [value for each in drives for value in _held(speed[each])]
        only = drives[0] if len(drives) == 1 else None
        backwards = only and bool(median(signed[only]) < 0)
        return Motion((*held, *tops), bool(held), backwards, only and _turning(signals, speed, only), None)
    held = _held(speed[approach])
    speeds = (float(speed[approach].max()), *sorted(held))
    target = None if ahead is None else _target(speed, np.abs(ahead), aside, approach, speeds[-1])
    if target and logged is None:
        target = replace(target, gap_m=None)  # between the logged points, not the bumpers
    reversing = bool(median(signed[approach]) < 0)
    return Motion(speeds, bool(held), reversing, _turning(signals, speed, approach), target)


def _from_positions(signals: _Signals) -> tuple[Array | None, Array | None]:
    """Where the target is, along and across the line that the vehicle drove."""
    roles = ("position_x_m", "position_y_m", "target_x_m", "target_y_m")
    found = [values for role in roles if (values := signals.get(role, "m")) is not None]
    if len(found) < len(roles):
        return None, None
    own, target = found[0] + 1j * found[1], found[2] + 1j * found[3]
    nearest = int(np.abs(target - own).argmin())
    way = own[nearest] - own[max(0, nearest - 10 * _SECOND)]
    if not abs(way):
        return None, None
    between = (target - own) * abs(way) / way
    return between.real, between.imag


def _approach(drives: list[slice], speed: Array, ahead: Array | None) -> slice | None:
    """The one drive that closes in on the target, as far as its nearest point."""
    if ahead is None:
        return None
    found = []
    for drive in drives:
        distance = np.abs(ahead[drive])
        farthest = int(distance[: max(1, int(speed[drive].argmax()))].argmax())
        nearest = farthest + int(distance[farthest:].argmin())
        reaches_speed = speed[drive][: nearest + 1].max() > 0.8 * speed[drive].max()
        if distance[nearest] < 0.7 * distance[farthest] and nearest > _RATE_SPAN and reaches_speed:
            found.append(slice(drive.start, drive.start + nearest + 1))
    return found[0] if len(found) == 1 else None


def _held(speed: Array) -> list[float]:
    if len(speed) <= _SECOND:
        return []
    steady = np.abs(speed[_SECOND:] - speed[:-_SECOND]) < np.minimum(_HELD_KMH, 0.08 * speed[_SECOND:])
    spans = (speed[start : end + _SECOND] for start, end in stretches(steady) if end - start >= _RATE_SPAN)
    return [value for value in map(median, spans) if value > 0.7 * speed.max()]


def _turning(signals: _Signals, speed: Array, approach: slice) -> bool | None:
    heading = signals.get("heading_deg", "rad")
    if heading is None and (rate := signals.get("yaw_rate_dps", "rad/s")) is not None:
        heading = np.cumsum(rate) * _STEP_S
    if heading is None or not np.ptp(heading):
        return None
    to_go = np.cumsum(speed[approach][::-1])[::-1] / _KMH * _STEP_S
    last = to_go <= _TURN_LOOKED_AT_M
    if np.count_nonzero(last) <= _RATE_SPAN or to_go[last][0] < _TURN_LOOKED_AT_M / 2:
        return None
    per_metre = np.diff(heading[approach][last]) / -np.diff(to_go[last])
    turned = abs(np.degrees(median(per_metre))) * _TURN_LOOKED_AT_M
    return True if turned > _TURNING_DEG else False if turned < _STRAIGHT_DEG else None


def _rate_kmh(distance: Array) -> Array:
    rate: Array = (distance[_RATE_SPAN:] - distance[:-_RATE_SPAN]) / (_RATE_SPAN * _STEP_S) * _KMH
    return rate


def _target(
    speed: Array, distance: Array, aside: Array | None, approach: slice, run_kmh: float
) -> TargetMotion | None:
    own = (speed[approach][_RATE_SPAN:] + speed[approach][:-_RATE_SPAN]) / 2
    opening = _rate_kmh(distance[approach])
    along = own + opening
    # A range stands still until the sensor has found the target, which a parked car may hide for long.
    is_seen = (np.diff(distance[approach])[: len(own)] != 0) & (opening != 0)
    at_speed = np.flatnonzero(is_seen & (np.abs(own - run_kmh) < 1 + 0.02 * run_kmh))
    if len(at_speed) < _SECOND:
        return None
    recent = at_speed[-3 * _SECOND :]
    spread = quantile(along[at_speed], 0.9) - quantile(along[at_speed], 0.1)
    last = median(along[recent[-_SECOND:]])
    is_steady = len(at_speed) > 1.5 * _SECOND and spread < _TARGET_PLAY_KMH and last < run_kmh / 2
    gap = decel = None
    followed = at_speed[np.abs(along[at_speed] - own[at_speed]) < 2]
    if len(followed) >= _RATE_SPAN:
        gap, after = median(distance[approach][followed[-_SECOND:]]), along[followed[-1] :]
        if len(after) > 1.2 * _SECOND:
            decel = quantile(after[:-_SECOND] - after[_SECOND:], 0.9) / _KMH
    crosses = None
    if aside is not None and abs(median(_rate_kmh(aside[approach])[recent])) > _CROSSING_KMH:
        crosses = True
    elif aside is not None and 0 < np.ptp(aside) < _FIXED_LATERAL_M:
        crosses = False
    return TargetMotion(last, quantile(along[recent], 0.6), is_steady, gap, decel, crosses)


def misfit(motion: Motion | None, drive: Drive | None) -> Text | None:
    """Why this is no run of that condition; None if it may be one."""
    return None if motion is None or drive is None else next(_misfits(motion, drive), None)


def _misfits(motion: Motion, drive: Drive) -> Iterator[Text]:
    off = [speed - drive.speed_kmh for speed in motion.speeds_kmh]
    stopped_short = drive.accelerates and not motion.is_held and min(off) < 0
    if not stopped_short and not any(-drive.slower_kmh <= each <= drive.faster_kmh for each in off):
        yield Text("motion.speed", value=round(motion.speeds_kmh[-1], 1))
    if None not in (motion.reversing, drive.reversing) and motion.reversing != drive.reversing:
        yield Text("motion.reversing" if motion.reversing else "motion.forward")
    if None not in (motion.turning, drive.turning) and motion.turning != drive.turning:
        yield Text("motion.turning" if motion.turning else "motion.straight")
    if motion.target and drive.course:
        yield from _target_misfits(motion.target, drive)


def _target_misfits(target: TargetMotion, drive: Drive) -> Iterator[Text]:
    if drive.course == "braking":
        if target.is_steady:
            yield Text("motion.target_speed", value=round(target.last_kmh))
        if _is_other(target.gap_m, drive.gap_m, _OTHER_GAP):
            yield Text("motion.gap", value=round(target.gap_m or 0))
        if _is_other(target.decel_mps2, drive.target_decel_mps2, _OTHER_DECEL):
            yield Text("motion.target_decel", value=round(target.decel_mps2 or 0, 1))
        return
    # The straight line to a crossing target shrinks faster than the vehicle drives.
    too_slow = drive.course != "crossing" and target.last_kmh < drive.target_kmh - _TARGET_PLAY_KMH
    if too_slow or target.most_kmh > drive.target_kmh + _TARGET_PLAY_KMH:
        yield Text("motion.target_speed", value=round(target.last_kmh if too_slow else target.most_kmh))
    if drive.course == "crossing" and target.crosses is False:
        yield Text("motion.not_crossing")
    if drive.course != "crossing" and target.crosses and not drive.may_swerve:
        yield Text("motion.crossing")


def _is_other(found: float | None, wanted: float | None, ratio: float) -> bool:
    return found is not None and wanted is not None and not wanted / ratio < found < wanted * ratio
