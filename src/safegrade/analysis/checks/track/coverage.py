"""Whether each channel was there at the moments that it decides."""

from collections.abc import Collection

import numpy as np

from safegrade.analysis.checks.track.findings import Curves, Finding, around, rounded, speed_series
from safegrade.analysis.signals.flags import Flag
from safegrade.analysis.signals.track import Track, seconds
from safegrade.core.arrays import stretches
from safegrade.core.figures import Mark, Series
from safegrade.core.text import Text

_ONSET_UNSURE_S = 0.03  # a longer blank just before an onset hides when it was
_EDGE_S = 0.1  # the line across a dropout makes an onset at its start, give or take this
_BEFORE_ONSET_S = 0.5  # a blank that ends less than this before an onset may hide an earlier beep


def flag_known(
    track: Track, role: str, flag: Flag, since_s: float, until_s: float, came_on: bool, longest_s: float
) -> Finding:
    """A flag counts as off only where it was logged as off. `until_s` is its onset if it `came_on`."""
    start = track.index(until_s - _BEFORE_ONSET_S if came_on else since_s)
    end = track.index(until_s + track.step / 2)
    id, named = f"{role}_known", Text(f"track.role_{role}")
    for begin, stop in stretches(flag.unknown):
        blank_s = (stop - begin) * track.step
        hides_the_end = begin < end <= stop and (end - begin) * track.step > _ONSET_UNSURE_S
        lasts = came_on or stop == len(track.time)  # else it is seen to be off again afterwards
        if (hides_the_end and lasts) or (begin < end and stop > start and blank_s > longest_s):
            shown = around(track, since_s, until_s)
            logged = Series(
                track.time[shown], np.where(flag.unknown, np.nan, flag.on)[shown], named, right_axis=True
            )
            mark = Mark(float(track.time[max(begin, shown.start)]), None, Text("track.blank"))
            blank = {"start": seconds(track.time[begin]), "end": seconds(track.time[stop - 1])}
            message = Text("track.flag_blank", channel=named, name=f"states.{role}", **blank)
            return Finding(
                id, "failed", message, (role,), Curves("km/h", (speed_series(track, shown), logged), (mark,))
            )
    message = Text("track.flag_known", channel=named, start=seconds(track.time[start]), end=seconds(until_s))
    return Finding(id, "passed", message, (role,))


def seen_at(
    track: Track, id: str, moment: float, channels: Collection[str], longest_s: float
) -> Finding | None:
    """A value in a long dropout would only be the line drawn across it. None if it is in none."""
    for channel, start_s, end_s in track.dropouts:
        if channel in channels and end_s - start_s > longest_s and start_s - _EDGE_S <= moment <= end_s:
            message = Text(
                "track.in_dropout",
                channel=Text(f"word.{channel}"),
                start=seconds(start_s),
                length=rounded(end_s - start_s),
                time=seconds(moment),
            )
            marks = tuple(Mark(each, None, Text("track.blank")) for each in (start_s, end_s))
            curves = Curves("km/h", (speed_series(track, around(track, start_s, end_s)),), marks)
            return Finding(id, "failed", message, ("speed_kmh", "range_m"), curves)
    return None
