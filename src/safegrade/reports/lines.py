"""A result in words, the same in every report."""

from dataclasses import dataclass
from fractions import Fraction

from safegrade.core.exact import ZERO, show
from safegrade.core.figures import tone
from safegrade.core.points import Points
from safegrade.core.result import Result
from safegrade.core.score_sheet import Item
from safegrade.core.text import Text, catalogue, say

PALETTE = {
    "green": "#4caf6e",
    "yellow": "#f5d547",
    "orange": "#f39a3b",
    "brown": "#96603a",
    "red": "#d63c35",
    "blue": "#5b9bd5",
    "grey": "#d5d9de",
}
DARK_TONES = ("brown", "red")


@dataclass(frozen=True)
class Line:
    id: str
    depth: int
    title: str
    clause: str
    value: str
    limits: str
    margin: str
    grade: str
    tone: str
    score: str
    legs: str
    why: str
    source: str


def grade_text(grades: tuple[str, str], lang: str) -> str:
    worst, best = (say(Text("grade.unrated"), lang) if grade == "unrated" else grade for grade in grades)
    return worst if worst == best else f"{worst} … {best}"


def score_text(points: Points | None, most: object) -> str:
    if points is None:
        return ""
    earned = "?" if points.so_far is None else show(points.so_far) + ("" if points.settled else "+")
    return earned if most is None else f"{earned} / {say(most, 'en')}"


def line(item: Item, lang: str) -> Line:
    value = "?" if item.value is None and (item.unit or item.bands) else say(item.value, lang)
    if item.value is not None and not isinstance(item.value, bool):
        value = f"{show(item.value, item.bands.edges if item.bands else ())} {item.unit}".strip()
    elif item.value_range and not item.value_range.is_open:
        value = f"{say(item.value_range, lang)} {item.unit}".strip()
    worse, better = item.margin or (None, None)
    margins = (("↓", worse), ("↑", better))
    left, right = ("?" if side is None else side for side in item.legs or (None, None))
    grade, shade = "", ""
    if item.grades:
        grade, shade = grade_text(item.grades, lang), tone(item.grade)
    elif item.colour:
        grade, shade = say(Text(f"word.{item.colour}"), lang), item.colour
    elif item.passed is not None:
        grade, shade = (
            say(Text("report.met" if item.passed else "report.not_met"), lang),
            "green" if item.passed else "red",
        )
    return Line(
        item.id,
        item.id.count("."),
        say(item.title, lang),
        f"§{item.clause}",
        value,
        say(item.bands, lang),
        " ".join(f"{arrow}{show(distance, [ZERO])}" for arrow, distance in margins if distance is not None),
        grade,
        shade,
        score_text(item.points, item.max_score),
        say(item.legs and Text("report.legs", left=left, right=right), lang),
        say(item.why, lang),
        say(item.source, lang),
    )


@dataclass(frozen=True)
class Summary:
    protocol: str
    grade: str
    tone: str
    verdict: str
    score: str
    why: list[str]
    costs: list[str]
    missing: list[str]
    warnings: list[str]
    readings: list[str]


def summary(result: Result, lang: str) -> Summary:
    sheet, points = result.sheet, result.sheet.points
    kind = "demerits" if sheet.max_score is None else "points"
    if points.so_far is None:
        score = Text("report.no_score")
    else:
        share = 100 * points.so_far / (sheet.max_score or 1)
        wording = f"report.{kind}" if points.settled else f"report.{kind}_so_far"
        percent = Fraction(share * 10 // 1, 10)  # cut, so that 79.96 does not read as 80
        score = Text(
            wording,
            score=points.so_far,
            most=sheet.max_score,
            share=percent,
            low=points.low,
            high=points.high,
        )
    verdict = Text("report.grade_open")
    if result.grade:
        own_name = f"grade.{result.protocol.rpartition('-')[0]}.{result.grade}"
        verdict = Text(own_name if own_name in catalogue() else f"grade.name.{result.grade}")
    costs = []
    for item in result.costliest():
        parent = sheet.items.get(item.id.rpartition(".")[0])
        name = Text("part", whole=parent.title, part=item.title) if parent else item.title
        costs.append(Text(f"report.cost_{kind}", name=name, cost=item.cost, clause=item.clause))
    readings = [
        Text(
            "report.reading",
            id=effect.id,
            chosen=effect.chosen,
            alternative=effect.alternative,
            score=score_text(effect.points, sheet.max_score),
            grade=grade_text(effect.grades, lang),
            about=Text(f"reading.{effect.id}"),
        )
        for effect in result.readings
    ]
    lists = (
        sheet.why,
        costs,
        [each.text for each in sheet.missing],
        [each.text for each in sheet.warnings],
        readings,
    )
    return Summary(
        say(result.title, lang),
        grade_text(result.grade_range, lang),
        tone(result.grade),
        say(
            verdict
            if result.complete
            else Text("report.incomplete", verdict=verdict, count=len(sheet.missing)),
            lang,
        ),
        say(score, lang),
        *([say(text, lang) for text in texts] for texts in lists),
    )
