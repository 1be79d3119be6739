"""Whether a brake pedal was pressed by the driver, or pulled down by AEB."""

from safegrade.analysis.checks.track.findings import Curves, Finding, around, rounded, speed_series
from safegrade.analysis.signals.braking import Braking
from safegrade.analysis.signals.track import Track, seconds
from safegrade.core.arrays import Array, median
from safegrade.core.figures import Mark
from safegrade.core.text import Text

_DRIVERS_LEAD_S = 0.03  # a driver's pedal moves at least this long before the vehicle slows
_BOOSTERS_LAG_S = 0.3  # a booster pulls the pedal down within this of the onset
_FOOT_N = 15.0  # less force than this is no foot
_ROLES = ("brake_pedal", "pedal_force_n", "accel_mps2")


def pedal_by_aeb(
    track: Track, pressed_s: float, brakings: list[Braking], is_switch: bool, force: Array | None
) -> Finding | None:
    """None where the driver pressed it. It fails where only a switch closes just as the braking begins."""
    time, pressed = seconds(pressed_s), track.index(pressed_s)
    if force is not None and force.any():
        then = force[track.index(pressed_s - 0.1) : track.index(pressed_s + _BOOSTERS_LAG_S) + 1]
        most = float(abs(then - median(force[: pressed + 1])).max())
        message = Text("track.pedal_unloaded", time=time, force=rounded(most, 0))
        return None if most >= _FOOT_N else Finding("pedal_by_aeb", "passed", message, _ROLES)
    for braking in brakings:
        if braking.foot_s - _DRIVERS_LEAD_S <= pressed_s <= braking.start_s + _BOOSTERS_LAG_S:
            told = {"time": time, "onset": seconds(braking.start_s)}
            if not is_switch or pressed_s > braking.foot_s + 2 * _DRIVERS_LEAD_S:
                return Finding("pedal_by_aeb", "doubtful", Text("track.pedal_follows", **told), _ROLES)
            mark = Mark(pressed_s, None, Text("track.role_brake_pedal"))
            curves = Curves("km/h", (speed_series(track, around(track, pressed_s)),), (mark,))
            return Finding("pedal_by_aeb", "failed", Text("track.pedal_with_braking", **told), _ROLES, curves)
    return None


def pedal_stuck(track: Track, until_s: float) -> Finding:
    """For a pedal that is down from the first sample to the outcome: no test is driven so."""
    curves = Curves("km/h", (speed_series(track, slice(track.index(until_s) + 1)),))
    return Finding("pedal_stuck", "failed", Text("track.pedal_stuck", time=seconds(until_s)), _ROLES, curves)
