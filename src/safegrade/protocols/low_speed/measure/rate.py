"""How often a log's motion is really measured (§4.2.3 (1)), however often it is written down."""

import numpy as np

from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.run import KMH
from safegrade.core.arrays import Array, median_step, quantile
from safegrade.core.text import Text
from safegrade.protocols.low_speed.rules import Rules

_CLOCK_ERROR = 0.01  # a logger's clock may be this much slow
_FEWEST_JUMPS, _FEWEST_BENDS = 5, 10  # fewer may be glitches, or a simulation's corners
_SHORTEST_RAMP = 4  # samples; noise bends a signal more often than this
_REGULAR = 0.9  # a pattern holds if this share of the samples or bends keep to it


def too_slow(rules: Rules, log: Log) -> list[Text]:
    """The first sign that the log, or a channel of it that gives the motion, is sampled too slowly."""
    least, clause = rules.validity.rate_hz, rules.clauses.rate
    needed = (1 - _CLOCK_ERROR) * float(least)
    if log.rate_hz < needed:
        return [Text("invalid.rate", value=log.rate_hz, least=least, clause=clause)]
    position_m = float(rules.preparation.accuracy("position_accuracy_m"))
    coarsest = {
        "speed_kmh": float(rules.preparation.accuracy("speed_accuracy_kmh")) / KMH,
        **dict.fromkeys(("range_m", "position_x_m", "position_y_m"), position_m),
        **dict.fromkeys(("latitude_deg", "longitude_deg"), np.inf),
    }
    for role in (role for role in coarsest if role in log.used):
        signal = log.raw(role)
        rate = None if signal is None else update_rate_hz(*signal, coarsest[role])
        if rate is not None and rate < needed:
            return [
                Text("invalid.held", channel=log.used[role], value=round(rate), least=least, clause=clause)
            ]
    return []


def update_rate_hz(time: Array, values: Array, coarsest: float) -> float | None:
    """How often a signal gets a fresh value; None if nothing shows that to be less often than it is logged.

    A signal that is merely rounded also repeats itself, but then moves on by one digit. One that is held
    leaps by several. `coarsest` is the largest digit that it may have.
    """
    known = ~np.isnan(values)
    time, values = time[known], values[known]
    steps = np.diff(values)
    changes = np.flatnonzero(steps)
    if len(changes) <= _FEWEST_JUMPS:
        return None
    digit = min(float(np.diff(np.unique(values)).min()), coarsest)
    ramp = _ramp_samples(steps, digit)
    if ramp:
        return 1 / (ramp * median_step(time))
    if len(changes) > _REGULAR * len(steps):
        return None  # fresh in nearly every sample
    leaps = np.abs(steps[changes[1:]]) > 1.5 * digit
    if np.count_nonzero(leaps) < _FEWEST_JUMPS:
        return None
    return 1 / quantile(np.diff(time[changes + 1])[leaps], 0.25)


def _ramp_samples(steps: Array, digit: float) -> int | None:
    """Of a signal that an export has filled in with straight lines, the samples from one bend to the next."""
    bends = np.flatnonzero(np.abs(np.diff(steps)) > 2.5 * digit)  # rounding alone gives up to two digits
    if len(bends) < _FEWEST_BENDS:
        return None
    apart = np.diff(bends)
    period = int(quantile(apart.astype(float), 0.1))
    return period if period >= _SHORTEST_RAMP and np.mean(apart % period == 0) >= _REGULAR else None
