"""Advice and comparisons in words, the same in every report."""

from dataclasses import dataclass
from fractions import Fraction

from safegrade.core.exact import half_up, show
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text, say
from safegrade.improve.advice import Advice
from safegrade.improve.comparison import Comparison, Difference
from safegrade.reports.lines import Line, grade_text, line


@dataclass(frozen=True)
class AdviceWords:
    heading: str  # empty where there is no way left to go
    messages: list[str]
    changes: list[str]
    outcome: str
    fragile: list[str]


def _standing(sheet: ScoreSheet, lang: str) -> dict[str, str]:
    points = sheet.points
    score = show(points.low) if points.settled else f"{show(points.low)} … {show(points.high)}"
    wording = "advice.demerits" if sheet.max_score is None else "advice.points"
    return {
        "grade": grade_text(sheet.grades, lang),
        "score": say(Text(wording, score=score, most=sheet.max_score), lang),
    }


def advice_words(advice: Advice, lang: str) -> AdviceWords:
    fragile = [
        Text(
            "advice.fragile_line",
            name=each.subject.title,
            value=f"{show(each.value, [each.limit])} {each.unit}".strip(),
            limit=f"{show(each.limit)} {each.unit}".strip(),
            share=half_up(100 * each.share, 1),
            grade=grade_text(each.grades, lang),
            clause=each.subject.clause,
        )
        for each in advice.fragile
    ]
    changes = [
        Text("advice.with_clause", text=each.text, clause=each.subject.clause) for each in advice.changes
    ]
    outcome = Text("advice.checked", **_standing(advice.after, lang)) if advice.after and changes else None
    return AdviceWords(
        "" if advice.status == "reached" else say(Text("advice.heading", target=advice.target), lang),
        [say(text, lang) for text in advice.messages()],
        [say(text, lang) for text in changes],
        say(outcome, lang),
        [say(text, lang) for text in fragile],
    )


@dataclass(frozen=True)
class Row:
    title: str
    clause: str
    a: Line | None
    b: Line | None
    effect: str
    tone: str


def signed(points: Fraction | None) -> str:
    return "" if not points else "+" * (points > 0) + show(points)


def comparison_rows(comparison: Comparison, lang: str) -> list[Row]:
    good = -1 if comparison.a.result.sheet.max_score is None else 1

    def row(each: Difference) -> Row:
        effect = each.effect
        tone = "" if not effect else "green" if effect * good > 0 else "red"
        a, b = (line(item, lang) if item else None for item in (each.a, each.b))
        shown = "?" if effect is None and each.item.points and each.item.weight else signed(effect)
        return Row(say(each.title, lang), f"§{each.item.clause}", a, b, shown, tone)

    return [row(each) for each in comparison.differences()]
