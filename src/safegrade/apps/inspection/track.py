"""The events of a track run, and the runs of a day's log."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import numpy as np

from safegrade.analysis.context import UnusableError
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.run import Run, detector_of
from safegrade.analysis.measuring.track.staging import is_placed
from safegrade.analysis.signals.approach import Target
from safegrade.analysis.signals.braking import Braking, brakings, leading_up_to_last, logged_deceleration
from safegrade.analysis.signals.track import KMH, STILL_MPS, Track, seconds
from safegrade.analysis.track_settings import TrackRow, TrackSettings
from safegrade.core.arrays import first, median
from safegrade.core.errors import InputError
from safegrade.core.text import Text

Events = dict[str, float | bool]
_ANY_WIDTHS_M = (0.8, 2.3)  # half of both widths, for any vehicle and any crossing target
_SETTINGS = TrackSettings()  # without a test condition, the truck's apply


def events_of(log: Log, runs: list[Events], notes: list[object]) -> Events:
    """A log of several approaches has none of its own. Its runs are listed in the `notes`."""
    if runs:
        notes += [Text("run.several_listed", count=len(runs)), *map(_in_words, runs)]
    return {} if runs and _has_target(log) else _events(log, notes)


def runs_of(log: Log) -> list[Events]:
    """Each run of a log that holds several, with its number, its part of the log's time and its events."""
    if len(log.runs) < 2:
        return []
    runs = []
    for number, run in enumerate(log.runs, 1):
        found: Events = {"run": number, "start_s": round(run.start_s, 2), "end_s": round(run.end_s, 2)}
        found["speed_kmh"] = round(run.speed_mps * KMH, 1)
        with suppress(UnusableError, InputError):
            found |= _events(log.for_row(TrackRow(run=number)), [])
        runs.append(found)
    return runs


def _in_words(run: Events) -> Text:
    if "impact_speed_kmh" in run:
        outcome = Text("run.listed_contact", speed=round(run["impact_speed_kmh"], 1))
    else:
        outcome = Text("why.avoided") if run.get("contact") is False else Text("run.listed_open")
    span = {"start": seconds(run["start_s"]), "end": seconds(run["end_s"])}
    return Text("run.listed_fully", run=run["run"], speed=run["speed_kmh"], outcome=outcome, **span)


def _has_target(log: Log) -> bool:
    has_channel = log.roles.candidates("range_m") or log.roles.candidates("contact")
    return bool(has_channel) or (is_placed(log) and (log.has_outlines or log.track.range is not None))


def _events(log: Log, notes: list[object]) -> Events:
    events: dict[str, float | bool | None] = {}
    if _has_target(log):
        run = Run(log, _target(log), detector_of(_SETTINGS), float(_SETTINGS.max_dropout_s), rated="outcome")
        chain, events = run.brakings, _warnings(run, notes) | _outcome(run)
        notes += run.remarks()
        if run.events.told.contact is None:  # a failed check is listed as such
            notes.append(run.doubt())
    else:
        chain = _last_hard_braking(log.track)
        notes += [*log.doubtful, Text("inspect.no_target")]
    if chain:
        events["aeb_onset_s"] = chain[-1].start_s
        events["brake_jerk_s"] = chain[0].start_s if len(chain) > 1 else None
        events["speed_before_kmh"] = log.track.just_before("speed", chain[0].start_s - 0.1) * KMH
    known = {name: value for name, value in events.items() if value is not None}
    return {name: value if isinstance(value, bool) else round(value, 4) for name, value in known.items()}


def _warnings(run: Run, notes: list[object]) -> dict[str, float | bool | None]:
    try:
        onsets = run.warnings()
    except UnusableError as error:
        notes.append(error.text)
        return {}
    events: dict[str, float | bool | None] = {}
    for role, moment in onsets.items():
        events |= {f"{role}_s": moment, f"{role}_ttc_s": None if moment is None else run.approach.ttc(moment)}
    return events


def _outcome(run: Run) -> dict[str, float | bool | None]:
    run.put_collision()
    events: dict[str, float | bool | None] = {}
    for name, (value, _) in run.values.items():
        events[name] = float(value) if isinstance(value, Fraction) else bool(value)
    events["contact_s"] = run.outcome.time_s if run.outcome.contact else None
    events["driver_braking_s"] = run.driver_s
    return events


def _last_hard_braking(track: Track) -> list[Braking]:
    detector = detector_of(_SETTINGS)
    fast = np.flatnonzero(track.steady_speed > 0.3 * track.steady_speed.max())
    stop = first(track.steady_speed < 2 * STILL_MPS, int(fast[-1]) if len(fast) else 0)
    end = len(track.time) - 1 if stop is None else stop
    found = brakings(track, logged_deceleration(track, end), float(track.time[end]), detector)
    hard = [each for each in found if each.peak_mps2 > 2 * detector.trigger]
    return leading_up_to_last(hard, -np.inf)[-1:]


def _target(log: Log) -> Target:
    """Without a test condition, the kind of target is read from the log."""
    track = log.track
    ours, theirs = (
        (log.angle("heading_deg"), log.angle("target_heading_deg")) if log.has_outlines else (None, None)
    )
    if (
        ours is not None
        and theirs is not None
        and track.target_speed is not None
        and track.target_speed.max() > 0.3
    ):
        alignment = np.cos(theirs[0] - ours[0])
        if alignment < 0.7:
            return Target("crossing" if alignment > -0.7 else "turning", in_lane=bool(alignment > -0.7))
    if track.lateral is not None and np.ptp(track.lateral) > 1.5:
        return Target("crossing", reach_m=_ANY_WIDTHS_M)
    if track.target_speed is None:  # it may stand or move, so the range cannot be held against the speed
        return Target("standing", in_lane=False)
    speed = median(track.target_speed[: len(track.time) // 4])
    target = Target("braking" if track.target_speed.min() < speed - 2 else "moving", speed)
    return target if speed > 0.3 else replace(target, motion="standing", speed_mps=0.0)
