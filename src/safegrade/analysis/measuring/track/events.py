"""What happened in a run, as its log tells it: the outcome, the brakings and the driver's pedal."""

from dataclasses import replace

import numpy as np

from safegrade.analysis.checks.track.findings import Finding, Impact, Witnesses
from safegrade.analysis.checks.track.pedal import pedal_by_aeb, pedal_stuck
from safegrade.analysis.context import UnusableError
from safegrade.analysis.measuring.track.log import Log, listed
from safegrade.analysis.measuring.track.staging import Staged, is_placed, stage
from safegrade.analysis.signals.approach import Target
from safegrade.analysis.signals.braking import Braking, Detector, brakings, episodes, leading_up_to_last
from safegrade.analysis.signals.day import runs_in
from safegrade.analysis.signals.flags import Flag
from safegrade.analysis.signals.outcome import Encounter, Outcome
from safegrade.analysis.signals.outline_outcome import OutlineEncounter
from safegrade.analysis.signals.track import JOLT_S, Track
from safegrade.core.arrays import Mask
from safegrade.core.text import Text

_PEDAL_LAG_S = 0.15  # braking that starts this soon before the driver's pedal is seen is the driver's too
_IN_EARNEST, _SAME_SPEED = 0.55, 0.2  # of the test speed; a slower approach is a manoeuvre
_STALE_WARNING_S = 2.5  # a warning that ended this long before anything happened was about something else


class Events:
    """`told` is the outcome by range, positions and contact channel; `outcome` is that after the checks."""

    def __init__(self, log: Log, target: Target, detector: Detector, longest_dropout_s: float) -> None:
        self.log, self.target, self.longest_dropout_s = log, target, longest_dropout_s
        self._detector = detector
        self.failed: list[Finding] = []
        self.staged: Staged | None = None
        self.contact_flag: Flag | None = None
        self.unread_contact_flag: Text | None = None  # why it was not understood
        track = self._with_contact_flag(self._with_positions(log.track))
        self._require_one_run(track)
        self.follow(track)

    def _with_positions(self, track: Track) -> Track:
        """A logged range goes before positions, except to an oncoming target, which it cannot follow."""
        log = self.log
        wants_positions = track.range is None or (self.target.motion == "turning" and log.has_outlines)
        if not (wants_positions and is_placed(log)):
            return track
        try:
            self.staged = stage(log, self.target)
        except UnusableError as error:
            if log.failures or (track.range is None and not log.roles.candidates("contact")):
                raise
            log.doubtful.append(error.text)
            return track
        self.target = self.staged.target
        return self.staged.track

    def _with_contact_flag(self, track: Track) -> Track:
        log = self.log
        try:
            self.contact_flag = log.flag("contact")
        except UnusableError as error:
            if track.range is None:
                raise
            self.unread_contact_flag = error.text
        if self.contact_flag is not None:
            return replace(track, contact=self.contact_flag.on.astype(float))
        if track.range is not None:
            return track
        if log.has_outlines or log.roles.candidates("position_x_m"):
            raise UnusableError(Text("run.no_target_position"))
        raise log.roles.absent("range_m", "contact")

    def _require_one_run(self, track: Track) -> None:
        log, target = self.log, self.target
        if log.setup.row.run is not None or not target.closing_mps or not log.may_hold_several_runs:
            return
        runs = log.runs if track.gap is None else runs_in((track.time, track.speed), (track.time, track.gap))
        nominal = target.closing_mps + target.speed_mps
        speeds = [run.speed_mps for run in runs if run.speed_mps >= _IN_EARNEST * nominal]
        if track.range is None and speeds and abs(speeds[0] / nominal - 1) <= _SAME_SPEED:
            # Without a range, the drive back to the start can only be told by its speed.
            speeds = [speed for speed in speeds if abs(speed / nominal - 1) <= _SAME_SPEED]
        if len(speeds) > 1:
            raise UnusableError(Text("run.several_runs", runs=listed(log.runs)))

    def follow(self, track: Track) -> None:
        """Finds the events, also afresh once a channel is left out."""
        kind = Encounter if track.gap is None else OutlineEncounter
        self.track, self.approach = track, kind(track, self.target, self.longest_dropout_s)
        self.told = self.approach.outcome()
        accuracy_m = float(self.log.setup.inputs.settings.range_accuracy_m)
        self.witnesses = Witnesses(self.approach, self.told, accuracy_m)
        found = brakings(track, self.witnesses.deceleration, self.told.time_s - JOLT_S, self._detector)
        self._find_driver(found)
        own = [each for each in found if self.driver_s is None or each.start_s < self.driver_s - _PEDAL_LAG_S]
        self.brakings = leading_up_to_last(own, self.told.start_s)

    def touch_at(self, moment: float) -> None:
        """Moves the contact to a moment that another witness gives better."""
        self.told = replace(self.approach.hit(self.told.start_s, moment), met_s=moment)
        self.witnesses = replace(self.witnesses, outcome=self.told)

    def _find_driver(self, found: list[Braking]) -> None:
        log, track, pedal = self.log, self.track, self.log.pedal()
        self.has_pedal = pedal is not None
        self.driver_s: float | None = None
        self.pedal_findings: list[Finding] = []  # for each press before that which was not the driver's
        for start, end in [] if pedal is None else self._during_approach(episodes(pedal, track.step, 0.05)):
            if start == 0 and end > self.witnesses.end:
                self.pedal_findings.append(pedal_stuck(track, self.told.time_s))
                return
            pressed_s = float(track.time[max(start, self.witnesses.start)])
            finding = pedal_by_aeb(track, pressed_s, found, log.pedal_is_switch, log.level("pedal_force_n"))
            if finding is None:
                self.driver_s = pressed_s
                return
            self.pedal_findings.append(finding)

    def _during_approach(self, spans: list[tuple[int, int]]) -> list[tuple[int, int]]:
        end = self.track.index(self.told.time_s)
        return [span for span in spans if span[1] > self.witnesses.start and span[0] < end]

    def warning_start(self, on: Mask) -> int | None:
        """The first sample of the warning that is about this approach."""
        spans = self._during_approach(episodes(on, self.track.step))
        recent = self.track.index(self.first_action_s - _STALE_WARNING_S)
        spans = [span for span in spans if span[1] > recent] or spans[-1:]
        return spans[0][0] if spans else None

    @property
    def onset_s(self) -> float | None:
        """When AEB began: the start of the last braking."""
        return self.brakings[-1].start_s if self.brakings else None

    @property
    def first_action_s(self) -> float:
        """The first brake jerk, AEB or driver's braking, or else the outcome."""
        braked = self.brakings[0].start_s if self.brakings else np.inf
        return min(braked, self.driver_s or np.inf, self.told.time_s)

    def hold(self, finding: Finding | None) -> None:
        """Lists a check, and keeps it if it fails."""
        if not self.log.stands(finding):
            self.failed.append(self.log.failures[-1])

    @property
    def failure(self) -> Text | None:
        return self.failed[0].message if self.failed else None

    @property
    def outcome(self) -> Outcome:
        if not self.failed:
            return self.told
        return Outcome(None, self.told.start_s, self.told.time_s, doubt="failed")

    @property
    def impact(self) -> Impact | None:
        """Where checks failed but each of them leaves a contact: all the speeds that it may have had."""
        impacts = [each.impact for each in self.failed if each.impact]
        if not impacts or len(impacts) < len(self.failed):
            return None
        return Impact(sum((each.own for each in impacts), ()), sum((each.target for each in impacts), ()))
