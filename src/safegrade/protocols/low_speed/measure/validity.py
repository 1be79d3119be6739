"""Whether an AEB trial counts (§4.2.3, §5.2.1, §5.2.2).

The tables give the speed at the contact point, and §4.5 has the car creep up to it or coast down to it.
So the speed at the gate is judged by what it leads to.
"""

import numpy as np

from safegrade.analysis.measuring.track import run as track_run
from safegrade.analysis.measuring.track.run import seconds
from safegrade.core.arrays import first
from safegrade.core.text import Text
from safegrade.protocols.low_speed.conditions import Condition
from safegrade.protocols.low_speed.inputs import LowSpeed, Run
from safegrade.protocols.low_speed.measure.approach import FreeApproach, Speeds
from safegrade.protocols.low_speed.measure.calibration import RELEASED_PCT
from safegrade.protocols.low_speed.measure.findings import Findings
from safegrade.protocols.low_speed.measure.rate import too_slow
from safegrade.protocols.low_speed.rules import Rules

_COASTING_MPS2, _REGENERATING_MPS2 = 0.45, 0.8  # the most that a car slows by itself
_STOP_SEEN_LATE_S = 0.1  # in the smoothed speed
_SHORT_RUN_UP = (
    1.5  # in gates: §4.5.2 starts the slowest condition at about the gate, and lets that be adjusted
)
_UNDER_WAY_KMH = 1.5  # by here the brakes have let go, and the pull of an idling car only fades
_BEFORE_THE_GATE_S = 0.3  # shows the trend of a car that is braked at the gate
_RENEWED_MPS2 = 0.15  # an acceleration that picks up by this much has a foot behind it
_IDLE_PULL_MPS2, _FADED = (
    0.35,
    0.7,
)  # without a throttle channel, idling pulls no harder, and has faded so far


def findings_of(
    inputs: LowSpeed, rules: Rules, condition: Condition, row: Run, run: track_run.Run
) -> Findings:
    """Gentle slowing may be the first stage of AEB, or regeneration. A trial is valid if it is either way."""
    if run.cut_short:
        return _with_rate(Findings(broken=[run.doubt()]), rules, run)

    def judged(coasting_mps2: float) -> Findings:
        approach = FreeApproach(run, condition.scenario, rules.validity, coasting_mps2)
        return _Trial(inputs, rules, condition, row, run, approach).findings()

    found = judged(_COASTING_MPS2)
    if found.broken and not (regenerating := judged(_REGENERATING_MPS2)).broken:
        found = regenerating
    return _with_rate(found, rules, run)


def _with_rate(found: Findings, rules: Rules, run: track_run.Run) -> Findings:
    """§4.2.3 is about instruments. A simulator has none, so its coarse steps only warn."""
    if run.track.simulated:
        found.remarks += too_slow(rules, run.log)
    else:
        found.broken[:0] = too_slow(rules, run.log)
    return found


class _Trial:
    """One method for each rule. Each adds to `found`."""

    def __init__(
        self,
        inputs: LowSpeed,
        rules: Rules,
        condition: Condition,
        row: Run,
        run: track_run.Run,
        approach: FreeApproach,
    ) -> None:
        self.rules, self.condition, self.run, self.approach = rules, condition, run, approach
        self.found = Findings()
        self.throttle, self.calibrated = run.log.throttle(), inputs.run_up(condition)
        self.most_gain_kmh = float(inputs.settings.speed_rise_kmh)
        self.accuracy_kmh = float(rules.preparation.accuracy("speed_accuracy_kmh"))
        fastest = max(row.planned_kmh, row.speed_kmh + rules.validity.speed_tolerance_kmh)
        self.planned = Speeds(float(row.speed_kmh), float(fastest))
        self.gate = rules.validity.gate("straight" if self.approach.radius_m is None else row.path)

    def findings(self) -> Findings:
        self.check_length()
        self.check_pedals()
        self.check_path()
        if self.run.outcome.contact is not None or self.run.bounds:  # or else the speed may be what is wrong
            self.check_acceleration()
            self.check_speed()
        return self.found

    def check_length(self) -> None:
        """§5.2.1 (5). An outcome that is in doubt has no sure time."""
        track, outcome, least = self.run.track, self.run.outcome, self.rules.validity.after_outcome_s
        after = float(track.time[-1]) - outcome.time_s
        slack = track.step if outcome.contact else _STOP_SEEN_LATE_S
        if track.simulated and outcome.contact:  # a simulation is often stopped there
            return
        if outcome.contact is not None and after + slack < least:
            time, clause = seconds(outcome.time_s), self.rules.clauses.after_outcome
            self.found.broken.append(
                Text("invalid.record", time=time, value=after, least=least, clause=clause)
            )

    def check_pedals(self) -> None:
        """§5.2.2 (3) and (4)."""
        run, clauses, most = self.run, self.rules.clauses, self.rules.validity.throttle_pct
        if run.driver_s is not None:
            time, speed = seconds(run.driver_s), run.speed_kmh(run.driver_s)
            self.found.broken.append(
                Text("invalid.driver", time=time, value=speed, clause=clauses.driver_braking)
            )
        elif not run.has_pedal:
            self.found.unchecked.append("driver")
        if self.throttle is None:
            self.found.unchecked.append("throttle")
            return
        start = self.approach.start
        top = start + int(self.throttle[start : max(start, run.track.index(run.outcome.time_s)) + 1].argmax())
        if self.throttle[top] > float(most):
            time, value = seconds(run.track.time[top]), float(self.throttle[top])
            text = Text("invalid.throttle", time=time, value=value, most=most, clause=clauses.throttle)
            self.found.broken.append(text)

    def check_path(self) -> None:
        """A path that does not fit only warns, since the heading may be the channel at fault."""
        approach, path = self.approach, self.condition.scenario.path
        if path == "turn" and approach.radius_m is None:
            self.found.unchecked.append("gate_turn")
            if approach.heading is not None:
                self.found.remarks.append(Text("low_speed.does_not_turn"))
        elif path == "straight" and approach.radius_m is not None:
            self.found.remarks.append(Text("low_speed.turns", radius=round(approach.radius_m, 1)))

    def check_acceleration(self) -> None:
        """§5.2.2 (3): none inside the gate, except what idling does (§4.5.1)."""
        approach, clause = self.approach, self.rules.clauses.throttle
        if not approach.knows_the_way:
            self.found.unchecked.append("gate")
        elif approach.to_go[approach.start] < approach.gate_m and not approach.from_rest:
            self.found.unchecked.append("gate_late")
        inside = approach.speed[approach.gate : approach.end + 1]
        gain = inside - np.minimum.accumulate(inside)
        if gain.max() > self.most_gain_kmh and not self._creeps():
            time = seconds(approach.track.time[approach.gate + int(gain.argmax())])
            text = Text(
                "invalid.accelerated", time=time, value=float(gain.max()), gate=self.gate, clause=clause
            )
            self.found.broken.append(text)

    def check_speed(self) -> None:
        """§5.2.1 (7)."""
        approach, planned, slack = self.approach, self.planned, self.accuracy_kmh
        at_gate, at_contact = approach.speeds_at(approach.gate_m), approach.speeds_at(0)
        if self.calibrated and self.calibrated.gate_kmh:
            wanted = Speeds(*map(float, self.calibrated.gate_kmh))
            if not at_gate.meets(wanted, slack):
                self._wrong_at_gate(at_gate, wanted)
        elif self._creeps():
            if not at_contact.meets(planned, slack):
                self._wrong_at_contact(at_contact.nearest_to(planned))
        elif not at_gate.meets(planned, slack):
            coasts_in = at_gate.least > planned.most and at_contact.meets(planned, slack)
            if not coasts_in:
                self._wrong_at_gate(at_gate, planned)
        elif self.run.brakings:
            # What coasting takes off would be credited to AEB. The gate was met, so only a clear miss counts.
            likely, margin = sum(at_contact) / 2, (planned.most - planned.least) / 2
            if likely < planned.least - margin and approach.knows_the_way:
                self._wrong_at_contact(likely)

    def _wrong_at_gate(self, speed: Speeds, wanted: Speeds) -> None:
        text = Text(
            "invalid.speed",
            gate=self.gate,
            time=seconds(self.approach.gate_s),
            value=round(speed.nearest_to(wanted), 2),
            low=wanted.least,
            high=wanted.most,
            clause=self.rules.clauses.gate_speed,
        )
        self.found.broken.append(text)

    def _wrong_at_contact(self, speed_kmh: float) -> None:
        low, high = self.planned
        clause = self.condition.scenario.clause
        text = Text("invalid.contact_speed", value=round(speed_kmh, 1), low=low, high=high, clause=clause)
        self.found.broken.append(text)

    def _creeps(self) -> bool:
        """Whether the car is still gathering speed at the gate, and on idle alone."""
        approach = self.approach
        inside = slice(approach.gate, approach.end + 1)
        if approach.speed[approach.end] < approach.speed[approach.gate] - self.accuracy_kmh:
            return False
        if self.throttle is not None and self.throttle[inside].max() > RELEASED_PCT:
            return False
        if approach.from_rest and self._is_meant_to_creep():
            return True
        under_way = (
            first(approach.speed[: approach.end + 1] >= _UNDER_WAY_KMH, approach.start) or approach.start
        )
        pull = approach.accel[under_way : approach.end + 1]
        before = max(approach.start, approach.gate - approach.track.samples(_BEFORE_THE_GATE_S))
        gains = approach.speed[approach.end] - approach.speed[before] > self.accuracy_kmh
        if not gains or (pull - np.minimum.accumulate(pull)).max() > _RENEWED_MPS2:
            return False
        if self.throttle is not None:
            return bool(self.throttle[approach.start : approach.end + 1].max() <= RELEASED_PCT)
        return bool(approach.accel[inside].max() <= min(_IDLE_PULL_MPS2, _FADED * pull.max()))

    def _is_meant_to_creep(self) -> bool:
        """By its calibration run, or for starting too near the gate to do anything else."""
        if self.calibrated:
            return self.calibrated.gate_kmh is None
        approach, is_slowest = (
            self.approach,
            self.condition.speed_kmh == min(self.condition.scenario.speeds_kmh),
        )
        return bool(is_slowest and approach.to_go[approach.start] <= _SHORT_RUN_UP * approach.gate_m)
