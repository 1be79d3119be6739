"""Runs the checks on one dummy, trolley or impactor, and says what stands of each channel.

A channel is checked by itself, then against its redundant twin, and then against the sensors that are linked
to it. Each is examined when it is first asked for, so that a channel that nothing needs is not judged.
"""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from safegrade.analysis.checks.crash import clipping, damage, load, neighbours, record
from safegrade.analysis.checks.crash.candidates import Candidates, is_redundant, title
from safegrade.analysis.checks.crash.finding import Finding, Span
from safegrade.analysis.checks.crash.impact import Impact, find_impact
from safegrade.analysis.checks.crash.laws import LAWS
from safegrade.analysis.checks.crash.ledger import Ledger, Standing
from safegrade.analysis.checks.crash.trace import Origin, Trace, evenly
from safegrade.analysis.context import MeasurementContext, UnusableError
from safegrade.analysis.sensor import Body, Link
from safegrade.core.arrays import median
from safegrade.core.checks import Status
from safegrade.core.errors import InputError
from safegrade.core.frozen import frozen
from safegrade.core.text import Text, verbatim
from safegrade.files.assessment.common import Vouched
from safegrade.files.formats import remarks
from safegrade.files.formats.recording import Pick, Recording
from safegrade.files.formats.solver_units import SOLVER_FORMAT
from safegrade.files.formats.text import clip


@frozen(kw_only=True)
class Subject:
    """Whose channels are examined, and how the assessment wants them read."""

    key: str  # starts the ids of its checks
    item: str  # the item that its warnings are about
    title: object
    body: Body
    seat: str  # matches the first two characters of a code
    block: Vouched  # where its checks can be accepted
    names: Mapping[str, str]  # the user's mapping of roles to channels
    zero_offsets: bool = False
    shift_s: float = 0.0  # what has been added to the file's time
    simulated: bool = False


class Examination:
    """The checks of one subject's channels."""

    def __init__(self, context: MeasurementContext, recording: Recording, subject: Subject) -> None:
        self.recording, self.subject = recording, subject
        self.candidates = Candidates(recording, subject.seat, subject.body.sensors, subject.names)
        self.ledger = Ledger(context, recording, subject.key, subject.item, subject.block)
        self._is_simulated = subject.simulated or SOLVER_FORMAT in recording.format
        self._traces: dict[tuple[str, str], Trace] = {}
        self._alone: dict[str, list[Standing]] = {}
        self._chosen: dict[str, Standing] = {}
        self._checked_links: set[Link] = set()
        self._checked_rates: set[str] = set()

    def standing(self, role: str, cfc: float) -> Standing:
        """What stands of the channel for a role, to be filtered to that class. Raises if nothing does."""
        standing = self._choice(role)
        for link in self.subject.body.links:
            if role in link.roles:
                self._check_link(link)
        if standing.trace and role not in self._checked_rates:
            finding = record.sample_rate(standing.trace, cfc)
            if finding:
                self._checked_rates.add(role)
                self.ledger.enter(finding, standing)
        if standing.trace is None:
            raise UnusableError(standing.reason)
        return standing

    def _trace(self, role: str, pick: Pick, window: Span | None = None) -> Trace:
        key = (role, pick.channel.name)
        if key not in self._traces:
            self._traces[key] = self._read(role, pick, None)
        time = self._traces[key].time
        is_all = window is None or (window.start_s <= time[0] and time[-1] <= window.end_s)
        return self._traces[key] if is_all else self._read(role, pick, window)

    def _read(self, role: str, pick: Pick, window: Span | None) -> Trace:
        channel, body = pick.channel, self.subject.body
        sensor = body.sensors[role]
        try:
            even = evenly(channel.samples, window)
            if even is None:
                samples = channel.samples
                is_noted = samples.status == "failed"
                raise UnusableError(
                    Text("crash.not_recorded", remark=clip(samples.remark))
                    if is_noted
                    else Text("crash.empty")
                )
            scale = pick.sign * channel.scale(sensor.unit, self.recording.place, pick.unit)
        except InputError as error:
            raise UnusableError(verbatim(error)) from None
        return Trace(role, channel.name, sensor, body.event, even.time, even.values * scale, holes=even.holes)

    def _some_traces(self, most: int) -> list[Trace]:
        """The whole records of the first channels that show anything."""
        traces: list[Trace] = []
        for role in self.subject.body.sensors:
            if self.candidates.all(role) and len(traces) < most:
                with suppress(UnusableError):  # told when that channel itself is needed
                    trace = self._trace(role, self.candidates.best(role)[0])
                    if np.ptp(trace.values):
                        traces.append(trace)
        return traces

    @cached_property
    def _origin(self) -> Origin:
        """Whether a record has noise is told from the largest of its first few channels."""
        if self._is_simulated:
            return "simulated"
        largest = max(self._some_traces(3), key=lambda each: each.size / each.sensor.level, default=None)
        return "noise_free" if largest and largest.is_noise_free else "measured"

    @cached_property
    def impact(self) -> Impact | None:
        if self.subject.body.event.kind == "crash":
            return None
        traces = self._some_traces(len(self.subject.body.sensors))
        if not traces or any(map(record.time_step, traces)):
            return None
        impact = find_impact([replace(each, start_s=-np.inf) for each in traces])
        if self._is_simulated:  # a model has no offset, and may feel its launch from the first step
            impact = replace(impact, start_s=-np.inf)
        check = self.ledger.note(impact.finding, "impact", traces)
        return replace(impact, finding=replace(impact.finding, status=check.status, message=check.message))

    @cached_property
    def _usual_end_s(self) -> float:
        if self.impact:
            return self.impact.window.end_s
        return median(np.array([each.time[-1] for each in self._some_traces(len(self.subject.body.sensors))]))

    def _by_themselves(self, role: str) -> list[Standing]:
        """The role's primary and redundant channel, each after the checks that need no other."""
        if role not in self._alone:
            try:
                self._alone[role] = [self._examine(role, pick) for pick in self.candidates.best(role)]
            except UnusableError as error:
                if self.candidates.all(role):
                    names = tuple(each.channel.name for each in self.candidates.all(role))
                    self.ledger.unusable(f"{role}.ambiguous", "failed", error.text, names)
                self._alone[role] = [Standing(role, None, None, [error.text])]
        return self._alone[role]

    def _examine(self, role: str, pick: Pick) -> Standing:
        channel, impact = pick.channel, self.impact
        is_spare = is_redundant(channel) and role not in self.subject.names
        standing = Standing(f"{role}_redundant" if is_spare else role, channel, None, [])
        try:
            trace = self._trace(role, pick, impact.window if impact else None)
        except UnusableError as error:
            text = Text("crash.about", channels=title(channel), text=error.text)
            status: Status = "not_checked" if error.text.key == "crash.not_recorded" else "failed"
            self.ledger.unusable(f"{standing.name}.unreadable", status, text, (channel.name,))
            standing.causes.append(text)
            return standing
        standing.trace = replace(trace, origin=self._origin, start_s=impact.start_s if impact else 0.0)
        if impact and impact.finding.status == "failed":
            standing.suffer(impact.finding, impact.finding.message)
        samples = channel.samples
        self.ledger.run(
            standing,
            record.time_step,
            partial(record.labs_verdict, samples=samples, shift_s=self.subject.shift_s),
            partial(self._ending, pick),
            record.gaps,
            damage.spike,
            damage.loss_of_signal,
            record.beginning,
            load.time_zero,
        )
        self._check_load(standing)
        self.ledger.sum_up(standing)
        return standing

    def _ending(self, pick: Pick, trace: Trace) -> Finding | None:
        if remarks.valid_until_s(pick.channel.samples.remark) is not None:  # that is where it ends
            return None
        return record.ending(trace, pick.channel.samples, lambda: self._usual_end_s)

    def _check_load(self, standing: Standing) -> None:
        found = self.ledger.run(standing, load.response)
        if any(each.status != "passed" for each in found):
            return  # without a load there is nothing more to judge
        if not standing.is_vouched_for:  # an early load that was accepted is no rest to compare with
            self.ledger.run(standing, load.drift)
        if self.subject.zero_offsets:
            standing.remove_offset()
            if standing.trace and not (len(standing.trace.before) or standing.trace.sensor.position):
                self.ledger.enter(Finding("offset", "doubtful", Text("crash.no_offset")), standing)
        self.ledger.run(standing, load.possible_range, load.offset, load.sign, clipping.clipping)
        if not standing.is_vouched_for:
            self.ledger.run(standing, load.momentum)

    def _choice(self, role: str) -> Standing:
        """The primary channel, unless the redundant one is sounder."""
        if role not in self._chosen:
            primary, *spares = self._by_themselves(role)
            chosen = primary
            for spare in spares:
                if primary.trace and spare.trace and primary.is_whole and spare.is_whole:
                    self._check_twins(role, primary, spare, neighbours.twins(primary.trace, spare.trace))
                if spare.trace and not primary.is_whole and (spare.is_whole or primary.trace is None):
                    self.ledger.step_in(spare, primary)
                    chosen = spare
            self._chosen[role] = chosen
        return self._chosen[role]

    def _check_twins(self, role: str, primary: Standing, spare: Standing, finding: Finding) -> None:
        """Of twins that differ, one stands only if its neighbours speak against the other alone."""
        if primary.is_vouched_for:
            return
        refuted = []
        if finding.status == "failed":
            refuted = [each for each in (primary, spare) if self._is_refuted(role, each)]
        self.ledger.enter(finding, primary, spare, blamed=refuted or [primary, spare])

    def _is_refuted(self, role: str, standing: Standing) -> bool:
        def trace_of(other: str) -> Trace | None:
            sound = (each.trace for each in self._by_themselves(other) if each.trace)
            return standing.trace if other == role else next(sound, None)

        for link in self.subject.body.links:
            if role in link.roles:
                finding = LAWS[link.law]([trace_of(each) for each in link.roles])
                if finding and finding.status == "failed" and role in (finding.blames or link.roles):
                    return True
        return False

    def _check_link(self, link: Link) -> None:
        if link in self._checked_links:
            return
        self._checked_links.add(link)
        links = self.subject.body.links
        for earlier in links[: links.index(link)]:
            if set(earlier.roles) & set(link.roles):
                self._check_link(earlier)
        standings = {role: self._choice(role) for role in link.roles}
        if any(each.is_vouched_for for each in standings.values()):
            return  # the same fault would only fail again under another name
        finding = LAWS[link.law]([each.trace for each in standings.values()])
        if finding:
            present = [each for each in standings.values() if each.trace]
            blamed = [standings[role] for role in finding.blames] or present
            self.ledger.enter(finding, *present, blamed=blamed)
