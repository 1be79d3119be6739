"""The loads along a dummy's leg against each other."""

from collections.abc import Callable

import numpy as np

from safegrade.analysis.checks.crash.finding import Finding
from safegrade.analysis.checks.crash.load import MAINLY, along_and_against, noise
from safegrade.analysis.checks.crash.neighbours import Linked, correlation
from safegrade.core.arrays import Array
from safegrade.core.checks import Status
from safegrade.core.text import Text

_ANY_LEGS_PULL_N, _USUAL_PULL_N = 1000, 1800  # what any leg may pull with, and the most that most do
_THIGH_INERTIA_N = 3500
_HIP_OVER_FEMUR, _FEMUR_OVER_HIP = 4, 10  # about half of the femur's push usually reaches the hip
_LEAST_TIBIA_LEVER_M = 0.005  # real ones have 25 mm and more
_TIBIA_OVER_FEMUR = 7  # real femurs take half of the tibia's push, or more
_KNEE_CONTACT_N = 1500  # in the femur; the foot alone does not push it this hard


def femur_tension(traces: Linked) -> Finding | None:
    """A leg that touches nothing pulls on its femur. One that is pushed from below as hard does not."""

    def judge(pull: Array, push: Array) -> Status:
        if push.max() < pull.max() / MAINLY:
            return "passed"
        return "failed" if correlation(pull, push) > 0.8 else "doubtful"

    return _tension(traces, judge)


def hip_tension(traces: Linked) -> Finding | None:
    """The thigh's inertia is all that lies between a pull on the hip and a push on the femur."""

    def judge(pull: Array, push: Array) -> Status:
        return "failed" if (pull + push)[pull.argmax()] > _THIGH_INERTIA_N else "passed"

    return _tension(traces, judge)


def _tension(traces: Linked, judge: Callable[[Array, Array], Status]) -> Finding | None:
    """A cell that shows mainly tension is reversed, unless the cell below it says that the leg was free."""
    cell, below = traces
    if cell is None:
        return None
    compression, tension = along_and_against(cell)
    numbers = {"along": cell.amount(compression), "against": cell.amount(tension), "role": cell.role}
    if tension <= max(_ANY_LEGS_PULL_N, MAINLY * compression):
        return Finding("sign", "passed", Text("crash.sign_fits", **numbers))
    if below is not None and not below.partial:
        pull = np.maximum(-cell.sensor.sign * cell.load, 0)
        push = np.maximum(below.sensor.sign * below.load_at(cell.load_time), 0)
        verdict = judge(pull, push)
        if verdict == "passed":
            return Finding("sign", "passed", Text("crash.free_leg", **numbers))
        if verdict == "failed":
            text = Text("crash.pulled_while_pushed", push=cell.amount(push.max()), **numbers)
            return Finding("sign", "failed", text, blames=(cell.role,))
    status: Status = "failed" if tension > _USUAL_PULL_N else "doubtful"
    return Finding("sign", status, Text("crash.reversed", **numbers), blames=(cell.role,))


def hip_compression(traces: Linked) -> Finding | None:
    """Only the femur presses on the hip, and a hard push on the femur reaches it."""
    hip, femur = traces
    if hip is None or femur is None or hip.partial or femur.partial:
        return None
    on_hip, on_femur = along_and_against(hip)[0], along_and_against(femur)[0]
    numbers = {"hip": hip.amount(on_hip), "femur": femur.amount(on_femur)}
    is_unexplained = on_hip > max(hip.sensor.level, _HIP_OVER_FEMUR * on_femur)
    is_lost = on_femur > 1.5 * _THIGH_INERTIA_N and on_femur > _FEMUR_OVER_HIP * hip.size
    if is_unexplained or is_lost:
        return Finding("load_path", "failed", Text("crash.hip_unlike_femur", **numbers))
    return Finding("load_path", "passed", Text("crash.hip_like_femur", **numbers))


def femur_load(traces: Linked) -> Finding | None:
    """A hard push on the tibia reaches the femur, unless the leg's own inertia pulls on that instead."""
    femur, tibia = traces
    if femur is None or tibia is None or femur.partial or femur.size <= noise(femur):
        return None
    (compression, tension), push = along_and_against(femur), along_and_against(tibia)[0]
    if push < _KNEE_CONTACT_N or compression < MAINLY * tension:
        return None
    numbers = {"femur": femur.amount(compression), "tibia": tibia.amount(push)}
    if push > _TIBIA_OVER_FEMUR * compression:
        text = Text("crash.femur_unlike_tibia", **numbers)
        return Finding("load_path", "failed", text, blames=(femur.role,))
    return Finding("load_path", "passed", Text("crash.femur_like_tibia", **numbers))


def tibia_bending(traces: Linked) -> Finding | None:
    """No load runs exactly along a tibia, so a hard push also bends it at the knee."""
    moment, force = traces
    if moment is None or force is None or moment.partial or force.size < _KNEE_CONTACT_N:
        return None
    if moment.size <= noise(moment):
        return None  # a model's, which `response` has let pass
    numbers = {"moment": moment.amount(moment.size), "force": force.amount(force.size)}
    if moment.size < _LEAST_TIBIA_LEVER_M * force.size:
        return Finding("lever", "failed", Text("crash.tibia_unbent", **numbers))
    return Finding("lever", "passed", Text("crash.tibia_bent", **numbers))


def knee_contact(traces: Linked) -> Finding | None:
    """A knee that hit something has moved its slider by more than the noise."""
    knee, femur = traces
    if knee is None or femur is None or knee.computed or knee.partial or knee.size > noise(knee):
        return None
    compression, _ = along_and_against(femur)
    if compression < _KNEE_CONTACT_N:
        return None
    text = Text("crash.idle_in_contact", value=knee.amount(knee.size), force=femur.amount(compression))
    return Finding("contact", "failed", text, blames=(knee.role,))
