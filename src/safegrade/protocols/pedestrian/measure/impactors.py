"""HIC15 and the legforms' loads, from impactor recordings and simulations."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from safegrade.analysis.checks import quality
from safegrade.analysis.context import MeasurementContext, UnusableError
from safegrade.analysis.measuring.crash.criteria import Criteria, Reading, either_way, head_injury, worst
from safegrade.analysis.measuring.crash.probe import ANYWHERE, Curve, Probe, Subject
from safegrade.analysis.sensor import Event, Sensor
from safegrade.core.bands import Bands
from safegrade.core.text import Text
from safegrade.protocols.pedestrian import sensors
from safegrade.protocols.pedestrian.inputs import (
    GridPoint,
    HeadPoint,
    HeadTest,
    LegformTest,
    Pedestrian,
    ZoneTest,
)
from safegrade.protocols.pedestrian.rules import Legform, Load, Rules

_PAST_THE_PEAK = 0.8  # a legform's load must have fallen to this share when its record ends
_AFTER_WINDOW_S = 0.004  # a headform's record that ends sooner may miss a second peak
Row = TypeVar("Row", bound=GridPoint | HeadTest | ZoneTest | LegformTest)


def measure_impactors(inputs: Pedestrian, rules: Rules, context: MeasurementContext) -> Pedestrian:
    def impacts(
        rows: Sequence[Row],
        part: str,
        roles: Mapping[str, Sensor],
        event: Event,
        read: Callable[[Criteria, Rules], None],
    ) -> tuple[Row, ...]:
        done = []
        for row in rows:
            simulated = isinstance(row, GridPoint)
            if row.recording and (isinstance(row, GridPoint) or row.valid):
                with context.problems.at(row.sources["recording"].place):
                    recording = context.open(row, inputs.channels)
                    subject = Subject(
                        f"impact.{part}", recording.place, ANYWHERE, roles, event, simulated=simulated
                    )
                    probe = Probe(context, recording, subject, inputs.channels, inputs.settings.zero_offsets)
                    criteria = Criteria(probe, row, Text(f"item.{part}"), _name(row, part, rules))
                    read(criteria, rules)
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
    )


def _name(row: HeadPoint | ZoneTest | LegformTest, part: str, rules: Rules) -> object:
    if isinstance(row, HeadPoint):
        return Text("pedestrian.point", row=row.row, column=row.column)
    if isinstance(row, ZoneTest):
        return row.zone
    return (rules.leg if part == "leg" else rules.upper_leg).label(row.point)


def _whole(curve: Curve, level: float, end_share: float) -> Curve:
    if fault := quality.misses_impact(curve.time, curve.values, level, end_share):
        raise UnusableError(Text("fault.channel", channel=curve.channels, fault=fault))
    return curve


def _headform(criteria: Criteria, rules: Rules) -> None:
    probe, simulated = criteria.probe, criteria.probe.subject.simulated

    def read() -> Reading:
        if probe.has("head_resultant") and not probe.has("head_x", "head_y", "head_z"):
            curve = probe.curve("head_resultant", rules.head_cfc)
        else:
            curve = probe.resultant("head", rules.head_cfc)
        reading = head_injury(_whole(curve, sensors.HEADFORM["head_x"].level, 0.3))
        if curve.time[-1] - reading.window.end_s < _AFTER_WINDOW_S:
            probe.context.warn(probe.subject.id, probe.subject.title, Text("pedestrian.ends_soon"))
        return reading

    criteria.take("prediction" if simulated else "hic15", read, plot=not simulated)


def _bands(form: Legform, load: Load) -> Bands:
    return Bands.of("green orange red", *form.scales[load])


def _apli(criteria: Criteria, rules: Rules) -> None:
    def read(roles: Mapping[str, Sensor]) -> Reading:
        curves = [criteria.probe.curve(role, rules.leg_cfc) for role in roles]
        reading = worst(*map(Reading.peak if "mcl" in roles else either_way, curves))
        _whole(reading.curve, min(sensor.level for sensor in roles.values()) / 3, _PAST_THE_PEAK)
        return reading

    gauges: dict[Load, Mapping[str, Sensor]] = {
        "femur_nm": sensors.FEMUR,
        "tibia_nm": sensors.TIBIA,
        "mcl_mm": sensors.MCL,
    }
    for load, roles in gauges.items():
        criteria.take(load, partial(read, roles), _bands(rules.leg, load))


def _upper(criteria: Criteria, rules: Rules) -> None:
    def summed() -> Reading:
        curve, cells = criteria.probe.together(*((role, rules.leg_cfc) for role in sensors.UPPER_LEGFORM))
        total = curve.derive(cells[0] + cells[1])
        if len({cell[abs(cell).argmax()] > 0 for cell in cells}) > 1:
            raise UnusableError(Text("pedestrian.opposed_cells", channels=curve.channels))
        return either_way(_whole(total, sensors.UPPER_LEGFORM["force_upper"].level, _PAST_THE_PEAK), 1e-3)

    criteria.take("force_kn", summed, _bands(rules.upper_leg, "force_kn"))
