"""The dummies' criteria from their channels (§3), each at the filter class of tables 3, 5 and 8."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np

from safegrade.analysis.context import UnusableError
from safegrade.analysis.measuring.crash.criteria import (
    Criteria,
    Reading,
    either_way,
    head_injury,
    three_ms,
    worst_of,
)
from safegrade.analysis.measuring.crash.curves import Curve
from safegrade.analysis.measuring.crash.probe import Probe, joined
from safegrade.analysis.signals import injury, shapes
from safegrade.core.arrays import Array, resultant, step_of
from safegrade.core.bands import Bands
from safegrade.core.text import Text
from safegrade.files.assessment.compounds import SIDES
from safegrade.protocols.mpdb import sensors
from safegrade.protocols.mpdb.inputs import Child, Mpdb
from safegrade.protocols.mpdb.measure import durations
from safegrade.protocols.mpdb.rules import ChildCriterion, Criterion, Height, OccupantRules, Rules, TibiaIndex

KN = 1e-3
_LEVELS: tuple[Height, ...] = ("upper", "lower")


def thor(criteria: Criteria, inputs: Mpdb, rules: Rules) -> None:
    probe, limits, cfc = criteria.probe, rules.driver.limits, rules.driver.cfc

    def take(name: Criterion, role: str, cfc: int, scale: float) -> None:
        criteria.take(name, lambda: Reading.peak(probe.curve(role, cfc), scale), limits[name])

    _head(criteria, rules.driver, rules)
    criteria.take(
        "neck_shear_kn",
        lambda: either_way(probe.curve("neck_fx", cfc["neck_force"]), KN),
        limits["neck_shear_kn"],
    )
    take("neck_tension_kn", "neck_fz", cfc["neck_force"], KN)
    take("neck_extension_nm", "neck_my", cfc["neck_moment"], -1)
    criteria.take(
        "chest_deflection_mm",
        lambda: worst_of(partial(_rib, probe, rules, side, level) for side in SIDES for level in _LEVELS),
        limits["chest_deflection_mm"],
    )
    criteria.take(
        "abdomen_deflection_mm",
        lambda: worst_of(partial(_abdomen, probe, rules, side) for side in SIDES),
        limits["abdomen_deflection_mm"],
    )
    criteria.take_legs("femur_force_kn", partial(_femur, probe, cfc["femur"]), rules.femur.peak)
    durations.femur(criteria, partial(_femur, probe, cfc["femur"]), rules.femur)
    criteria.take_legs(
        "acetabulum_force_kn", partial(_acetabulum, probe, cfc["acetabulum"]), limits["acetabulum_force_kn"]
    )
    _lower_legs_and_belt(criteria, rules.driver, rules)
    _iliac_drop(probe, rules, float(inputs.settings.iliac_drop_kn))


def hybrid_iii(criteria: Criteria, inputs: Mpdb, rules: Rules) -> None:
    probe, limits, cfc = criteria.probe, rules.passenger.limits, rules.passenger.cfc
    readings: dict[Criterion, Callable[[], Reading]] = {
        "nij": lambda: _nij(probe, rules),
        "neck_tension_kn": lambda: Reading.peak(probe.curve("neck_fz", cfc["neck_force"]), KN),
        "neck_compression_kn": lambda: Reading.peak(probe.curve("neck_fz", cfc["neck_force"]), -KN),
        "chest_accel_3ms_g": lambda: three_ms(probe.resultant("chest", cfc["chest_accel"]), "continuous"),
        "chest_deflection_mm": lambda: Reading.peak(
            probe.curve("chest_deflection", cfc["chest_deflection"]), -1
        ),
        "chest_rate_mps": lambda: _chest_rate(probe, rules),
        "chest_vc_mps": lambda: _viscous_criterion(probe, rules),
    }
    _head(criteria, rules.passenger, rules)
    for name, read in readings.items():
        criteria.take(name, read, limits[name])
    durations.neck(criteria, inputs.readings.neck_duration, rules)
    criteria.take_legs("femur_force_kn", partial(_femur, probe, cfc["femur"]))
    typed = inputs.passenger.femur_force_kn
    if typed is None or typed.apart:  # one typed force does not say which leg's impulse goes with it
        criteria.take_legs("femur_impulse_n_s", partial(_impulse, probe, rules), plot=False)
    _lower_legs_and_belt(criteria, rules.passenger, rules)


def child(criteria: Criteria, block: Child, rules: Rules) -> None:
    probe, cfc = criteria.probe, rules.children.cfc
    roles = (
        ["chest_deflection"] if probe.has("chest_deflection") else [f"chest_deflection_{n}" for n in _LEVELS]
    )
    readings: dict[ChildCriterion, Callable[[], Reading]] = {
        "hic15": lambda: head_injury(probe.resultant("head", cfc["head"])),
        "head_accel_3ms_g": lambda: three_ms(probe.resultant("head", cfc["head"]), "cumulative"),
        "neck_tension_kn": lambda: Reading.peak(probe.curve("neck_fz", cfc["neck_force"]), KN),
        "neck_extension_nm": lambda: Reading.peak(probe.curve("neck_my", cfc["neck_moment"]), -1),
        "chest_deflection_mm": lambda: worst_of(
            partial(_compression, probe, role, cfc["chest_deflection"]) for role in roles
        ),
        "chest_accel_3ms_g": lambda: three_ms(probe.resultant("chest", cfc["chest_accel"]), "cumulative"),
    }
    for name, read in readings.items():
        criteria.take(name, read, block.limits.of(name))


def _head(criteria: Criteria, own: OccupantRules, rules: Rules) -> None:
    head = cache(partial(criteria.probe.resultant, "head", own.cfc["head"]))
    criteria.take("hic15", lambda: head_injury(head()))
    criteria.take("hic36", lambda: head_injury(head(), 0.036), plot=False)
    criteria.take("head_peak_g", lambda: Reading.peak(head()), plot=False)
    criteria.take("head_accel_3ms_g", lambda: three_ms(head(), "cumulative"), plot=False)
    curve = criteria.attempt("hard_contacts", head)
    if curve:
        _hard_contacts(criteria, curve, rules)
    if curve and not curve.causes:
        _airbag_bottoming(criteria.probe, curve, rules)


def _hard_contacts(criteria: Criteria, head: Curve, rules: Rules) -> None:
    """A head that stays at or below the limit has had none. Above it, only the film tells."""
    contact = rules.restraint.hard_contact
    peaks = shapes.peaks_above(head.time, head.values, contact.above_g)
    if peaks:
        listed = [Text("mpdb.peak", value=each.value, time=each.start_s * 1e3) for each in peaks[:10]]
        criteria.miss("hard_contacts", Text("mpdb.count_contacts", peaks=listed, limit=contact.above_g))
        text = Text("mpdb.head_peaks", peaks=listed, limit=contact.above_g, clause=contact.clause)
        criteria.probe.warn(text, "head_neck")
    elif head.causes:
        criteria.miss("hard_contacts", *head.causes)
    elif (criteria.record.range_of("head_peak_g").least or 0) <= contact.above_g:
        criteria.values["hard_contacts"] = (0, criteria.probe.source(head, None))


def _airbag_bottoming(probe: Probe, head: Curve, rules: Rules) -> None:
    bottoming = rules.restraint.airbag_bottoming
    for spike in shapes.spikes(head.time, head.values, bottoming.above_g, bottoming.longer_than_s)[:3]:
        text = Text(
            "mpdb.bottoming",
            value=spike.value,
            start=spike.start_s * 1e3,
            end=spike.end_s * 1e3,
            clause=rules.restraint.findings["unstable_airbag_contact"].clause,
        )
        probe.warn(text, "restraint")


def _compression(probe: Probe, role: str, cfc: int, scale: float = 1.0) -> Reading:
    """By SAE J1733 a compression is negative."""
    return Reading.peak(probe.curve(role, cfc), -scale)


def _nij(probe: Probe, rules: Rules) -> Reading:
    cfc = rules.passenger.cfc
    curve, (fz, fx, my) = probe.together(
        ("neck_fz", cfc["neck_force"]), ("neck_fx", cfc["neck_force"]), ("neck_my", cfc["neck_moment"])
    )
    return Reading.peak(curve.derive(injury.nij(fz, my - rules.condyle_m * fx, rules.nij_critical)))


def _compression_rate_mps(curve: Curve, deflection_mm: Array) -> Array:
    return injury.five_point_rate(-deflection_mm / 1000, step_of(curve.time))


def _chest_rate(probe: Probe, rules: Rules) -> Reading:
    curve = probe.curve("chest_deflection", rules.passenger.cfc["chest_rate"])
    return Reading.peak(curve.derive(_compression_rate_mps(curve, curve.values)))


def _viscous_criterion(probe: Probe, rules: Rules) -> Reading:
    cfc = rules.passenger.cfc
    curve, (for_rate, deflection) = probe.together(
        ("chest_deflection", cfc["chest_rate"]), ("chest_deflection", cfc["chest_deflection"])
    )
    ratio = np.maximum(-deflection / 1000, 0) / rules.chest_depth_m
    return Reading.peak(curve.derive(rules.vc_factor * _compression_rate_mps(curve, for_rate) * ratio))


def _from_irtracc(probe: Probe, role: str, cfc: int, offset_mm: float) -> tuple[Curve, Curve]:
    """The x deflection and the resultant one."""
    curve, (length, ay, az) = probe.together(
        *((f"{role}_{part}", cfc) for part in ("length", "angle_y", "angle_z"))
    )
    x, y, z = injury.irtracc(curve.time, length, ay, az, offset_mm)
    return curve.derive(x), curve.derive(resultant(x, y, z))


def _rib(probe: Probe, rules: Rules, side: str, level: Height) -> Reading:
    role, cfc = f"chest_{side}_{level}", rules.driver.cfc["chest_deflection"]
    is_ready = probe.has(f"{role}_x", f"{role}_y", f"{role}_z")
    crux = probe.examination.candidates.coded(sensors.crux_code(side, level))
    if crux and not is_ready:
        raise UnusableError(Text("mpdb.crux", channels=[each.name for each in crux]))
    if crux:
        probe.warn(Text("mpdb.crux_calculated"), "chest")
    if probe.has(f"{role}_length") and not is_ready:
        return Reading.peak(_from_irtracc(probe, role, cfc, rules.irtracc_offset_mm[level])[1])
    return Reading.peak(probe.resultant(role, cfc))


def _abdomen(probe: Probe, rules: Rules, side: str) -> Reading:
    role, cfc = f"abdomen_{side}", rules.driver.cfc["abdomen"]
    if probe.has(f"{role}_length") and not probe.has(f"{role}_x"):
        return either_way(_from_irtracc(probe, role, cfc, rules.irtracc_offset_mm["abdomen"])[0])
    return _compression(probe, f"{role}_x", cfc)


def _femur(probe: Probe, cfc: int, side: str) -> Reading:
    return _compression(probe, f"femur_{side}", cfc, KN)


def _impulse(probe: Probe, rules: Rules, side: str) -> Reading:
    curve = _femur(probe, rules.passenger.cfc["femur"], side).curve
    if curve.causes:  # the true peak, whose impulse counts, may be another one
        raise UnusableError(joined(curve.causes))
    if curve.values.max() / KN <= rules.kth.impulse_ends_n:
        raise UnusableError(Text("mpdb.no_impulse", force=rules.kth.impulse_ends_n))
    try:
        return Reading(curve, injury.femur_impulse(curve.time, curve.values / KN, rules.kth.impulse_ends_n))
    except ValueError:
        text = Text("mpdb.impulse_unfinished", channel=curve.channels[0], time=float(curve.time[-1]) * 1e3)
        raise UnusableError(text) from None


def _acetabulum(probe: Probe, cfc: int, side: str) -> Reading:
    curve, forces = probe.together(*((f"acetabulum_{side}_{axis}", cfc) for axis in "xyz"))
    compressed = forces[0] > 0 if side == "left" else forces[0] < 0
    return Reading.peak(curve.growing(np.where(compressed, resultant(*forces), 0.0)), KN)


def _tibia_index(probe: Probe, tibia: TibiaIndex, cfc: int, side: str, level: Height) -> Reading:
    curve, (fz, mx, my) = probe.together(
        *((f"tibia_{side}_{level}_{load}", cfc) for load in ("fz", "mx", "my"))
    )
    adjusted = my + tibia.lever_m[level] * fz
    return Reading.peak(
        curve.derive(injury.tibia_index(fz, mx, adjusted, tibia.critical_nm, tibia.critical_n))
    )


def _lower_legs_and_belt(criteria: Criteria, own: OccupantRules, rules: Rules) -> None:
    probe, limits, cfc = criteria.probe, own.limits, own.cfc
    readings: dict[Criterion, Callable[[str], Reading]] = {
        "knee_slide_mm": lambda side: either_way(probe.curve(f"knee_{side}", cfc["knee"])),
        "tibia_index": lambda side: worst_of(
            partial(_tibia_index, probe, rules.tibia, cfc["tibia"], side, level) for level in _LEVELS
        ),
        "tibia_force_kn": lambda side: worst_of(
            partial(_compression, probe, f"tibia_{side}_{level}_fz", cfc["tibia"], KN) for level in _LEVELS
        ),
        "foot_accel_g": lambda side: Reading.peak(probe.resultant(f"foot_{side}", cfc["foot"], "xz")),
    }
    for name, read in readings.items():
        criteria.take_legs(name, read, limits[name])
    belt = Bands.of("green red", *rules.restraint.belt.limit.edges)
    criteria.take(
        "shoulder_belt_kn", lambda: Reading.peak(probe.curve("shoulder_belt", cfc["belt"]), KN), belt
    )


def _iliac_drop(probe: Probe, rules: Rules, least_kn: float) -> None:
    for side in SIDES:
        if probe.has(f"iliac_{side}"):
            try:
                curve = probe.curve(f"iliac_{side}", rules.driver.cfc["iliac"])
            except UnusableError as error:
                probe.warn(error.text, "restraint")
                continue
            if curve.causes:
                probe.warn(joined(curve.causes), "restraint")
                continue
            drop = shapes.steepest_drop(curve.time, curve.values * KN, rules.restraint.iliac_drop_s)
            if drop.value >= least_kn:
                text = Text(
                    "mpdb.iliac_drop",
                    channel=curve.channels[0],
                    value=drop.value,
                    time=drop.start_s * 1e3,
                    within=rules.restraint.iliac_drop_s * 1e3,
                    clause=rules.restraint.findings["submarining"].clause,
                )
                probe.warn(text, "restraint")
