"""A parking trial from its log: the search (§5.1.9) and the gear changes (§3.27)."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.run import KMH
from safegrade.analysis.signals.cleaning import without_spikes
from safegrade.core.arrays import Array, median, stretches
from safegrade.core.exact import measured
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text
from safegrade.files.formats.recording import PARK
from safegrade.protocols.low_speed.inputs import Parking, Settings
from safegrade.protocols.low_speed.measure.validity import Unchecked, too_slow
from safegrade.protocols.low_speed.rules import Rules

_MOVING_KMH = 0.4
_SEARCH_M = 8.0  # a first forward stretch this long, or faster than a manoeuvre may be, is the search
_PAUSE_S = 3.0  # this long out of gear may be the end of the manoeuvre


def read_parking(rules: Rules, settings: Settings, unchecked: Unchecked, row: Parking, log: Log) -> Parking:
    track, values, gaps = log.track, dict[str, tuple[Any, Source]](), {}
    speed, gears = np.abs(track.steady_speed) * KMH, _gears(log, settings)
    search = _search(rules, speed, gears, track.step)

    def put(name: str, value: object, role: str, span: tuple[int, int]) -> None:
        window = (float(track.time[span[0]]), float(track.time[span[1] - 1]))
        values[name] = (value, Source(log.place, False, (log.used[role],), window_s=window))

    if gears is None:
        gaps["gear_changes"] = Text("low_speed.gear_codes" if "gear" in log.used else "low_speed.no_gear")
    else:
        count = count_gear_changes(
            gears, speed, search[1] if search else 0, track.samples(_PAUSE_S), bool(search)
        )
        if count is None:
            gaps["gear_changes"] = Text("low_speed.pause_or_exit")
        else:
            put("gear_changes", count, "gear", (0, len(speed)))
    side = log.level("side_distance_m")
    side = track.lateral if side is None else side
    if search:
        cruising = search[0] + np.flatnonzero(speed[slice(*search)] >= 0.85 * speed[slice(*search)].max())
        span, usual = (int(cruising[0]), int(cruising[-1]) + 1), median(speed[cruising])
        top = float(speed[cruising].max())
        search_kmh = rules.parking.search_speed_kmh
        too_fast = top > search_kmh.value + search_kmh.tolerance + rules.preparation.accuracy(
            "speed_accuracy_kmh"
        )
        put("search_speed_kmh", measured(top if too_fast else usual), "speed_kmh", span)
        if side is not None:
            role = "side_distance_m" if "side_distance_m" in log.used else "lateral_m"
            put("side_distance_m", measured(median(np.abs(side[cruising]))), role, span)
    for name in ("search_speed_kmh", "side_distance_m"):
        if name not in values and not row.given(name):
            unchecked[name].append(log.place.file)
    return replace(row.with_measured(values, gaps, log.place.file), invalid=tuple(too_slow(rules, log)))


def _gears(log: Log, settings: Settings) -> Array | None:
    """-1 for reverse, 1 for drive, `PARK`, and otherwise 0; None if the log does not tell which is which."""
    codes = log.steps("gear")
    if codes is None:
        return None
    codes = without_spikes(codes)
    if settings.reverse_gear is not None and settings.drive_gear is not None:
        return np.select([codes == settings.drive_gear, codes == settings.reverse_gear], [1.0, -1.0])
    return np.where(codes == PARK, PARK, np.sign(codes)) if (codes < 0).any() or codes.max() <= 1 else None


def _search(rules: Rules, speed: Array, gears: Array | None, step: float) -> tuple[int, int] | None:
    """The last drive along the slots before the car reverses into one. It is no part of the manoeuvre."""
    reversing = np.zeros(len(speed), bool) if gears is None else gears == -1
    moves = stretches((speed > _MOVING_KMH) & ~reversing)
    moves = [span for span in moves if reversing[span[1] :].any() or not reversing.any()]
    fast = [
        span
        for span in moves
        if speed[slice(*span)].max() > float(rules.parking.manual_speed_kmh.high or 0) + 1
    ]
    long = [span for span in moves if speed[slice(*span)].sum() * step / KMH > _SEARCH_M]
    under_way = [span for span in moves if span[0] == 0 and reversing.any()]
    found = fast or long or under_way
    return found[-1 if reversing.any() else 0] if found else None


def count_gear_changes(
    gears: Array, speed: Array, start: int, pause_samples: int, searched: bool
) -> int | None:
    """§3.27: the first gear in which the car moves, then every change between R and D until it is parked.

    None if the car moves on after a long pause out of gear, and the log cannot tell N from P.
    """
    cuts = [start, *(start + 1 + np.flatnonzero(np.diff(gears[start:]))).tolist(), len(gears)]
    count, engaged = 0, 0.0
    for begin, end in pairwise(cuts):
        gear = gears[begin] if begin < end else 0
        if count and gear == PARK:
            break
        if gear in (0, PARK):
            if (
                count
                and end - begin >= pause_samples
                and PARK not in gears
                and (speed[end:] > _MOVING_KMH).any()
            ):
                return None
        elif count == 0:
            still_searching = searched and begin == start and gear == 1
            if not still_searching and speed[begin:end].max() > _MOVING_KMH:
                count, engaged = 1, gear
        elif gear != engaged:
            count, engaged = count + 1, gear
    return count
