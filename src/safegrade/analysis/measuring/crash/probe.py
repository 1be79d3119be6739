"""The channels of one dummy, trolley or impactor as curves: what stands after the checks, filtered once."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from math import inf
from typing import TypeVar

import numpy as np

from safegrade.analysis.checks.crash.candidates import filter_class, title
from safegrade.analysis.checks.crash.examination import Examination, Subject
from safegrade.analysis.checks.crash.ledger import Standing
from safegrade.analysis.checks.crash.trace import FEWEST_SAMPLES
from safegrade.analysis.context import MeasurementContext, UnusableError
from safegrade.analysis.measuring.crash.curves import Curve, distinct, on_one_time, resultant_of
from safegrade.analysis.signals.filters import DESIGN_FACTOR, smooth
from safegrade.analysis.signals.injury import Window
from safegrade.core.arrays import Array, Mask, moving_average
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text, sentences, verbatim
from safegrade.files.formats.recording import Channel, Recording

T = TypeVar("T")
_FILTER_REACH = 0.6  # over the class, in s: how far a damaged sample shows in the filtered curve
_RATE_REACH = 3  # samples; a rate must not see the step to the zeros that stand for the unknown
_ANY_DUMMY = ("", "00", "??", "B3")  # the last is a belt's


def joined(causes: Sequence[Text]) -> Text:
    """Several causes as one text. Of absent channels only the first is named, and only if none is damaged."""
    told = [text for text in distinct(causes) if text.key != "fault.absent"] or list(causes[:1])
    return sentences(told) or told[0]


def what_stands(reads: Iterable[Callable[[], T]]) -> tuple[list[T], list[Text]]:
    """The results of those reads that give one, and the causes of the others. Raises if none does."""
    results, causes = [], []
    for read in reads:
        try:
            results.append(read())
        except UnusableError as error:
            causes.append(error.text)
    if not results:
        raise UnusableError(joined(causes))
    return results, causes


class Probe:
    """Gives a subject's curves by role. `dummies` are the codes of those that the limits are for."""

    def __init__(
        self,
        context: MeasurementContext,
        recording: Recording,
        subject: Subject,
        dummies: tuple[str, ...] = (),
    ) -> None:
        self.context, self.recording, self.subject, self._dummies = context, recording, subject, dummies
        self.examination = Examination(context, recording, subject)
        self._curves: dict[tuple[str, float], Curve] = {}

    def has(self, *roles: str) -> bool:
        return all(self.examination.candidates.all(role) for role in roles)

    def curve(self, role: str, cfc: float) -> Curve:
        if (role, cfc) not in self._curves:
            self._curves[role, cfc] = self._filtered(self.examination.standing(role, cfc), cfc)
        return self._curves[role, cfc]

    def together(self, *wanted: tuple[str, float]) -> tuple[Curve, list[Array]]:
        """Several channels on the time that they share, and a curve that names them all."""
        curves, causes = what_stands(partial(self.curve, role, cfc) for role, cfc in wanted)
        if causes:
            raise UnusableError(joined(causes))
        _require_overlap(curves)
        return on_one_time(curves)

    def resultant(self, prefix: str, cfc: float, axes: str = "xyz") -> Curve:
        """Without one of its axes, the others still give a lower bound."""
        curves, causes = what_stands(partial(self.curve, f"{prefix}_{axis}", cfc) for axis in axes)
        _require_overlap(curves)
        return resultant_of(curves).lacking(causes)

    def source(self, curve: Curve, window: Window | None) -> Source:
        classes = "/".join(f"{each:g}" for each in dict.fromkeys(curve.classes))
        span = (window.start_s, window.end_s) if window else None
        remark = verbatim(curve.remarks) if curve.remarks else None
        return Source(self.recording.place, False, curve.channels, f"CFC {classes}", span, remark=remark)

    def warn(self, text: Text, part: str = "") -> None:
        """`part` is the item below the subject's own that the warning is about."""
        item = self.subject.item
        self.context.warn(f"{item}.{part}" if part else item, self.subject.title, text)

    def _filtered(self, standing: Standing, cfc: float) -> Curve:
        trace, channel = standing.trace, standing.channel
        assert trace
        assert channel
        self._compare_dummy(channel)
        already, values = self._class_of(channel, cfc), trace.values
        if already > cfc:
            values = smooth(values, DESIGN_FACTOR * cfc * trace.step_s, order=2)
        remarks = (standing.remark,) if standing.remark else ()
        curve = Curve(trace.time, values, (channel.name,), (min(cfc, already),), remarks=remarks)
        return (
            _bounded(curve, standing, round(_FILTER_REACH / cfc / trace.step_s)) if standing.causes else curve
        )

    def _class_of(self, channel: Channel, cfc: float) -> float:
        already = filter_class(channel)
        if already is None:
            self.warn(Text("crash.unknown_class", channel=title(channel), letter=channel.code[15:]))
        elif already < cfc:
            self.warn(Text("crash.coarser", channel=title(channel), found=float(already), wanted=cfc))
        return already or inf

    def _compare_dummy(self, channel: Channel) -> None:
        dummy = channel.code[10:12]
        if self._dummies and dummy not in (*self._dummies, *_ANY_DUMMY):
            self.warn(Text("crash.other_dummy", found=dummy, wanted=self._dummies))


def _bounded(curve: Curve, standing: Standing, reach: int) -> Curve:
    """With 0 wherever lost samples show through the filter, which includes the end of a cut record."""
    time = curve.time
    lost = time == time[-1]
    for start_s, end_s in standing.lost:
        lost |= (time >= start_s) & (time <= end_s)
    damaged = lost if standing.clipped_at_s is None else lost | np.isin(time, standing.clipped_at_s)
    return replace(
        curve,
        values=np.where(_widened(lost, reach), 0.0, curve.values),
        causes=tuple(standing.causes),
        unsure=_widened(damaged, reach + _RATE_REACH),
    )


def _widened(mask: Mask, samples: int) -> Mask:
    return moving_average(mask.astype(float), 2 * samples + 1) > 0


def _require_overlap(curves: Sequence[Curve]) -> None:
    whole = [each.time for each in curves if not each.causes]
    if whole:
        start, end = max(time[0] for time in whole), min(time[-1] for time in whole)
        if any(np.count_nonzero((time >= start) & (time <= end)) < FEWEST_SAMPLES for time in whole):
            raise UnusableError(Text("crash.no_overlap", channels=[each.channels[0] for each in curves]))
