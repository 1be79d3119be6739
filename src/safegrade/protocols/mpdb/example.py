"""A synthetic MPDB test: four dummies and the trolley as ISO-MME, and a scan of the barrier."""

from pathlib import Path

import numpy as np

from safegrade.analysis.synthetic.pulses import Hump, pulse
from safegrade.analysis.synthetic.writers import write_csv, write_mme
from safegrade.core.arrays import Array, integral
from safegrade.protocols.mpdb.rules import BarrierFace, Rules

_G = 9.80665
_RATE_HZ = 20_000
_TROLLEY_LOSES_MPS = 15.2
_UNITS = {
    "AC": ("m/(s*s)", _G),
    "FO": ("N", 1.0),
    "MO": ("Nm", 1.0),
    "DS": ("m", 1e-3),
    "DC": ("m", 1e-3),
    "AN": ("rad", 1.0),
}

# Codes from the location on, with ".." for the dummy. Heights are in g, N, N·m and mm.
_HEAD_NECK: dict[str, list[Hump]] = {
    "HEAD0000..ACX": [(-46, 88, 90), (9, 215, 50)],
    "HEAD0000..ACY": [(9, 96, 70)],
    "HEAD0000..ACZ": [(21, 74, 70)],
    "NECKUP00..FOX": [(520, 72, 60), (-310, 125, 60)],
    "NECKUP00..FOZ": [(1350, 78, 85), (-220, 160, 60)],
    "NECKUP00..MOY": [(24, 70, 50), (-21, 128, 80)],
}
_LEG: dict[str, list[Hump]] = {
    "FEMR{}00..FOZ": [(350, 32, 24), (-2500, 58, 48)],
    "KNSL{}00..DSX": [(-5.5, 60, 50)],
    "TIBI{}UP..FOZ": [(-2000, 48, 50)],
    "TIBI{}UP..MOX": [(42, 55, 55)],
    "TIBI{}UP..MOY": [(70, 52, 50), (-25, 95, 50)],
    "TIBI{}LO..FOZ": [(-2350, 46, 46)],
    "TIBI{}LO..MOX": [(-38, 58, 55)],
    "TIBI{}LO..MOY": [(55, 54, 55)],
    "FOOT{}00..ACX": [(-62, 42, 26)],
    "FOOT{}00..ACZ": [(-74, 45, 22)],
}
_THOR_SIDE: dict[str, list[Hump]] = {
    "ABDO{}00..DSX": [(-48, 76, 110)],
    "ACTB{}00..FOY": [(600, 64, 60)],
    "ACTB{}00..FOZ": [(-750, 66, 60)],
    "ILAC{}00..FOX": [(2400, 62, 80)],
}
_CHEST: dict[str, list[Hump]] = {
    "{}0000..ACX": [(-37, 72, 105)],
    "{}0000..ACY": [(6, 80, 70)],
    "{}0000..ACZ": [(-7, 55, 40), (11, 96, 55)],
}

_ASSESSMENT = """recording = "crash"

[vehicle]
name = "Synthetic saloon 合成轿车"
width_mm = 1840

[test]
number = "SYNTHETIC-MPDB-1"

[driver]
steering_wheel_cm = 4.5
pedal_rearward_cm = 8.2
pedal_upward_cm = 3.1
findings = ["knee_load_risk", "unstable_airbag_contact"]

[passenger]
findings = []

[structure]
footrest = { x_cm = 7.9, y_cm = 2.1, z_cm = 3.0 }
toepan_left = { x_cm = 14.6, y_cm = 3.4, z_cm = 5.8 }
toepan_centre = { x_cm = 11.2, y_cm = 2.6, z_cm = 4.4 }
toepan_right = { x_cm = 6.8, y_cm = 1.2, z_cm = 2.5 }
brake_pedal = { x_cm = 8.2, y_cm = 1.9, z_cm = 3.1 }
dash_left = 2.6
dash_right = 1.8
ab_pillar = 0.9
findings = []

[barrier]
scan = "barrier-scan.csv"
speed_kmh = 50.2

[post_crash]
findings = []
fuel = { impact_g = 0, first_5min_g = 0, per_minute_g = 0 }
"""


class _Test:
    """The channels of the test as they are made, by ISO-MME code, in g, N, N·m, mm and rad."""

    def __init__(self) -> None:
        self.random = np.random.default_rng(2023)
        self.time = np.arange(-400, 5001) / _RATE_HZ
        self.channels: dict[str, Array] = {}

    def pulse(self, *humps: Hump, steady: bool = False) -> Array:
        """A displacement is `steady`: it has far less ripple than a force or an acceleration."""
        return pulse(self.time, self.random, *humps, ripple=0.005 if steady else 0.03)

    def add(
        self, seat: str, dummy: str, humps: dict[str, list[Hump]], scale: float = 1.0, fill: str = ""
    ) -> None:
        for code, own in humps.items():
            whole_code = seat + code.format(fill).replace("..", dummy)
            self.channels[whole_code] = scale * self.pulse(*own, steady="DS" in code)

    def write(self, folder: Path) -> None:
        in_si_units = {}
        for code, values in self.channels.items():
            unit, size = _UNITS[code[12:14]]
            in_si_units[f"{code}P"] = (unit, values * size)
        write_mme(folder, self.time, in_si_units)


def write(folder: Path, rules: Rules) -> str:
    test = _Test()
    _front_seats(test)
    _children(test)
    trolley = test.pulse((-16, 22, 50), (-31, 55, 60))
    lost_mps = abs(integral(trolley * _G, 1 / _RATE_HZ)[-1])
    test.channels["M0MBARCG0000ACX"] = trolley * _TROLLEY_LOSES_MPS / lost_mps
    test.write(folder / "crash")
    write_csv(folder / "barrier-scan.csv", _scan(rules.compatibility.face, test.random), decimals=1)
    return _ASSESSMENT


def _front_seats(test: _Test) -> None:
    for seat, dummy, scale in (("11", "TH", 1.0), ("13", "H3", 0.85)):
        test.add(seat, dummy, _HEAD_NECK, scale)
        test.add(seat, dummy, _LEG, 1.45 * scale**3, "LE")
        test.add(seat, dummy, _LEG, scale, "RI")
        test.add(seat, "B3", {"SEBE0003..FO0": [(1500, 22, 25), (4300, 78, 130)]}, scale)
    for side, sign, depths in (("LE", 1, (27, 20)), ("RI", -1, (45, 34))):
        test.add("11", "TH", _THOR_SIDE | {"ACTB{}00..FOX": [(1700 * sign, 62, 55)]}, fill=side)
        for level, depth, angle in zip(("UP", "LO"), depths, (0.1, -0.15), strict=True):
            rib = f"11CHST{side}{level}TH"  # an IR-TRACC's length and its two angles
            test.channels[f"{rib}DC0"] = 125 + test.pulse((-depth, 82, 140), steady=True)
            test.channels[f"{rib}ANY"] = angle + test.pulse((0.07, 86, 130), steady=True)
            test.channels[f"{rib}ANZ"] = 0.05 * sign + test.pulse((0.06 * sign, 84, 130), steady=True)
    test.add("13", "H3", _CHEST | {"{}0000..DSX": [(-29, 80, 135)]}, fill="CHST")


def _children(test: _Test) -> None:
    for seat, dummy, spine, ribs in (("14", "Q6", "THSP00", ("00",)), ("16", "QA", "THSP04", ("UP", "LO"))):
        test.add(seat, dummy, _HEAD_NECK, 1.1 if dummy == "Q6" else 1.2)
        test.add(seat, dummy, {code.replace("{}00", spine): humps for code, humps in _CHEST.items()}, 1.1)
        test.add(seat, dummy, {f"CHST{rib}00..DSX": [(-26, 84, 130)] for rib in ribs})


def _scan(face: BarrierFace, random: np.random.Generator) -> dict[str, Array]:
    """Pressed in on the car's side, deepest where the crossbeam and the side rail met it."""
    across, up = np.arange(2.0, face.width_mm, 8), np.arange(2.0, face.height_mm, 8)
    y, z = (each.ravel() for each in np.meshgrid(across, up))
    overlap = 1 / (1 + np.exp((y - 900) / 25))
    beam = np.exp(-(((z - 340) / 75) ** 2))
    rail = np.exp(-(((y - 430) / 130) ** 2 + ((z - 330) / 110) ** 2))
    depth = overlap * (215 + 175 * beam + 190 * rail) * np.clip(0.55 + y / 500, 0, 1)
    return {"x_mm": depth + random.normal(0, 0.3, len(y)), "y_mm": y, "z_mm": z}
