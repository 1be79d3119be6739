"""Fills the truck's runs in from their logs."""

from dataclasses import replace
from functools import partial

from safegrade.locales import Text
from safegrade.measuring import track_run
from safegrade.measuring.bench import Bench, UnusableError
from safegrade.measuring.track_log import Log
from safegrade.measuring.track_run import KMH, WARNINGS, detector_of, measure_rows, reach, seconds
from safegrade.measuring.track_settings import MODES
from safegrade.protocols.truck import rules
from safegrade.protocols.truck.inputs import Run, Truck
from safegrade.signals.approach import Target

_LONGEST_JERK_S = 0.6


def measure(inputs: Truck, bench: Bench) -> Truck:
    rows = measure_rows(inputs.all_runs, bench, inputs.channels, partial(_read, inputs, bench))
    return replace(inputs, runs=rows, logs=())


def _read(inputs: Truck, bench: Bench, row: Run, log: Log) -> Run:
    condition, settings = row.condition, inputs.settings
    if condition is None:
        return row
    scenario = condition.scenario
    sizes = rules.BICYCLE_LENGTHS_M if scenario.name.startswith("HB") else rules.PEDESTRIAN_WIDTHS_M
    target = Target(
        scenario.motion,
        scenario.target_kmh / KMH,
        (condition.speed_kmh - scenario.target_kmh) / KMH,
        reach(inputs.vehicle.width_mm, rules.TRUCK_WIDTHS_M, row.target_width_m, sizes),
    )
    run = track_run.Run(log, target, detector_of(settings), float(settings.max_dropout_s))
    findings = []
    if scenario.function == "aeb":
        run.put_collision()
    else:
        try:
            findings = _warning(run)
        except UnusableError as error:
            run.gaps["warning_lead_s"] = error.text
    for finding in (*findings, *run.findings(row.speed_kmh, settings, scenario.function == "fcw")):
        bench.warn(condition.id, log.place, finding)
    run.draw(bench, Text("report.recorded_runs", name=scenario.label), condition.title)
    return row.with_measured(run.values, run.gaps, log.place.file)


def _warning(run: track_run.Run) -> list[Text]:
    """§3.2.1. The warning is complete when its second mode comes on, so the lead counts from then."""
    first, outcome, needed = run.first_warning_s(), run.outcome, float(rules.FCW_LEAD.edges[0])
    final = run.onset_s is not None or outcome.contact is True
    until = run.onset_s if run.onset_s is not None else min(outcome.time_s, run.driver_s or outcome.time_s)
    logged = {
        role.removeprefix("warning_"): onset for role, onset in run.warnings().items() if role != "warning"
    }
    fired = sorted((onset, mode) for mode, onset in logged.items() if onset is not None)
    complete = fired[rules.FCW_MODES - 1][0] if len(fired) >= rules.FCW_MODES else first
    if not final and (complete is None or until - complete < needed or len(logged) >= 2 > len(fired)):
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
    if len(logged) >= rules.FCW_MODES:
        timely = {mode for onset, mode in fired if onset <= max(complete, until - needed)}
        run.put("warning_modes", tuple(mode for mode in MODES if mode in timely), complete, *WARNINGS)
        if len(logged) < len(MODES) and (len(timely) < rules.FCW_MODES or until - complete < needed):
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
