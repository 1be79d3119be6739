"""The channel roles of the three impactors: their ISO-MME codes, and what an impact does to them.

The ranges are no limits of the protocol. They lie far outside what any car does to an impactor.
"""

from itertools import pairwise

from safegrade.analysis.sensor import Between, Body, Event, Link, Loaded, Sensor

_HEAD_IMPACT = Event("headform", grain_s=0.0003)
_LEG_IMPACT = Event("legform", grain_s=0.001)
_AXIS_STEMS = ("a", "acc", "accel", "acceleration", "head_a", "head_accel", "加速度")


def _axis(axis: str, loaded: Loaded) -> Sensor:
    names = (*(stem + axis for stem in _AXIS_STEMS), f"{axis}_acceleration", f"{axis}向加速度")
    return Sensor(f"HEAD(00|CG)00..AC{axis.upper()}", "g", 10, Between(0.5, 5000), loaded, names=names)


def _gauge(code: str, name: str) -> Sensor:
    return Sensor(f"{code}..MOX", "Nm", 50, Between(10, 1000), "always", names=(name,))


HEADFORM = {
    "head_x": _axis("x", "usually"),
    "head_y": _axis("y", "maybe"),  # a blow on the car's centre line has no lateral part
    "head_z": _axis("z", "usually"),
    "head_resultant": Sensor(
        "HEAD(00|CG)00..ACR", "g", 10, Between(10, 5000), "always", names=("resultant", "合成加速度")
    ),
}
FEMUR = {
    "femur_lower": _gauge("FEMRLO00", "F1"),
    "femur_middle": _gauge("FEMRMI00", "F2"),
    "femur_upper": _gauge("FEMRUP00", "F3"),
}
TIBIA = {
    "tibia_upper": _gauge("TIBIUP00", "T1"),
    "tibia_middle_upper": _gauge("TIBIMIUP", "T2"),
    "tibia_middle_lower": _gauge("TIBIMILO", "T3"),
    "tibia_lower": _gauge("TIBILO00", "T4"),
}
MCL = {
    "mcl": Sensor(
        "KNEEMC00..DS[0XYZ]", "mm", 3, Between(4, 80), "always", sign=1, one_way=True, may_level_off=True
    )
}
APLI = FEMUR | TIBIA | MCL
LOAD_CELLS = {
    "force_upper": Sensor("FEMRUP00..FOX", "N", 500, Between(450, 15_000), "always"),
    "force_lower": Sensor("FEMRLO00..FOX", "N", 500, Between(450, 15_000), "always"),
}
_SUM_NAMES = ("合力", "大腿合力", "冲击力", "sum", "sum_of_forces", "summed_force", "total_force", "force")
UPPER_LEGFORM = LOAD_CELLS | {
    "force_sum": Sensor("FEMR(SU|00)00..FOX", "N", 1000, Between(1000, 30_000), "always", names=_SUM_NAMES)
}

HEADFORM_BODY = Body(
    HEADFORM,
    _HEAD_IMPACT,
    (
        Link("same_gain", ("head_x", "head_z")),
        Link("headform_onset", ("head_x", "head_z")),
        Link("headform_momentum", ("head_x", "head_y", "head_z")),
        Link("headform_momentum", ("head_resultant",)),
    ),
)
APLI_BODY = Body(
    APLI, _LEG_IMPACT, tuple(Link("same_bone", pair) for bone in (FEMUR, TIBIA) for pair in pairwise(bone))
)
UPPER_LEGFORM_BODY = Body(UPPER_LEGFORM, _LEG_IMPACT, (Link("same_load", tuple(LOAD_CELLS)),))
