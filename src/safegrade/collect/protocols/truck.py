"""How laboratories name the truck's runs."""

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
from safegrade.collect.path_words import Vocabulary, words
from safegrade.protocols.truck.rules import Condition, Rules

_COURSES: dict[str, Course] = {
    "standing": "standing",
    "moving": "along",
    "braking": "braking",
    "crossing": "crossing",
}
# By how the scenarios' codes start. 货车 alone is the tested vehicle as often as the target.
_DESCRIPTIONS = {
    "H[CT]R": "车对车 c2c",
    "HCR": "乘用车 轿车 小车",
    "HTR": "静止-货车 静止-卡车 货车-静止 卡车-静止 目标货车 standing-truck stationary-truck",
    "HCRs": "standing-car stationary-car",
    "H[CT]Rs": "静止 standing stationary",
    "HCRm": "低速 慢行 慢速 前车匀速 slower-car moving-car",
    "HCRb": "制动-乘用车 乘用车-制动 前车制动 前车减速 目标车制动 braking-car",
    "HP": "行人 pedestrian",
    "HP(FA|NA|LA)": "成人 adult",
    "HPNCO": "儿童 遮挡 鬼探头 child",
    "HB": "两轮车 二轮车 自行车 骑行 cyclist bicycle",
    "H.F": "远端 far-side",
    "H.N": "近端 near-side",
    "H.[FN]": "横穿 crossing",
    "H.L": "纵向 longitudinal",
}


def _slot(condition: Condition) -> Slot:
    scenario = condition.scenario
    drive = Drive(
        condition.speed_kmh,
        course=_COURSES[scenario.motion],
        target_kmh=scenario.target_kmh,
        gap_m=condition.gap_m,
        target_decel_mps2=condition.target_decel_mps2,
        may_swerve=scenario.function == "fcw",
    )
    return Slot(
        "runs", naming(condition.key._asdict()), condition.title, (condition.id,), drive, {"light": "day"}
    )


@cache
def _families(rules: Rules) -> list[Family]:
    names = [scenario.name for scenario in rules.scenarios]
    offsets = {condition.overlap_pct for condition in rules.conditions if condition.overlap_pct}
    vocabulary = [
        *scenario_codes(names),
        *(word for start, spelled in _DESCRIPTIONS.items() for word in described(names, start, spelled)),
        *FUNCTION_WORDS,
        *LIGHT_WORDS,
        *words("overlap_pct", offsets, "offset 偏置 偏移 左偏 右偏 半重叠"),
        *words(
            "overlap_pct",
            [0],
            "centre center centred centered central full-overlap no-offset "
            "正碰 居中 对中 正中 正对 全重叠 完全重叠 无偏置 不偏置 零偏置",
        ),
    ]
    slots = list(map(_slot, rules.conditions))
    return [Family(slots, Vocabulary(vocabulary), telling=("scenario",), usual={"function": "aeb"})]


COLLECTOR = Collector(asked=("vehicle.name", "vehicle.width_mm", "precheck_passed"), families=_families)
