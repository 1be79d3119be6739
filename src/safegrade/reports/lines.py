"""A result in words, the same in every report."""

from collections.abc import Sequence
from fractions import Fraction

from safegrade.core.exact import ZERO, show
from safegrade.core.figures import tone
from safegrade.core.frozen import frozen
from safegrade.core.points import Points
from safegrade.core.result import ReadingEffect, Result
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text, catalogue, say, word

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
_COLUMNS = ("value", "limits", "margin", "grade", "score", "clause")


@frozen
class Line:
    """One item of the score sheet in words."""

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

    def cell(self, column: str) -> str:
        return str(vars(self)[column])


def grade_text(grades: tuple[str, str], lang: str) -> str:
    worst, best = (say(Text("grade.unrated"), lang) if grade == "unrated" else grade for grade in grades)
    return worst if worst == best else f"{worst} … {best}"


def score_text(points: Points | None, most: object) -> str:
    if points is None:
        return ""
    earned = "?" if points.so_far is None else show(points.so_far) + ("" if points.settled else "+")
    return earned if most is None else f"{earned} / {say(most, 'en')}"


def value_text(item: Item, lang: str) -> str:
    """The value with its unit, or its bounds where the data gives no more, or ? where it is missing."""
    if isinstance(item.value, bool):
        return say(item.value, lang)
    if item.value is not None:
        return f"{show(item.value, item.bands.edges if item.bands else ())} {item.unit}".strip()
    if is_bounded(item):
        return f"{say(item.value_range, lang)} {item.unit}".strip()
    return "?" if item.unit or item.bands else ""


def is_bounded(item: Item) -> bool:
    return item.value is None and item.value_range is not None and not item.value_range.is_open


def _badge(item: Item, lang: str) -> tuple[str, str]:
    """The words and the tone of an item's grade, colour or verdict."""
    if item.grades:
        return grade_text(item.grades, lang), tone(item.grade)
    if item.colour:
        return say(Text(f"word.{item.colour}"), lang), item.colour
    if item.passed is None:
        return "", ""
    return (
        (say(Text("report.met"), lang), "green")
        if item.passed
        else (say(Text("report.not_met"), lang), "red")
    )


def line(item: Item, lang: str) -> Line:
    margins = zip("↓↑", item.margin or (None, None), strict=True)
    left, right = ("?" if side is None else side for side in item.legs or (None, None))
    grade, shade = _badge(item, lang)
    return Line(
        id=item.id,
        depth=item.id.count("."),
        title=say(item.title, lang),
        clause=f"§{item.clause}",
        value=value_text(item, lang),
        limits=say(item.bands, lang),
        margin=" ".join(f"{arrow}{show(gap, [ZERO])}" for arrow, gap in margins if gap is not None),
        grade=grade,
        tone=shade,
        score=score_text(item.points, item.max_score),
        legs=say(Text("report.legs", left=left, right=right), lang) if item.legs else "",
        why=say(item.why, lang),
        source=say(item.source, lang),
    )


def main_parts(sheet: ScoreSheet) -> list[Item]:
    """The top two levels of the score sheet, as far as they are scored."""
    return [item for item in sheet.tree() if item.id.count(".") <= 1 and item.points and not item.detail]


def filled_columns(lines: Sequence[Line]) -> list[str]:
    """The columns of a score sheet that at least one line has something in."""
    return [name for name in _COLUMNS if any(each.cell(name) for each in lines)]


def _full_title(item: Item, sheet: ScoreSheet) -> Text:
    """With its parent's, since both dummies have a chest."""
    parent = sheet.items.get(item.id.rpartition(".")[0])
    return Text("part", whole=parent.title, part=item.title) if parent else item.title


@frozen
class Summary:
    """What every report opens with."""

    protocol: str
    edition: str
    grade: str
    tone: str
    verdict: str
    score: str
    why: list[str]
    costs: list[str]  # the biggest first
    readings: list[str]


def summary(result: Result, lang: str) -> Summary:
    sheet = result.sheet
    wording = "report.cost_demerits" if sheet.max_score is None else "report.cost_points"
    costs = [
        Text(wording, name=_full_title(item, sheet), cost=item.cost, clause=item.clause)
        for item in result.costliest()
    ]
    return Summary(
        protocol=say(result.title, lang),
        edition=say(Text("report.edition", title=result.title, id=result.protocol), lang),
        grade=grade_text(result.grade_range, lang),
        tone=tone(result.grade),
        verdict=say(_verdict(result), lang),
        score=say(_score(sheet), lang),
        why=[say(text, lang) for text in sheet.why],
        costs=[say(text, lang) for text in costs],
        readings=[say(_reading(effect, sheet, lang), lang) for effect in result.readings],
    )


def _verdict(result: Result) -> Text:
    verdict = Text("report.grade_open")
    if result.grade:
        own_name = f"grade.{result.protocol.rpartition('-')[0]}.{result.grade}"
        verdict = Text(own_name if own_name in catalogue() else f"grade.name.{result.grade}")
    if result.complete:
        return verdict
    return Text("report.incomplete", verdict=verdict, count=len(result.sheet.missing))


def _score(sheet: ScoreSheet) -> Text:
    points = sheet.points
    if points.so_far is None:
        return Text("report.no_score")
    if sheet.max_score is None:
        wording = "report.demerits" if points.settled else "report.demerits_so_far"
        return Text(wording, score=points.so_far, high=points.high)
    if not points.settled:
        return Text(
            "report.points_so_far",
            score=points.so_far,
            most=sheet.max_score,
            low=points.low,
            high=points.high,
        )
    percent = Fraction(1000 * points.so_far // (sheet.max_score or 1), 10)  # cut: 79.96 must not read as 80
    return Text("report.points", score=points.so_far, most=sheet.max_score, share=percent)


def option_text(option: object, lang: str) -> str:
    """As a form's drop-down has it: the key itself in English."""
    return say(option if lang == "en" else word(option), lang)


def reading_values(effect: ReadingEffect, lang: str) -> dict[str, object]:
    """What the phrases about another reading are filled with."""
    label = f"field.{effect.id}"
    return {
        "name": Text(label) if label in catalogue() else effect.id,
        "id": effect.id,
        "chosen": option_text(effect.chosen, lang),
        "alternative": option_text(effect.alternative, lang),
        "grade": grade_text(effect.grades, lang),
    }


def _reading(effect: ReadingEffect, sheet: ScoreSheet, lang: str) -> Text:
    score, about = score_text(effect.points, sheet.max_score), Text(f"reading.{effect.id}")
    return Text("report.reading", **reading_values(effect, lang), score=score, about=about)
