"""One run from its log: the analysis that the truck, pedestrian and low-speed protocols share."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Literal, TypeVar

from safegrade.analysis.checks.track import contact, coverage, motion
from safegrade.analysis.checks.track.findings import POSITION_ROLES, Impact
from safegrade.analysis.context import MeasurementContext, UnusableError
from safegrade.analysis.measuring.track import corroboration, drawing, tolerances
from safegrade.analysis.measuring.track.events import Events
from safegrade.analysis.measuring.track.log import Log, Setup
from safegrade.analysis.signals.approach import Target
from safegrade.analysis.signals.braking import Braking, Detector
from safegrade.analysis.signals.outcome import Encounter, Outcome
from safegrade.analysis.signals.track import KMH, Track, seconds
from safegrade.analysis.track_settings import WARNINGS, TrackAssessment, TrackRow, TrackSettings
from safegrade.core.checks import Check
from safegrade.core.exact import measured
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text
from safegrade.core.value_range import ValueRange
from safegrade.files.assessment.common import Recorded, RunRow

__all__ = ["KMH", "WARNINGS", "Run", "detector_of", "measure_rows", "open_log", "seconds"]

R = TypeVar("R", bound=RunRow)
Rated = Literal["outcome", "braking and outcome", "warning"]
_EARLIEST_WARNING_S = 4.0  # before anything happened; a channel must be there from then on
_CUT_SHORT = ("no_approach", "log_ends")
_BOUNDS_MARGIN_KMH = 0.1


def detector_of(settings: TrackSettings) -> Detector:
    trigger = float(settings.aeb_trigger_mps2)
    onset = min(trigger, float(settings.aeb_onset_mps2))
    return Detector(trigger, onset, cutoff_hz=float(settings.accel_cutoff_hz))


class Run:
    """A run's events, and the values that a protocol takes from them.

    What is `rated` decides which checks are made at once. After a failed one `outcome.contact` is None and
    `doubt()` says why. A warning test asks for the checks of what it comes to need.
    """

    def __init__(
        self,
        log: Log,
        target: Target,
        detector: Detector,
        longest_dropout_s: float,
        item: str = "runs",
        rated: Rated = "braking and outcome",
    ) -> None:
        log.item = item
        self.log, self.detector = log, detector
        self.events = events = Events(log, target, detector, longest_dropout_s)
        self.values: dict[str, tuple[object, Source]] = {}
        self.gaps: dict[str, Text] = {}
        self.bounds: dict[str, ValueRange] = {}
        self._onsets: dict[str, float | None] | None = None
        if rated == "outcome":
            corroboration.check_outcome(events)
            corroboration.note_pedal(events)
        elif rated == "braking and outcome":
            corroboration.check_outcome(events)
            corroboration.check_braking(events, with_motion=False)
        elif events.told.doubt == "no_approach":
            raise UnusableError(self.doubt())
        if events.impact:
            self._bound(events.impact)

    def require_onset(self) -> None:
        """For a warning test: raises UnusableError unless AEB's onset, or without one the contact, stands."""
        corroboration.check_braking(self.events, with_motion=True)
        if self.onset_s is None and self.outcome.contact:
            corroboration.check_outcome(self.events, with_motion=False)
        if self.events.failure:
            raise UnusableError(self.events.failure)

    def require_range_zero(self) -> None:
        """For a warning test: raises UnusableError if a jolt shows that the range has an offset."""
        witnesses = self.events.witnesses
        self.log.require(contact.jolt_vs_outcome(witnesses, contact.blows(witnesses, self.brakings)))

    def require_outcome(self) -> None:
        """For a warning test: raises UnusableError if a check of the outcome fails."""
        corroboration.check_outcome(self.events)
        if self.events.failure:
            raise UnusableError(self.events.failure)

    @property
    def speed_doubt(self) -> Text | None:
        """Why the speed before the braking is not known. Without braking it hangs on the outcome."""
        failed = self.events.failed
        doubts = [
            each.message for each in failed if each.id in corroboration.SPEED_CHECKS or not self.brakings
        ]
        return doubts[0] if doubts else None

    def _bound(self, impact: Impact) -> None:
        def hull(speeds: Sequence[float]) -> ValueRange:
            least, most = min(speeds) * KMH - _BOUNDS_MARGIN_KMH, max(speeds) * KMH + _BOUNDS_MARGIN_KMH
            return ValueRange(measured(round(max(least, 0.0), 1)), measured(round(max(most, 0.0), 1)))

        self.bounds["impact_speed_kmh"] = hull(impact.own)
        if self.approach.target.moves_along:
            self.bounds["target_speed_kmh"] = hull(impact.target)

    @property
    def track(self) -> Track:
        return self.events.track

    @property
    def approach(self) -> Encounter:
        return self.events.approach

    @property
    def outcome(self) -> Outcome:
        return self.events.outcome

    @property
    def cut_short(self) -> bool:
        """Whether the outcome is open because the log does not hold the whole run."""
        return self.outcome.doubt in _CUT_SHORT

    @property
    def brakings(self) -> list[Braking]:
        """AEB's: its last braking, after the brake jerks that led up to it."""
        return self.events.brakings

    @property
    def driver_s(self) -> float | None:
        """When the driver braked during the approach."""
        return self.events.driver_s

    @property
    def has_pedal(self) -> bool:
        return self.events.has_pedal

    @property
    def onset_s(self) -> float | None:
        return self.events.onset_s

    @property
    def first_action_s(self) -> float:
        return self.events.first_action_s

    def speed_kmh(self, moment: float) -> float:
        return self.track.just_before("speed", moment) * KMH

    def ttc_at(self, moment: float) -> float | None:
        """Raises UnusableError if range and speed cannot be believed at that moment."""
        track, index = self.track, self.track.index(moment)
        channels = ("speed", "range", "position")
        self.log.require(
            coverage.seen_at(track, "dropout_at_warning", moment, channels, self.events.longest_dropout_s)
        )
        last_second = slice(max(0, index - track.samples(1.0)), min(index, self.events.witnesses.end) + 1)
        self.log.require(motion.range_vs_speed(self.events.witnesses, last_second, "ttc_range_vs_speed"))
        return self.approach.ttc(moment)

    def warnings(self) -> dict[str, float | None]:
        """When each logged warning came on during the approach; None for one that did not."""
        if self._onsets is None:
            self._onsets = {role: self._onset_of(role) for role in WARNINGS if self.log.flag(role)}
        return self._onsets

    def _onset_of(self, role: str) -> float | None:
        flag, track, outcome = self.log.flag(role), self.track, self.outcome
        assert flag is not None
        start = self.events.warning_start(flag.on)
        if start == 0:
            raise UnusableError(Text("run.warning_stuck", channel=self.log.used[role]))
        onset = None if start is None else float(track.time[start])
        since = max(outcome.start_s, self.first_action_s - _EARLIEST_WARNING_S)
        until, longest_s = outcome.time_s if onset is None else onset, self.events.longest_dropout_s
        self.log.require(coverage.flag_known(track, role, flag, since, until, onset is not None, longest_s))
        return onset

    def first_warning_s(self) -> float | None:
        onsets = self.warnings()
        if not onsets:
            raise UnusableError(Text("run.no_warning_channel"))
        return min((each for each in onsets.values() if each is not None), default=None)

    def doubt(self) -> Text:
        """Why the outcome is not known."""
        outcome = self.events.outcome
        return self.events.failure or Text(
            f"run.{outcome.doubt}", time=seconds(outcome.time_s), value=float(outcome.value)
        )

    def put(self, name: str, value: object, moment: float | None = None, *roles: str) -> None:
        if "range_m" in roles and self.track.gap is not None:
            roles = (*roles, *POSITION_ROLES, "heading_deg")
        channels = tuple(self.log.used[role] for role in roles if role in self.log.used)
        source = Source(
            self.log.place, False, channels, window_s=None if moment is None else (moment, moment)
        )
        self.values[name] = (measured(value) if isinstance(value, float) else value, source)

    def put_collision(self) -> None:
        outcome, roles = self.outcome, ("speed_kmh", "range_m", "contact", "lateral_m")
        if self.bounds:
            self.put("contact", True, outcome.time_s, *roles)
            self.gaps |= dict.fromkeys(self.bounds, self.doubt())
            return
        if outcome.contact is None:
            self.gaps |= dict.fromkeys(("contact", "impact_speed_kmh"), self.doubt())
            return
        self.put("contact", outcome.contact, outcome.time_s, *roles)
        if outcome.speed_mps is not None:
            self.put("impact_speed_kmh", outcome.speed_mps * KMH, outcome.time_s, *roles)
        if outcome.target_speed_mps is not None:
            self.put("target_speed_kmh", outcome.target_speed_mps * KMH, outcome.time_s, "target_speed_kmh")
        if outcome.gap_m is not None and not outcome.contact:
            self.put("min_gap_m", outcome.gap_m, outcome.time_s, "range_m")

    def fill(self, row: R) -> R:
        """The row with what was measured."""
        return row.with_measured(self.values, self.gaps, self.log.place.file, self.bounds)

    def remarks(self) -> Iterator[Text]:
        """What is odd about the log, whichever protocol reads it."""
        return tolerances.remarks(self.events)

    def findings(
        self, nominal_kmh: Fraction, settings: TrackSettings, warning_test: bool = False
    ) -> Iterator[Text]:
        """Where the run is outside its tolerances."""
        warned = self.values["warned"][1].window_s if warning_test and "warned" in self.values else None
        yield from self.remarks()
        yield from tolerances.braking(self.events, warning_test, warned[0] if warned else None)
        yield from tolerances.rate_and_speed(self.events, float(nominal_kmh), settings)

    def draw(self, context: MeasurementContext, group: Text, title: Text) -> None:
        """Adds the run's chart, and its plan view if it has positions."""
        if context.draws_runs:
            context.figures += drawing.figures(self.events, group, title)


def open_log(context: MeasurementContext, inputs: TrackAssessment, row: Recorded) -> Log:
    def note(check: Check, item: str) -> Check:
        return context.evidence.note(check, row, item)

    setup = Setup(inputs, row if isinstance(row, TrackRow) else TrackRow(), note)
    return Log(context.open(row, inputs.channels), inputs.channels, setup)


def measure_rows(
    rows: Sequence[R], context: MeasurementContext, inputs: TrackAssessment, read: Callable[[R, Log], R]
) -> tuple[R, ...]:
    """Each row with its log read. A log that cannot be used leaves its cause under `recording`.

    `read` must keep to the terms of `MeasurementContext.measure_each`.
    """

    def measured_row(row: R) -> R:
        if not row.valid or row.skipped:
            return row
        with context.problems.at(row.sources["recording"].place):
            log = open_log(context, inputs, row)
            try:
                row = read(row, log)
            except UnusableError as error:
                row = row.with_measured({}, {"recording": error.text}, log.place.file)
            if context.draws_runs:
                context.figures += drawing.failed_checks(log)
        return row

    return context.measure_each(rows, measured_row)
