"""What a recording holds, what each channel is taken for, and the events of a track run."""

import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from safegrade.errors import InputError
from safegrade.formats.files import Files
from safegrade.formats.recording import Channel, Recording
from safegrade.formats.recordings import open_recording
from safegrade.formats.text import fold
from safegrade.locales import Text, say
from safegrade.measuring import quality
from safegrade.measuring.bench import TIME, UnusableError
from safegrade.measuring.sensor import Sensor
from safegrade.measuring.track_log import Log
from safegrade.measuring.track_names import ROLES
from safegrade.measuring.track_run import KMH, Run, detector_of
from safegrade.measuring.track_settings import TrackSettings
from safegrade.protocols.mpdb import sensors as crash
from safegrade.protocols.pedestrian import sensors as impactors
from safegrade.signals.approach import Motion, Target
from safegrade.signals.arrays import first, median
from safegrade.signals.braking import brakings, leading_up_to_last
from safegrade.signals.track import STILL_MPS

_IMPACTORS = impactors.HEADFORM | impactors.APLI | impactors.UPPER_LEGFORM
_SENSORS: tuple[Mapping[str, Sensor], ...] = (
    crash.THOR,
    crash.HYBRID_III,
    crash.CHILD,
    crash.TROLLEY,
    _IMPACTORS,
)
_ANY_WIDTHS_M = (0.8, 2.3)  # half of both widths, for any vehicle and any crossing target


def inspect(path: Path, names: Mapping[str, str], lang: str) -> dict[str, Any]:
    files = Files(path.absolute().parent)
    recording = open_recording(files.locate(path.name or "."), files, names.get(TIME, ""))
    log = Log(recording, names)
    mapping = {
        role: [pick.channel for pick in picks] for role in ROLES if (picks := log.roles.candidates(role))
    }
    is_track = "speed_kmh" in mapping
    notes: list[object] = []
    events: dict[str, Any] = {}
    if is_track:
        try:
            events = _events(log, notes)
        except UnusableError as error:
            notes.append(error.text)
        except InputError as error:
            notes.append(error)
    taken = {id(channel): role for role, channels in mapping.items() for channel in channels if is_track}
    return {
        "format": recording.format,
        "channels": [
            _channel(each, taken.get(id(each)), recording, is_track, lang) for each in recording.channels
        ],
        "mapping": {
            role: channels[0].name for role, channels in mapping.items() if len(channels) == 1 and is_track
        },
        "events": events,
        "notes": [say(note, lang) for note in notes],
    }


def _crash_role(channel: Channel) -> str | None:
    if channel.code:
        found = (
            role
            for each in _SENSORS
            for role, sensor in each.items()
            if re.fullmatch(sensor.code, channel.code[2:15])
        )
    else:
        names = set(map(fold, (channel.name, *channel.aliases)))
        found = (role for role, sensor in _IMPACTORS.items() if names & set(map(fold, (role, *sensor.names))))
    return next(found, None)


def _channel(
    channel: Channel, role: str | None, recording: Recording, is_track: bool, lang: str
) -> dict[str, Any]:
    entry: dict[str, Any] = {
        "name": channel.name,
        "unit": None,
        "samples": 0,
        "rate_hz": None,
        "min": None,
        "max": None,
    }
    entry |= {
        "code": channel.code or None,
        "role": role or (None if is_track else _crash_role(channel)),
        "problem": None,
    }
    try:
        samples = channel.samples
    except InputError as error:
        return entry | {"problem": error.render(lang)}
    known = samples.values[~np.isnan(samples.values)]
    entry |= {"unit": samples.unit, "samples": len(samples.values)}
    if len(known):
        entry |= {"min": float(known.min()), "max": float(known.max())}
    if (step := median(np.diff(samples.time))) > 0:
        entry["rate_hz"] = float(f"{1 / step:.6g}")
    if not is_track and (channel.code or recording.format in ("ISO-MME", "EV5")):
        doubt = Text("doubt.status", remark=samples.remark) if samples.status == "questionable" else None
        entry["problem"] = say(quality.fault(samples) or doubt, lang) or None
    return entry


def _events(log: Log, notes: list[object]) -> dict[str, Any]:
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
