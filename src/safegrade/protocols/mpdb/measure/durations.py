"""The criteria that depend on how long a load is held: the THOR's femurs and the Hybrid III's neck."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

import numpy as np

from safegrade.analysis.measuring.crash.criteria import BOUND_MARGIN, Criteria, Reading
from safegrade.analysis.signals.injury import Duration, Window, duration_curve
from safegrade.core.arrays import Array, step_of
from safegrade.core.figures import Chart, Series, tone
from safegrade.core.text import Text
from safegrade.core.value_range import ValueRange
from safegrade.files.assessment.compounds import SIDES
from safegrade.protocols.mpdb.rules import POOR, FemurLimits, NeckLoad, Rules

_MODES: tuple[Duration, ...] = ("continuous", "cumulative")
_NECK_SHOWN_S, _FEMUR_SHOWN_S = 0.06, 0.02
_FLOAT_NOISE = 1e-9


def _femur_limit(limits: FemurLimits, level: int, durations_s: Array) -> Array:
    ends = [float(bands.edges[level]) for bands in (limits.peak, limits.held)]
    return np.interp(durations_s, (0, limits.held_s), ends)


def _femur_level(limits: FemurLimits, durations_s: Array, loads_kn: Array) -> int:
    under = (
        n for n in range(POOR) if (loads_kn <= _femur_limit(limits, n, durations_s) + _FLOAT_NOISE).all()
    )
    return next(under, POOR)


def _cumulative(force: Reading) -> tuple[Array, Array]:
    return duration_curve(force.curve.values, step_of(force.curve.time), _FEMUR_SHOWN_S, "cumulative")


def femur(criteria: Criteria, force: Callable[[str], Reading], limits: FemurLimits) -> None:
    """§3.1.3: the best grade whose limit line the whole cumulative curve stays under."""

    def held_10_ms(side: str) -> Reading:
        reading = force(side)
        level = max(0.0, float(np.interp(limits.held_s, *_cumulative(reading))))
        return Reading(reading.curve, Window(level, reading.window.start_s, reading.window.end_s))

    criteria.take_legs("femur_force_10ms_kn", held_10_ms, plot=False)
    if criteria.record.given("femur_force_kn"):
        return
    levels: list[int | None] = []
    series = []
    for side in SIDES:
        reading = criteria.attempt("femur_curve_levels", partial(force, side))
        if reading is None:
            levels.append(None)
            continue
        durations, loads = _cumulative(reading)
        is_bound = bool(reading.curve.causes)
        level = _femur_level(limits, durations, BOUND_MARGIN * loads if is_bound else loads)
        if is_bound:
            criteria.bounds[f"femur_curve_levels.{side}"] = ValueRange(least=Fraction(level))
        else:
            series.append(Series(durations * 1e3, loads, Text(f"word.{side}")))
        levels.append(None if is_bound else level)
    if not series:
        return
    criteria.values["femur_curve_levels"] = (tuple(levels), criteria.values["femur_force_kn"][1])
    corners = np.array([0, limits.held_s, _FEMUR_SHOWN_S])
    lines = [
        Series(corners * 1e3, _femur_limit(limits, n, corners), name, tone(name))
        for n, name in enumerate("GAM")
    ]
    chart = Chart(criteria.group, Text("mpdb.femur_curve"), "ms", "kN", (*series, *lines))
    criteria.probe.context.figures.append(chart)


def neck(criteria: Criteria, shown: Duration, rules: Rules) -> None:
    """§3.2.1, figures 5 to 7, under both readings of duration."""
    probe, name = criteria.probe, "neck_corridor_exceeded"
    if not criteria.wanted(name):
        return
    cfc = rules.passenger.cfc["neck_force"]
    found = criteria.attempt(name, lambda: probe.together(("neck_fz", cfc), ("neck_fx", cfc)))
    if found is None:
        return
    curve, (fz, fx) = found
    if curve.causes:
        criteria.miss(name, *curve.causes)
        fz, fx = BOUND_MARGIN * fz, BOUND_MARGIN * fx
    loads: dict[NeckLoad, list[Array]] = {"tension": [fz], "compression": [-fz], "shear": [fx, -fx]}
    exceeded: dict[Duration, tuple[NeckLoad, ...]] = dict.fromkeys(_MODES, ())
    for load, corridor in rules.neck_corridors.items():
        corner_ms, corner_kn = np.array([*corridor, (_NECK_SHOWN_S * 1e3, corridor[-1].force_kn)], float).T
        for mode in _MODES:
            curves = [
                duration_curve(each / 1e3, step_of(curve.time), _NECK_SHOWN_S, mode) for each in loads[load]
            ]
            held_ms, level_kn = curves[0][0] * 1e3, np.max([each[1] for each in curves], axis=0).clip(0)
            if (level_kn > np.interp(held_ms, corner_ms, corner_kn) + _FLOAT_NOISE).any():
                exceeded[mode] += (load,)
            if mode == shown and not curve.causes:
                series = (Series(held_ms, level_kn), Series(corner_ms, corner_kn, "G", "green"))
                title = Text("mpdb.neck_curve", load=Text(f"word.{load}"))
                probe.context.figures.append(Chart(criteria.group, title, "ms", "kN", series))
    decided = {mode: found for mode, found in exceeded.items() if found or not curve.causes}
    criteria.values["corridors"] = (decided, probe.source(curve, None))
