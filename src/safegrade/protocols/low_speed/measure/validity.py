"""Whether an AEB trial counts (§4.2.3, §5.2.1, §5.2.2)."""

from collections.abc import Iterator
from math import radians

import numpy as np

from safegrade.analysis.measuring.track import run as track_run
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.run import KMH, seconds
from safegrade.analysis.signals.track import STILL_MPS
from safegrade.core.arrays import Array, crossing, first
from safegrade.core.text import Text
from safegrade.protocols.low_speed.inputs import Run, Settings
from safegrade.protocols.low_speed.preparation_inputs import RunUp
from safegrade.protocols.low_speed.rules import Rules

Unchecked = dict[str, list[str]]  # rule -> the logs that it could not be checked on
_CREEPING_KMH = 3  # §4.5.1: this condition is reached on idle, within 1 to 2 m of the start
_CREEPING_GATES = 1.5  # §4.5.2 gives that run-up as about 2 m or 30°, and lets it be adjusted
_RELEASED_PCT = 5


def too_slow(rules: Rules, log: Log) -> Iterator[Text]:
    if log.rate_hz < 0.99 * rules.validity.rate_hz:
        yield Text("invalid.rate", value=log.rate_hz, least=rules.validity.rate_hz, clause=rules.clauses.rate)


class Validity:
    def __init__(
        self, rules: Rules, run: track_run.Run, row: Run, settings: Settings, calibration: RunUp | None
    ) -> None:
        self.rules, self.run, self.row, self.settings = rules, run, row, settings
        self.gate = rules.validity.gate(row.path)
        self.unchecked: list[str] = []
        nominal = float(row.speed_kmh)
        self.planned_kmh = (
            nominal,
            max(float(row.planned_speed_kmh or 0), nominal + float(rules.validity.speed_tolerance_kmh)),
        )
        self.calibrated_kmh = calibration.gate_kmh if calibration else None
        self.on_idle = calibration is not None and calibration.gate_kmh is None
        self.end = run.track.index(run.first_action_s - 0.15)
        resting = np.flatnonzero(
            run.track.steady_speed[: run.track.index(run.outcome.start_s) + 1] <= STILL_MPS
        )
        self.start, self.from_rest = (int(resting[-1]), True) if len(resting) else (0, False)

    def broken(self) -> Iterator[Text]:
        rules, run, outcome = self.rules, self.run, self.run.outcome
        yield from too_slow(rules, run.log)
        if outcome.contact is None:
            yield run.doubt()
            return
        # Stopping is seen a moment late in the smoothed speed.
        after = float(run.track.time[-1]) - outcome.time_s
        if after < rules.validity.after_outcome_s - (run.track.step if outcome.contact else 0.1):
            yield Text(
                "invalid.record",
                time=seconds(outcome.time_s),
                value=after,
                least=rules.validity.after_outcome_s,
                clause=rules.clauses.after_outcome,
            )
        if run.driver_s is not None:
            yield Text(
                "invalid.driver",
                time=seconds(run.driver_s),
                value=run.speed_kmh(run.driver_s),
                clause=rules.clauses.driver_braking,
            )
        elif not run.has_pedal:
            self.unchecked.append("driver")
        throttle = run.log.throttle()
        if throttle is None:
            self.unchecked.append("throttle")
        else:
            top = self.start + int(throttle[self.start : run.track.index(outcome.time_s) + 1].argmax())
            if throttle[top] > float(rules.validity.throttle_pct):
                yield Text(
                    "invalid.throttle",
                    time=seconds(run.track.time[top]),
                    value=float(throttle[top]),
                    most=rules.validity.throttle_pct,
                    clause=rules.clauses.throttle,
                )
        yield from self._inside_gate(throttle)

    def _to_contact(self) -> tuple[Array, float] | None:
        """How far the car still has to go to the contact point, and how far before it 2 m or 30° is."""
        track, outcome = self.run.track, self.run.outcome
        stop = track.index(outcome.time_s)
        if outcome.gap_m is None:
            return None
        left = float(np.interp(outcome.time_s, track.time, track.travel)) - track.travel + outcome.gap_m
        if self.row.path == "straight":
            return left, float(self.rules.validity.gate_m)
        heading = self.run.log.heading()
        turned = 0.0 if heading is None else abs(float(heading[stop] - heading[self.start]))
        if turned < radians(3):
            return None
        radius = float(track.travel[stop] - track.travel[self.start]) / turned
        return left, radius * radians(self.rules.validity.gate_deg)

    def _inside_gate(self, throttle: Array | None) -> Iterator[Text]:
        track, distances = self.run.track, self._to_contact()
        if distances is None:
            self.unchecked.append("gate_turn" if self.row.path == "turn" else "gate")
            return
        left, gate_m = distances
        gate, speed = first(left <= gate_m, self.start), track.steady_speed * KMH
        short = self.row.speed_kmh <= _CREEPING_KMH and left[self.start] <= _CREEPING_GATES * gate_m
        if self.from_rest and (short or self.on_idle):
            yield from self._creeping(throttle, gate or self.start)
            return
        if gate is None or gate > self.end:  # AEB came first: the speed before it is the one that counts
            gate, moment = self.end, float(track.time[self.end])
        else:
            moment = crossing(track.time, left, gate, gate_m)
        low, high = map(float, self.calibrated_kmh or self.planned_kmh)
        at_gate, slack = (
            float(np.interp(moment, track.time, speed)),
            float(self.rules.preparation.accuracy("speed_accuracy_kmh")),
        )
        speeds = [at_gate]
        if at_gate > high and not self.calibrated_kmh and left[gate] - left[self.end] > gate_m / 4:
            # §4.5.2: a car that coasts in is faster at the gate. Its square falls evenly with distance.
            loss = (speed[gate] ** 2 - speed[self.end] ** 2) / (left[gate] - left[self.end])
            speeds.append(max(0.0, speed[gate] ** 2 - loss * left[gate]) ** 0.5)
        if gate == self.start and not self.from_rest:
            self.unchecked.append("gate_late")
        elif not any(low - slack <= each <= high + slack for each in speeds):
            yield Text(
                "invalid.speed",
                time=seconds(moment),
                value=at_gate,
                low=low,
                high=high,
                gate=self.gate,
                clause=self.rules.clauses.gate_speed,
            )
        inside = speed[gate : self.end + 1]
        rise = inside - np.minimum.accumulate(inside)
        if rise.max() > self.settings.speed_rise_kmh:
            yield Text(
                "invalid.accelerated",
                time=seconds(track.time[gate + int(rise.argmax())]),
                value=float(rise.max()),
                gate=self.gate,
                clause=self.rules.clauses.throttle,
            )

    def _creeping(self, throttle: Array | None, gate: int) -> Iterator[Text]:
        """§4.5.1: on idle the car gathers speed all the way, so only the throttle can be judged."""
        self.unchecked.append("gate_creeping")
        pressed = None if throttle is None else first(throttle[: self.end + 1] > _RELEASED_PCT, gate)
        if pressed is not None and throttle is not None:
            yield Text(
                "invalid.throttle_inside",
                time=seconds(self.run.track.time[pressed]),
                value=float(throttle[pressed]),
                gate=self.gate,
                clause=self.rules.clauses.throttle,
            )
