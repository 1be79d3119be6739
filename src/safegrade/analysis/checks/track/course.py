"""Whether the vehicle and its target were on the way to each other."""

import numpy as np

from safegrade.analysis.checks.track.findings import POSITION_ROLES, Curves, Finding, Witnesses, rounded
from safegrade.analysis.geometry.scene import Scene, Sweep
from safegrade.analysis.signals.track import seconds
from safegrade.core.arrays import Array, integral, median
from safegrade.core.figures import Mark, Series
from safegrade.core.text import Text

_SLOWEST_CROSSING_MPS, _FASTEST_CROSSING_MPS = 0.4, 12.0  # slower is standing, and faster is a jump
_RATE_SPAN_S = 0.3
_MOST_ASTRAY_M, _MOST_ASKEW_DEG = 0.3, 10.0
_ON_TIME_S = 0.3  # a test is timed for contact, and no target leaves the path within this
_SWERVE_M, _SWERVE_SPAN_S = 1.0, 3.0
_MOST_MISS_M, _MISS_SHARE = 0.3, 0.1  # the further a path is carried on, the less sure it is


def _lateral_curves(run: Witnesses, *more: Series) -> Curves:
    track = run.track
    assert track.lateral is not None
    shown = slice(run.start, track.index(run.outcome.time_s + 0.5) + 1)
    logged = Series(track.time[shown], track.lateral[shown], Text("word.lateral"))
    return Curves("m", (logged, *more), (Mark(run.outcome.time_s, None, Text("track.level")),))


def lateral_motion(run: Witnesses) -> Finding | None:
    """A target that crosses does so steadily, so a lateral position that stops or jumps may be lost."""
    track, outcome, target = run.track, run.outcome, run.approach.target
    lag = track.samples(_RATE_SPAN_S)
    if target.motion != "crossing" or run.has_stopped or track.contact is not None or track.simulated:
        return None
    if track.lateral is None or target.reach_m is None or run.end <= lag:
        return None
    lateral, roles = track.lateral[: run.end + 1], ("lateral_m", "target_y_m")
    rate = (lateral[lag:] - lateral[:-lag]) / (lag * track.step)
    noise = 6 * track.noise.get("lateral", 0.0) / _RATE_SPAN_S
    moving = (np.abs(rate) > max(_SLOWEST_CROSSING_MPS, min(noise, 1.0))) & (
        np.abs(rate) < _FASTEST_CROSSING_MPS
    )
    logged = track.just_before("lateral", outcome.time_s)
    told = {"logged": rounded(logged), "time": seconds(outcome.time_s)}
    if np.count_nonzero(moving) <= lag + 1:  # a single jump moves for just that long
        is_stated = np.ptp(track.lateral) == 0  # one number throughout, such as the planned point of impact
        if outcome.contact and is_stated and _delay_s(run) > _ON_TIME_S:
            return Finding("lateral_motion", "doubtful", Text("track.lateral_stated", **told), roles)
        if outcome.contact and _delay_s(run) <= _ON_TIME_S:
            return Finding("lateral_motion", "doubtful", Text("track.lateral_still_on_time", **told), roles)
        return Finding(
            "lateral_motion", "failed", Text("track.lateral_still", **told), roles, _lateral_curves(run)
        )
    usual = median(rate[moving][-track.samples(3.0) :])
    last = int(np.flatnonzero(np.abs(rate - usual) <= 0.2 * abs(usual) + noise)[-1]) + lag // 2
    carried = float(lateral[last] + usual * (outcome.time_s - track.time[last]))
    told["carried"] = rounded(carried)
    if (abs(carried) <= sum(target.reach_m) / 2) == outcome.contact or abs(carried - logged) < 0.1:
        return Finding("lateral_motion", "passed", Text("track.lateral_steady", **told), roles)
    line = Series(
        [float(track.time[last]), outcome.time_s], [float(lateral[last]), carried], Text("track.carried_on")
    )
    return Finding(
        "lateral_motion", "failed", Text("track.lateral_astray", **told), roles, _lateral_curves(run, line)
    )


def target_motion(run: Witnesses, scene: Scene) -> Finding | None:
    """A target that crosses or comes on keeps its speed and its line, and points along that line."""
    track, motion, lag = run.track, run.approach.target.motion, run.track.samples(_RATE_SPAN_S)
    decides = motion == "turning" or (motion == "crossing" and not run.has_stopped)
    if not decides or track.simulated or track.contact is not None or run.end <= lag:
        return None
    time, position = track.time[: run.deciding.stop], scene.target.position[: run.deciding.stop]
    roles, when = ("target_x_m", "target_y_m", "target_heading_deg"), seconds(run.outcome.time_s)
    velocity = (position[lag:] - position[:-lag]) / (lag * track.step)
    moving = velocity[
        (np.abs(velocity) > 2 * _SLOWEST_CROSSING_MPS) & (np.abs(velocity) < _FASTEST_CROSSING_MPS)
    ]
    if len(moving) <= lag + 1:
        return Finding("target_motion", "failed", Text("track.target_still", time=when), roles)
    recent = moving[-track.samples(3.0) :]
    usual = complex(median(recent.real), median(recent.imag))
    unsteady = np.abs(velocity - usual)
    last = int(np.flatnonzero(unsteady <= max(0.2 * abs(usual), unsteady.min()))[-1]) + lag // 2
    astray = np.abs(position - position[last] - usual * (time - time[last]))
    corners = scene.target_outline.corners
    is_long = np.ptp(corners.real) > 1.5 * np.ptp(corners.imag)
    askew = abs((np.degrees(scene.target.heading[run.end] - np.angle(usual)) + 90) % 180 - 90)
    told = {"time": when, "off": rounded(astray[-1]), "angle": rounded(askew if is_long else 0, 1)}
    if astray[-1] <= _MOST_ASTRAY_M and (askew <= _MOST_ASKEW_DEG or not is_long):
        return Finding("target_motion", "passed", Text("track.target_steady", **told), roles)
    curves = Curves("m", (Series(time[run.start :], astray[run.start :], Text("track.astray_by")),))
    return Finding("target_motion", "failed", Text("track.target_unsteady", **told), roles, curves)


def _delay_s(run: Witnesses) -> float:
    """How much later the vehicle came than it would have without braking."""
    track, span = run.track, run.deciding
    top = float(track.steady_speed[span].max())
    return float(np.ptp(track.time[span]) - np.ptp(track.travel[span]) / top) if top > 0 else 0.0


def target_timing(run: Witnesses) -> Finding | None:
    """Braking only makes a vehicle later, so it did not avoid a crossing target that had not come yet."""
    track, outcome = run.track, run.outcome
    passed_by = outcome.contact is False and outcome.met_s is not None
    if not passed_by or run.approach.target.motion != "crossing" or track.lateral is None:
        return None
    beside, roles = track.just_before("lateral", outcome.time_s), ("lateral_m", "range_m")
    told = {"logged": rounded(abs(beside)), "time": seconds(outcome.time_s)}
    was_nearer = (track.lateral[: run.end + 1] * np.sign(beside)).min() < abs(beside) - 0.3
    if was_nearer:
        reach = run.approach.target.reach_m
        on_time = abs(track.just_before("lateral", outcome.time_s - _delay_s(run)))
        if reach and on_time > reach[1] + _MOST_MISS_M:
            message = Text("track.target_early", missed=rounded(on_time), **told)
            return Finding("target_timing", "doubtful", message, roles)
        return Finding("target_timing", "passed", Text("track.target_crossed", **told), roles)
    return Finding("target_timing", "failed", Text("track.target_late", **told), roles, _lateral_curves(run))


def straight_path(run: Witnesses, heading: Array) -> Finding:
    """A range also reaches zero beside the target. `heading` is in radians, counted in any way."""
    track = run.track
    span = slice(max(run.start, run.end - track.samples(_SWERVE_SPAN_S)), run.end + 1)
    turned = heading[span] - median(heading[span][: track.samples(0.5)])
    sideways = integral(track.speed[span] * np.sin(turned), track.step)
    told = {"way": rounded(abs(sideways[-1])), "time": seconds(run.outcome.time_s)}
    roles = ("heading_deg", "yaw_rate_dps", "speed_kmh")
    if abs(sideways[-1]) <= _SWERVE_M:
        return Finding("straight_path", "passed", Text("track.went_straight", **told), roles)
    curves = Curves("m", (Series(track.time[span], sideways, Text("track.sideways")),))
    return Finding("straight_path", "failed", Text("track.swerved", **told), roles, curves)


def path_meets_target(sweep: Sweep) -> Finding:
    """A vehicle that stopped short would have hit. If not, the target is not where it is said to be."""
    roles = (*POSITION_ROLES, "target_x_m", "target_y_m")
    told = {"miss": rounded(sweep.miss_m), "way": rounded(sweep.way_m)}
    if sweep.miss_m <= _MOST_MISS_M + _MISS_SHARE * min(sweep.way_m, 10):
        return Finding("path_meets_target", "passed", Text("track.on_course", **told), roles)
    return Finding("path_meets_target", "failed", Text("track.off_course", **told), roles)
