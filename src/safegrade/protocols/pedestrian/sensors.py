"""The channel roles of the three impactors, with their ISO-MME codes."""

from safegrade.analysis.sensor import Event, Sensor

HEAD_IMPACT = Event(shortest_s=0.004, longest_s=0.05, starts_at_zero=False)
LEG_IMPACT = Event(shortest_s=0.01, longest_s=0.08, starts_at_zero=False)

HEADFORM = {
    f"head_{axis}": Sensor(
        f"HEAD0000..AC{axis.upper()}",
        "g",
        10,
        names=tuple(
            f"{stem}{axis}"
            for stem in ("a", "acc", "accel", "acceleration", "head_a", "head_accel", "加速度")
        ),
    )
    for axis in "xyz"
} | {"head_resultant": Sensor("HEAD0000..ACR", "g", 10, names=("resultant", "合成加速度"))}
FEMUR = {
    f"femur_{name}": Sensor(f"FEMR{code}00..MOX", "Nm", 50, names=(f"F{n}",))
    for n, (name, code) in enumerate((("lower", "LO"), ("middle", "MI"), ("upper", "UP")), 1)
}
TIBIA = {
    f"tibia_{name}": Sensor(f"TIBI{code}..MOX", "Nm", 50, names=(f"T{n}",))
    for n, (name, code) in enumerate(
        (("upper", "UP00"), ("middle_upper", "MIUP"), ("middle_lower", "MILO"), ("lower", "LO00")), 1
    )
}
MCL = {"mcl": Sensor("KNEEMC00..DS[0XYZ]", "mm", 3, sign=1, one_way=True)}
APLI = FEMUR | TIBIA | MCL
UPPER_LEGFORM = {
    "force_upper": Sensor("FEMRUP00..FOX", "N", 500),
    "force_lower": Sensor("FEMRLO00..FOX", "N", 500),
}
