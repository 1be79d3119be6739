"""Time as loggers write it: a number, a time of day, a date and time, mm:ss, or a count since 1970."""

import datetime
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from safegrade.core.arrays import Array
from safegrade.core.frozen import frozen
from safegrade.files.formats import units
from safegrade.files.formats.recording import Clock, Samples
from safegrade.files.formats.text import read_quantity, tidy

DAY_S = 86_400
_HOUR_S = 3_600
_SINCE_1970_S = (6e8, 4e9)  # the years 1989 to 2096; no logger counts that far from its own start
_STAMP = re.compile(
    r"'?(?:(?P<date>\d{1,4}[-/.年](?:\d\d?|[a-z]{3})[-/.月]\d{1,4}日?|\d{8}|\d+ days?"
    r"|(?:[a-z]{3,9},? )?(?:\d\d? [a-z]{3,9}|[a-z]{3,9}\.? +\d\d?),? \d{4})[ ,T_-]*)??"
    r"(?P<before>上午|下午)? ?"
    r"(?:(?P<hours>\d{1,3})[:时])?(?P<minutes>\d{1,4})[:分](?P<seconds>\d\d?)(?:[.,](?P<part>\d+)|:(?P<ms>\d{3}))?秒?"
    r" ?(?P<after>[ap]m)? ?(?:Z|UTC|(?P<zone_hours>[-+]\d\d):?(?P<zone_minutes>\d\d)?)?",
    re.I,
)


@frozen
class Times:
    """A time column in seconds, NaN where it has none. With a clock they count from the first sample."""

    seconds: Array
    clock: Clock | None = None

    def on(self, clock: Clock | None) -> Array:
        """The seconds as counted from the time 0 of another column of the same file."""
        if self.clock is None or clock is None:
            return self.seconds
        return self.seconds + seconds_between(clock, self.clock)


def seconds_between(first: Clock, second: Clock) -> float:
    """Without two dates, the shorter way round the day."""
    apart = second.zero_s - first.zero_s
    return apart if first.dated and second.dated else (apart + DAY_S / 2) % DAY_S - DAY_S / 2


def _stamp(cell: object) -> re.Match[str] | None:
    if isinstance(cell, datetime.date) and not isinstance(cell, datetime.datetime):
        cell = f"{cell} 0:00:00"  # a workbook's midnight
    return _STAMP.fullmatch(tidy(str(cell)[:100]))


def is_stamp(cell: object) -> bool:
    return _stamp(cell) is not None


def is_time(cell: object) -> bool:
    """Whether a cell can stand in a time column."""
    meanings, unit = read_quantity(str(cell))
    return (bool(meanings) and (not unit or units.is_unit(unit))) or is_stamp(cell)


def from_numbers(values: Array, unit: str) -> Times | None:
    """None if the unit is unknown. Only a count since 1970 needs none, as its size shows it."""
    known = values[~np.isnan(values)]
    first = float(known[0]) if len(known) else 0.0
    if units.spelling(unit).startswith("hhmmss"):
        return from_hhmmss(values)
    stated = units.factor(unit, "s")
    if stated is None and units.spelling(unit) not in units.NO_UNIT:
        return None
    for factor in (1.0, 1e-3, 1e-6, 1e-9) if stated is None else (float(stated),):
        if _SINCE_1970_S[0] < first * factor < _SINCE_1970_S[1]:
            clock = Clock(first * factor, dated=True, stamped=True)
            return Times(np.round((values - first) * factor, 6), clock)
    if stated is None:
        return None
    seconds = values * float(stated)
    starts_late_in_a_day = DAY_S / 2 < first * float(stated) < DAY_S
    return Times(_unwrapped(seconds, DAY_S) if starts_late_in_a_day else seconds)


def from_hhmmss(values: Array) -> Times:
    seconds = values // 10000 * _HOUR_S + values // 100 % 100 * 60 + values % 100
    return _from_first(_unwrapped(seconds, DAY_S), dated=False)


def from_stamps(cells: Sequence[object]) -> Times:
    """Dates that do not begin with the year are only told apart, so 03/04 needs no guess."""
    stamps = {row: stamp for row, cell in enumerate(cells) if (stamp := _stamp(cell))}
    seconds = np.full(len(cells), np.nan)
    seconds[list(stamps)] = [_seconds_of_day(stamp) for stamp in stamps.values()]
    days = {date: _days_since_1970(date) for date in {stamp["date"] for stamp in stamps.values()}}
    if None not in days.values():
        seconds[list(stamps)] += np.array([days[stamp["date"]] for stamp in stamps.values()], float) * DAY_S
        return _from_first(seconds, dated=True)
    if any(stamp["hours"] for stamp in stamps.values()):
        return _from_first(_unwrapped(seconds, DAY_S), dated=False)
    return Times(_unwrapped(seconds, _HOUR_S))


def _seconds_of_day(stamp: re.Match[str]) -> float:
    hours = int(stamp["hours"] or 0)
    if half := stamp["before"] or stamp["after"]:
        hours = hours % 12 + (12 if half.lower() in ("pm", "下午") else 0)
    minutes = hours * 60 + int(stamp["minutes"])
    if zone := stamp["zone_hours"]:
        minutes -= int(zone) * 60 + int(zone[0] + (stamp["zone_minutes"] or "0"))
    return minutes * 60 + float(f"{stamp['seconds']}.{stamp['part'] or stamp['ms'] or 0}")


def _days_since_1970(date: str | None) -> int | None:
    if match := re.fullmatch(r"(\d{4})\D?(\d\d?)\D?(\d\d?)日?", date or ""):
        with suppress(ValueError):
            return (datetime.date(*map(int, match.groups())) - datetime.date(1970, 1, 1)).days
    return None


def _unwrapped(seconds: Array, period_s: int) -> Array:
    """Carried on across midnight, or across the full hour of mm:ss."""
    known = ~np.isnan(seconds)
    wraps = np.diff(seconds[known], prepend=seconds[known][:1]) < -period_s / 2
    carried = seconds.copy()
    carried[known] += period_s * np.cumsum(wraps)
    return carried


def _from_first(seconds: Array, dated: bool) -> Times:
    known = seconds[~np.isnan(seconds)]
    first = float(known[0]) if len(known) else 0.0
    return Times(np.round(seconds - first, 6), Clock(first, dated, stamped=True))


def start_clock(start: datetime.datetime) -> Clock | None:
    """The clock of a header's start time. Writers that have none put 1970 or 1904 there."""
    seconds = (start if start.tzinfo else start.replace(tzinfo=datetime.UTC)).timestamp()
    return Clock(seconds, dated=True, stamped=False) if seconds > _SINCE_1970_S[0] else None


def on_own_time(samples: Samples) -> Samples:
    """Without the rows that only other channels fill, and with the last value of each repeated time.

    Where a value changes again and again within one time, that time has too few decimals. It is left as it
    is, to be refused.
    """
    time, values = samples.time, samples.values
    known = ~np.isnan(values)
    if not known.all():
        alternates = np.count_nonzero(known[1:] & ~known[:-1]) > max(5, np.count_nonzero(known) / 10)
        beside = np.isin(time, time[known])
        keep = known if alternates else known | ~beside
        time, values = time[keep], values[keep]
    repeated = time[1:] == time[:-1]
    if repeated.any() and np.count_nonzero(repeated & (values[1:] != values[:-1])) <= np.sum(~repeated) + 1:
        last = np.append(~repeated, True)
        time, values = time[last], values[last]
    dropped = len(samples.time) - len(time)
    if not dropped:
        return samples
    return replace(
        samples, time=time, values=values, declared=samples.declared and samples.declared - dropped
    )
