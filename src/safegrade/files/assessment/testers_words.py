"""What testers write in a cell in place of a number or a yes or no."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from safegrade.core.exact import ZERO
from safegrade.files.assessment.schema import Field
from safegrade.files.formats.text import fold, tidy

_IMPACT, _WARNING_TIMES = "impact_speed_kmh", ("warning_lead_s", "warning_ttc_s")
_RELATIVE = "relative_speed_kmh"
_RESULTS = (_IMPACT, _RELATIVE, "contact", "warned", "braked", "found", "parked", "hic15", *_WARNING_TIMES)
_AVOIDED = """避撞 避撞成功 成功避撞 已避撞 避免 避免碰撞 避免了碰撞 未碰撞 无碰撞 没有碰撞 不碰撞 未发生碰撞
    未撞 没撞 未撞上 未碰 未接触 无接触 刹停 成功刹停 制动停止 完全避撞 全避撞 避碰 避让成功 未发生接触
    avoided avoid avoidance no_contact no_impact no_collision no_hit stopped"""
_HIT = "碰撞 有碰撞 发生碰撞 已碰撞 撞 撞上 接触 已接触 未避撞 避撞失败 hit contact impact collision"
_SILENT = "未报警 无报警 没有报警 不报警 未预警 无预警 没有预警 no_warning not_warned"
_NOT_YET = """未测 未测试 未测量 未做 未试验 未进行 待测 待测试 待定 暂无 无数据 缺失
    没测 未试 未实施 未开展 未执行 尚未测试 待补 待补测 不适用 not_done not_applicable
    not_tested not_run not_measured no_data untested pending tbd nan"""
_NOTHING = "无 没有 none"
_TOTAL = re.compile(r"[合总小共累]计|总得?分|得分率|汇总|平均值?$|\b(?:(?:sub)?totals?|sum|average)\b", re.I)
_LONGEST_TOTAL = 24  # a longer text is a remark that happens to hold such a word
_GAP_LEFT = re.compile(r"\s*\(\D{0,4}\d+(?:\.\d+)? ?c?m\)$")  # as in 避撞 (0.8 m)


@dataclass(frozen=True)
class Meaning:
    """The values that a word gives to the fields of its row. With none, its cell is only empty."""

    values: Mapping[str, Fraction | int | bool]
    is_guess: bool = False  # it could also mean that nothing was measured, so the user is told


def _folded(words: str) -> set[str]:
    return set(map(fold, words.split()))


# Where it may stand, the words, and what they say. A value for a field that the row lacks is left out.
_MEANINGS = (
    ((_IMPACT,), _AVOIDED, Meaning({_IMPACT: ZERO, "contact": False})),
    ((_IMPACT,), _NOTHING, Meaning({_IMPACT: ZERO, "contact": False}, is_guess=True)),
    ((_RELATIVE,), _NOTHING, Meaning({"contact": False}, is_guess=True)),
    (("contact", "v3_kmh", _RELATIVE), _AVOIDED, Meaning({"contact": False})),
    ((_IMPACT, _RELATIVE, "contact"), _HIT, Meaning({"contact": True})),
    (("warned", *_WARNING_TIMES), f"{_SILENT} 未触发", Meaning({"warned": False})),
    (_WARNING_TIMES, _NOTHING, Meaning({"warned": False}, is_guess=True)),
    (("warned",), "报警 已报警 有报警 预警 已预警 有预警 触发 已触发 warned", Meaning({"warned": True})),
    (("braked",), "制动 已制动 有制动 介入 已介入 触发 已触发 braked", Meaning({"braked": True})),
    (("braked",), "未制动 无制动 不制动 未介入 未触发 no_braking not_braked", Meaning({"braked": False})),
    *(
        ((name,), words, Meaning({name: answer}))
        for name in ("found", "parked", "exited")
        for words, answer in (
            ("成功 完成 success succeeded", True),
            ("失败 未成功 未完成 fail failed", False),
        )
    ),
    (("valid",), "有效 valid", Meaning({"valid": True})),
    (("valid", *_RESULTS), "无效 作废 试验无效 invalid void", Meaning({"valid": False})),
    (("skipped", *_RESULTS), "跳过 skipped skip", Meaning({"skipped": True})),
    *(
        ((name,), _NOTHING, Meaning({name: 0}))
        for name in ("hard_contacts", "gear_changes", "bottoming_cells")
    ),
)


@cache
def _meanings_in(name: str) -> dict[str, Meaning]:
    return {word: meaning for names, words, meaning in _MEANINGS if name in names for word in _folded(words)}


_EMPTY = Meaning({})
_NOT_YET_WORDS, _NOTHING_WORDS = _folded(_NOT_YET), _folded(_NOTHING)


def meaning_of(written: str, field: Field) -> Meaning | None:
    """None for all other text. A field with a default is never emptied, or the default would count."""
    word = fold(_GAP_LEFT.sub("", tidy(written)))
    if meaning := _meanings_in(field.name).get(word):
        return meaning
    if field.required or field.default or field.default is False or field.kind.is_text:
        return None
    return _EMPTY if word in _NOT_YET_WORDS or (word in _NOTHING_WORDS and field.kind.is_number) else None


def is_total(cell: object) -> bool:
    """Whether a row that starts with this cell sums up the others."""
    return isinstance(cell, str) and len(cell) <= _LONGEST_TOTAL and bool(_TOTAL.search(tidy(cell)))
