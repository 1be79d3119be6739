"""The dummies' criteria from their channels (§3), each at the filter class of tables 3, 5 and 8."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from safegrade.analysis.context import UnusableError
from safegrade.analysis.measuring.crash.criteria import (
    Criteria,
    Reading,
    either_way,
    head_injury,
    three_ms,
    worst,
)
from safegrade.analysis.measuring.crash.probe import Curve, Probe
from safegrade.analysis.signals import injury, shapes
from safegrade.core.arrays import resultant, step_of
from safegrade.core.bands import Bands
from safegrade.core.text import Text
from safegrade.files.assessment.compounds import SIDES
from safegrade.protocols.mpdb import rules
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.measure import durations

KN = 1e-3
_SHORTEST_IRTRACC_MM = 40
_LEVELS = ("upper", "lower")


def thor(criteria: Criteria, inputs: Mpdb) -> None:
    probe, limits = criteria.probe, rules.DRIVER_LIMITS

    def take(name: str, role: str, cfc: int, scale: float) -> None:
        criteria.take(name, lambda: Reading.peak(probe.curve(role, cfc), scale), limits[name])

    _head(criteria)
    criteria.take(
        "neck_shear_kn", lambda: either_way(probe.curve("neck_fx", 1000), KN), limits["neck_shear_kn"]
    )
    take("neck_tension_kn", "neck_fz", 1000, KN)
    take("neck_extension_nm", "neck_my", 600, -1)
    criteria.take(
        "chest_deflection_mm",
        lambda: worst(*(_rib(probe, side, level) for side in SIDES for level in _LEVELS)),
        limits["chest_deflection_mm"],
    )
    criteria.take(
        "abdomen_deflection_mm",
        lambda: worst(*(_abdomen(probe, side) for side in SIDES)),
        limits["abdomen_deflection_mm"],
    )
    criteria.take_legs("femur_force_kn", partial(_femur, probe), rules.FEMUR_AT_0_MS)
    durations.femur(criteria, partial(_femur, probe))
    criteria.take_legs("acetabulum_force_kn", partial(_acetabulum, probe), limits["acetabulum_force_kn"])
    _lower_legs_and_belt(criteria, limits)
    _iliac_drop(probe, float(inputs.settings.iliac_drop_kn))


def hybrid_iii(criteria: Criteria, inputs: Mpdb) -> None:
    probe, limits = criteria.probe, rules.PASSENGER_LIMITS
    readings = {
        "nij": lambda: _nij(probe),
        "neck_tension_kn": lambda: Reading.peak(probe.curve("neck_fz", 1000), KN),
        "neck_compression_kn": lambda: Reading.peak(probe.curve("neck_fz", 1000), -KN),
        "chest_accel_3ms_g": lambda: three_ms(probe.resultant("chest", 180), "continuous"),
        "chest_deflection_mm": lambda: Reading.peak(probe.curve("chest_deflection", 600), -1),
        "chest_rate_mps": lambda: _chest_rate(probe, viscous=False),
        "chest_vc_mps": lambda: _chest_rate(probe, viscous=True),
    }
    _head(criteria)
    for name, read in readings.items():
        criteria.take(name, read, limits[name])
    durations.neck(criteria, inputs.readings.neck_duration)
    criteria.take_legs("femur_force_kn", partial(_femur, probe))
    typed = inputs.passenger.femur_force_kn
    if typed is None or typed.apart:  # one typed force does not say which leg's impulse goes with it
        criteria.take_legs("femur_impulse_n_s", partial(_impulse, probe), plot=False)
    _lower_legs_and_belt(criteria, limits)


def child(criteria: Criteria, inputs: Mpdb) -> None:
    probe = criteria.probe
    roles = (
        ["chest_deflection"] if probe.has("chest_deflection") else [f"chest_deflection_{n}" for n in _LEVELS]
    )
    readings = {
        "hic15": lambda: head_injury(probe.resultant("head", 1000)),
        "head_accel_3ms_g": lambda: three_ms(probe.resultant("head", 1000), "cumulative"),
        "neck_tension_kn": lambda: Reading.peak(probe.curve("neck_fz", 1000), KN),
        "neck_extension_nm": lambda: Reading.peak(probe.curve("neck_my", 600), -1),
        "chest_deflection_mm": lambda: worst(*(Reading.peak(probe.curve(role, 180), -1) for role in roles)),
        "chest_accel_3ms_g": lambda: three_ms(probe.resultant("chest", 180), "cumulative"),
    }
    for name, read in readings.items():
        criteria.take(name, read, getattr(getattr(inputs, probe.subject.id).limits, name))


def _head(criteria: Criteria) -> None:
    probe = criteria.probe
    head = partial(probe.resultant, "head", 1000)
    criteria.take("hic15", lambda: head_injury(head()))
    criteria.take("hic36", lambda: head_injury(head(), 0.036), plot=False)
    criteria.take("head_peak_g", lambda: Reading.peak(head()), plot=False)
    criteria.take("head_accel_3ms_g", lambda: three_ms(head(), "cumulative"), plot=False)
    curve = criteria.attempt("hard_contacts", head)
    if curve is None:
        return
    subject = probe.subject
    peaks = shapes.peaks_above(curve.time, curve.values, rules.HARD_CONTACT_G)
    if peaks:
        listed = [Text("mpdb.peak", value=each.value, time=each.start_s * 1e3) for each in peaks[:10]]
        criteria.gaps["hard_contacts"] = Text("mpdb.count_contacts", peaks=listed)
        probe.context.warn(f"{subject.id}.head_neck", subject.title, Text("mpdb.head_peaks", peaks=listed))
    elif (getattr(criteria.record, "head_peak_g", None) or 0) <= rules.HARD_CONTACT_G:
        criteria.values["hard_contacts"] = (0, probe.source(curve, None))
    for spike in shapes.spikes(curve.time, curve.values, rules.BOTTOMING_G, rules.BOTTOMING_S)[:3]:
        text = Text("mpdb.bottoming", value=spike.value, start=spike.start_s * 1e3, end=spike.end_s * 1e3)
        probe.context.warn(f"{subject.id}.restraint", subject.title, text)


def _nij(probe: Probe) -> Reading:
    curve, (fz, fx, my) = probe.together(("neck_fz", 1000), ("neck_fx", 1000), ("neck_my", 600))
    return Reading.peak(curve.derive(injury.nij(fz, my - rules.CONDYLE_M * fx, rules.NIJ_CRITICAL)))


def _chest_rate(probe: Probe, viscous: bool) -> Reading:
    curve, deflections = probe.together(("chest_deflection", 60), *[("chest_deflection", 600)] * viscous)
    rate = injury.five_point_rate(-deflections[0] / 1000, step_of(curve.time))
    if viscous:
        rate = rules.VC_FACTOR * rate * np.maximum(-deflections[1] / 1000, 0) / rules.CHEST_DEPTH_M
    return Reading.peak(curve.derive(rate))


def _from_irtracc(probe: Probe, role: str, level: str) -> tuple[Curve, Curve]:
    """The x deflection and the resultant one."""
    curve, (length, ay, az) = probe.together(
        *((f"{role}_{part}", 180) for part in ("length", "angle_y", "angle_z"))
    )
    if (unloaded := float(np.interp(0, curve.time, length))) < _SHORTEST_IRTRACC_MM:
        raise UnusableError(
            Text("fault.channel", channel=curve.channels[0], fault=Text("mpdb.zeroed_length", value=unloaded))
        )
    x, y, z = injury.irtracc(curve.time, length, ay, az, rules.IRTRACC_OFFSET_MM[level])
    return curve.derive(x), curve.derive(resultant(x, y, z))


def _rib(probe: Probe, side: str, level: str) -> Reading:
    role = f"chest_{side}_{level}"
    if probe.has(f"{role}_length") and not probe.has(f"{role}_x", f"{role}_y", f"{role}_z"):
        return Reading.peak(_from_irtracc(probe, role, level)[1])
    return Reading.peak(probe.resultant(role, 180))


def _abdomen(probe: Probe, side: str) -> Reading:
    role = f"abdomen_{side}"
    if probe.has(f"{role}_length") and not probe.has(f"{role}_x"):
        return either_way(_from_irtracc(probe, role, "")[0])
    return Reading.peak(probe.curve(f"{role}_x", 180), -1)


def _femur(probe: Probe, side: str) -> Reading:
    return Reading.peak(probe.curve(f"femur_{side}", 600), -KN)


def _impulse(probe: Probe, side: str) -> Reading:
    curve = _femur(probe, side).curve
    if curve.values.max() / KN <= rules.IMPULSE_ENDS_N:
        raise UnusableError(Text("mpdb.no_impulse"))
    try:
        return Reading(curve, injury.femur_impulse(curve.time, curve.values / KN, rules.IMPULSE_ENDS_N))
    except ValueError:
        fault = Text("fault.unfinished", time=float(curve.time[-1]) * 1e3)
        raise UnusableError(Text("fault.channel", channel=curve.channels[0], fault=fault)) from None


def _acetabulum(probe: Probe, side: str) -> Reading:
    curve, forces = probe.together(*((f"acetabulum_{side}_{axis}", 600) for axis in "xyz"))
    compressed = forces[0] > 0 if side == "left" else forces[0] < 0
    return Reading.peak(curve.derive(np.where(compressed, resultant(*forces), 0.0)), KN)


def _tibia_index(probe: Probe, side: str, level: str) -> Reading:
    curve, (fz, mx, my) = probe.together(
        *((f"tibia_{side}_{level}_{load}", 600) for load in ("fz", "mx", "my"))
    )
    adjusted = my + rules.TIBIA_LEVER_M[level] * fz
    return Reading.peak(curve.derive(injury.tibia_index(fz, mx, adjusted, *rules.TIBIA_CRITICAL)))


def _lower_legs_and_belt(criteria: Criteria, limits: Mapping[str, Bands]) -> None:
    probe = criteria.probe
    readings = {
        "knee_slide_mm": lambda side: either_way(probe.curve(f"knee_{side}", 180)),
        "tibia_index": lambda side: worst(*(_tibia_index(probe, side, level) for level in _LEVELS)),
        "tibia_force_kn": lambda side: worst(
            *(Reading.peak(probe.curve(f"tibia_{side}_{level}_fz", 600), -KN) for level in _LEVELS)
        ),
        "foot_accel_g": lambda side: Reading.peak(probe.resultant(f"foot_{side}", 180, "xz")),
    }
    for name, read in readings.items():
        criteria.take_legs(name, read, limits[name])
    belt = Bands.of("green red", *rules.BELT.edges)
    criteria.take("shoulder_belt_kn", lambda: Reading.peak(probe.curve("shoulder_belt", 60), KN), belt)


def _iliac_drop(probe: Probe, least_kn: float) -> None:
    id, title = f"{probe.subject.id}.restraint", probe.subject.title
    for side in SIDES:
        if probe.has(f"iliac_{side}"):
            try:
                curve = probe.curve(f"iliac_{side}", 600)
            except UnusableError as error:
                probe.context.warn(id, title, error.text)
                continue
            drop = shapes.steepest_drop(curve.time, curve.values * KN, rules.ILIAC_DROP_S)
            if drop.value >= least_kn:
                text = Text(
                    "mpdb.iliac_drop", channel=curve.channels[0], value=drop.value, time=drop.start_s * 1e3
                )
                probe.context.warn(id, title, text)
