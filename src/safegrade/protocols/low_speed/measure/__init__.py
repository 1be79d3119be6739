"""Fills the low-speed trials in from their logs."""

from collections import defaultdict
from dataclasses import replace
from functools import partial

from safegrade.analysis.context import MeasurementContext, UnusableError
from safegrade.analysis.measuring.track import run as track_run
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.run import KMH, WARNINGS, measure_rows
from safegrade.analysis.signals.approach import Target
from safegrade.analysis.signals.braking import Detector
from safegrade.core.text import Text
from safegrade.protocols.low_speed.inputs import LowSpeed, Run
from safegrade.protocols.low_speed.measure.calibration import calibrated
from safegrade.protocols.low_speed.measure.parking import read_parking
from safegrade.protocols.low_speed.measure.validity import Unchecked, Validity
from safegrade.protocols.low_speed.rules import Rules


def measure(inputs: LowSpeed, rules: Rules, context: MeasurementContext) -> LowSpeed:
    inputs = replace(
        inputs, calibrations=tuple(calibrated(inputs, rules, context, row) for row in inputs.calibrations)
    )
    unchecked: Unchecked = defaultdict(list)
    runs = measure_rows(inputs.all_runs, context, inputs, partial(_run, inputs, rules, context, unchecked))
    parking = measure_rows(
        inputs.parking, context, inputs, partial(read_parking, rules, inputs.settings, unchecked)
    )
    for rule, files in unchecked.items():
        context.warn(
            "validity",
            Text(
                f"rule.{rule}",
                most=rules.validity.throttle_pct,
                gate=rules.validity.gate("turn" if rule == "gate_turn" else "straight"),
            ),
            Text("low_speed.not_checked", count=len(files), files=files),
        )
    return replace(inputs, runs=runs, logs=(), parking=parking)


def _run(
    inputs: LowSpeed, rules: Rules, context: MeasurementContext, unchecked: Unchecked, row: Run, log: Log
) -> Run:
    condition, settings = rules.by_key.get(row.key), inputs.settings
    if condition is None:
        return row
    trigger = float(settings.aeb_trigger_mps2)
    detector = Detector(trigger, trigger, average_s=float(settings.accel_average_s))
    target = Target("standing", closing_mps=float(row.speed_kmh) / KMH, in_lane=False)
    run = track_run.Run(log, target, detector, float(settings.max_dropout_s))
    outcome = run.outcome
    validity = Validity(rules, run, row, settings, inputs.run_up(condition))
    invalid = tuple(validity.broken())
    for rule in validity.unchecked:
        unchecked[rule].append(log.place.file)
    if outcome.contact is not None:
        run.put("braked", bool(run.brakings), run.onset_s, "speed_kmh", "accel_mps2", "brake_pedal")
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
        _warning(run)
    for remark in run.remarks():
        context.warn(condition.braking_id, log.place, remark)
    group = Text("report.recorded_runs", name=Text(f"word.{row.direction}"))
    run.draw(context, group, condition.title)
    return replace(row.with_measured(run.values, run.gaps, log.place.file), invalid=invalid)


def _warning(run: track_run.Run) -> None:
    try:
        moment = run.first_warning_s()
    except UnusableError as error:
        run.gaps["warned"] = error.text
        return
    run.put("warned", moment is not None, moment, *WARNINGS)
    if moment is not None and (ttc := run.approach.ttc(moment)) is not None:
        run.put("warning_ttc_s", ttc, moment, *WARNINGS, "range_m")
