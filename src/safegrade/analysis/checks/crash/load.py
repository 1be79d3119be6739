"""Checks of the load that one channel shows: that there is one, and its start, size, sign and momentum."""

from collections.abc import Sequence

import numpy as np

from safegrade.analysis.checks.crash.finding import Finding, figure, ms
from safegrade.analysis.checks.crash.trace import FEWEST_SAMPLES, Trace, block_means, white_noise
from safegrade.core.arrays import Array, first
from safegrade.core.checks import Status
from safegrade.core.text import Text
from safegrade.files.formats import units

_ANSWER_OVER_NOISE = 3  # standard deviations of the samples, which their means over a grain never reach...
_ANSWER_OVER_WANDER = 6  # ...and of those means, for noise that is slow
_ANSWER_OVER_DRIFT = 15  # the same where a main load is faint, since an open input drifts ever further
_MOVE_GRAINS = 5
_MAIN_MOVE, _MINOR_MOVE = 8, 4.5  # in that time, a load moves this many times as far as it did at rest
_NUMERICAL_NOISE = 1e-3  # of the sensor's level: no instrument is this quiet
_ROUNDING = 1e-4  # of the sensor's level: what rounding leaves of a computed load of 0
_EARLY_LOAD, _EARLY_LOAD_THAT_COUNTS = 0.1, 0.05  # of the peak; the second where time is counted from t = 0
_OFFSET_THAT_HIDES, _OFFSET_THAT_ADDS, _OFFSET_WORTH_A_WORD = 0.05, 0.15, 0.03  # of the peak
MAINLY = 2  # a load is mainly one way if that peak is this many times the other


def noise(trace: Trace) -> float:
    """The largest load that noise alone could seem to be."""
    if len(trace.quiet) < max(FEWEST_SAMPLES, 4 * trace.grain):
        return _ANSWER_OVER_NOISE * white_noise(trace.values)
    if trace.sensor.sign and trace.size < 0.5 * trace.sensor.level:
        drift = _ANSWER_OVER_DRIFT * float(block_means(trace.before, trace.grain).std())
        return max(_ANSWER_OVER_NOISE * float(trace.before.std()), drift)
    wander = float(block_means(trace.quiet, trace.grain).std())
    return max(_ANSWER_OVER_NOISE * float(trace.quiet.std()), _ANSWER_OVER_WANDER * wander)


def time_zero(trace: Trace) -> Finding | None:
    """Load before t = 0 means a late trigger."""
    early = abs(trace.early_load)
    share = _EARLY_LOAD_THAT_COUNTS if trace.sensor.sets_time else _EARLY_LOAD
    if trace.event.kind != "crash" or early <= max(share * trace.size, 0.2 * trace.sensor.level):
        return None
    if early <= _ANSWER_OVER_NOISE * white_noise(trace.before):
        return None
    onset_s = trace.load_time[first(np.abs(trace.load - trace.load[0]) > 0.01 * trace.size) or 0]
    text = Text(
        "crash.early_load",
        value=trace.amount(trace.early_load),
        time=ms(onset_s),
        shift=f"{max(-onset_s, trace.event.grain_s):.3f}",
    )
    return Finding("time_zero", "failed", text)


def response(trace: Trace) -> Finding | None:
    """A channel that does not answer the event is dead, however it wiggles."""
    sensor, floor = trace.sensor, noise(trace)
    is_constant = not np.ptp(trace.values)
    if trace.size > floor and not is_constant:
        return Finding(
            "dead", "passed", Text("crash.answers", value=trace.amount(trace.peak), noise=figure(floor))
        )
    if trace.partial:
        return None
    is_numerical = not is_constant and np.ptp(trace.values) < _NUMERICAL_NOISE * sensor.level
    is_computed = trace.origin == "simulated" or (trace.computed and trace.is_noise_free)
    if sensor.loaded != "always" and (is_computed or is_numerical):
        return Finding("dead", "not_checked", Text("crash.unloaded_model"))
    if is_constant:
        return Finding("dead", "failed", Text("crash.constant", value=trace.amount(trace.values[0])))
    numbers = {"value": trace.amount(trace.size), "noise": trace.amount(floor)}
    if sensor.loaded == "maybe":
        return Finding("dead", "doubtful", Text("crash.idle", **numbers))
    return Finding("dead", "failed", Text("crash.dead", **numbers))


def drift(trace: Trace) -> Finding | None:
    """An open input can wander far, but no faster during the event than before it."""
    if (
        trace.sensor.loaded == "maybe"
        or trace.computed
        or trace.partial
        or len(trace.load) <= 2 * _MOVE_GRAINS
    ):
        return None
    at_rest = len(trace.before) // trace.grain * 3 // 4  # a load may have begun in the last quarter
    if trace.event.kind != "crash" or at_rest < 3 * _MOVE_GRAINS:  # an impactor rings in flight
        return _straight_line(trace)
    moves = np.abs(trace.load[_MOVE_GRAINS:] - trace.load[:-_MOVE_GRAINS])
    usual = float(np.sqrt(np.mean(moves[: at_rest - _MOVE_GRAINS] ** 2)))
    if moves.max() > (_MAIN_MOVE if trace.sensor.sign else _MINOR_MOVE) * usual:
        return None
    text = Text(
        "crash.drifts",
        value=trace.amount(moves.max()),
        rest=trace.amount(usual),
        time=ms(_MOVE_GRAINS * trace.grain * trace.step_s),
    )
    return Finding("dead", "failed", text)


def _straight_line(trace: Trace) -> Finding | None:
    centred = np.linspace(-1, 1, len(trace.load))
    line = trace.load.mean() + centred * (centred @ trace.load) / (centred @ centred)
    bend = float(np.abs(trace.load - line).max())
    floor = _ANSWER_OVER_WANDER * white_noise(trace.values) / trace.grain**0.5
    if bend > floor:
        return None
    return Finding(
        "dead", "failed", Text("crash.straight", value=trace.amount(bend), noise=trace.amount(floor))
    )


def possible_range(trace: Trace) -> Finding:
    """A chest deflection of 0.02 mm and a knee slide of 4 m are equally impossible."""
    sensor, (least, most) = trace.sensor, trace.sensor.peak
    numbers = {"value": trace.amount(trace.size), "least": figure(least), "most": trace.amount(most)}
    status: Status = "passed"
    if trace.size > most:
        status = "failed"
    elif trace.size < least and not trace.partial:
        status = "doubtful" if _may_be_faint(trace) else "failed"
    if sensor.position and not sensor.position.least <= trace.rest <= sensor.position.most:
        low, high = sensor.position
        text = Text(
            "crash.position", value=trace.amount(trace.rest), least=figure(low), most=trace.amount(high)
        )
        return Finding("range", "failed", text)
    return Finding(
        "range", status, Text("crash.in_range" if status == "passed" else "crash.range", **numbers)
    )


def _may_be_faint(trace: Trace) -> bool:
    """An unloaded sensor shows its noise. A clear curve that is tiny has been scaled."""
    if trace.sensor.loaded == "always":
        return False
    if trace.origin == "simulated" or (trace.computed and trace.size < _ROUNDING * trace.sensor.level):
        return True
    return trace.sensor.loaded == "maybe" and trace.size < 5 * noise(trace)


def offset(trace: Trace) -> Finding | None:
    """A steady reading before the event is in every value that is read from the channel."""
    shift, level = trace.rest, trace.sensor.level
    if trace.sensor.position or abs(shift) <= max(0.1 * level, _OFFSET_WORTH_A_WORD * trace.size):
        return None
    if abs(trace.early_load) > abs(shift):
        return None  # it is not steady, so it is load
    allowed = _OFFSET_THAT_HIDES if shift * trace.peak < 0 else _OFFSET_THAT_ADDS
    is_gross = abs(shift) > max(0.2 * level, allowed * trace.size)
    text = Text("crash.offset", value=trace.amount(shift), peak=trace.amount(trace.peak))
    return Finding("offset", "failed" if is_gross else "doubtful", text)


def along_and_against(trace: Trace) -> tuple[float, float]:
    """The peak loads the way that the event loads the sensor, and the other way."""
    load = trace.sensor.sign * trace.load
    return max(0.0, float(load.max())), max(0.0, -float(load.min()))


def sign(trace: Trace) -> Finding | None:
    """What one channel tells of its polarity. Milder cases are left to its neighbours."""
    sensor = trace.sensor
    if not sensor.sign:
        return None
    along, against = along_and_against(trace)
    numbers = {"along": trace.amount(along), "against": trace.amount(against), "role": trace.role}
    if sensor.one_way and against > MAINLY * along:
        return Finding("sign", "doubtful", Text("crash.flipped", **numbers), flips=True)
    if against > max(sensor.most_against, MAINLY * along):
        return Finding("sign", "failed", Text("crash.reversed", **numbers))
    if sensor.speed_change_mps and against > max(sensor.level, MAINLY * along):  # a resultant is the same
        return Finding("sign", "doubtful", Text("crash.reversed", **numbers))
    return None


def speed_change_mps(traces: Sequence[Trace]) -> float:
    """The largest change of velocity that these axes of one accelerometer add up to."""
    time = max((each.load_time for each in traces), key=len)
    squares: Array = np.zeros(len(time))
    for trace in traces:
        scale = float(units.factor(trace.sensor.unit, "m/s2") or 1) * trace.grain * trace.step_s
        squares += np.interp(time, trace.load_time, np.cumsum(trace.load) * scale) ** 2
    return float(np.sqrt(squares.max()))


def momentum(trace: Trace) -> Finding | None:
    """The test speed sets the change of velocity within broad bounds, which finds slips of the unit."""
    if trace.sensor.speed_change_mps is None:
        return None
    least, most = trace.sensor.speed_change_mps
    event, end_s = trace.event, trace.time[-1]
    change = speed_change_mps(
        [trace.until(1.5 * event.longest_s) if end_s > 2 * event.longest_s > 0 else trace]
    )
    numbers = {"value": figure(change), "least": figure(least), "most": figure(most)}
    if change > most or (change < least and not trace.partial):
        return Finding("momentum", "failed", Text("crash.momentum", **numbers))
    return Finding("momentum", "passed", Text("crash.momentum_within", **numbers))
