"""Advice and comparisons in words, the same in every report."""

from fractions import Fraction

from safegrade.core.exact import half_up, show
from safegrade.core.frozen import frozen
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text, say
from safegrade.improve.advice import Advice, Fragile
from safegrade.improve.comparison import Comparison, Difference
from safegrade.reports.lines import Line, grade_text, line


@frozen
class Plan:
    """One way to the target. It has a title where a report shows two."""

    title: str
    finding: str
    changes: list[str]
    remarks: list[str]  # the rating after the changes, and what is proven of the plan


@frozen
class AdviceWords:
    """The plans, and the values that the present grade hangs on."""

    heading: str  # empty where there is no way left to go
    plans: list[Plan]
    fragile: list[str]


def _standing(sheet: ScoreSheet, lang: str) -> dict[str, str]:
    points = sheet.points
    score = show(points.low) if points.settled else f"{show(points.low)} … {show(points.high)}"
    wording = "advice.demerits" if sheet.max_score is None else "advice.points"
    return {
        "grade": grade_text(sheet.grades, lang),
        "score": say(Text(wording, score=score, most=sheet.max_score), lang),
    }


def _plan(advice: Advice, titled: bool, lang: str) -> Plan:
    finding, *remarks = advice.messages()
    changes = [
        Text("advice.with_clause", text=each.text, clause=each.subject.clause) for each in advice.changes
    ]
    if advice.after and changes:
        remarks.insert(0, Text("advice.checked", **_standing(advice.after, lang)))
    return Plan(
        say(Text(f"advice.by_{advice.by}"), lang) if titled else "",
        say(finding, lang),
        [say(text, lang) for text in changes],
        [say(text, lang) for text in remarks],
    )


def _fragile(fragile: Fragile, lang: str) -> Text:
    return Text(
        "advice.break_even_line" if fragile.break_even else "advice.fragile_line",
        name=fragile.subject.title,
        value=f"{show(fragile.value, [fragile.limit])} {fragile.unit}".strip(),
        limit=f"{show(fragile.limit)} {fragile.unit}".strip(),
        share=half_up(100 * fragile.share, 1),
        grade=grade_text(fragile.grades, lang),
        clause=fragile.subject.clause,
    )


def advice_words(advice: Advice, lang: str) -> AdviceWords:
    plans = [advice, advice.alternative] if advice.alternative else [advice]
    fragile = [_fragile(each, lang) for each in advice.fragile] or [Text("advice.none_fragile")]
    return AdviceWords(
        "" if advice.status == "reached" else say(Text("advice.heading", target=advice.target), lang),
        [_plan(plan, len(plans) > 1, lang) for plan in plans],
        [say(text, lang) for text in fragile],
    )


@frozen
class Row:
    """An item that differs between two assessments."""

    title: str
    clause: str
    a: Line | None
    b: Line | None
    effect: str
    tone: str


def signed(points: Fraction | None) -> str:
    if not points:
        return ""
    return f"+{show(points)}" if points > 0 else show(points)


def comparison_rows(comparison: Comparison, lang: str) -> list[Row]:
    good = -1 if comparison.a.result.sheet.max_score is None else 1

    def row(each: Difference) -> Row:
        effect = each.effect
        tone = "" if not effect else "green" if effect * good > 0 else "red"
        a, b = (line(item, lang) if item else None for item in (each.a, each.b))
        shown = "?" if effect is None and each.item.points and each.item.weight else signed(effect)
        return Row(say(each.title, lang), f"§{each.item.clause}", a, b, shown, tone)

    return [row(each) for each in comparison.differences()]
