"""The neck's loads against the head that it holds."""

import numpy as np

from safegrade.analysis.checks.crash.finding import Finding, ms
from safegrade.analysis.checks.crash.load import MAINLY, along_and_against
from safegrade.analysis.checks.crash.neighbours import Linked, correlation
from safegrade.analysis.checks.crash.trace import Trace
from safegrade.analysis.sensor import Between
from safegrade.core.arrays import Array, first, moving_average
from safegrade.core.checks import Status
from safegrade.core.text import Text

_HEAD_N_PER_G = 4.0 * 9.81  # adult heads weigh 3.7 to 4.5 kg, and a child's over 3 kg
_NECK_OVER_HEAD = Between(0.2, 7)  # contact adds to the neck's force or takes from it, but not this much
_LONGEST_LEVER_M = 0.25  # longer than the head itself
_OPPOSED = -0.4  # a correlation
_BLOW_GRAINS = 10  # a shorter blow to the head hardly reaches the neck
_FAINT_HEAD_G = 4  # no head whose neck is pulled hard has less than this along z
_FREE_HEAD_RATIO = 1.5  # within this factor, a force is the head's inertia alone
_HEAD_LAG_N = 100  # a clear shear
# Moment over shear. A lagging head has 0.05 m and more; one that is pulled very gently may have -0.03 m.
_DOUBTFUL_LEVER_M, _REVERSED_LEVER_M = -0.015, -0.04


def neck_force(traces: Linked) -> Finding | None:
    """The neck holds the head: its axial force is the head's mass times its acceleration, plus contact."""
    neck, head = traces
    if neck is None:
        return None
    tension, compression = along_and_against(neck)
    is_compressed = compression > MAINLY * tension
    if head is None or head.partial or head.size < head.sensor.peak.least:
        if is_compressed and compression > neck.sensor.level:
            numbers = {"along": neck.amount(tension), "against": neck.amount(compression), "role": neck.role}
            return Finding("sign", "failed", Text("crash.reversed", **numbers), blames=(neck.role,))
        return None
    inertia = _HEAD_N_PER_G * head.load_at(neck.load_time)
    agreement = correlation(neck.load, inertia)
    ratio = neck.size / (float(np.abs(moving_average(inertia, _BLOW_GRAINS)).max()) or 1.0)
    numbers = {
        "neck": neck.amount(neck.peak),
        "head": neck.amount(_HEAD_N_PER_G * head.peak),
        "agreement": f"{agreement:.2f}",
        "role": neck.role,
    }
    time = _first_load_s(neck)
    opening = 0.0 if time is None else float(neck.load_at(time).mean())
    starts_with_head = time is not None and _holds_free_head(opening, head, time)
    starts_against_head = time is not None and _holds_free_head(-opening, head, time)
    if (agreement < _OPPOSED and not starts_with_head) or (agreement < 0 and starts_against_head):
        is_reversed = opening < 0 if starts_against_head else compression > tension  # or else the head's z is
        text = Text("crash.neck_opposes_head", **numbers)
        return Finding("sign", "failed" if is_reversed else "doubtful", text, blames=(neck.role,))
    text = Text("crash.neck_unlike_head", **numbers)
    if ratio < _NECK_OVER_HEAD.least and not neck.partial:
        return Finding("head_mass", "failed", text)
    if ratio > _NECK_OVER_HEAD.most:
        return Finding("head_mass", "failed" if head.size < _FAINT_HEAD_G else "doubtful", text)
    return Finding("head_mass", "passed", Text("crash.neck_like_head", **numbers))


def _first_load_s(force: Trace) -> Array | None:
    """When the neck first takes a clear load, which is usually before the head meets anything."""
    at = first(np.abs(force.load) > _HEAD_LAG_N)
    return None if at is None else force.load_time[max(0, at - 2) : at + 3]


def _holds_free_head(force_n: float, head: Trace, time: Array) -> bool:
    """Whether a force of the neck is about the head's mass times its acceleration."""
    inertia = _HEAD_N_PER_G * float(head.load_at(time).mean())
    return bool(force_n) and 1 / _FREE_HEAD_RATIO < inertia / force_n < _FREE_HEAD_RATIO


def neck_axes(traces: Linked) -> Finding | None:
    """While the head is free, each of the neck's forces follows its acceleration along the same axis."""
    shear, axial, head_x, head_z = traces
    if shear is None or axial is None or head_x is None or head_z is None:
        return None
    time = _first_load_s(shear)
    if time is None:
        return None
    fx, fz = float(shear.load_at(time).mean()), float(axial.load_at(time).mean())
    numbers = {"shear": shear.amount(fx), "axial": axial.amount(fz), "time": ms(time.mean())}
    if fx > 0 > fz and _holds_free_head(fx, head_z, time) and _holds_free_head(fz, head_x, time):
        text = Text("crash.neck_swapped", **numbers)
        return Finding("axes", "failed", text, blames=(shear.role, axial.role))
    if not _holds_free_head(fz, head_z, time):
        return None
    if fx > 0 and _holds_free_head(-fx, head_x, time):
        text = Text("crash.shear_reversed", role=shear.role, **numbers)
        return Finding("sign", "failed", text, blames=(shear.role,))
    return Finding("axes", "passed", Text("crash.neck_holds_head", **numbers)) if fx < 0 else None


def neck_moment(traces: Linked) -> Finding | None:
    """When the belt first holds the chest, the free head lags behind, which bends the upper neck back."""
    moment, shear, head = traces
    if moment is None or shear is None or head is None:
        return None
    time = _first_load_s(shear)
    if time is None:
        return None
    force, bending = float(shear.load_at(time).mean()), float(moment.load_at(time).mean())
    if not (force < 0 and _holds_free_head(force, head, time)):
        return Finding("sign", "not_checked", Text("crash.head_not_free"))
    numbers = {"shear": shear.amount(force), "moment": moment.amount(bending), "time": ms(time.mean())}
    if bending / force < _DOUBTFUL_LEVER_M:
        status: Status = "failed" if bending / force < _REVERSED_LEVER_M else "doubtful"
        text = Text("crash.moment_reversed", role=moment.role, **numbers)
        return Finding("sign", status, text, blames=(moment.role,))
    if bending / force > _LONGEST_LEVER_M:
        return Finding("lever", "failed", Text("crash.moment_too_large", **numbers), blames=(moment.role,))
    return Finding("sign", "passed", Text("crash.moment_fits", **numbers))
