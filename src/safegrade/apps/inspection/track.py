"""The events of a track run."""

from contextlib import suppress
from typing import Any

import numpy as np

from safegrade.analysis.context import UnusableError
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.run import KMH, Run, detector_of
from safegrade.analysis.signals.approach import Motion, Target
from safegrade.analysis.signals.braking import brakings, leading_up_to_last
from safegrade.analysis.signals.track import STILL_MPS
from safegrade.analysis.track_settings import TrackSettings
from safegrade.core.arrays import first, median
from safegrade.core.text import Text

_ANY_WIDTHS_M = (0.8, 2.3)  # half of both widths, for any vehicle and any crossing target


def events_of(log: Log, notes: list[object]) -> dict[str, Any]:
    """Without a test condition, the kind of target is read from the log and the truck's settings apply."""
    track, settings = log.track, TrackSettings()
    detector = detector_of(settings)
    events: dict[str, Any] = {}
    if track.range is None and track.contact is None:
        notes.append(Text("inspect.no_target"))
        fast = np.flatnonzero(track.steady_speed > 0.3 * track.steady_speed.max())
        stop = first(track.steady_speed < 2 * STILL_MPS, int(fast[-1]) if len(fast) else 0)
        found = brakings(track, float(track.time[-1 if stop is None else stop]), detector)
        chain = leading_up_to_last(
            [each for each in found if each.peak_mps2 > 2 * detector.trigger], -np.inf
        )[-1:]
    else:
        run = Run(log, _target(log), detector, float(settings.max_dropout_s))
        chain, outcome = run.brakings, run.outcome
        notes += [*run.remarks(), *([run.doubt()] if outcome.contact is None else [])]
        with suppress(UnusableError):
            for role, moment in run.warnings().items():
                events |= {
                    f"{role}_s": moment,
                    f"{role}_ttc_s": None if moment is None else run.approach.ttc(moment),
                }
        run.put_collision()
        events |= {
            name: float(value) if name != "contact" else value for name, (value, _) in run.values.items()
        }
        events |= {"contact_s": outcome.time_s if outcome.contact else None, "driver_braking_s": run.driver_s}
    if chain:
        events |= {
            "aeb_onset_s": chain[-1].start_s,
            "brake_jerk_s": chain[0].start_s if len(chain) > 1 else None,
        }
        events["speed_before_kmh"] = track.just_before("speed", chain[0].start_s - 0.1) * KMH
    return {
        name: round(value, 4) if isinstance(value, float) else value
        for name, value in events.items()
        if value is not None
    }


def _target(log: Log) -> Target:
    track = log.track
    motion: Motion = "standing"
    speed = 0.0
    if track.lateral is not None and np.ptp(track.lateral) > 1.5:
        motion = "crossing"
    elif (
        track.target_speed is not None and (speed := median(track.target_speed[: len(track.time) // 4])) > 0.3
    ):
        motion = "braking" if track.target_speed.min() < speed - 2 else "moving"
    return Target(motion, speed, reach_m=_ANY_WIDTHS_M)
