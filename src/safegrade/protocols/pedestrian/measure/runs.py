"""V1, V2 and the warning's TTC, from track logs."""

from dataclasses import replace
from functools import partial

from safegrade.analysis.context import MeasurementContext, UnusableError
from safegrade.analysis.measuring.track import run as track_run
from safegrade.analysis.measuring.track.bodies import reach
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.run import KMH, WARNINGS, detector_of, measure_rows, seconds
from safegrade.analysis.signals.approach import Body, Target
from safegrade.core.text import Text
from safegrade.protocols.pedestrian.inputs import Pedestrian, Run
from safegrade.protocols.pedestrian.rules import Condition, Rules

# What a size that is not given can be.
_CAR_WIDTHS_M, _NARROW_TARGET_WIDTHS_M, _TWO_WHEELER_LENGTHS_M = (1.4, 2.2), (0.2, 0.8), (1.5, 2.0)


def measure_runs(inputs: Pedestrian, rules: Rules, context: MeasurementContext) -> Pedestrian:
    rows = measure_rows(inputs.all_runs, context, inputs, partial(_read, inputs, rules, context))
    return replace(inputs, runs=rows, logs=())


def _read(inputs: Pedestrian, rules: Rules, context: MeasurementContext, row: Run, log: Log) -> Run:
    condition, settings = rules.by_key.get(row.key), inputs.settings
    if condition is None:
        return row
    scenario = condition.scenario
    run = track_run.Run(
        log,
        _target(inputs, condition, row),
        detector_of(settings),
        float(settings.max_dropout_s),
        condition.id,
        rated="warning" if scenario.function == "fcw" else "braking and outcome",
    )
    if scenario.function == "fcw":
        try:
            _warning(run, rules)
        except UnusableError as error:
            run.gaps["warning_ttc_s"] = error.text
    else:
        _speeds(run, rules)
    for finding in run.findings(row.speed_kmh, settings, warning_test=scenario.function == "fcw"):
        context.warn(condition.id, log.place, finding)
    run.draw(context, Text("report.recorded_runs", name="AEB"), condition.title)
    return run.fill(row)


def _target(inputs: Pedestrian, condition: Condition, row: Run) -> Target:
    scenario = condition.scenario
    is_pedestrian = scenario.target == "pedestrian"
    head_on = reach(inputs.vehicle, _CAR_WIDTHS_M, row, _NARROW_TARGET_WIDTHS_M, crossing=False)
    lengths = _NARROW_TARGET_WIDTHS_M if is_pedestrian else _TWO_WHEELER_LENGTHS_M
    side_on = reach(inputs.vehicle, _CAR_WIDTHS_M, row, lengths, crossing=True)
    target = Target(
        "crossing",
        scenario.along_kmh / KMH,
        (condition.speed_kmh - scenario.along_kmh) / KMH,
        side_on,
        reverse=False,
        body=Body(round=is_pedestrian),
    )
    if scenario.course == "along":
        return replace(target, motion="moving", reach_m=head_on)
    if scenario.course == "turning":  # the car may meet it at any angle
        return replace(target, motion="turning", reach_m=(head_on[0], side_on[1]), in_lane=False)
    return target


def _speeds(run: track_run.Run, rules: Rules) -> None:
    """§4.2.1: V1 is taken before the first brake jerk, if any. Without AEB, nothing was taken off."""
    run.put_collision()
    outcome = run.outcome
    moment = run.brakings[0].start_s - float(rules.v1_before_s) if run.brakings else outcome.time_s
    if run.speed_doubt:
        run.gaps["v1_kmh"] = run.speed_doubt
    elif moment < run.track.time[0]:
        run.gaps["v1_kmh"] = Text("run.starts_braking")
    elif run.brakings or outcome.contact is not None:
        run.put("v1_kmh", run.speed_kmh(moment), moment, "speed_kmh", "accel_mps2")
    if outcome.contact is False and run.track.target_speed is not None:
        target_kmh = run.approach.target_speed_at(outcome.time_s) * KMH
        run.put("target_speed_kmh", target_kmh, outcome.time_s, "target_speed_kmh")


def _warning(run: track_run.Run, rules: Rules) -> None:
    """§4.3.2. No warning is only certain once the log has come closer than the limit."""
    warned = run.first_warning_s()
    moment = run.first_action_s if warned is None else warned
    ttc = run.ttc_at(moment)
    if warned is None:
        closest = run.approach.ttc(run.outcome.time_s)
        past_the_limit = any(each is not None and each < rules.warning_ttc_s for each in (ttc, closest))
        if not past_the_limit:
            run.require_outcome()
        if run.outcome.contact is None and not past_the_limit:
            raise UnusableError(Text("run.fcw_open", time=seconds(run.outcome.time_s)))
    elif ttc is None:
        raise UnusableError(Text("run.no_ttc", time=seconds(moment)))
    else:
        run.require_range_zero()
        run.put("warning_ttc_s", ttc, moment, *WARNINGS, "range_m")
    run.put("warned", warned is not None, warned, *WARNINGS)
