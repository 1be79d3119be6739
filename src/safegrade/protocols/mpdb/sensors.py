"""The channel roles of each dummy and of the trolley, with their ISO-MME codes."""

from safegrade.analysis.sensor import Event, Sensor

CRASH = Event(shortest_s=0.06, longest_s=0.2)
PULSE = Event(shortest_s=0.02, longest_s=0.0)  # the OLC itself shows whether the record is long enough
_SIDES = {"left": "LE", "right": "RI"}
_LEVELS = {"upper": "UP", "lower": "LO"}


def _axes(
    role: str, code: str, unit: str, level: float, axes: str = "xyz", x_sign: int = 0
) -> dict[str, Sensor]:
    return {
        f"{role}_{axis}": Sensor(code + axis.upper(), unit, level, x_sign * (axis == "x")) for axis in axes
    }


def _irtracc(role: str, code: str) -> dict[str, Sensor]:
    return {
        f"{role}_length": Sensor(f"{code}..D[CS]0", "mm", 5, absolute=True),
        f"{role}_angle_y": Sensor(f"{code}..ANY", "rad", 0.1, absolute=True),
        f"{role}_angle_z": Sensor(f"{code}..ANZ", "rad", 0.1, absolute=True),
    }


def _deflection(code: str) -> Sensor:
    return Sensor(code, "mm", 5, sign=-1, one_way=True)


_HEAD_NECK = {
    **_axes("head", "HEAD0000..AC", "g", 10, x_sign=-1),
    "neck_fx": Sensor("NECKUP00..FOX", "N", 300),
    "neck_fz": Sensor("NECKUP00..FOZ", "N", 500, sign=1),
    "neck_my": Sensor("NECKUP00..MOY", "Nm", 10),
}
_ADULT = {**_HEAD_NECK, "shoulder_belt": Sensor("SEBE000[03]B3FO[0X]", "N", 500, sign=1, one_way=True)}
for _side, _s in _SIDES.items():
    _ADULT[f"femur_{_side}"] = Sensor(f"FEMR{_s}00..FOZ", "N", 1000, sign=-1)
    _ADULT[f"knee_{_side}"] = Sensor(f"KNSL{_s}00..DSX", "mm", 3)
    _ADULT |= _axes(f"foot_{_side}", f"FOOT{_s}00..AC", "g", 20, "xz")
    for _level, _l in _LEVELS.items():
        _ADULT[f"tibia_{_side}_{_level}_fz"] = Sensor(f"TIBI{_s}{_l}..FOZ", "N", 800, sign=-1)
        _ADULT[f"tibia_{_side}_{_level}_mx"] = Sensor(f"TIBI{_s}{_l}..MOX", "Nm", 30)
        _ADULT[f"tibia_{_side}_{_level}_my"] = Sensor(f"TIBI{_s}{_l}..MOY", "Nm", 30)

THOR = dict(_ADULT)
for _side, _s in _SIDES.items():
    for _level, _l in _LEVELS.items():
        THOR |= _axes(f"chest_{_side}_{_level}", f"CHST{_s}{_l}..DS", "mm", 5)
        THOR |= _irtracc(f"chest_{_side}_{_level}", f"CHST{_s}{_l}")
    THOR |= {
        f"abdomen_{_side}_x": _deflection(f"ABDO{_s}00..DSX"),
        **_irtracc(f"abdomen_{_side}", f"ABDO{_s}00"),
    }
    THOR |= _axes(f"acetabulum_{_side}", f"ACTB{_s}00..FO", "N", 1000, x_sign=1 if _side == "left" else -1)
    THOR[f"iliac_{_side}"] = Sensor(f"ILAC{_s}00..FOX", "N", 500, may_collapse=True)

HYBRID_III = {
    **_ADULT,
    **_axes("chest", "CHST0000..AC", "g", 10, x_sign=-1),
    "chest_deflection": _deflection("CHST000[03]..DSX"),
}
CHILD = {
    **{role: sensor for role, sensor in _HEAD_NECK.items() if role != "neck_fx"},
    **_axes("chest", "THSP0[04]00..AC", "g", 10, x_sign=-1),
    "chest_deflection": _deflection("CHST0000..DSX"),
    "chest_deflection_upper": _deflection("CHSTUP00..DSX"),
    "chest_deflection_lower": _deflection("CHSTLO00..DSX"),
}
TROLLEY = {"trolley_x": Sensor("MBAR(CG|00)0000ACX", "m/s2", 100)}
DUMMIES = {"driver": ("TH", "T3"), "passenger": ("H3",), "q6": ("Q6",), "q10": ("QA", "QB")}
