"""The channels of one dummy, trolley or impactor: found by code, checked, and filtered once."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from safegrade.analysis.checks import quality
from safegrade.analysis.context import MeasurementContext, UnusableError
from safegrade.analysis.sensor import Event, Sensor
from safegrade.analysis.signals.filters import cfc_filter
from safegrade.analysis.signals.injury import Window
from safegrade.core.arrays import Array, median, resultant, step_of
from safegrade.core.errors import InputError, refusal
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text, sentences, verbatim
from safegrade.files.formats.recording import Channel, Pick, Recording, names_of
from safegrade.files.formats.text import fold

ANYWHERE = ".."  # the seat of an impactor, whose recording holds nothing else
_CLASSES = {"A": 1000, "B": 600, "C": 180, "D": 60}
_UNFILTERED = "0P"
_IMPOSSIBLE = 5000  # times a sensor's level: a placeholder such as 9.99e9, or a wrong unit


@dataclass(frozen=True)
class Curve:
    time: Array
    values: Array
    channels: tuple[str, ...]
    classes: tuple[float, ...]

    def derive(self, values: Array) -> Curve:
        return Curve(self.time, values, self.channels, self.classes)


@dataclass(frozen=True)
class Subject:
    """Whose channels to look for. `seat` matches the first two characters of a code."""

    id: str
    title: object
    seat: str
    sensors: Mapping[str, Sensor]
    event: Event
    dummies: tuple[str, ...] = ()
    monitored: bool = False  # it is not in the grade, so its problems must not stop the rating
    simulated: bool = False  # an axis may then be exactly zero


class Probe:
    def __init__(
        self,
        context: MeasurementContext,
        recording: Recording,
        subject: Subject,
        names: Mapping[str, str],
        zero_offsets: bool,
    ) -> None:
        self.context, self.recording, self.subject, self.zero_offsets = (
            context,
            recording,
            subject,
            zero_offsets,
        )
        self._mapped = {
            role: recording.named(name) for role, name in names.items() if role in subject.sensors
        }
        self._seated = [each for each in recording.channels if re.fullmatch(subject.seat, each.code[:2])]
        self._found: dict[str, list[Pick]] = {}
        self._curves: dict[tuple[str, float], Curve] = {}

    def has(self, *roles: str) -> bool:
        return all(self._candidates(role) for role in roles)

    def _candidates(self, role: str) -> list[Pick]:
        if role not in self._found:
            self._found[role] = self._search(role)
        return self._found[role]

    def _search(self, role: str) -> list[Pick]:
        if role in self._mapped:
            return [self._mapped[role]]
        code = re.compile(self.subject.sensors[role].code)
        coded = [each for each in self._seated if code.fullmatch(each.code[2:15])]
        usual = {fold(name) for name in (role, *self.subject.sensors[role].names)}
        named = (
            each for each in self.recording.channels if usual & set(map(fold, (each.name, *each.aliases)))
        )
        return [Pick(each) for each in coded or (named if self.subject.seat == ANYWHERE else ())]

    def _pick(self, role: str) -> Pick:
        """The primary channel that is filtered least."""

        def rank(pick: Pick) -> tuple[bool, int, float]:
            letter = pick.channel.code[15:]
            return pick.channel.redundant, _UNFILTERED.find(letter) % 3, -_CLASSES.get(letter, 0)

        ranked = sorted(self._candidates(role), key=rank)
        if not ranked:
            code = (self.subject.seat + self.subject.sensors[role].code).replace(".", "?")
            raise UnusableError(Text("fault.absent", role=role, code=code, file=self.recording.place))
        twins = [pick.channel for pick in ranked if rank(pick) == rank(ranked[0])]
        codes = {each.code for each in twins}
        if 1 < len(twins) == len(codes) and len({code[:2] + code[10:12] for code in codes}) == 1:
            chosen = max(twins, key=lambda each: each.code)  # spellings of one sensor: the more exact one
            self._warn(chosen, Text("doubt.twins", role=role, candidates=names_of(twins)))
            return Pick(chosen)
        if len(twins) > 1:
            text = Text("error.ambiguous_channel", role=role, candidates=names_of(twins))
            raise refusal(text, self.recording.place)
        return ranked[0]

    @cached_property
    def _usual_end_s(self) -> float:
        ends = []
        for role in self.subject.sensors:
            with suppress(InputError):  # told when that channel itself is needed
                ends += [
                    time[-1] for pick in self._candidates(role)[:1] if len(time := pick.channel.samples.time)
                ]
        return median(np.array(ends))

    def curve(self, role: str, cfc: float) -> Curve:
        if (role, cfc) not in self._curves:
            try:
                self._curves[role, cfc] = self._filtered(role, cfc)
            except InputError as error:
                if self.subject.monitored:
                    raise UnusableError(verbatim(error)) from None
                raise
        return self._curves[role, cfc]

    def _filtered(self, role: str, cfc: float) -> Curve:
        pick, sensor = self._pick(role), self.subject.sensors[role]
        channel = pick.channel
        time, values = self._checked(pick, role)
        already = _CLASSES.get(channel.code[15:]) or channel.samples.cfc or np.inf
        if already < cfc:
            self._warn(channel, Text("doubt.coarser", found=float(already), wanted=cfc))
        elif already > cfc:
            values = cfc_filter(time, values, cfc)
        if 1 / step_of(time) < 9.99 * cfc:
            self._warn(channel, Text("doubt.rate", rate=1 / step_of(time), cfc=cfc, needed=10 * cfc))
        if quality.is_reversed(values, sensor):
            self._warn(channel, Text("doubt.flipped" if sensor.one_way else "doubt.reversed", role=role))
            values = -values if sensor.one_way else values
        return Curve(time, values, (channel.name,), (min(cfc, already),))

    def _checked(self, pick: Pick, role: str) -> tuple[Array, Array]:
        channel, subject, sensor = pick.channel, self.subject, self.subject.sensors[role]
        samples = channel.samples
        fault = quality.fault(samples, subject.simulated, sensor.may_collapse)
        if fault is None:
            values = samples.values * (
                pick.sign * channel.scale(sensor.unit, self.recording.place, pick.unit)
            )
            fault = quality.too_short(samples.time, values, sensor, subject.event, self._usual_end_s)
            if (size := float(np.abs(values).max())) > _IMPOSSIBLE * sensor.level:
                fault = Text("fault.impossible", value=f"{size:.3g}", unit=sensor.unit)
        if fault:
            spare = [each.channel.name for each in self._candidates(role) if each.channel is not channel]
            text = Text("fault.channel", channel=_title(channel), fault=fault)
            raise UnusableError(Text("fault.spare", text=text, role=role, spare=spare[0]) if spare else text)
        if self.zero_offsets and not sensor.absolute:
            shift = quality.offset(samples.time, values)
            values = values - (shift or 0.0)
            if shift is None:
                self._warn(channel, Text("doubt.no_offset"))
        for doubt in quality.doubts(samples, values, sensor):
            self._warn(channel, doubt)
        self._check_subject(channel)
        even = np.linspace(samples.time[0], samples.time[-1], len(values))
        return even, np.interp(even, samples.time, values)

    def _check_subject(self, channel: Channel) -> None:
        subject, dummy, end = self.subject, channel.code[10:12], float(channel.samples.time[-1])
        if subject.dummies and dummy not in (*subject.dummies, "", "00", "??", "B3"):
            self.context.warn(
                subject.id, subject.title, Text("doubt.dummy", found=dummy, wanted=subject.dummies)
            )
        if subject.event.starts_at_zero and end < 0.7 * subject.event.longest_s:
            self.context.warn(subject.id, subject.title, Text("doubt.short", time=end * 1e3))

    def _warn(self, channel: Channel, text: Text) -> None:
        self.context.warn(self.subject.id, self.subject.title, Text("about", what=_title(channel), text=text))

    def together(self, *wanted: tuple[str, float]) -> tuple[Curve, list[Array]]:
        """Several channels on the time that they share, and a curve that names them all."""
        curves, faults = [], []
        for role, cfc in wanted:
            try:
                curves.append(self.curve(role, cfc))
            except UnusableError as error:
                faults.append(error.text)
        if faults:
            told = [text for text in faults if text.key != "fault.absent"] or faults[:1]
            raise UnusableError(sentences(told) or told[0])
        time = min((each.time for each in curves), key=step_of)
        slack = step_of(time) / 100
        time = time[
            (time >= max(c.time[0] for c in curves) - slack)
            & (time <= min(c.time[-1] for c in curves) + slack)
        ]
        if len(time) < 10:
            raise UnusableError(Text("fault.no_overlap", channels=[each.channels[0] for each in curves]))
        arrays = [np.interp(time, each.time, each.values) for each in curves]
        channels = tuple(dict.fromkeys(each.channels[0] for each in curves))
        return Curve(time, arrays[0], channels, tuple(each.classes[0] for each in curves)), arrays

    def resultant(self, prefix: str, cfc: float, axes: str = "xyz") -> Curve:
        curve, arrays = self.together(*((f"{prefix}_{axis}", cfc) for axis in axes))
        if not np.any(arrays):
            raise UnusableError(Text("fault.channel", channel=list(curve.channels), fault=Text("fault.zero")))
        return curve.derive(resultant(*arrays))

    def source(self, curve: Curve, window: Window | None) -> Source:
        classes = "/".join(f"{each:g}" for each in dict.fromkeys(curve.classes))
        span = (window.start_s, window.end_s) if window else None
        return Source(self.recording.place, False, curve.channels, f"CFC {classes}", span)


def _title(channel: Channel) -> str:
    return channel.name if channel.code in ("", channel.name) else f"{channel.name} ({channel.code})"
