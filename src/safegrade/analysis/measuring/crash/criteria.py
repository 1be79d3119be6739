"""Collects the criteria that are measured for one record, with their sources and curves."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from safegrade.analysis.context import UnusableError
from safegrade.analysis.measuring.crash.probe import Curve, Probe
from safegrade.analysis.signals import injury
from safegrade.analysis.signals.injury import Window
from safegrade.core.bands import Bands
from safegrade.core.exact import measured
from safegrade.core.figures import Chart, Mark, Series
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text, sentences
from safegrade.files.assessment.compounds import SIDES, Legs
from safegrade.files.assessment.schema import Record

R = TypeVar("R", bound=Record)


@dataclass(frozen=True)
class Reading:
    """A criterion's value, and the curve that it was read from."""

    curve: Curve
    window: Window
    curve_unit: str = ""  # where the curve is not in the criterion's own unit

    @staticmethod
    def peak(curve: Curve, scale: float = 1.0) -> Reading:
        scaled = curve.derive(curve.values * scale)
        return Reading(scaled, injury.peak(scaled.time, scaled.values))


def worst(*readings: Reading) -> Reading:
    return max(readings, key=lambda reading: reading.window.value)


def either_way(curve: Curve, scale: float = 1.0) -> Reading:
    return worst(Reading.peak(curve, scale), Reading.peak(curve, -scale))


class Criteria:
    def __init__(self, probe: Probe, record: Record, group: Text, name: object = None) -> None:
        self.probe, self.record, self.group, self.name = probe, record, group, name
        self.values: dict[str, tuple[Any, Source]] = {}
        self.gaps: dict[str, Text] = {}

    def attempt(self, name: str, read: Callable[[], Any]) -> Any:
        """What `read` gives, or None with the cause noted under `name`."""
        with self.probe.context.problems.at(self.record.place):
            try:
                return read()
            except UnusableError as error:
                self.gaps[name] = sentences([*filter(None, [self.gaps.get(name)]), error.text]) or error.text
        return None

    def wanted(self, name: str) -> bool:
        if self.record.given(name):  # typed: its channels are not needed, and not judged
            self.gaps[name] = Text("missing.not_given")
        return not self.record.given(name)

    def take(
        self, name: str, read: Callable[[], Reading], bands: Bands | None = None, plot: bool = True
    ) -> None:
        reading = self.attempt(name, read) if self.wanted(name) else None
        if reading:
            self.values[name] = (
                measured(reading.window.value),
                self.probe.source(reading.curve, reading.window),
            )
            if plot:
                self._plot(name, {"": reading}, bands)

    def take_legs(
        self, name: str, read: Callable[[str], Reading], bands: Bands | None = None, plot: bool = True
    ) -> None:
        sides = SIDES if self.wanted(name) else ()
        tried = {side: self.attempt(name, partial(read, side)) for side in sides}
        readings = {side: reading for side, reading in tried.items() if reading}
        if readings:
            left, right = (reading and measured(reading.window.value) for reading in tried.values())
            top = worst(*readings.values())
            self.values[name] = (Legs(left, right), self.probe.source(top.curve, top.window))
            if plot:
                self._plot(name, readings, bands)

    def _plot(self, name: str, readings: dict[str, Reading], bands: Bands | None) -> None:
        top = worst(*readings.values())
        window, unit = top.window, self.record.unit(name)
        series = tuple(
            Series(each.curve.time * 1e3, each.curve.values, side and Text(f"word.{side}"))
            for side, each in readings.items()
        )
        span = (window.start_s * 1e3, window.end_s * 1e3)
        height = float(top.curve.values.max()) if top.curve_unit else window.value
        mark = Mark(sum(span) / 2, height, Text("amount", value=window.value, unit=unit))
        chart = Chart(
            self.group,
            Text("part", whole=self.name, part=self.record.label(name))
            if self.name
            else self.record.label(name),
            "ms",
            top.curve_unit or unit,
            series,
            (mark,),
            None if top.curve_unit else bands,
            span if span[0] < span[1] else None,
        )
        self.probe.context.figures.append(chart)

    def fill(self, record: R) -> R:
        return record.with_measured(self.values, self.gaps, self.probe.recording.place.file)


def head_injury(head: Curve, window_s: float = 0.015) -> Reading:
    return Reading(head, injury.hic(head.time, head.values, window_s), "g")


def three_ms(curve: Curve, mode: injury.Duration) -> Reading:
    return Reading(curve, injury.clip_3ms(curve.time, curve.values, mode))
