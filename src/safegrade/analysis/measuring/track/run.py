"""One run from its log: the analysis that the truck, pedestrian and low-speed protocols share."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any, TypeVar

import numpy as np

from safegrade.analysis.context import MeasurementContext, UnusableError
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.signals.approach import Target
from safegrade.analysis.signals.braking import Braking, Detector, brakings, episodes, leading_up_to_last
from safegrade.analysis.signals.outcome import Encounter
from safegrade.analysis.signals.track import JOLT_S
from safegrade.analysis.track_settings import MODES, TrackAssessment, TrackSettings
from safegrade.core.errors import InputError
from safegrade.core.exact import measured
from safegrade.core.figures import Chart, Mark, Series
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text
from safegrade.files.assessment.common import Recorded, RunRow

R = TypeVar("R", bound=RunRow)
KMH = 3.6
WARNINGS = ("warning", *(f"warning_{mode}" for mode in MODES))
_STALE_WARNING_S = 2.5  # a warning that ended this long before anything happened was about something else
_EARLIEST_TTC_S = 4.0  # braking sooner than this is hardly an emergency
_STEADY_S = 1.5  # the speed is judged over this long before anything happens
_OTHER_CONDITION_KMH = 2.5  # half the smallest step between conditions


def detector_of(settings: TrackSettings) -> Detector:
    trigger = float(settings.aeb_trigger_mps2)
    onset = min(trigger, float(settings.aeb_onset_mps2))
    return Detector(trigger, onset, cutoff_hz=float(settings.accel_cutoff_hz))


def reach(
    vehicle_mm: Fraction | None,
    vehicles_m: tuple[float, float],
    target_m: Fraction | None,
    targets_m: tuple[float, float],
) -> tuple[float, float]:
    """Half of both widths, at least and at most. A width that is not given may be anything in its span."""
    own = vehicles_m if vehicle_mm is None else (float(vehicle_mm) / 1000,) * 2
    other = targets_m if target_m is None else (float(target_m),) * 2
    return (own[0] + other[0]) / 2, (own[1] + other[1]) / 2


class Run:
    def __init__(self, log: Log, target: Target, detector: Detector, longest_dropout_s: float) -> None:
        self.log, self.track, self.detector = log, log.track, detector
        if self.track.range is None and self.track.contact is None:
            raise log.roles.absent("range_m", "contact")
        self.approach = Encounter(self.track, target, longest_dropout_s)
        self.outcome = outcome = self.approach.outcome()
        self._during = (self.track.index(outcome.start_s), self.track.index(outcome.time_s))
        pedal = log.pedal()
        self.has_pedal = pedal is not None
        presses = [] if pedal is None else self._during_approach(episodes(pedal, self.track.step, 0.05))
        self.driver_s = float(self.track.time[max(presses[0][0], self._during[0])]) if presses else None
        found = brakings(self.track, outcome.time_s - JOLT_S, detector)
        own = [each for each in found if self.driver_s is None or each.start_s < self.driver_s - 0.15]
        self.brakings: list[Braking] = leading_up_to_last(own, outcome.start_s)
        self.values: dict[str, tuple[Any, Source]] = {}
        self.gaps: dict[str, Text] = {}

    def _during_approach(self, spans: list[tuple[int, int]]) -> list[tuple[int, int]]:
        return [(start, end) for start, end in spans if end > self._during[0] and start < self._during[1]]

    @property
    def onset_s(self) -> float | None:
        """When AEB began: the start of the last braking."""
        return self.brakings[-1].start_s if self.brakings else None

    @property
    def first_action_s(self) -> float:
        """The first brake jerk, AEB or driver's braking, or else the outcome."""
        moments = [each.start_s for each in self.brakings[:1]] + [
            self.driver_s or np.inf,
            self.outcome.time_s,
        ]
        return min(moments)

    def speed_kmh(self, moment: float) -> float:
        return self.track.just_before("speed", moment) * KMH

    def warnings(self) -> dict[str, float | None]:
        """When each logged warning came on during the approach; None for one that did not."""
        onsets: dict[str, float | None] = {}
        for role in WARNINGS:
            if (on := self.log.on(role)) is not None:
                spans = self._during_approach(episodes(on, self.track.step))
                recent = self.track.index(self.first_action_s - _STALE_WARNING_S)
                spans = [span for span in spans if span[1] > recent] or spans[-1:]
                if spans and self.log.has_levels(role):
                    raise UnusableError(Text("run.warning_levels", channel=self.log.used[role]))
                if spans and spans[0][0] == 0:
                    raise UnusableError(Text("run.warning_stuck", channel=self.log.used[role]))
                onsets[role] = float(self.track.time[spans[0][0]]) if spans else None
        return onsets

    def first_warning_s(self) -> float | None:
        onsets = self.warnings()
        if not onsets:
            raise UnusableError(Text("run.no_warning_channel"))
        return min((each for each in onsets.values() if each is not None), default=None)

    def doubt(self) -> Text:
        """Why the outcome is not known."""
        return Text(
            f"run.{self.outcome.doubt}", time=seconds(self.outcome.time_s), value=float(self.outcome.value)
        )

    def put(self, name: str, value: object, moment: float | None = None, *roles: str) -> None:
        channels = tuple(self.log.used[role] for role in roles if role in self.log.used)
        source = Source(
            self.log.place, False, channels, window_s=None if moment is None else (moment, moment)
        )
        self.values[name] = (measured(value) if isinstance(value, float) else value, source)

    def put_collision(self) -> None:
        outcome, roles = self.outcome, ("speed_kmh", "range_m", "contact", "lateral_m")
        if outcome.contact is None:
            self.gaps["contact"] = self.doubt()
            return
        self.put("contact", outcome.contact, outcome.time_s, *roles)
        if outcome.speed_mps is not None:
            self.put("impact_speed_kmh", outcome.speed_mps * KMH, outcome.time_s, *roles)
        if outcome.target_speed_mps is not None:
            self.put("target_speed_kmh", outcome.target_speed_mps * KMH, outcome.time_s, "target_speed_kmh")
        if outcome.gap_m is not None and not outcome.contact:
            self.put("min_gap_m", outcome.gap_m, outcome.time_s, "range_m")

    def remarks(self) -> Iterator[Text]:
        """What is odd about the log, whichever protocol reads it."""
        yield from self.log.doubtful
        for name, begin, end in self.track.dropouts:
            if end > self.outcome.start_s and begin < self.outcome.time_s:
                yield Text(
                    "run.dropout_bridged",
                    channel=Text(f"word.{name}"),
                    time=seconds(begin),
                    value=end - begin,
                )
        if self.outcome.later_contact_s is not None:
            yield Text(
                "run.later_contact",
                stop=seconds(self.outcome.time_s),
                time=seconds(self.outcome.later_contact_s),
            )

    def findings(
        self, nominal_kmh: Fraction, settings: TrackSettings, warning_test: bool = False
    ) -> Iterator[Text]:
        """Where the run is outside its tolerances."""
        yield from self.remarks()
        if self.log.rate_hz < 0.99 * settings.min_rate_hz:
            yield Text("run.rate", value=self.log.rate_hz, needed=settings.min_rate_hz)
        warned = self.values["warned"][1].window_s if warning_test and "warned" in self.values else None
        if self.driver_s is not None and not (
            warned and warned[0] <= self.driver_s
        ):  # after a warning, they may
            yield Text("run.driver_braked", time=seconds(self.driver_s), value=self.speed_kmh(self.driver_s))
        elif not warning_test:
            yield from self._implausible()
        if self.outcome.doubt != "no_approach":
            yield from self._off_speed(float(nominal_kmh), float(settings.speed_tolerance_kmh))

    def _implausible(self) -> Iterator[Text]:
        outcome, motion = self.outcome, self.approach.target.motion
        if outcome.contact is False and self.onset_s is None:
            yield Text("run.avoided_unbraked", time=seconds(outcome.time_s))
        elif outcome.contact is False and self.onset_s is not None and motion != "braking":
            if (ttc := self.approach.ttc(self.onset_s) or 0.0) > _EARLIEST_TTC_S:
                yield Text("run.early_braking", time=seconds(self.onset_s), value=ttc)
        elif (
            outcome.contact
            and motion == "standing"
            and (drift := abs(self.approach.drift_mps(outcome.time_s))) > 0.5
        ):
            yield Text("run.disagree", time=seconds(outcome.time_s), value=drift * KMH)

    def _off_speed(self, nominal_kmh: float, tolerance: float) -> Iterator[Text]:
        track = self.track
        end = track.index(self.first_action_s - 0.2)
        start = max(0, end - track.samples(_STEADY_S))
        off = track.steady_speed[start : end + 1] * KMH - nominal_kmh
        worst = int(np.abs(off).argmax())
        if abs(off[worst]) > tolerance + 1e-6:
            misfiled = np.abs(off).min() > max(_OTHER_CONDITION_KMH, tolerance)
            yield Text(
                "run.misfiled" if misfiled else "run.speed",
                value=float(off[worst]) + nominal_kmh,
                time=seconds(track.time[start + worst]),
                nominal=nominal_kmh,
                tolerance=tolerance,
            )

    def draw(self, context: MeasurementContext, group: Text, title: Text) -> None:
        if not context.draws_runs:
            return
        track, outcome = self.track, self.outcome
        marks = [Mark(each.start_s, None, Text("mark.jerk")) for each in self.brakings[:-1]]
        marks += [Mark(each.start_s, None, Text("mark.onset")) for each in self.brakings[-1:]]
        with suppress(UnusableError, InputError):  # a warning that is not rated must not stop the rating
            if (warned := self.first_warning_s()) is not None:
                marks.insert(0, Mark(warned, None, Text("mark.warning")))
        if outcome.contact is not None:
            marks.append(
                Mark(outcome.time_s, None, Text("mark.contact" if outcome.contact else "mark.avoided"))
            )
        shown = slice(
            track.index(min([outcome.time_s, *(m.x for m in marks)]) - 2), track.index(outcome.time_s + 1) + 1
        )
        series = [Series(track.time[shown], track.speed[shown] * KMH, Text("word.speed"))]
        if track.range is not None:
            series.append(Series(track.time[shown], track.range[shown], Text("word.range"), right_axis=True))
        named = Text("run.chart", title=title, file=self.log.place.file.rpartition("/")[2])
        context.figures.append(Chart(group, named, "s", "km/h", tuple(series), tuple(marks), right_unit="m"))


def seconds(moment: float) -> str:
    return f"{moment:.2f}"


def open_log(context: MeasurementContext, inputs: TrackAssessment, row: Recorded) -> Log:
    return Log(context.open(row, inputs.channels), inputs.channels)


def measure_rows(
    rows: Sequence[R], context: MeasurementContext, inputs: TrackAssessment, read: Callable[[R, Log], R]
) -> tuple[R, ...]:
    """Each row with its log read. A log that cannot be used leaves its cause under `recording`."""
    done = []
    for row in rows:
        if row.recording and row.valid and not row.skipped:
            with context.problems.at(row.sources["recording"].place):
                log = open_log(context, inputs, row)
                try:
                    row = read(row, log)
                except UnusableError as error:
                    row = row.with_measured({}, {"recording": error.text}, log.place.file)
        done.append(row)
    return tuple(done)
