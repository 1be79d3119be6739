"""Fills the truck's runs in from their logs."""

from dataclasses import replace
from functools import partial

from safegrade.analysis.context import MeasurementContext, UnusableError
from safegrade.analysis.measuring.track import run as track_run
from safegrade.analysis.measuring.track.bodies import reach
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.run import KMH, WARNINGS, detector_of, measure_rows, seconds
from safegrade.analysis.signals.approach import Body, Target
from safegrade.analysis.track_settings import MODES
from safegrade.core.text import Text
from safegrade.protocols.truck.inputs import Run, Truck
from safegrade.protocols.truck.rules import Condition, Rules

_LONGEST_JERK_S = 0.6
# What a size that is not given can be.
_TRUCK_WIDTHS_M, _VEHICLE_TARGET_WIDTHS_M = (2.0, 2.6), (1.6, 2.6)
_NARROW_TARGET_WIDTHS_M, _BICYCLE_LENGTHS_M = (0.2, 0.8), (1.5, 2.0)


def measure(inputs: Truck, rules: Rules, context: MeasurementContext) -> Truck:
    rows = measure_rows(inputs.all_runs, context, inputs, partial(_read, inputs, rules, context))
    return replace(inputs, runs=rows, logs=())


def _read(inputs: Truck, rules: Rules, context: MeasurementContext, row: Run, log: Log) -> Run:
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
        rated="outcome" if scenario.function == "aeb" else "warning",
    )
    findings = []
    if scenario.function == "aeb":
        run.put_collision()
    else:
        try:
            findings = _warning(run, rules)
        except UnusableError as error:
            run.gaps["warning_lead_s"] = error.text
    for finding in (*findings, *run.findings(row.speed_kmh, settings, scenario.function == "fcw")):
        context.warn(condition.id, log.place, finding)
    run.draw(context, Text("report.recorded_runs", name=scenario.label), condition.title)
    return run.fill(row)


def _target(inputs: Truck, condition: Condition, row: Run) -> Target:
    scenario = condition.scenario
    crossing = scenario.motion == "crossing"
    if scenario.target == "vehicle":
        sizes = _VEHICLE_TARGET_WIDTHS_M
    else:
        sizes = _BICYCLE_LENGTHS_M if crossing and scenario.target == "bicycle" else _NARROW_TARGET_WIDTHS_M
    return Target(
        scenario.motion,
        scenario.target_kmh / KMH,
        (condition.speed_kmh - scenario.target_kmh) / KMH,
        reach(inputs.vehicle, _TRUCK_WIDTHS_M, row, sizes, crossing),
        reverse=False,
        body=Body(round=scenario.target == "pedestrian", angle_deg=0),
    )


def _warning(run: track_run.Run, rules: Rules) -> list[Text]:
    """§3.2.1. The warning is complete when its last needed mode comes on; the lead counts from then."""
    run.require_onset()
    first, outcome, needed = run.first_warning_s(), run.outcome, float(rules.warning_lead_s)
    final = run.onset_s is not None or outcome.contact is True
    until = run.onset_s if run.onset_s is not None else min(outcome.time_s, run.driver_s or outcome.time_s)
    logged = {
        role.removeprefix("warning_"): onset for role, onset in run.warnings().items() if role != "warning"
    }
    fired = sorted((onset, mode) for mode, onset in logged.items() if onset is not None)
    complete = fired[rules.warning_modes - 1][0] if len(fired) >= rules.warning_modes else first
    if not final and (
        complete is None or until - complete < needed or len(logged) >= rules.warning_modes > len(fired)
    ):
        raise UnusableError(Text("run.fcw_open", time=seconds(until)))
    for last in run.brakings[-1:]:
        released = last.end_s < min(outcome.time_s, run.driver_s or outcome.time_s) - 0.2
        if (
            released
            and last.end_s - last.start_s < _LONGEST_JERK_S
            and complete
            and until - complete < needed
        ):
            raise UnusableError(Text("truck.only_a_jerk", time=seconds(last.start_s)))
    run.put("warned", complete is not None, first, *WARNINGS)
    if complete is None:
        return []
    run.put("warning_lead_s", until - complete, complete, *WARNINGS)
    findings = []
    if len(logged) >= rules.warning_modes:
        timely = {mode for onset, mode in fired if onset <= max(complete, until - needed)}
        run.put("warning_modes", tuple(mode for mode in MODES if mode in timely), complete, *WARNINGS)
        if len(logged) < len(MODES) and (len(timely) < rules.warning_modes or until - complete < needed):
            findings.append(
                Text("truck.mode_not_logged", mode=[Text(f"word.{m}") for m in MODES if m not in logged])
            )
    else:
        run.gaps["warning_modes"] = Text("truck.modes_unknown")
    for earlier in run.brakings[:-1]:
        if (
            earlier.end_s - earlier.start_s > _LONGEST_JERK_S
            and earlier.start_s - complete < needed <= until - complete
        ):
            findings.append(
                Text("truck.earlier_braking", time=seconds(earlier.start_s), value=earlier.start_s - complete)
            )
    return findings
