"""The chances in words, the same in every report."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from safegrade.core.figures import tone
from safegrade.core.frozen import frozen
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text, say
from safegrade.reports.causes import joined
from safegrade.reports.lines import grade_text

if TYPE_CHECKING:
    from safegrade.improve.chances.result import Chance, Chances, Driver

_MOST_ITEMS = 10  # the least certain ones; the JSON has them all
_MOST_OUTCOMES = 4


@frozen
class GradeChance:
    """One bar of the chart: the share of draws that assure the grade, and the share that allow it."""

    grade: str
    tone: str
    least: float
    most: float
    text: str


@frozen
class ChanceWords:
    """The chart's bars and the lists below it."""

    grades: list[GradeChance]
    drivers: list[str]
    items: list[str]
    messages: list[str]


def chance_words(chances: Chances, lang: str) -> ChanceWords:
    grades = [
        GradeChance(grade_text((grade, grade), lang), tone(grade), chance.least, chance.most, _span(chance))
        for grade, chance in chances.grades.items()
    ]
    drivers = [_driver(each) for each in chances.drivers] or [Text("chances.no_driver")]
    return ChanceWords(
        grades,
        [say(text, lang) for text in drivers],
        [say(text, lang) for text in _uncertain_items(chances, lang)],
        [say(text, lang) for text in chances.messages()],
    )


def percent(share: float) -> str:
    """To one decimal, but never 0 or 100 for what happened in some draws and not in others."""
    if 0 < share < 0.001:
        return "< 0.1"
    if 0.999 < share < 1:
        return "> 99.9"
    return f"{100 * share:.1f}".removesuffix(".0")


def _span(chance: Chance) -> str:
    if chance.share is None:
        return f"{percent(chance.least)} … {percent(chance.most)} %"
    return f"{percent(chance.share)} %"


def _driver(driver: Driver) -> Text:
    scattered = driver.scattered
    return Text(
        "chances.driver",
        name=scattered.title,
        value=scattered.value,
        deviation=scattered.deviation,
        unit=scattered.kind.unit,
        low=percent(driver.if_low),
        high=percent(driver.if_high),
    )


def _uncertain_items(chances: Chances, lang: str) -> list[Text]:
    """Only the lowest items that can change, since their sums change with them."""
    open_items = {id: shares for id, shares in chances.items.items() if len(shares) > 1}
    parents = {id.rpartition(".")[0] for id in open_items}
    lowest = [id for id in open_items if id not in parents and id in chances.rated.items]
    lowest.sort(key=lambda id: max(open_items[id].values()))
    texts = [
        Text("about", what=_title(id, chances.rated), text=_outcomes(open_items[id], lang))
        for id in lowest[:_MOST_ITEMS]
    ]
    if len(lowest) > _MOST_ITEMS:
        texts.append(Text("report.and_more", count=len(lowest) - _MOST_ITEMS))
    return texts


def _title(id: str, sheet: ScoreSheet) -> Text:
    """With the part of the sheet that it is in, since both dummies have a chest."""
    item, top = sheet.items[id], sheet.items.get(id.partition(".")[0])
    return item.title if top is None or top is item else Text("part", whole=top.title, part=item.title)


def _outcomes(shares: Mapping[str, float], lang: str) -> str:
    likeliest = sorted(shares, key=lambda outcome: -shares[outcome])
    parts = [
        Text("report.outcome_share", outcome=outcome, share=f"{percent(shares[outcome])} %")
        for outcome in likeliest[:_MOST_OUTCOMES]
    ]
    if len(likeliest) > _MOST_OUTCOMES:
        parts.append(Text("report.and_more", count=len(likeliest) - _MOST_OUTCOMES))
    return joined([say(part, lang) for part in parts], lang)
