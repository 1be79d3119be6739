"""HIC15 and the legforms' loads, from impactor recordings and simulations."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from math import inf
from typing import TypeVar

from safegrade.analysis.checks.crash.candidates import ANYWHERE
from safegrade.analysis.checks.crash.examination import Subject
from safegrade.analysis.checks.crash.finding import figure, ms
from safegrade.analysis.checks.crash.impact import rebound_s
from safegrade.analysis.context import MeasurementContext
from safegrade.analysis.measuring.crash.criteria import Criteria, Reading, either_way, head_injury, worst_of
from safegrade.analysis.measuring.crash.curves import on_one_time
from safegrade.analysis.measuring.crash.probe import Probe, what_stands
from safegrade.analysis.sensor import Body, Sensor
from safegrade.core.bands import Bands
from safegrade.core.errors import InputError
from safegrade.core.frozen import frozen
from safegrade.core.text import Text, verbatim
from safegrade.files.formats.solver_units import no_units
from safegrade.protocols.pedestrian import sensors
from safegrade.protocols.pedestrian.inputs import GridPoint, HeadTest, LegformTest, Pedestrian, ZoneTest
from safegrade.protocols.pedestrian.rules import Legform, Load, Rules

KN = 1e-3
Row = TypeVar("Row", bound=GridPoint | HeadTest | ZoneTest | LegformTest)


@frozen
class _Impactor:
    """The part of the rating that an impactor serves, its sensors, and how its criteria are read."""

    part: str
    body: Body
    read: Callable[[Criteria, Rules], None]


def measure_impactors(inputs: Pedestrian, rules: Rules, context: MeasurementContext) -> Pedestrian:
    def impacts(rows: Sequence[Row], impactor: _Impactor) -> tuple[Row, ...]:
        return context.measure_each(rows, lambda row: _measure_row(row, impactor, inputs, rules, context))

    headform = _Impactor("head", sensors.HEADFORM_BODY, _headform)
    return replace(
        inputs,
        head_grid=impacts(inputs.grid, headform),
        head_simulations=(),
        head_tests=impacts(inputs.head_tests, headform),
        head_zones=impacts(inputs.head_zones, headform),
        leg_tests=impacts(inputs.leg_tests, _Impactor("leg", sensors.APLI_BODY, _apli)),
        upper_leg_tests=impacts(
            inputs.upper_leg_tests, _Impactor("upper_leg", sensors.UPPER_LEGFORM_BODY, _upper_legform)
        ),
    )


def _measure_row(
    row: Row, impactor: _Impactor, inputs: Pedestrian, rules: Rules, context: MeasurementContext
) -> Row:
    """Of hundreds of simulations, one whose file cannot be read costs only its own point."""
    if not row.recording or not (isinstance(row, GridPoint) or row.valid):
        return row
    with context.problems.at(row.sources["recording"].place):
        try:
            criteria = _criteria(row, impactor, inputs, rules, context)
        except InputError as error:
            is_about_the_file = all(each.text.key != no_units().key for each in error.problems)
            if isinstance(row, GridPoint) and is_about_the_file:
                return row.with_measured({}, {"recording": verbatim(error)}, row.recording.name)
            raise
        impactor.read(criteria, rules)
        return criteria.fill(row)
    return row


def _criteria(
    row: Row, impactor: _Impactor, inputs: Pedestrian, rules: Rules, context: MeasurementContext
) -> Criteria:
    name: object
    if isinstance(row, GridPoint | HeadTest):
        name, key = Text("pedestrian.point", row=row.row, column=row.column), f"r{row.row}c{row.column}"
    elif isinstance(row, ZoneTest):
        name = key = row.zone
    else:
        name = key = (rules.leg if impactor.part == "leg" else rules.upper_leg).label(row.point)
    is_simulated = isinstance(row, GridPoint)
    recording = context.open(row, inputs.channels)
    subject = Subject(
        key=f"simulation.{key}" if is_simulated else key.lower(),
        item=f"impact.{impactor.part}",
        title=recording.place,
        body=impactor.body,
        seat=ANYWHERE,
        block=row,
        names=inputs.channels,
        zero_offsets=inputs.settings.zero_offsets,
        shift_s=float(row.time_shift_s or 0),
        simulated=is_simulated,
    )
    return Criteria(Probe(context, recording, subject), row, Text(f"item.{impactor.part}"), name)


def _headform(criteria: Criteria, rules: Rules) -> None:
    probe, is_simulated = criteria.probe, criteria.probe.subject.simulated

    def read() -> Reading:
        if probe.has("head_resultant") and not probe.has("head_x", "head_y", "head_z"):
            return head_injury(probe.curve("head_resultant", rules.head_cfc))
        return head_injury(probe.resultant("head", rules.head_cfc))

    criteria.take("prediction" if is_simulated else "hic15", read, plot=not is_simulated)


def _bands(form: Legform, load: Load) -> Bands:
    return Bands.of("green orange red", *form.scales[load])


def _apli(criteria: Criteria, rules: Rules) -> None:
    probe, cfc = criteria.probe, rules.leg_cfc
    criteria.take("femur_nm", partial(_bending, probe, sensors.FEMUR, cfc), _bands(rules.leg, "femur_nm"))
    criteria.take("tibia_nm", partial(_bending, probe, sensors.TIBIA, cfc), _bands(rules.leg, "tibia_nm"))
    criteria.take("mcl_mm", lambda: Reading.peak(probe.curve("mcl", cfc)), _bands(rules.leg, "mcl_mm"))


def _bending(probe: Probe, gauges: Mapping[str, Sensor], cfc: int) -> Reading:
    """The largest moment at any gauge of one bone, before its rebound."""
    curves, _ = what_stands(partial(probe.curve, role, cfc) for role in gauges)
    joint, moments = on_one_time(curves)
    end_s = rebound_s(joint.time, moments) or inf

    def peak(role: str) -> Reading:
        return either_way(probe.curve(role, cfc).until(end_s))

    reading = worst_of(partial(peak, role) for role in gauges)
    highest = max(float(abs(each).max()) for each in moments)
    if end_s < inf and highest > reading.window.value:
        probe.warn(Text("crash.higher_in_rebound", time=ms(end_s), value=figure(highest)))
    return reading


def _upper_legform(criteria: Criteria, rules: Rules) -> None:
    probe = criteria.probe

    def summed() -> Reading:
        if probe.has("force_sum") and not probe.has(*sensors.LOAD_CELLS):
            return either_way(probe.curve("force_sum", rules.leg_cfc), KN)
        curve, (upper, lower) = probe.together(*((role, rules.leg_cfc) for role in sensors.LOAD_CELLS))
        return either_way(curve.growing(upper + lower), KN)  # both cells are pressed, so a part is a bound

    criteria.take("force_kn", summed, _bands(rules.upper_leg, "force_kn"))
