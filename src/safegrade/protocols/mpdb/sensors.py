"""The channel roles of each dummy and of the trolley: their ISO-MME codes, and what a crash does to them.

The ranges are no limits of the protocol. Their low ends lie several times under the mildest load of a belted
dummy at about 50 km/h, and their high ends at what the sensor or the dummy can bear.
"""

from dataclasses import replace

from safegrade.analysis.sensor import Between, Body, Event, Link, Sensor

_CRASH = Event("crash", grain_s=0.001, shortest_s=0.1, usual_s=0.15, longest_s=0.2)
_PULSE = Event("crash", grain_s=0.001)  # the OLC itself shows whether the record is long enough
_SIDES = {"left": "LE", "right": "RI"}
_LEVELS = {"upper": "UP", "lower": "LO"}

# A body loses the car's 9 to 20 m/s and rebounds. Its axes turn with it, which adds to their integrals.
_FORWARD_MPS, _OTHER_AXIS_MPS = Between(5, 70), Between(0, 70)
# All that pulls on a femur or a hip is the leg beyond it: some 7 kg at up to 50 g.
_LEG_PULL_N = 3500
_TIBIA_PULL_N = {"upper": 1500, "lower": 900}


def _accelerometers(part: str, code: str, most_g: float) -> dict[str, Sensor]:
    across = Sensor("", "g", 10, Between(0.3, most_g), speed_change_mps=_OTHER_AXIS_MPS)
    forward = replace(across, peak=Between(5, most_g), loaded="always", speed_change_mps=_FORWARD_MPS)
    return {
        f"{part}_x": replace(forward, code=f"{code}..ACX", sign=-1),
        f"{part}_y": replace(across, code=f"{code}..ACY"),
        f"{part}_z": replace(across, code=f"{code}..ACZ"),
    }


def _irtracc(role: str, code: str) -> dict[str, Sensor]:
    angle = Sensor("", "rad", 0.1, Between(0.001, 1.5), position=Between(-7, 7), sets_time=True)
    length = Sensor("", "mm", 5, Between(1, 150), "always", position=Between(40, 400), sets_time=True)
    angle, length = replace(angle, may_level_off=True), replace(length, may_level_off=True)
    return {
        f"{role}_length": replace(length, code=f"{code}..D[CS]0"),
        f"{role}_angle_y": replace(angle, code=f"{code}..ANY"),
        f"{role}_angle_z": replace(angle, code=f"{code}..ANZ"),
    }


def _deflection(code: str, least_mm: float) -> Sensor:
    return Sensor(code, "mm", 5, Between(least_mm, 150), "always", sign=-1, one_way=True, may_level_off=True)


def _leg(side: str) -> dict[str, Sensor]:
    code = _SIDES[side]
    leg = {
        f"femur_{side}": Sensor(
            f"FEMR{code}00..FOZ", "N", 1000, Between(15, 25_000), sign=-1, most_against=_LEG_PULL_N
        ),
        f"knee_{side}": Sensor(f"KNSL{code}00..DSX", "mm", 3, Between(0.04, 45), "maybe", may_level_off=True),
    }
    for axis in "xz":
        leg[f"foot_{side}_{axis}"] = Sensor(
            f"FOOT{code}00..AC{axis.upper()}", "g", 20, Between(2, 2500), speed_change_mps=_OTHER_AXIS_MPS
        )
    for level, height in _LEVELS.items():
        tibia, cell = f"tibia_{side}_{level}", f"TIBI{code}{height}.."
        leg[f"{tibia}_fz"] = Sensor(
            f"{cell}FOZ", "N", 800, Between(20, 18_000), sign=-1, most_against=_TIBIA_PULL_N[level]
        )
        leg[f"{tibia}_mx"] = Sensor(f"{cell}MOX", "Nm", 30, Between(0.7, 800))
        leg[f"{tibia}_my"] = Sensor(f"{cell}MOY", "Nm", 30, Between(0.7, 800))
    return leg


def _thor_side(side: str) -> dict[str, Sensor]:
    code = _SIDES[side]
    hip = Sensor("", "N", 1000, Between(15, 15_000))
    sensors = {
        f"abdomen_{side}_x": _deflection(f"ABDO{code}00..DSX", 2),
        **_irtracc(f"abdomen_{side}", f"ABDO{code}00"),
        f"acetabulum_{side}_x": replace(
            hip, code=f"ACTB{code}00..FOX", sign=1 if side == "left" else -1, most_against=_LEG_PULL_N
        ),
        f"acetabulum_{side}_y": replace(hip, code=f"ACTB{code}00..FOY"),
        f"acetabulum_{side}_z": replace(hip, code=f"ACTB{code}00..FOZ"),
        f"iliac_{side}": Sensor(
            f"ILAC{code}00..FOX", "N", 500, Between(15, 20_000), "maybe", may_collapse=True
        ),
    }
    for level, height in _LEVELS.items():
        rib, place = f"chest_{side}_{level}", f"CHST{code}{height}"
        sensors[f"{rib}_x"] = Sensor(
            f"{place}..DSX", "mm", 5, Between(0.7, 150), "always", may_level_off=True
        )
        sensors[f"{rib}_y"] = Sensor(f"{place}..DSY", "mm", 5, Between(0.1, 150), may_level_off=True)
        sensors[f"{rib}_z"] = Sensor(f"{place}..DSZ", "mm", 5, Between(0.1, 150), may_level_off=True)
        sensors |= _irtracc(rib, place)
    return sensors


def _leg_links(side: str) -> tuple[Link, ...]:
    return (
        Link("foot_momentum", (f"foot_{side}_x", f"foot_{side}_z")),
        Link("same_gain", (f"foot_{side}_x", f"foot_{side}_z")),
        *(Link("same_gain", (f"tibia_{side}_{end}_mx", f"tibia_{side}_{end}_my")) for end in _LEVELS),
        Link("same_load", (f"tibia_{side}_upper_fz", f"tibia_{side}_lower_fz")),
        Link("femur_tension", (f"femur_{side}", f"tibia_{side}_upper_fz")),
        Link("femur_load", (f"femur_{side}", f"tibia_{side}_upper_fz")),
        Link("tibia_bending", (f"tibia_{side}_upper_my", f"tibia_{side}_upper_fz")),
        Link("knee_contact", (f"knee_{side}", f"femur_{side}")),
    )


_HEAD_NECK = {
    **_accelerometers("head", "HEAD(00|CG)00", 2000),
    "neck_fz": Sensor("NECKUP00..FOZ", "N", 500, Between(150, 15_000), "always", sign=1),
    "neck_my": Sensor("NECKUP00..MOY", "Nm", 10, Between(4, 400)),
}
_ADULT = {
    **_HEAD_NECK,
    "neck_fx": Sensor("NECKUP00..FOX", "N", 500, Between(60, 10_000)),
    "shoulder_belt": Sensor(
        "SEBE000[03]B3FO[0X]",
        "N",
        500,
        Between(900, 20_000),
        "always",
        sign=1,
        one_way=True,
        may_level_off=True,
    ),
    **_leg("left"),
    **_leg("right"),
}
_NECK_FORCE = Link("neck_force", ("neck_fz", "head_z"))
_HEAD_GAIN = Link("same_gain", ("head_y", "head_z"))
_ADULT_LINKS = (
    _HEAD_GAIN,
    Link("same_gain", ("neck_fx", "neck_fz")),
    Link("neck_axes", ("neck_fx", "neck_fz", "head_x", "head_z")),
    _NECK_FORCE,
    Link("neck_moment", ("neck_my", "neck_fx", "head_x")),
    Link("same_gain", ("femur_left", "femur_right")),
    Link("same_gain", ("knee_left", "knee_right")),
    *_leg_links("left"),
    *_leg_links("right"),
)

THOR = {**_ADULT, **_thor_side("left"), **_thor_side("right")}
HYBRID_III = {
    **_ADULT,
    **_accelerometers("chest", "CHST(00|CG)00", 1000),
    "chest_deflection": _deflection("CHST000[03]..DSX", 4),
}
CHILD = {
    **_HEAD_NECK,
    **_accelerometers("chest", "THSP0[04]00", 1000),
    "chest_deflection": _deflection("CHST0000..DSX", 3),
    "chest_deflection_upper": _deflection("CHSTUP00..DSX", 3),
    "chest_deflection_lower": _deflection("CHSTLO00..DSX", 3),
}
TROLLEY = {
    "trolley_x": Sensor("MBAR(CG|00)0000ACX", "m/s2", 100, Between(5, 20_000), "always", sets_time=True)
}
DUMMIES = {"driver": ("TH", "T3"), "passenger": ("H3",), "q6": ("Q6",), "q10": ("QA", "QB")}

_HIPS = (
    *(
        Link("same_gain", (f"acetabulum_{side}_x", f"acetabulum_{side}_{axis}"))
        for side in _SIDES
        for axis in "yz"
    ),
    *(Link("hip_tension", (f"acetabulum_{side}_x", f"femur_{side}")) for side in _SIDES),
    *(Link("hip_compression", (f"acetabulum_{side}_x", f"femur_{side}")) for side in _SIDES),
)
_CHEST_LINKS = (Link("same_gain", ("chest_y", "chest_z")), Link("same_momentum", ("head_x", "chest_x")))
_CHEST_DEFLECTION_LINKS = (
    Link("belt_load", ("chest_deflection", "shoulder_belt")),
    Link("chest_load", ("chest_deflection", "chest_x")),
)
THOR_BODY = Body(THOR, _CRASH, (*_ADULT_LINKS, *_HIPS))
HYBRID_III_BODY = Body(HYBRID_III, _CRASH, (*_ADULT_LINKS, *_CHEST_LINKS, *_CHEST_DEFLECTION_LINKS))
CHILD_BODY = Body(CHILD, _CRASH, (_HEAD_GAIN, _NECK_FORCE, *_CHEST_LINKS))

_USUAL_TROLLEY_KMH = 50
# Against a car of half to twice its mass, a trolley loses 0.7 to 1.5 times its speed. These are far outside.
_LEAST_SHARE_LOST, _MOST_SHARE_LOST = 0.35, 3.2


def crux_code(side: str, level: str) -> str:
    """An older THOR's rib has a linkage of three angles, which lie on none of the dummy's axes."""
    return f"CHST{_SIDES[side]}{_LEVELS[level]}..AN0"


def trolley_body(speed_kmh: float | None = None) -> Body:
    speed_mps = (speed_kmh or _USUAL_TROLLEY_KMH) / 3.6
    lost = Between(_LEAST_SHARE_LOST * speed_mps, _MOST_SHARE_LOST * speed_mps)
    return Body({role: replace(each, speed_change_mps=lost) for role, each in TROLLEY.items()}, _PULSE)
