"""What belted dummies, cars and barriers give in a frontal crash at about 50 km/h.

These are no limits of the protocol. They are set so wide that only a slip of the unit or of the decimal point
leaves what is possible. A load that a lucky leg or neck escapes altogether has hardly any lower end.
"""

from collections.abc import Iterable, Mapping
from math import inf
from typing import NamedTuple

from safegrade.core.bands import Bands
from safegrade.protocols.mpdb.inputs.measured import Quantity


class Expected(NamedTuple):
    """In the input's own unit. Beyond the outer two a value fails; beyond the inner two it is doubtful."""

    least: float
    usually_from: float
    usually_to: float
    most: float
    best_up_to: float = inf  # the edition's limit of the best grade, where it has one

    @property
    def is_always_loaded(self) -> bool:
        """Whether no test gives anything near 0, so that a 0 is more likely an empty cell's sum."""
        return self.least >= 1

    def is_usual(self, value: float) -> bool:
        return self.usually_from <= value <= self.usually_to


Ranges = Mapping[Quantity, Expected]
ADULT: Ranges = {
    "hic15": Expected(5, 20, 3000, 20_000),
    "hic36": Expected(5, 20, 5000, 30_000),
    "head_peak_g": Expected(5, 12, 300, 1000),
    "head_accel_3ms_g": Expected(5, 12, 200, 500),
    "nij": Expected(0.02, 0.08, 3, 10),
    "neck_shear_kn": Expected(0.01, 0.05, 8, 20),
    "neck_tension_kn": Expected(0.05, 0.2, 8, 20),
    "neck_compression_kn": Expected(0.006, 0.006, 10, 20),
    "neck_extension_nm": Expected(0.1, 1, 200, 500),
    "chest_deflection_mm": Expected(8, 12, 100, 150),  # the belt alone presses a chest in by more
    "chest_accel_3ms_g": Expected(8, 12, 120, 200),
    "chest_rate_mps": Expected(0.05, 0.3, 15, 30),
    "chest_vc_mps": Expected(0.003, 0.02, 3, 10),
    "abdomen_deflection_mm": Expected(10, 15, 150, 200),
    "femur_force_kn": Expected(0.012, 0.012, 20, 40),
    "femur_force_10ms_kn": Expected(0.009, 0.009, 20, 40),
    "femur_impulse_n_s": Expected(0.5, 0.5, 600, 2000),
    "acetabulum_force_kn": Expected(0.05, 0.3, 10, 25),
    "knee_slide_mm": Expected(0.04, 0.04, 30, 60),
    "tibia_index": Expected(0.02, 0.08, 4, 15),
    "tibia_force_kn": Expected(0.02, 0.15, 15, 40),
    "foot_accel_g": Expected(3, 15, 400, 1000),
    "shoulder_belt_kn": Expected(0.05, 1, 12, 30),
    "airbag_speed_mps": Expected(0.5, 5, 200, 400),
    "buckle_force_n": Expected(0.2, 8, 500, 2000),
    "steering_wheel_cm": Expected(0.2, 0.2, 25, 50),
    "pedal_rearward_cm": Expected(0, 0, 35, 60),
    "pedal_upward_cm": Expected(0, 0, 25, 50),
}
CHILD: Ranges = {
    **ADULT,
    "chest_deflection_mm": Expected(0.2, 5, 80, 150),  # a belt can slip off a child's chest
}
BARRIER: Ranges = {
    "sd_mm": Expected(5, 20, 260, 400),  # depths within the honeycomb cannot deviate by more than half of it
    "olc_g": Expected(6, 10, 60, 150),
}
FOOTWELL_CM = Expected(0, 0, 40, 55)
REARWARD_CM = Expected(0, 0, 30, 45)

# By an input's unit: the units that are typed in its place, each with its size in the input's unit.
MISTAKEN_UNITS: Mapping[str, Mapping[str, float]] = {
    "mm": {"m": 1000, "cm": 10},
    "cm": {"mm": 0.1, "m": 100},
    "kN": {"N": 0.001},
    "N": {"kN": 1000},
    "N·m": {"kN·m": 1000},
    "N·s": {"kN·s": 1000},
    "g": {"m/s²": 1 / 9.80665},
    "m/s": {"km/h": 1 / 3.6},
}


def with_limits(ranges: Ranges, limits: Iterable[tuple[Quantity, Bands]]) -> Ranges:
    """The ranges, each with the limit of the best grade among `limits`."""
    best = {name: float(bands.edges[0]) for name, bands in limits}
    return {name: expected._replace(best_up_to=best.get(name, inf)) for name, expected in ranges.items()}
