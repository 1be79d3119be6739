"""The trolley's occupant load criterion (§4.2.2)."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from safegrade.analysis.checks.crash.examination import Subject
from safegrade.analysis.context import MeasurementContext, UnusableError
from safegrade.analysis.measuring.crash.criteria import Criteria, Reading
from safegrade.analysis.measuring.crash.probe import Probe, joined
from safegrade.analysis.signals.injury import Window
from safegrade.analysis.signals.olc import olc, speed_lost
from safegrade.core.figures import Chart, Mark, Series
from safegrade.core.text import Text
from safegrade.protocols.mpdb import sensors
from safegrade.protocols.mpdb.inputs import Barrier, Mpdb
from safegrade.protocols.mpdb.rules import OlcRule, Rules

GROUP = Text("item.structure_compatibility")


def measure(barrier: Barrier, inputs: Mpdb, rules: Rules, context: MeasurementContext) -> Barrier:
    if not (barrier.recording or inputs.recording):
        return barrier
    recorded = inputs.recorded(barrier)
    subject = Subject(
        key="barrier",
        item="barrier",
        title=Text("field.barrier"),
        body=sensors.trolley_body(float(barrier.speed_kmh or 0)),
        seat="M.",
        block=barrier,
        names=barrier.channels,
        zero_offsets=inputs.settings.zero_offsets,
        shift_s=float(recorded.time_shift_s or 0),
    )
    probe = Probe(context, context.open(recorded, barrier.channels), subject)
    criteria = Criteria(probe, barrier, GROUP)
    criteria.take("olc_g", lambda: _olc(probe, barrier.speed_kmh, rules.compatibility.olc), plot=False)
    return criteria.fill(barrier)


def _olc(probe: Probe, speed_kmh: Fraction | None, rule: OlcRule) -> Reading:
    """A damaged pulse bounds no OLC, but damage after the virtual occupant has been stopped does no harm."""
    curve = probe.curve("trolley_x", rule.cfc)
    travel_mm = (rule.free_flight_m + rule.restrained_m) * 1e3
    causes = curve.causes or (Text("mpdb.no_olc", channel=curve.channels[0], travel=travel_mm),)
    if curve.unsure is not None:
        curve = replace(curve.until(curve.time[curve.unsure.argmax()] - 1e-9), causes=(), unsure=None)
    try:
        result = olc(
            curve.time,
            curve.values,
            free_flight_m=rule.free_flight_m,
            restrained_m=rule.restrained_m,
            gravity_mps2=rule.gravity_mps2,
        )
    except ValueError:
        raise UnusableError(joined(causes)) from None
    time, lost = speed_lost(curve.time, curve.values)
    start = float(speed_kmh or 0)
    end = start - result.olc_g * rule.gravity_mps2 * (result.t2_s - result.t1_s) * 3.6
    moments = np.array([0, result.t1_s, result.t2_s]) * 1e3
    series = (
        Series(time * 1e3, start - lost * 3.6, Text("mpdb.trolley")),
        Series(moments, np.array([start, start, end]), Text("mpdb.virtual_occupant")),
    )
    marks = (Mark(moments[1], start, "t1"), Mark(moments[2], end, "t2"))
    title = Text("mpdb.olc_speed" if speed_kmh else "mpdb.olc_change", value=result.olc_g)
    probe.context.figures.append(Chart(GROUP, title, "ms", "km/h", series, marks))
    return Reading(curve, Window(result.olc_g, result.t1_s, result.t2_s))
