"""The check for each law that can link sensors."""

from collections.abc import Callable, Mapping

from safegrade.analysis.checks.crash import legs, neck, neighbours
from safegrade.analysis.checks.crash.finding import Finding
from safegrade.analysis.sensor import Law

LAWS: Mapping[Law, Callable[[neighbours.Linked], Finding | None]] = {
    "foot_momentum": neighbours.foot_momentum,
    "headform_momentum": neighbours.headform_momentum,
    "neck_force": neck.neck_force,
    "neck_axes": neck.neck_axes,
    "neck_moment": neck.neck_moment,
    "femur_tension": legs.femur_tension,
    "hip_tension": legs.hip_tension,
    "hip_compression": legs.hip_compression,
    "tibia_bending": legs.tibia_bending,
    "headform_onset": neighbours.headform_onset,
    "knee_contact": legs.knee_contact,
    "same_load": neighbours.same_load,
    "same_bone": neighbours.same_bone,
    "same_gain": neighbours.same_gain,
    "same_momentum": neighbours.same_momentum,
    "chest_load": neighbours.chest_load,
    "femur_load": legs.femur_load,
    "belt_load": neighbours.belt_load,
}
