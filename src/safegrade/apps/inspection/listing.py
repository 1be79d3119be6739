"""A recording's channels, as `inspect` lists them."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from safegrade.analysis.context import TIME, UnusableError
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.track_names import ROLES
from safegrade.apps.inspection import crash
from safegrade.apps.inspection.track import Events, events_of, runs_of
from safegrade.core.arrays import median
from safegrade.core.checks import Check
from safegrade.core.errors import InputError
from safegrade.core.result import check_dict
from safegrade.core.text import Text, say
from safegrade.files.formats.files import Files
from safegrade.files.formats.recording import Channel, Recording
from safegrade.files.formats.recordings import open_recording
from safegrade.files.formats.solver_units import SOLVER_FORMAT, SolverUnits, no_units
from safegrade.files.formats.text import clip

Json = dict[str, Any]


def inspect(
    path: Path,
    names: Mapping[str, str],
    lang: str,
    *,
    dbc: Sequence[Path] = (),
    solver_units: SolverUnits | None = None,
) -> Json:
    """`names` maps roles to channels, as `[channels]` does in an assessment."""
    files = Files(path.absolute().parent)
    recording = open_recording(
        files.locate(path.name or "."),
        files,
        names.get(TIME, ""),
        dbc=[each.absolute() for each in dbc],
        solver_units=solver_units,
    )
    notes: list[object] = list(recording.notes)
    found: Json = {
        "format": recording.format,
        "channels": [],
        "mapping": {},
        "events": {},
        "runs": [],
        "checks": [],
    }
    if SOLVER_FORMAT in recording.format and solver_units is None:
        notes.append(no_units())
    else:
        log = Log(recording, {role: name for role, name in names.items() if role not in crash.ROLES})
        is_track = bool(log.roles.candidates("speed_kmh"))
        found |= _track(recording, log, notes, lang) if is_track else _crash(recording, files, names, lang)
    if recording.legend:
        found["legend"] = recording.legend()
    return found | {"facts": recording.facts, "notes": [say(note, lang) for note in notes]}


def _track(recording: Recording, log: Log, notes: list[object], lang: str) -> Json:
    candidates = {role: [pick.channel for pick in log.roles.candidates(role)] for role in ROLES}
    roles = {channel.name: role for role, channels in candidates.items() for channel in channels}
    runs: list[Events] = []
    events: Events = {}
    try:
        runs = runs_of(log)
        events = events_of(log, runs, notes)
    except UnusableError as error:
        notes.append(error.text)
    except InputError as error:
        notes.append(error)
    return {
        "channels": [_channel(each, roles.get(each.name), None, lang) for each in recording.channels],
        "mapping": {role: channels[0].name for role, channels in candidates.items() if len(channels) == 1},
        "events": events,
        "runs": runs,
        "checks": [check_dict(check, lang) for check in log.checks],
    }


def _crash(recording: Recording, files: Files, names: Mapping[str, str], lang: str) -> Json:
    examined = crash.examine(recording, files, names)
    return {
        "channels": [
            _channel(each, examined.roles.get(each.name), _problem(each, examined.checks), lang)
            for each in recording.channels
        ],
        "mapping": examined.mapping,
        "checks": [check_dict(check, lang) for check in examined.checks],
    }


def _problem(channel: Channel, checks: Sequence[Check]) -> Text | None:
    """The checks that a channel has failed or, for one that no rating needs, what its file says of it."""
    failed = [check.id for check in checks if check.failed and channel.name in check.channels]
    if failed:
        return Text("inspect.has_failed", ids=failed)
    try:
        samples = channel.samples
    except InputError:
        return None  # told with the channel's other facts
    if samples.status != "ok":
        wording = {"mislabelled": "crash.mislabelled", "failed": "crash.marked_failed"}
        return Text(wording.get(samples.status, "crash.marked_questionable"), remark=clip(samples.remark))
    return None if len(samples.values) else Text("crash.empty")


def _channel(channel: Channel, role: str | None, problem: Text | None, lang: str) -> Json:
    entry: Json = {
        "name": channel.name,
        "unit": None,
        "samples": 0,
        "rate_hz": None,
        "min": None,
        "max": None,
        "code": channel.code or None,
        "role": role,
        "problem": problem and problem.render(lang),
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
    return entry
