"""Checks of channels against each other. Each takes the traces of a `Link`, with None for an absent one."""

from collections.abc import Sequence

import numpy as np

from safegrade.analysis.checks.crash.finding import Finding, figure, ms
from safegrade.analysis.checks.crash.load import speed_change_mps
from safegrade.analysis.checks.crash.trace import Trace
from safegrade.analysis.sensor import Between
from safegrade.core.arrays import Array, first, moving_average
from safegrade.core.checks import Status
from safegrade.core.text import Text

Linked = Sequence[Trace | None]

_TWINS_FAIL, _TWINS_DOUBT = 0.15, 0.08  # of the peak; sound pairs agree to 2 % on a loaded axis
_TWINS_APART, _MINOR_TWINS_APART = 0.4, 0.8  # of the level; a turning head parts two sensors by some g
_TWIN_GRAINS = 5  # two sensors side by side see different vibrations, which this averages out
_SAME_LOAD_RATIO, _SAME_BONE_RATIO = 5.5, 6  # a slip between g and m/s², or kgf and N, is 9.81
_GAIN_STEP_RATIO, _GAIN_PEAK_RATIO = 4.5, 3.5  # labs set the ranges of like sensors up to 2 apart
_LEAST_MM_PER_KN, _TAUT_BELT_N = 1.5, 2000  # a belt alone presses a Hybrid III's chest in by 4 to 10 mm/kN
_LEAST_MM_PER_G = 0.17  # of the chest's acceleration; real chests have 0.27 to 0.6
_SLIGHT_MM = 8.5  # the most that a ninth of a chest's whole travel can be
_SUSTAINED_GRAINS = 10
_MOMENTUM_RATIO = 4  # a head that swings loses up to twice the speed that the chest does
_NOT_YET_LOADED = 0.05  # of the peak
_FOOT_MPS = Between(3.5, 100)
_HEADFORM_MPS = Between(4.5, 40)  # 11.1 m/s, less what glances off, plus the rebound
_MODEL_LEAST_MPS = 2  # a model may be run at any speed
_HEADFORM_USUAL_MPS = Between(6, 20)


def correlation(one: Array, other: Array) -> float:
    scale = float(np.sqrt((one @ one) * (other @ other)))
    return float(one @ other) / scale if scale else 0.0


def twins(primary: Trace, redundant: Trace) -> Finding:
    """A redundant sensor against its primary. An accelerometer may be mounted the other way round."""
    shared = primary.load_time <= redundant.load_time[-1]
    one, other = primary.load[shared], redundant.load_at(primary.load_time[shared])
    if primary.sensor.speed_change_mps and correlation(one, other) < 0:
        other = -other
    apart = float(np.abs(moving_average(one - other, _TWIN_GRAINS)).max())
    size, level = max(primary.size, redundant.size), primary.sensor.level
    numbers = {"apart": primary.amount(apart), "peak": primary.amount(size), "role": primary.role}
    is_minor_axis = primary.sensor.speed_change_mps and primary.sensor.loaded != "always"
    if apart > max(_TWINS_FAIL * size, (_MINOR_TWINS_APART if is_minor_axis else _TWINS_APART) * level):
        return Finding("redundant", "failed", Text("crash.twins_differ", **numbers))
    if apart > max(_TWINS_DOUBT * size, 0.2 * level):
        return Finding("redundant", "doubtful", Text("crash.twins_differ", **numbers))
    return Finding("redundant", "passed", Text("crash.twins_agree", **numbers))


def foot_momentum(traces: Linked) -> Finding | None:
    axes = [each for each in traces if each]
    if len(axes) < len(traces):
        return None
    return _momentum(speed_change_mps(axes), _FOOT_MPS, _FOOT_MPS, any(each.partial for each in axes))


def headform_momentum(traces: Linked) -> Finding | None:
    """Also where an axis has failed, since the rest would still be a lower bound."""
    axes = [each for each in traces if each]
    if not axes:
        return None
    is_across = _lacks_its_main_axis(axes)
    if axes[0].computed:
        least = _HEADFORM_MPS.least if is_across else _MODEL_LEAST_MPS
    else:
        least = _HEADFORM_USUAL_MPS.least if is_across else _HEADFORM_MPS.least
    is_partial = len(axes) < len(traces) or any(each.partial for each in axes)
    possible = Between(least, _HEADFORM_MPS.most)
    return _momentum(speed_change_mps(axes), possible, _HEADFORM_USUAL_MPS, is_partial)


def _lacks_its_main_axis(axes: Sequence[Trace]) -> bool:
    """A blow is mainly along the line of flight, z. A model's axes may point any way, but each is loaded."""
    loaded = [each for each in axes if each.size > each.sensor.peak.least]
    if len(loaded) < 2 or (axes[0].origin == "simulated" and loaded[-1] is axes[-1]):
        return False
    highest = max(axes, key=lambda each: each.size)
    strongest = max(axes, key=lambda each: speed_change_mps([each]))
    return not highest is strongest is axes[-1]


def headform_onset(traces: Linked) -> Finding | None:
    """A headform cannot be pushed sideways before it is slowed along its line of flight."""
    across, along = traces
    if across is None or along is None or along.partial or across.size < across.sensor.level:
        return None
    at = first(np.abs(across.load) >= across.size / 2) or 0
    by_then = float(np.abs(along.load[along.load_time <= across.load_time[at]]).max(initial=0))
    if by_then < _NOT_YET_LOADED * min(across.size, along.size) and along.size > across.size:
        text = Text("crash.axes_apart", value=across.amount(across.load[at]), time=ms(across.load_time[at]))
        return Finding("onset", "failed", text)
    return None


def _momentum(change: float, possible: Between, usual: Between, is_partial: bool) -> Finding:
    def outside(bounds: Between) -> bool:
        return change > bounds.most or (change < bounds.least and not is_partial)

    status: Status = "failed" if outside(possible) else "doubtful" if outside(usual) else "passed"
    least, most = usual if status == "doubtful" else possible
    numbers = {"value": figure(change), "least": figure(least), "most": figure(most)}
    return Finding(
        "momentum", status, Text("crash.momentum_fits" if status == "passed" else "crash.momentum", **numbers)
    )


def same_load(traces: Linked) -> Finding | None:
    """Two cells in one load path, such as both ends of a tibia, agree in sign and roughly in size."""
    one, other = traces
    if one is None or other is None or max(one.size, other.size) < one.sensor.level:
        return None
    if correlation(one.load, other.load_at(one.load_time)) < -0.6:
        numbers = {"one": one.amount(one.peak), "other": other.amount(other.peak)}
        pulled = tuple(each.role for each in (one, other) if each.sensor.sign * each.peak < 0)
        return Finding("opposed", "failed", Text("crash.opposed", **numbers), blames=pulled)
    return _alike(one, other, _SAME_LOAD_RATIO)


def same_bone(traces: Linked) -> Finding | None:
    """The bending moment changes gradually along a bone."""
    one, other = traces
    return _alike(one, other, _SAME_BONE_RATIO) if one and other else None


def _alike(one: Trace, other: Trace, ratio: float) -> Finding:
    smaller, larger = sorted((one, other), key=lambda each: each.size)
    numbers = {"one": one.amount(one.peak), "other": other.amount(other.peak), "ratio": figure(ratio)}
    if larger.size > ratio * smaller.size and not smaller.partial:
        return Finding("neighbour", "failed", Text("crash.unlike", **numbers))
    return Finding("neighbour", "passed", Text("crash.alike", **numbers))


def same_gain(traces: Linked) -> Finding | None:
    """Like sensors are recorded in like steps. A wrong factor scales a channel's step with its peak."""
    one, other = traces
    if one is None or other is None or not (one.shows_its_steps and other.shows_its_steps):
        return None
    smaller, larger = sorted((one, other), key=lambda each: each.size)
    if larger.size < 0.3 * larger.sensor.level:
        return None
    numbers = {
        "peaks": [each.amount(each.size) for each in (one, other)],
        "steps": [each.amount(each.step_at_rest) for each in (one, other)],
    }
    is_coarser = larger.step_at_rest > _GAIN_STEP_RATIO * smaller.step_at_rest
    if is_coarser and larger.size > _GAIN_PEAK_RATIO * smaller.size:
        return Finding("gain", "failed", Text("crash.gains_differ", **numbers))
    return Finding("gain", "passed", Text("crash.gains_agree", **numbers))


def belt_load(traces: Linked) -> Finding | None:
    """A taut shoulder belt presses the chest in. An airbag only adds to that."""
    chest, belt = traces
    if chest is None or belt is None or chest.partial or belt.size < _TAUT_BELT_N:
        return None
    numbers = {"chest": chest.amount(chest.size), "belt": belt.amount(belt.size)}
    if chest.size < _LEAST_MM_PER_KN * belt.size / 1000:
        return Finding("belt_load", "failed", Text("crash.chest_unlike_belt", **numbers))
    return Finding("belt_load", "passed", Text("crash.chest_like_belt", **numbers))


def chest_load(traces: Linked) -> Finding | None:
    """Whatever stops the chest also presses it in."""
    chest, forward = traces
    if chest is None or forward is None or chest.partial:
        return None
    sustained = float(np.abs(moving_average(forward.load, _SUSTAINED_GRAINS)).max())
    numbers = {"chest": chest.amount(chest.size), "accel": forward.amount(sustained)}
    if chest.size < min(_SLIGHT_MM, _LEAST_MM_PER_G * sustained):
        return Finding("chest_load", "failed", Text("crash.chest_unpressed", **numbers), blames=(chest.role,))
    return Finding("chest_load", "passed", Text("crash.chest_pressed", **numbers))


def same_momentum(traces: Linked) -> Finding | None:
    """The head and the chest are stopped together."""
    head, chest = traces
    if head is None or chest is None or head.partial or chest.partial:
        return None
    of_head, of_chest = speed_change_mps([head]), speed_change_mps([chest])
    numbers = {"head": figure(of_head), "chest": figure(of_chest)}
    if max(of_head, of_chest) > _MOMENTUM_RATIO * min(of_head, of_chest):
        slower = head if of_head < of_chest else chest
        return Finding("body_momentum", "failed", Text("crash.stop_apart", **numbers), blames=(slower.role,))
    return Finding("body_momentum", "passed", Text("crash.stop_together", **numbers))
