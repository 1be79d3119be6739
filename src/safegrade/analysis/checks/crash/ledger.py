"""Turns findings into the result's checks, and keeps account of what they leave of each channel."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from safegrade.analysis.checks.crash.candidates import title
from safegrade.analysis.checks.crash.finding import Finding, Span, figure
from safegrade.analysis.checks.crash.trace import FEWEST_SAMPLES, Trace
from safegrade.analysis.context import MeasurementContext
from safegrade.core.arrays import Array
from safegrade.core.checks import Check, Status
from safegrade.core.figures import FAILED_CHECKS, Chart, Mark, Series
from safegrade.core.text import Text, sentences
from safegrade.files.assessment.common import Vouched
from safegrade.files.formats.recording import Channel, Recording
from safegrade.files.formats.solver_units import SOLVER_FORMAT

# Once one of these is accepted, the channel's neighbours would only find the same fault again.
_SCALE_CHECKS = ("dead", "range", "sign", "momentum", "rate", "time_zero")
_UNIT_CHECKS = ("range", "momentum", "rate")  # a solver's wrong system of units fails these


@dataclass
class Standing:
    """What the checks have left of a channel. With a trace and causes, it gives only lower bounds."""

    name: str  # the role, as it is in the ids of its checks
    channel: Channel | None
    trace: Trace | None
    causes: list[Text]
    lost: tuple[Span, ...] = ()
    clipped_at_s: Array | None = None
    is_vouched_for: bool = False
    remark: Text | None = None  # for the source of what is read from it
    passed: list[Text] = field(default_factory=list)

    @property
    def is_whole(self) -> bool:
        return self.trace is not None and not self.causes

    @property
    def reason(self) -> Text:
        return sentences(self.causes) or self.causes[0]

    def remove_offset(self) -> None:
        if self.trace and not self.trace.sensor.position:
            self.trace = replace(self.trace, values=self.trace.values - self.trace.rest)

    def suffer(self, finding: Finding, cause: Text) -> None:
        """Takes away what a finding says is no measurement."""
        trace, has_failed = self.trace, finding.status == "failed"
        if has_failed:
            self.causes.append(cause)
        if trace is None or (has_failed and not finding.leaves_a_bound):
            self.trace = None
            return
        if finding.flips:
            trace = replace(trace, values=-trace.values)
        if finding.clipped is not None:
            self.clipped_at_s = trace.time[finding.clipped]
        if finding.lost:
            trace, self.lost = trace.without(finding.lost), self.lost + finding.lost
        if finding.valid_until_s is not None:
            trace = trace.until(finding.valid_until_s)
        if has_failed:
            trace = replace(trace, partial=True)
        self.trace = trace if len(trace.time) >= FEWEST_SAMPLES else None
        if self.trace is None and not self.causes:
            self.causes.append(cause)


class Ledger:
    """The checks of one subject. Their ids start with `key`, and their warnings are about `item`."""

    def __init__(
        self, context: MeasurementContext, recording: Recording, key: str, item: str, block: Vouched
    ) -> None:
        self._context, self._key, self._item, self._block = context, key, item, block
        self._file, self._is_solver = recording.place.file, SOLVER_FORMAT in recording.format

    def run(self, standing: Standing, *checks: Callable[[Trace], Finding | None]) -> list[Finding]:
        """Makes checks of one channel in turn, for as long as anything is left of it."""
        findings = []
        for check in checks:
            finding = check(standing.trace) if standing.trace else None
            if finding is None:
                continue
            findings.append(finding)
            if finding.status == "passed":
                standing.passed.append(finding.message)
            else:
                self.enter(finding, standing)
        return findings

    def sum_up(self, standing: Standing) -> None:
        """Lists all that one channel has passed by itself as a single check."""
        trace = standing.trace
        if trace and standing.is_whole and standing.passed:
            text = Text("crash.sound", passed=standing.passed, rate=figure(1 / trace.step_s))
            self.note(Finding("signal", "passed", text), standing.name, [trace])

    def enter(self, finding: Finding, *standings: Standing, blamed: Sequence[Standing] = ()) -> None:
        """Lists a finding on these channels, and lets it take effect on the `blamed` ones, or else on all."""
        blamed = blamed or standings
        traces = [each.trace for each in standings if each.trace]
        titles = [title(each.channel) for each in standings if each.channel]
        check = self.note(finding, blamed[0].name, traces, titles)
        for standing in blamed:
            if check.status == "accepted":
                standing.is_vouched_for |= finding.kind in _SCALE_CHECKS or len(standings) > 1
            elif check.status != "passed":
                standing.suffer(finding, check.message)

    def note(self, finding: Finding, name: str, traces: Sequence[Trace], titles: Sequence[str] = ()) -> Check:
        """Lists a finding as a check, and draws the curves of one that fails."""
        channels, text = tuple(each.name for each in traces), finding.message
        if finding.status == "failed" and finding.kind in _UNIT_CHECKS and self._is_solver:
            text = Text("crash.solver_units", text=text)
        text = Text("crash.about", channels=titles or channels, text=text)
        check = Check(f"{self._key}.{name}.{finding.kind}", finding.status, text, self._file, channels)
        check = self._context.evidence.note(check, self._block, self._item)
        if finding.status == "failed":
            self._draw(check, finding, traces)
        return check

    def unusable(self, name: str, status: Status, text: Text, channels: tuple[str, ...]) -> None:
        """Lists a channel that gives no samples. There is nothing in it that an engineer could accept."""
        self._context.evidence.checks.append(Check(f"{self._key}.{name}", status, text, self._file, channels))

    def step_in(self, spare: Standing, primary: Standing) -> None:
        if spare.trace and spare.channel and primary.channel:
            spare.remark = Text("crash.stands_in", spare=spare.channel.name, primary=primary.channel.name)
            text = Text("crash.stepped_in", remark=spare.remark, cause=primary.reason)
            self.note(Finding("stands_in", "doubtful", text), spare.name, [spare.trace])

    def _draw(self, check: Check, finding: Finding, traces: Sequence[Trace]) -> None:
        units = list(dict.fromkeys(each.sensor.unit for each in traces))[:2]
        series = tuple(
            Series(each.time * 1e3, each.values, each.name, right_axis=each.sensor.unit != units[0])
            for each in traces
            if each.sensor.unit in units
        )
        ends = [] if finding.valid_until_s is None else [finding.valid_until_s]
        marks = tuple(Mark(time * 1e3, None, Text("crash.valid_until")) for time in ends)
        heading = Text("crash.failed_chart", id=check.id, channels=check.channels)
        chart = Chart(FAILED_CHECKS, heading, "ms", units[0], series, marks)
        self._context.figures.append(replace(chart, right_unit=units[1]) if len(units) > 1 else chart)
