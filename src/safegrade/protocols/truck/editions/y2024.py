"""IVISTA 2024, rating protocol for the autonomous emergency braking of heavy goods vehicles."""

from safegrade.core.exact import exact
from safegrade.protocols.truck.rules import Condition, FactorTable, Rules, Scenario, TargetKind


def _speeds(slowest: int, fastest: int) -> range:
    return range(slowest, fastest + 1, 5)


def _series(scenario: Scenario, speeds: range, points: float = 0.15) -> list[Condition]:
    overlaps = (0, 50) if scenario.target == "vehicle" else (None,)
    return [Condition(scenario, speed, exact(points), overlap) for overlap in overlaps for speed in speeds]


def _crossing(name: str, target: TargetKind, crossing_kmh: int, points: float = 0.15) -> list[Condition]:
    return _series(
        Scenario(name, "3.2.1", target, "crossing", 0, "3-9", crossing_kmh), _speeds(10, 50), points
    )


_HCRB = Scenario("HCRb", "3.1.1", "vehicle", "braking", 0, "3-5")
_CONDITIONS = (
    *_series(Scenario("HCRs", "3.1.1", "vehicle", "standing", 0, "3-5"), _speeds(10, 90)),  # table 3-1
    *_series(Scenario("HCRm", "3.1.1", "vehicle", "moving", 20, "3-6"), _speeds(30, 90)),  # table 3-2
    *(  # table 3-3
        Condition(_HCRB, speed, exact(points), overlap, gap, decel)
        for overlap in (0, 50)
        for decel, at_30_m in ((2, 0.20), (6, 0.25))
        for speed, gap, points in ((50, 12, 0.20), (80, 30, at_30_m), (50, 40, 0.15), (80, 50, 0.15))
    ),
    *_series(Scenario("HTRs", "3.1.1", "vehicle", "standing", 0, "3-5"), _speeds(10, 90)),  # table 3-4
    *_crossing("HPFA-50", "pedestrian", 8),  # table 3-7
    *_crossing("HPNA-25", "pedestrian", 5),
    *_crossing("HPNA-75", "pedestrian", 5),
    *_crossing("HPNCO-50", "pedestrian", 5, 0.20),
    *_series(Scenario("HPLA-25", "3.2.1", "pedestrian", "moving", 5, "3-10"), _speeds(20, 60)),
    *_series(Scenario("HPLA-50", "3.2.1", "pedestrian", "moving", 5, "3-10"), _speeds(20, 60)),
    *_series(Scenario("HPLA-25", "3.2.1", "pedestrian", "moving", 5, None), _speeds(50, 90)),
    *_crossing("HBNA-50", "bicycle", 15),  # table 3-8
    *_series(Scenario("HBLA-25", "3.2.1", "bicycle", "moving", 15, "3-11"), _speeds(25, 60)),
    *_series(Scenario("HBLA-50", "3.2.1", "bicycle", "moving", 15, "3-11"), _speeds(25, 60)),
    *_series(Scenario("HBLA-25", "3.2.1", "bicycle", "moving", 20, None), _speeds(50, 90)),
)
_FACTOR_TABLES = (
    FactorTable(
        "3-5",
        _speeds(10, 90),
        """
         5 44444444444444444
        10 00223333333333333
        15 -0223333333333333
        20 --002222223333333
        25 ---02222222222333
        30 ----0011222222223
        35 -----011112222222
        40 ------00111222222
        45 -------0011112222
        50 --------001111222
        55 ---------00111112
        60 ----------0011111
        65 -----------001111
        70 ------------00111
        75 -------------0011
        80 --------------001
        85 ---------------00
        90 ----------------0
        """,
    ),
    FactorTable(
        "3-6",
        _speeds(30, 90),
        """
         5 4444444444444
        10 0022333333333
        15 -022333333333
        20 --00222222333
        25 ---0222222222
        30 ----001122222
        35 -----01111222
        40 ------0011122
        45 -------001111
        50 --------00111
        55 ---------0011
        60 ----------001
        65 -----------00
        70 ------------0
        """,
    ),
    FactorTable(
        "3-9",
        _speeds(10, 50),
        """
         2 444444444
        10 011223333
        15 -00112222
        20 --0112222
        25 ---001111
        30 ----01111
        35 -----0000
        """,
    ),
    FactorTable(
        "3-10",
        _speeds(20, 50),
        """
         2 4444444
        10 1122333
        15 1111222
        20 0011222
        25 -000111
        30 --00111
        35 ---0000
        """,
    ),
    FactorTable(
        "3-11",
        _speeds(25, 60),
        """
         2 44444444
        10 01122333
        15 00011222
        20 00011222
        25 00000111
        30 -0000111
        35 --000000
        """,
    ),
)

RULES = Rules(
    conditions=_CONDITIONS,
    factor_tables=_FACTOR_TABLES,
    warning_lead_s=exact(0.8),  # §3.2.1 a)
    warning_modes=2,  # §3.2.1 b)
    grade_pct=(80, 70, 60),
    grade_table="4-1",
    group_clauses={"car": "3.1", "vru": "3.2"},
    precheck_clause="3",
)
