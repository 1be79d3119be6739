"""How laboratories name the pedestrian protocol's runs."""

from functools import cache

from safegrade.collect.conditions import (
    FUNCTION_WORDS,
    LIGHT_WORDS,
    Family,
    Slot,
    described,
    naming,
    scenario_codes,
)
from safegrade.collect.draft import Collector
from safegrade.collect.motion import Course, Drive
from safegrade.collect.path_words import Vocabulary
from safegrade.collect.protocols import impactors
from safegrade.protocols.pedestrian.rules import Condition, Rules

_COURSES: dict[str, Course] = {"crossing": "crossing", "along": "along"}
_AT_NIGHT = ("CPNA-25", "CPFOA-50")  # table 8
_DESCRIPTIONS = {  # by how the scenarios' codes start
    "CP(NA|FOA|LA)": "成人 adult",
    "CPN[SD]OC": "儿童 child",
    "CPNSOC": "单侧 单边 单车遮挡",
    "CPNDOC": "双侧 双边 双车遮挡",
    "CP.*O": "遮挡",
    "CB": "自行车 cyclist bicycle",
    "CS": "踏板车 踏板式 电动两轮车 scooter",
    "C.FO?A": "远端 far-side",
    "C.N": "近端 near-side",
    "C.(N|FO?A)": "横穿 crossing",
    "C.L": "纵向 longitudinal",
    "CSFtap": "转弯 左转 对向 turning",
}


def _slot(condition: Condition) -> Slot:
    scenario = condition.scenario
    drive = Drive(
        condition.speed_kmh,
        slower_kmh=4,  # the conditions of a scenario are 10 km/h apart at least
        faster_kmh=4,
        course=_COURSES.get(scenario.course),
        target_kmh=scenario.along_kmh,
        may_swerve=scenario.function == "fcw",
    )
    traits = {"light": "night" if scenario.name in _AT_NIGHT else "day"}
    return Slot("runs", naming(condition.key._asdict()), condition.title, (condition.id,), drive, traits)


@cache
def _families(rules: Rules) -> list[Family]:
    names = [scenario.name for scenario in rules.scenarios]
    vocabulary = [
        *scenario_codes(names),
        *(word for start, spelled in _DESCRIPTIONS.items() for word in described(names, start, spelled)),
        *FUNCTION_WORDS,
        *LIGHT_WORDS,
    ]
    slots = list(map(_slot, rules.by_key.values()))
    return [Family(slots, Vocabulary(vocabulary), telling=("scenario",), usual={"function": "aeb"})]


COLLECTOR = Collector(
    asked=tuple(
        f"vehicle.{name}" for name in ("name", "width_mm", "aeb_standard", "leg_points", "upper_leg_points")
    ),
    families=_families,
    claims=impactors.claims,
    place=impactors.place,
    by_hand={"impact": {}, "job": {}},
    items=impactors.items,
)
