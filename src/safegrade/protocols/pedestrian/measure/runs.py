"""V1, V2 and the warning's TTC, from track logs."""

from dataclasses import replace
from functools import partial

from safegrade.analysis.context import MeasurementContext, UnusableError
from safegrade.analysis.measuring.track import run as track_run
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.run import KMH, WARNINGS, detector_of, measure_rows, reach, seconds
from safegrade.analysis.signals.approach import Target
from safegrade.core.text import Text
from safegrade.protocols.pedestrian.inputs import Pedestrian, Run
from safegrade.protocols.pedestrian.rules import Rules

# What a size that is not given can be.
_CAR_WIDTHS_M, _PEDESTRIAN_WIDTHS_M, _TWO_WHEELER_LENGTHS_M = (1.4, 2.2), (0.2, 0.8), (1.5, 2.0)


def measure_runs(inputs: Pedestrian, rules: Rules, context: MeasurementContext) -> Pedestrian:
    rows = measure_rows(inputs.all_runs, context, inputs, partial(_read, inputs, rules, context))
    return replace(inputs, runs=rows, logs=())


def _read(inputs: Pedestrian, rules: Rules, context: MeasurementContext, row: Run, log: Log) -> Run:
    condition, settings = rules.by_key.get(row.key), inputs.settings
    if condition is None:
        return row
    scenario = condition.scenario
    sizes = _PEDESTRIAN_WIDTHS_M if scenario.target == "pedestrian" else _TWO_WHEELER_LENGTHS_M
    target = Target(
        "moving" if scenario.course == "along" else "crossing",
        scenario.along_kmh / KMH,
        (condition.speed_kmh - scenario.along_kmh) / KMH,
        reach(inputs.vehicle.width_mm, _CAR_WIDTHS_M, row.target_width_m, sizes),
    )
    run = track_run.Run(log, target, detector_of(settings), float(settings.max_dropout_s))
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
    return row.with_measured(run.values, run.gaps, log.place.file)


def _speeds(run: track_run.Run, rules: Rules) -> None:
    """§4.2.1: V1 is taken before the first brake jerk, if any. Without AEB, nothing was taken off."""
    run.put_collision()
    outcome = run.outcome
    moment = run.brakings[0].start_s - float(rules.v1_before_s) if run.brakings else outcome.time_s
    if moment < run.track.time[0]:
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
    ttc = run.approach.ttc(moment)
    if warned is None:
        closest = run.approach.ttc(run.outcome.time_s)
        past_the_limit = any(each is not None and each < rules.warning_ttc_s for each in (ttc, closest))
        if run.outcome.contact is None and not past_the_limit:
            raise UnusableError(Text("run.fcw_open", time=seconds(run.outcome.time_s)))
    elif ttc is None:
        raise UnusableError(Text("run.no_ttc", time=seconds(moment)))
    else:
        run.put("warning_ttc_s", ttc, moment, *WARNINGS, "range_m")
    run.put("warned", warned is not None, warned, *WARNINGS)
