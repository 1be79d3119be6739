"""An AEB trial from its log."""

from safegrade.analysis.context import MeasurementContext
from safegrade.analysis.measuring.track import run as track_run
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.run import KMH
from safegrade.analysis.signals.approach import Body, Target
from safegrade.analysis.signals.braking import Detector
from safegrade.core.text import Text
from safegrade.protocols.low_speed.conditions import Condition, Scenario
from safegrade.protocols.low_speed.dimensions import bollard_m, pillar_m
from safegrade.protocols.low_speed.inputs import LowSpeed, Run
from safegrade.protocols.low_speed.measure.findings import Findings
from safegrade.protocols.low_speed.measure.validity import findings_of
from safegrade.protocols.low_speed.measure.warning import put_warning
from safegrade.protocols.low_speed.preparation_inputs import Preparation
from safegrade.protocols.low_speed.rules import Rules

_DIAGONAL_DEG = 45  # of a square
_SURELY_SLOWED_KMH = 0.5
_BRAKING = ("speed_kmh", "accel_mps2", "brake_pedal")


def read_run(
    inputs: LowSpeed, rules: Rules, context: MeasurementContext, condition: Condition, row: Run, log: Log
) -> tuple[Run, Findings]:
    scenario, settings = condition.scenario, inputs.settings
    target = Target(
        "standing",
        closing_mps=condition.speed_kmh / KMH,
        in_lane=scenario.path == "straight" and scenario.impact != "side",
        reverse=scenario.direction == "reverse",
        body=_body(rules, inputs.preparation, scenario),
    )
    trigger = float(settings.aeb_trigger_mps2)
    detector = Detector(trigger, trigger, average_s=float(settings.accel_average_s))
    run = track_run.Run(log, target, detector, float(settings.max_dropout_s), item=condition.braking_id)
    found = findings_of(inputs, rules, condition, row, run)
    found.remarks += run.remarks()
    if run.outcome.contact is not None:
        _put_outcome(run)
        put_warning(run, run.outcome.time_s, float(settings.max_dropout_s))
    else:
        _put_what_is_sure(run, float(settings.max_dropout_s))
    run.draw(context, Text("report.recorded_runs", name=Text(f"word.{scenario.direction}")), condition.title)
    return run.fill(row), found


def _body(rules: Rules, preparation: Preparation, scenario: Scenario) -> Body:
    """What §4.1 and §5.1 fix of a target's outline. The row has to give the rest."""
    end_on = scenario.impact in ("centre", "offset")
    match scenario.target:
        case "bollard":
            return Body(round=True, width_m=float(preparation.bollard_diameter_m or bollard_m(rules)))
        case "pillar":
            side = float(preparation.pillar_side_m or pillar_m(rules))
            return Body(length_m=side, width_m=side, angle_deg=_DIAGONAL_DEG if end_on else None)
        case "child":
            return Body(round=True)
        case "car":
            return Body(angle_deg=0 if end_on else None)


def _put_outcome(run: track_run.Run) -> None:
    outcome = run.outcome
    run.put("braked", bool(run.brakings), run.onset_s, *_BRAKING)
    run.put(
        "impact_speed_kmh",
        (outcome.speed_mps or 0.0) * KMH,
        outcome.time_s,
        "speed_kmh",
        "range_m",
        "contact",
    )
    if outcome.gap_m is not None:
        run.put("final_gap_m", outcome.gap_m, outcome.time_s, "range_m")


def _put_what_is_sure(run: track_run.Run, longest_dropout_s: float) -> None:
    """Where the outcome is in doubt, a blow may look like braking, and a warning may have come after it.

    But if even the fastest possible impact is slower than the approach, braking came first, and so did a
    warning before it.
    """
    fastest = run.bounds["impact_speed_kmh"].most if run.bounds else None
    if (
        run.brakings
        and fastest is not None
        and fastest < run.speed_kmh(run.first_action_s) - _SURELY_SLOWED_KMH
    ):
        run.put("braked", True, run.first_action_s, *_BRAKING)
        put_warning(run, run.first_action_s, longest_dropout_s)
        if "warned" in run.values and run.values["warned"][0] is False:
            del run.values["warned"]
    run.gaps |= {
        name: run.doubt() for name in ("warned", "braked", "impact_speed_kmh") if name not in run.values
    }
