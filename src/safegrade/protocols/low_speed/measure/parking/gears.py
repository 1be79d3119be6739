"""Which gear a car is in, from the names or codes of its gear channel, or else from its motion."""

import re
from collections.abc import Mapping

import numpy as np

from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.positions import Path
from safegrade.analysis.measuring.track.run import KMH
from safegrade.analysis.signals.cleaning import without_spikes
from safegrade.core.arrays import Array, stretches
from safegrade.files.formats.recording import PARK
from safegrade.files.formats.text import fold
from safegrade.protocols.low_speed.inputs import Settings
from safegrade.protocols.low_speed.measure.parking.moves import DRIVE, MOVING_KMH, REVERSE, SHORTEST_MOVE_M

_NAMES = {
    REVERSE: r"r\d?|rev|reverse|倒车?|后退",
    DRIVE: r"[dsm]\d?|[bl]|drive|forward|前进|行车",
    PARK: "p|park|parking|驻车|停车",
    0.0: "n|neutral|空",
}
_AROUND_A_NAME = "gear|position|range|lever|[挡档]位?"
_LONGEST_ROLL_M = 1.0
_HIGHEST_GEAR = 30  # a larger code is J1939's for P, or says that the gear is not known


def gears_of(log: Log, settings: Settings, path: Path | None) -> Array | None:
    """`REVERSE`, `DRIVE`, `PARK` or 0 for each sample. None if the log does not tell which is which."""
    codes, pick = log.steps("gear"), log.roles.find("gear")
    if codes is None or pick is None:
        return _directions(log, path)
    codes = without_spikes(codes)
    if settings.reverse_gear is not None and settings.drive_gear is not None:
        park = PARK if settings.park_gear is None else settings.park_gear
        gears = _decoded(codes, {settings.reverse_gear: REVERSE, settings.drive_gear: DRIVE, park: PARK})
    elif REVERSE in (named := _named(pick.channel.samples.labels)).values():
        gears = _decoded(codes, named)
    elif (codes < 0).any():
        gears = np.select([codes == PARK, np.abs(codes) <= _HIGHEST_GEAR], [PARK, np.sign(codes)])
    else:
        return None
    out_of_gear = np.abs(log.track.steady_speed)[~np.isin(gears, (REVERSE, DRIVE))]
    return None if _drives(out_of_gear, log.track.step) else gears


def _drives(speed: Array, step_s: float) -> bool:
    """A car that goes further than it can roll is in a gear, so a code for one was not recognised."""
    return bool(speed[speed * KMH > MOVING_KMH].sum() * step_s > _LONGEST_ROLL_M)


def _named(labels: Mapping[float, str]) -> dict[float, float]:
    """The gear of each code whose name is known, as in R, Gear_R, Reverse or 倒挡."""
    names = {code: re.sub(_AROUND_A_NAME, "", fold(label)) for code, label in labels.items()}
    return {
        code: gear
        for code, name in names.items()
        for gear, pattern in _NAMES.items()
        if re.fullmatch(pattern, name)
    }


def _decoded(codes: Array, gears: Mapping[float, float]) -> Array:
    return np.select([codes == code for code in gears], list(gears.values()))


def _directions(log: Log, path: Path | None) -> Array | None:
    """The gears as the motion shows them, from positions or a signed speed. Each holds until the next."""
    track = log.track
    if path:
        steps = np.gradient(path.poses.position) * np.exp(-1j * path.poses.heading)
        onward = steps.real / track.step
    else:
        onward = log.level("speed_kmh")
        if onward is None or not onward.min() < -MOVING_KMH / KMH < MOVING_KMH / KMH < onward.max():
            return None
    gears = np.zeros(len(track.time))
    for start, end in stretches(np.abs(track.steady_speed) * KMH > MOVING_KMH):
        if abs(way := onward[start:end].sum() * track.step) >= SHORTEST_MOVE_M:
            gears[start:] = DRIVE if way > 0 else REVERSE
    return gears
