"""Collects the criteria that are measured for one record, with their sources, bounds and curves."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import TypeVar

from safegrade.analysis.context import UnusableError
from safegrade.analysis.measuring.crash.curves import Curve
from safegrade.analysis.measuring.crash.probe import Probe, joined, what_stands
from safegrade.analysis.signals import injury
from safegrade.analysis.signals.injury import Window
from safegrade.core.bands import Bands
from safegrade.core.exact import measured
from safegrade.core.figures import Chart, Mark, Series
from safegrade.core.frozen import frozen
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text
from safegrade.core.value_range import ValueRange
from safegrade.files.assessment.compounds import SIDES, Legs
from safegrade.files.assessment.schema import Record

R = TypeVar("R", bound=Record)
T = TypeVar("T")
BOUND_MARGIN = 0.99  # the filter rings at the corners of a damaged curve, which can lift it a little


@frozen
class Reading:
    """A criterion's value, and the curve that it was read from. From a damaged curve it is a lower bound."""

    curve: Curve
    window: Window
    curve_unit: str = ""  # where the curve is not in the criterion's own unit

    @staticmethod
    def peak(curve: Curve, scale: float = 1.0) -> Reading:
        scaled = curve.growing(curve.values * scale)
        return Reading(scaled, injury.peak(scaled.time, scaled.values))


def _highest(readings: Iterable[Reading]) -> Reading:
    return max(readings, key=lambda reading: reading.window.value)


def worst_of(reads: Iterable[Callable[[], Reading]]) -> Reading:
    """The highest reading. If any is missing or damaged, it is a lower bound."""
    readings, causes = what_stands(reads)
    top = _highest(readings)
    causes += [cause for each in readings for cause in each.curve.causes]
    return replace(top, curve=top.curve.lacking(causes))


def either_way(curve: Curve, scale: float = 1.0) -> Reading:
    return _highest((Reading.peak(curve, scale), Reading.peak(curve, -scale)))


def head_injury(head: Curve, window_s: float = 0.015) -> Reading:
    return Reading(head, injury.hic(head.time, head.values, window_s), "g")


def three_ms(curve: Curve, mode: injury.Duration) -> Reading:
    if curve.time[-1] - curve.time[0] < injury.CLIP_S:
        raise UnusableError(joined(curve.causes))
    return Reading(curve, injury.clip_3ms(curve.time, curve.values, mode))


class Criteria:
    """The values, bounds and gaps of one block or row. Its charts are in `group`, titled with `name`."""

    def __init__(self, probe: Probe, record: Record, group: Text, name: object = None) -> None:
        self.probe, self.record, self.group, self.name = probe, record, group, name
        self.values: dict[str, tuple[object, Source]] = {}
        self.bounds: dict[str, ValueRange] = {}
        self._causes: dict[str, list[Text]] = {}

    def miss(self, name: str, *causes: Text) -> None:
        self._causes.setdefault(name, []).extend(causes)

    def attempt(self, name: str, read: Callable[[], T]) -> T | None:
        """What `read` gives, or None with the cause noted under `name`."""
        try:
            return read()
        except UnusableError as error:
            self.miss(name, error.text)
        return None

    def wanted(self, name: str) -> bool:
        if self.record.given(name):  # typed: its channels are not needed, and not judged
            self.miss(name, Text("missing.not_given"))
        return not self.record.given(name)

    def take(
        self, name: str, read: Callable[[], Reading], bands: Bands | None = None, plot: bool = True
    ) -> None:
        reading = self.attempt(name, read) if self.wanted(name) else None
        if reading is None:
            return
        value = self._value(name, name, reading)
        if value is not None:
            self.values[name] = (value, self.probe.source(reading.curve, reading.window))
            if plot:
                self._plot(name, {"": reading}, bands)

    def take_legs(
        self, name: str, read: Callable[[str], Reading], bands: Bands | None = None, plot: bool = True
    ) -> None:
        if not self.wanted(name):
            return
        readings, values = {}, {}
        for side in SIDES:
            reading = self.attempt(name, partial(read, side))
            if reading and (value := self._value(name, f"{name}.{side}", reading)) is not None:
                readings[side], values[side] = reading, value
        if readings:
            top = _highest(readings.values())
            remarks = tuple(remark for each in readings.values() for remark in each.curve.remarks)
            source = self.probe.source(replace(top.curve, remarks=remarks), top.window)
            self.values[name] = (Legs(values.get("left"), values.get("right")), source)
            if plot:
                self._plot(name, readings, bands)

    def _value(self, name: str, bounded_as: str, reading: Reading) -> Fraction | None:
        """None for a reading that is only a bound, which is noted with its causes."""
        if not reading.curve.causes:
            return measured(reading.window.value)
        self.miss(name, *reading.curve.causes)
        if reading.window.value > 0:
            self.bounds[bounded_as] = ValueRange(least=Fraction(f"{BOUND_MARGIN * reading.window.value:.4g}"))
        return None

    def _plot(self, name: str, readings: dict[str, Reading], bands: Bands | None) -> None:
        top = _highest(readings.values())
        window, unit, label = top.window, self.record.unit(name), self.record.label(name)
        series = tuple(
            Series(each.curve.time * 1e3, each.curve.values, side and Text(f"word.{side}"))
            for side, each in readings.items()
        )
        span = (window.start_s * 1e3, window.end_s * 1e3)
        height = float(top.curve.values.max()) if top.curve_unit else window.value
        mark = Mark(sum(span) / 2, height, Text("amount", value=window.value, unit=unit))
        chart = Chart(
            self.group,
            Text("part", whole=self.name, part=label) if self.name else label,
            "ms",
            top.curve_unit or unit,
            series,
            (mark,),
            None if top.curve_unit else bands,
            span if span[0] < span[1] else None,
        )
        self.probe.context.figures.append(chart)

    def fill(self, record: R) -> R:
        gaps = {name: joined(causes) for name, causes in self._causes.items()}
        return record.with_measured(self.values, gaps, self.probe.recording.place.file, self.bounds)
