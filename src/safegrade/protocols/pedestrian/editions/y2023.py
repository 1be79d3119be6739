"""C-IASI 2023, pedestrian protection rating protocol."""

from fractions import Fraction

from safegrade.core.bands import Bands
from safegrade.core.exact import exact
from safegrade.protocols.pedestrian.rules import Clauses, Legform, Rules, Scenario, SlidingScale, Treatment

_LEG = Legform(
    "leg",
    "3.2",
    points=9,
    scales={  # table 5
        "femur_nm": SlidingScale(exact(382), exact(427)),
        "tibia_nm": SlidingScale(exact(345), exact(390)),
        "mcl_mm": SlidingScale(exact(25), exact(30)),
    },
)
_UPPER_LEG = Legform(
    "upper_leg",
    "3.3",
    points=3,
    scales={"force_kn": SlidingScale(exact(5), exact(6))},  # table 7
)
_SCENARIOS = (  # table 8: the target's speed, then the points by the car's speed
    Scenario("CPNA-25", "4.2", "pedestrian", "crossing", 5, {20: 2, 40: 4, 60: 3}),
    Scenario("CPFOA-50", "4.2", "pedestrian", "crossing", 5, {20: 2, 40: 4}),
    Scenario("CPLA-25", "4.2", "pedestrian", "along", 5, {35: 3, 55: 3}),
    Scenario("CPNSOC-50", "4.2", "pedestrian", "crossing", 5, {40: 4, 60: 3}),
    Scenario("CPNDOC-50", "4.2", "pedestrian", "crossing", 5, {20: 2, 30: 3}),
    Scenario("CBNA-50", "4.3.1", "bicycle", "crossing", 15, {20: 2, 40: 4, 60: 3}),
    Scenario("CBLA-50", "4.3.1", "bicycle", "along", 15, {45: 3, 65: 3}),
    Scenario("CBLA-50", "4.3.2", "bicycle", "along", 15, {65: 1}, function="fcw"),
    Scenario("CSFA-50", "4.4", "scooter", "crossing", 20, {20: 2, 40: 4, 60: 3}),
    Scenario("CSFtap-50", "4.4.3", "scooter", "turning", 20, {15: 2}, avoidance_only=True),
)
_CLAUSES = Clauses(
    impact_gate="2",
    impact="3",
    grid="3.1.2",
    correction="3.1.2.2",
    zones="3.1.3",
    aeb="4.1",
    activation="4.2.1",
    grade="5",
    tolerance_table="2",
    treatment_table="3",
)

RULES = Rules(
    clauses=_CLAUSES,
    grade_pct=(75, 70, 60, 50),  # table 12
    least_impact_points=15,  # §2
    decimals=3,  # §3.1, §3.2, §3.3, §4.1
    head_points=18,  # §3.1
    hic_limits=(650, 1000, 1350, 1700),  # table 1
    colour_points={  # table 1
        "green": exact(1),
        "yellow": exact(0.75),
        "orange": exact(0.5),
        "brown": exact(0.25),
        "red": exact(0),
    },
    hic_tolerance_pct=10,  # §3.1.2.1, table 2
    lowest_factor=exact(0.75),  # §3.1.2.2
    highest_factor=exact(1.25),  # §3.1.2.2
    stray_pct=(10, 30),  # table 3, as are the three treatments
    too_high_with_some_worse=Treatment(plus=1, times=Fraction(1, 2)),
    too_low_with_few_better=Treatment(times=Fraction(2, 3)),
    too_low_with_some_better=Treatment(times=Fraction(1, 2)),
    tall_ble_mm=850,  # §3.1.3
    subzones={"C": 4, "A": 4, "B": 2},  # §3.1.3
    zones_across=6,  # §3.1.3
    leg=_LEG,
    upper_leg=_UPPER_LEG,
    head_cfc=1000,  # the text names no filters; these are common practice
    leg_cfc=180,
    scenarios=_SCENARIOS,
    aeb_factor=exact(0.3),  # §4.1
    slow_up_to_kmh=40,  # §4.2.1, §4.3.1.1, §4.4.1
    slow_scale=Bands.of("4 3 2 1 0", 38, 28, 18, 8, sign="≥"),  # tables 9 to 11
    fast_scale=Bands.of("3 1.5 0", 28, 18, sign="≥"),  # §4.2.2, §4.3.1.2, §4.4.2
    warning_ttc_s=exact(1.7),  # §4.3.2
    activation_mps2=exact(0.5),  # §4.2.1 a)
    v1_before_s=exact(0.1),  # §4.2.1 a)
)
