"""Fills a pedestrian assessment in from impactor recordings and track logs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from safegrade.analysis.checks import quality
from safegrade.analysis.context import MeasurementContext, UnusableError
from safegrade.analysis.measuring.crash.criteria import Criteria, Reading, either_way, head_injury, worst
from safegrade.analysis.measuring.crash.probe import ANYWHERE, Curve, Probe, Subject
from safegrade.analysis.measuring.track import run as track_run
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.run import KMH, WARNINGS, detector_of, measure_rows, reach, seconds
from safegrade.analysis.sensor import Event, Sensor
from safegrade.analysis.signals.approach import Target
from safegrade.core.bands import Bands
from safegrade.core.text import Text
from safegrade.protocols.pedestrian import rules, sensors
from safegrade.protocols.pedestrian.inputs import GridPoint, HeadPoint, LegformTest, Pedestrian, Run, ZoneTest

_PAST_THE_PEAK = 0.8  # a legform's load must have fallen to this share when its record ends
_AFTER_WINDOW_S = 0.004  # a headform's record that ends sooner may miss a second peak
T = TypeVar("T", bound=HeadPoint | ZoneTest | LegformTest)


def measure(inputs: Pedestrian, edition_rules: object, context: MeasurementContext) -> Pedestrian:
    def impacts(
        rows: Sequence[T],
        part: str,
        roles: Mapping[str, Sensor],
        event: Event,
        read: Callable[[Criteria], None],
    ) -> tuple[T, ...]:
        done = []
        for row in rows:
            if row.recording:
                with context.problems.at(row.sources["recording"].place):
                    recording = context.open(row, inputs.channels)
                    simulated = isinstance(row, GridPoint)
                    subject = Subject(
                        f"impact.{part}", recording.place, ANYWHERE, roles, event, simulated=simulated
                    )
                    probe = Probe(context, recording, subject, inputs.channels, inputs.settings.zero_offsets)
                    criteria = Criteria(probe, row, Text(f"item.{part}"), _name(row, part))
                    read(criteria)
                    row = criteria.fill(row)
            done.append(row)
        return tuple(done)

    head = (sensors.HEADFORM, sensors.HEAD_IMPACT, _headform)
    return replace(
        inputs,
        head_grid=impacts(inputs.grid, "head", *head),
        head_simulations=(),
        head_tests=impacts(inputs.head_tests, "head", *head),
        head_zones=impacts(inputs.head_zones, "head", *head),
        leg_tests=impacts(inputs.leg_tests, "leg", sensors.APLI, sensors.LEG_IMPACT, _apli),
        upper_leg_tests=impacts(
            inputs.upper_leg_tests, "upper_leg", sensors.UPPER_LEGFORM, sensors.LEG_IMPACT, _upper
        ),
        runs=measure_rows(inputs.all_runs, context, inputs, partial(_run, inputs, context)),
        logs=(),
    )


def _name(row: HeadPoint | ZoneTest | LegformTest, part: str) -> object:
    if isinstance(row, HeadPoint):
        return Text("pedestrian.point", row=row.row, column=row.column)
    return (
        row.zone
        if isinstance(row, ZoneTest)
        else (rules.LEG if part == "leg" else rules.UPPER_LEG).label(row.point)
    )


def _whole(curve: Curve, level: float, end_share: float) -> Curve:
    if fault := quality.misses_impact(curve.time, curve.values, level, end_share):
        raise UnusableError(Text("fault.channel", channel=curve.channels, fault=fault))
    return curve


def _headform(criteria: Criteria) -> None:
    probe, simulated = criteria.probe, criteria.probe.subject.simulated

    def read() -> Reading:
        ready = probe.has("head_resultant") and not probe.has("head_x", "head_y", "head_z")
        curve = (
            probe.curve("head_resultant", rules.HEAD_CFC)
            if ready
            else probe.resultant("head", rules.HEAD_CFC)
        )
        reading = head_injury(_whole(curve, sensors.HEADFORM["head_x"].level, 0.3))
        if curve.time[-1] - reading.window.end_s < _AFTER_WINDOW_S:
            probe.context.warn(probe.subject.id, probe.subject.title, Text("pedestrian.ends_soon"))
        return reading

    criteria.take("prediction" if simulated else "hic15", read, plot=not simulated)


def _bands(form: rules.Legform, name: str) -> Bands:
    return Bands.of("green orange red", *form.scales[name])


def _apli(criteria: Criteria) -> None:
    def read(roles: Mapping[str, Sensor]) -> Reading:
        curves = [criteria.probe.curve(role, rules.LEG_CFC) for role in roles]
        reading = worst(*map(Reading.peak if "mcl" in roles else either_way, curves))
        _whole(reading.curve, min(sensor.level for sensor in roles.values()) / 3, _PAST_THE_PEAK)
        return reading

    for name, roles in (("femur_nm", sensors.FEMUR), ("tibia_nm", sensors.TIBIA), ("mcl_mm", sensors.MCL)):
        criteria.take(name, partial(read, roles), _bands(rules.LEG, name))


def _upper(criteria: Criteria) -> None:
    def summed() -> Reading:
        curve, cells = criteria.probe.together(*((role, rules.LEG_CFC) for role in sensors.UPPER_LEGFORM))
        total = curve.derive(cells[0] + cells[1])
        if len({cell[abs(cell).argmax()] > 0 for cell in cells}) > 1:
            raise UnusableError(Text("pedestrian.opposed_cells", channels=curve.channels))
        return either_way(_whole(total, sensors.UPPER_LEGFORM["force_upper"].level, _PAST_THE_PEAK), 1e-3)

    criteria.take("force_kn", summed, _bands(rules.UPPER_LEG, "force_kn"))


def _run(inputs: Pedestrian, context: MeasurementContext, row: Run, log: Log) -> Run:
    scenario, settings = rules.BY_KEY.get(row.key), inputs.settings
    if scenario is None:
        return row
    widths = reach(
        inputs.vehicle.width_mm,
        rules.CAR_WIDTHS_M,
        row.target_width_m,
        rules.TARGET_SIZES_M[scenario.name[1]],
    )
    target = Target(
        scenario.motion, scenario.along_kmh / KMH, float(row.speed_kmh - scenario.along_kmh) / KMH, widths
    )
    run = track_run.Run(log, target, detector_of(settings), float(settings.max_dropout_s))
    if scenario.function == "fcw":
        try:
            _warning(run)
        except UnusableError as error:
            run.gaps["warning_ttc_s"] = error.text
    else:
        _speeds(run)
    for finding in run.findings(row.speed_kmh, settings, warning_test=scenario.function == "fcw"):
        context.warn(scenario.condition_id(row.speed_kmh), log.place, finding)
    run.draw(context, Text("report.recorded_runs", name="AEB"), scenario.title(row.speed_kmh))
    return row.with_measured(run.values, run.gaps, log.place.file)


def _speeds(run: track_run.Run) -> None:
    """§4.2.1: V1 is taken before the first brake jerk, if any. Without AEB, nothing was taken off."""
    run.put_collision()
    outcome = run.outcome
    moment = run.brakings[0].start_s - rules.V1_BEFORE_S if run.brakings else outcome.time_s
    if moment < run.track.time[0]:
        run.gaps["v1_kmh"] = Text("run.starts_braking")
    elif run.brakings or outcome.contact is not None:
        run.put("v1_kmh", run.speed_kmh(moment), moment, "speed_kmh", "accel_mps2")
    if outcome.contact is False and run.track.target_speed is not None:
        run.put(
            "target_speed_kmh",
            run.approach.target_speed_at(outcome.time_s) * KMH,
            outcome.time_s,
            "target_speed_kmh",
        )


def _warning(run: track_run.Run) -> None:
    """§4.3.2. No warning is only certain once the log has come closer than the limit."""
    warned = run.first_warning_s()
    moment = run.first_action_s if warned is None else warned
    ttc = run.approach.ttc(moment)
    if warned is None:
        closest = run.approach.ttc(run.outcome.time_s)
        limit = rules.FCW_TTC.edges[0]
        if run.outcome.contact is None and not any(
            each is not None and each < limit for each in (ttc, closest)
        ):
            raise UnusableError(Text("run.fcw_open", time=seconds(run.outcome.time_s)))
    elif ttc is None:
        raise UnusableError(Text("run.no_ttc", time=seconds(moment)))
    else:
        run.put("warning_ttc_s", ttc, moment, *WARNINGS, "range_m")
    run.put("warned", warned is not None, warned, *WARNINGS)
