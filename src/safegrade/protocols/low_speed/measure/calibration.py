"""The test distance or arc from a calibration run (§4.5)."""

import numpy as np

from safegrade.analysis.context import MeasurementContext, UnusableError
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.run import KMH, open_log
from safegrade.core.arrays import Array, crossing, first
from safegrade.core.exact import measured
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text
from safegrade.protocols.low_speed.inputs import LowSpeed
from safegrade.protocols.low_speed.preparation_inputs import Calibration, RunUp
from safegrade.protocols.low_speed.rules import Rules

RELEASED_PCT = 5  # a throttle that reads no more than this is not pressed
_AT_REST_KMH = 1
_IDLING_S, _IDLING_KMH = 1.0, 0.1  # a top speed that is held this long and this closely is the idle speed
_LAST_MOMENT_S = 0.2  # a top speed this near the log's end was still rising


def calibrated(inputs: LowSpeed, rules: Rules, context: MeasurementContext, row: Calibration) -> Calibration:
    with context.problems.at(row.sources["recording"].place):
        log = open_log(context, inputs, row)
        try:
            run_up = _run_up(rules, row, log)
        except UnusableError as error:
            return row.with_measured({}, {"recording": error.text}, "")
        return row.with_measured({"run_up": (run_up, Source(log.place, typed=False))}, {}, "")
    return row


def _run_up(rules: Rules, row: Calibration, log: Log) -> RunUp:
    """The contact point is midway between where the car has the least and the most speed of the test."""
    speed, position, throttle = log.track.steady_speed * KMH, _position(row, log), log.throttle()
    slowest, fastest = float(row.speed_kmh), float(row.speed_kmh + rules.validity.speed_tolerance_kmh)
    top = int(speed.argmax())
    if speed[0] > _AT_REST_KMH:
        raise UnusableError(Text("low_speed.not_from_rest", value=float(speed[0])))
    if speed[top] < fastest:
        raise UnusableError(Text("low_speed.never_reached", wanted=fastest, value=float(speed[top])))
    if _on_idle(row, log, speed, throttle):
        spots = [crossing(position, speed, first(speed >= level) or 0, level) for level in (slowest, fastest)]
        return RunUp(measured(sum(spots) / 2), gate_kmh=None)

    def coasts_past(level: float) -> float:
        index = first(speed <= level, top)
        if index is None:
            raise UnusableError(Text("low_speed.never_slows", wanted=slowest))
        return crossing(position, speed, index, level)

    at_slowest, at_fastest = coasts_past(slowest), coasts_past(fastest)
    gate = float(rules.validity.gate_m if row.path == "straight" else rules.validity.gate_deg)
    pressed = np.flatnonzero([] if throttle is None else throttle > RELEASED_PCT)
    released = float(position[pressed[-1] if len(pressed) else top])
    if at_fastest < gate or released > at_fastest:
        raise UnusableError(Text("low_speed.recalibrate", clause=rules.clauses.calibration_coasting))
    reached = np.maximum.accumulate(position)
    low, high = sorted(float(np.interp(spot - gate, reached, speed)) for spot in (at_slowest, at_fastest))
    return RunUp(measured((at_slowest + at_fastest) / 2), (measured(low), measured(high)))


def _position(row: Calibration, log: Log) -> Array:
    """From the start, in metres or for a turn in degrees."""
    if row.path == "straight":
        return log.track.travel
    heading = log.heading()
    if heading is None:
        raise UnusableError(Text("low_speed.no_heading"))
    turned: Array = np.degrees(np.abs(heading - heading[0]))
    return turned


def _on_idle(row: Calibration, log: Log, speed: Array, throttle: Array | None) -> bool:
    """Whether the car reaches the test speed without throttle (§4.5.1), or coasts down to it (§4.5.2)."""
    if row.idle_speed_kmh is not None:
        return row.speed_kmh < row.idle_speed_kmh
    if throttle is not None:
        return bool(throttle.max() <= RELEASED_PCT)
    held = np.count_nonzero(speed > speed.max() - _IDLING_KMH) >= log.track.samples(_IDLING_S)
    return bool(held or speed.argmax() >= len(speed) - log.track.samples(_LAST_MOMENT_S))
