"""A recording's channels, as `inspect` lists them."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from safegrade.analysis.checks import quality
from safegrade.analysis.context import TIME, UnusableError
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.track_names import ROLES
from safegrade.apps.inspection.crash import role_of
from safegrade.apps.inspection.track import events_of
from safegrade.core.arrays import median
from safegrade.core.errors import InputError
from safegrade.core.text import Text, say
from safegrade.files.formats.files import Files
from safegrade.files.formats.recording import Channel, Recording
from safegrade.files.formats.recordings import open_recording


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
            events = events_of(log, notes)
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
        "role": role or (None if is_track else role_of(channel)),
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
