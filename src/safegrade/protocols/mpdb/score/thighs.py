"""The femurs: the driver's by how long a force is held (§3.1.3), the passenger's by KTH (§3.2.3)."""

from fractions import Fraction

from safegrade.core.exact import ZERO
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text
from safegrade.core.value_range import UNKNOWN_VALUE, ValueRange
from safegrade.files.assessment.compounds import SIDES
from safegrade.protocols.mpdb.inputs.dummies import Driver, Passenger
from safegrade.protocols.mpdb.rules import GOOD, POOR, FemurLimits, Kth, Rules
from safegrade.protocols.mpdb.score.levels import GradeRange, add_needed, miss, value_item, worst_of


def rates_whole_curve(driver: Driver) -> bool:
    """A recording is checked along its whole curve, typed values only at its two ends."""
    return not (driver.typed("femur_force_kn") or driver.typed("femur_force_10ms_kn"))


def curve_grades(driver: Driver) -> list[GradeRange]:
    """What a recording shows of each leg's whole curve."""
    grades = []
    for side, level in zip(SIDES, driver.femur_curve_levels, strict=True):
        bound = driver.bounds.get(f"femur_curve_levels.{side}", UNKNOWN_VALUE)
        grades.append(GradeRange(int(bound.least or GOOD)) if level is None else GradeRange(level, level))
    return grades


def _is_exact(known: ValueRange) -> bool:
    return known.least is not None and known.least == known.most


def _held_grade(peak: ValueRange, held: ValueRange, limits: FemurLimits) -> GradeRange:
    """One leg's force at the far end of the curve. Where that is not known, it is at most the peak."""
    return GradeRange.of(ValueRange(held.least, peak.most if held.most is None else held.most), limits.held)


def score_femur(sheet: ScoreSheet, driver: Driver, rules: Rules) -> GradeRange:
    id, owner, limits = "driver.thigh_hip", Text("field.driver"), rules.femur
    clause = rules.driver.regions["thigh_hip"].clause
    by_peak = GradeRange.of(driver.known("femur_force_kn"), limits.peak)
    grades, needs_held = [by_peak], driver.is_bounded("femur_force_10ms_kn")
    curves = curve_grades(driver) if rates_whole_curve(driver) else [GradeRange(), GradeRange()]
    peaks, helds = driver.legs("femur_force_kn"), driver.legs("femur_force_10ms_kn")
    for peak, held, curve in zip(peaks, helds, curves, strict=True):
        if curve.best == curve.worst:
            grades.append(curve)
            continue
        by_held = _held_grade(peak, held, limits)
        grades += [by_held, GradeRange(curve.best, curve.best)]
        if _is_exact(peak) and not _is_exact(held) and by_held.worst > GOOD:
            needs_held = True
    grade = worst_of(grades)

    why = Text("mpdb.why_femur") if grade.best > by_peak.best else None
    peak_item = value_item(id, clause, driver, "femur_force_kn", limits.peak, grade, why=why)
    add_needed(sheet, peak_item, owner, driver, "femur_force_kn")
    both_held = driver.known("femur_force_10ms_kn")
    is_shown = _is_exact(both_held) or driver.is_bounded("femur_force_10ms_kn")
    held_grade = GradeRange.of(both_held, limits.held) if is_shown else None
    held_item = value_item(
        id,
        clause,
        driver,
        "femur_force_10ms_kn",
        limits.held,
        held_grade,
        detail=not (is_shown or needs_held),
    )
    sheet.add(held_item)
    if needs_held:
        miss(sheet, held_item, owner, driver, "femur_force_10ms_kn")
    return grade


def _kth_level(kth: Kth, force_kn: Fraction, impulse_n_s: Fraction | None) -> int:
    within = (level for level, boundary in enumerate(kth.boundaries) if boundary.holds(force_kn, impulse_n_s))
    return next(within, POOR)


def _kth_grade(kth: Kth, force: ValueRange, impulse: ValueRange) -> GradeRange:
    best = _kth_level(kth, force.least or ZERO, impulse.least or ZERO)
    return GradeRange(best, POOR if force.most is None else _kth_level(kth, force.most, impulse.most))


def _risk_band(kth: Kth, level: int) -> str:
    return f"> {kth.boundaries[-1].risk_pct} %" if level == POOR else f"≤ {kth.boundaries[level].risk_pct} %"


def score_kth(sheet: ScoreSheet, passenger: Passenger, rules: Rules) -> GradeRange:
    id, owner, kth = "passenger.thigh_hip", Text("field.passenger"), rules.kth
    clause = rules.passenger.regions["thigh_hip"].clause
    legs = list(zip(passenger.legs("femur_force_kn"), passenger.legs("femur_impulse_n_s"), strict=True))
    grade = worst_of(_kth_grade(kth, force, impulse) for force, impulse in legs)
    needed_impulses = [impulse for force, impulse in legs if force.above(kth.impulse_needed_above_kn)]
    if not all(_is_exact(force) for force, _ in legs):
        miss(sheet, value_item(id, clause, passenger, "femur_force_kn"), owner, passenger, "femur_force_kn")
    if not all(map(_is_exact, needed_impulses)):
        item = value_item(id, clause, passenger, "femur_impulse_n_s")
        miss(sheet, item, owner, passenger, "femur_impulse_n_s")
    if needed_impulses:
        sheet.warn(f"{id}.kth", Text("mpdb.kth_second_hand", figure=kth.figure))
    why = Text("mpdb.kth_band", band=_risk_band(kth, grade.best)) if grade.best == grade.worst else None
    source = passenger.sources.get("femur_force_kn")
    sheet.add(Item(f"{id}.kth", Text("item.kth"), clause, grades=grade.grades, source=source, why=why))
    return grade
