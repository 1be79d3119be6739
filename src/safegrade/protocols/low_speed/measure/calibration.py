"""The test distance or arc from a calibration run (§4.5)."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from safegrade.analysis.context import MeasurementContext, UnusableError
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.run import KMH, open_log
from safegrade.core.arrays import Array, crossing, first
from safegrade.core.exact import measured
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text
from safegrade.protocols.low_speed import rules
from safegrade.protocols.low_speed.inputs import LowSpeed
from safegrade.protocols.low_speed.preparation_inputs import Calibration

_RELEASED_PCT = 5
_IDLING_S, _IDLING_KMH = 1.0, 0.1  # a top speed that is held this long and this closely is the idle speed


def measure(inputs: LowSpeed, context: MeasurementContext) -> Iterator[Calibration]:
    for row in inputs.calibrations:
        with context.problems.at(row.sources["recording"].place):
            log = open_log(context, inputs, row)
            try:
                source = Source(log.place, typed=False)
                row = row.with_measured(
                    {name: (value, source) for name, value in _read(row, log).items()}, {}, ""
                )
            except UnusableError as error:
                row = row.with_measured({}, {"recording": error.text}, "")
        yield row


def _position(row: Calibration, log: Log) -> Array:
    """From the start, in metres or for a turn in degrees."""
    if row.path == "straight":
        return log.track.travel
    heading = log.heading()
    if heading is None:
        raise UnusableError(Text("low_speed.no_heading"))
    turned: Array = np.degrees(np.abs(heading - heading[0]))
    return turned


def _read(row: Calibration, log: Log) -> dict[str, Any]:
    speed, position, throttle = log.track.steady_speed * KMH, _position(row, log), log.throttle()
    slowest, top = float(row.speed_kmh), int(speed.argmax())
    fastest = slowest + rules.SPEED_TOLERANCE_KMH
    if speed[0] > 1:
        raise UnusableError(Text("low_speed.not_from_rest", value=float(speed[0])))
    if speed[top] < fastest:
        raise UnusableError(Text("low_speed.never_reached", wanted=fastest, value=float(speed[top])))
    if row.idle_speed_kmh is not None:
        on_idle = row.speed_kmh < row.idle_speed_kmh
    elif throttle is not None:
        on_idle = throttle.max() <= _RELEASED_PCT
    else:
        held = np.count_nonzero(speed > speed[top] - _IDLING_KMH) >= log.track.samples(_IDLING_S)
        on_idle = bool(held) or top >= len(speed) - log.track.samples(0.2)
    if on_idle:
        spots = [crossing(position, speed, first(speed >= level) or 0, level) for level in (slowest, fastest)]
        return {"clause": "4.5.1", "run_up": measured(sum(spots) / 2)}
    passes = [first(speed <= level, top) for level in (slowest, fastest)]
    if None in passes:
        raise UnusableError(Text("low_speed.never_slows", wanted=slowest))
    spots = [
        crossing(position, speed, index or 0, level)
        for index, level in zip(passes, (slowest, fastest), strict=True)
    ]
    gate = rules.GATE_M if row.path == "straight" else rules.GATE_DEG
    pressed = np.flatnonzero([] if throttle is None else throttle > _RELEASED_PCT)
    released = float(position[pressed[-1] if len(pressed) else top])
    if spots[1] - gate < 0 or released > spots[1]:
        raise UnusableError(Text("low_speed.recalibrate"))
    reached = np.maximum.accumulate(position)
    gate_speeds = sorted(measured(float(np.interp(spot - gate, reached, speed))) for spot in spots)
    return {"clause": "4.5.2", "run_up": measured(sum(spots) / 2), "gate_kmh": tuple(gate_speeds)}
