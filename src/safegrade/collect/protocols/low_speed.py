"""How laboratories name the low-speed trials."""

from dataclasses import replace
from functools import cache
from math import inf

from safegrade.collect.conditions import Family, Slot, naming, own_words
from safegrade.collect.draft import Collector, Draft, Row
from safegrade.collect.motion import Drive, misfit
from safegrade.collect.naming import name_of
from safegrade.collect.path_words import Vocabulary, Word, marks_in, words
from safegrade.core.text import Text, word
from safegrade.protocols.low_speed.conditions import SLOTS, Condition, kind_of
from safegrade.protocols.low_speed.rules import Rules

_SIMULATORS = ("esmini",)
_SLOWER_KMH, _FASTER_KMH = 1.2, 2.0  # a trial may be a little fast, but not slow
# The abbreviations of §3, such as RCB: a letter for the direction, and the rest for the target.
_DIRECTION_CODES = {"r": "reverse", "f": "forward"}
_TARGET_CODES = {"cc": "car", "cb": "bollard", "cp": "pillar", "ccp": "child"}
_ANY_TARGET_CODE = f"(?:{'|'.join(_TARGET_CODES)})(?![a-z])"
_RUN_WORDS = [
    *(
        Word("direction", frozenset([direction]), f"(?<![a-z]){code}(?={_ANY_TARGET_CODE})", "code")
        for code, direction in _DIRECTION_CODES.items()
    ),
    *(
        Word("target", frozenset([target]), f"(?<=(?<![a-z])[rf]){code}(?![a-z])", "code")
        for code, target in _TARGET_CODES.items()
    ),
    *own_words("direction", "reverse", "rev backward backwards backing 向后 后倒 r挡 r档", hints="倒"),
    *own_words("direction", "forward", "fwd 向前 d挡 d档"),
    *own_words("target", "car", "gvt c2c 假车 气球车", hints="car vehicle 车 车辆 汽车"),
    *own_words("target", "bollard", "pole post cylinder 圆桩 圆形柱"),
    *own_words("target", "pillar", "column 方形柱 方桩"),
    *own_words("target", "child", "kid pedestrian ped dummy 假人 小孩 幼儿"),
    *own_words("path", "straight", "str"),
    *own_words("path", "turn", "curve left-turn right-turn 左转 右转 弯道"),
    *own_words("impact", "centre", "central centred centered head-on 居中 对中 正中 正撞 正对 无偏置"),
    *own_words("impact", "offset", "偏移 偏碰"),
    *own_words("impact", "angled", "angle oblique 斜向 斜撞 斜角 角度碰撞"),
    *own_words("impact", "side", "侧撞 侧面 侧向", hints="side"),
]


def _slots_where(*parts: str) -> list[str]:
    return [slot for slot in SLOTS if all(part in slot.split("-") for part in parts)]


_PARKING_WORDS = [
    *(each for slot in SLOTS for each in own_words("slot", slot)),
    *words("slot", SLOTS, "parking park apa 泊车 车位"),
    *words("slot", _slots_where("parallel"), "parallel 平行 侧方 水平"),
    *words("slot", _slots_where("perpendicular"), "perpendicular perp vertical 垂直"),
    *words("side", ["front"], "front 前方 前侧 前", "hint"),
    *words("side", ["rear"], "rear back 后方 后侧 后", "hint"),
    *words("side", ["left"], "left 左方 左侧 左", "hint"),
    *words("side", ["right"], "right 右方 右侧 右", "hint"),
]


def _run_slot(condition: Condition) -> Slot:
    scenario = condition.scenario
    drive = Drive(
        condition.speed_kmh,
        _SLOWER_KMH,
        _FASTER_KMH,
        accelerates=True,
        reversing=scenario.direction == "reverse",
        turning=scenario.path == "turn",
    )
    items = (condition.warning_id, condition.braking_id)
    return Slot("runs", naming(condition.key._asdict()), condition.title, items, drive)


@cache
def _families(rules: Rules) -> list[Family]:
    runs = list(map(_run_slot, rules.by_key.values()))
    parking = [
        Slot(
            "parking",
            {"slot": slot},
            Text(f"word.{slot}"),
            (f"parking.{slot}",),
            traits={"side": slot.removeprefix(f"{kind_of(slot)}-")},
        )
        for slot in SLOTS
    ]
    return [
        Family(runs, Vocabulary(_RUN_WORDS), ("direction", "target"), {"path": "straight"}, ordered=True),
        Family(parking, Vocabulary(_PARKING_WORDS), ("slot",), ordered=True),
    ]


def _place(draft: Draft) -> None:
    _place_calibrations(draft)
    logs = [each for each in draft.found if each.kind == "log"]
    if logs and all(each.format in _SIMULATORS for each in logs):
        draft.content["single_trial"] = True
        draft.notes.append(Text("collect.single_trial"))


def _place_calibrations(draft: Draft) -> None:
    """A calibration has no target, so any condition with its direction, path and speed stands for it.

    The car runs on beyond that speed, since only the distance to it is wanted.
    """
    for found in draft.waiting("log"):
        marks = marks_in(found.names)
        if "calibration" not in marks or "invalid" in marks or found.name in draft.choices.places:
            continue
        named = name_of(found, draft.families[:1])
        ways = {
            tuple((column, slot.values[column]) for column in ("direction", "path", "speed_kmh"))
            for slot in named.reading.slots
            if slot.drive and not misfit(found.motion, replace(slot.drive, faster_kmh=inf))
        }
        remark = None
        if "path" not in named.clues.said and len(ways) > 1:
            remark = Text("collect.usual", name="path", value=word("straight"))
            ways = {way for way in ways if ("path", "straight") in way}
        if len(ways) == 1 and "target" not in named.clues.said:
            row = Row(dict(ways.pop()), (found,))
            draft.add_row("calibrations", row, Text("field.calibrations"), "", remark)


COLLECTOR = Collector(
    asked=(
        *(f"vehicle.{name}" for name in ("name", "width_mm", "length_mm", "wheel", "rear_overhang_mm")),
        "bonus.",
        *(f"parking.{name}" for name in ("found", "parked", "exited", "angle_deg", "front_", "rear_")),
    ),
    families=_families,
    place=_place,
)
