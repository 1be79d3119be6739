"""Advice, chances and comparisons in a terminal."""

from rich.console import Console
from rich.table import Table
from rich.text import Text as RichText

from safegrade.core.result import Result
from safegrade.core.text import Text, say
from safegrade.improve.advice import Advice
from safegrade.improve.chances.result import Chances
from safegrade.improve.comparison import Comparison
from safegrade.reports.chances import chance_words
from safegrade.reports.decisions import advice_words, comparison_rows
from safegrade.reports.flowing import Styled
from safegrade.reports.lines import PALETTE, Line, summary
from safegrade.reports.terminal import (
    badge,
    bullets,
    headline,
    show_banners,
    show_head,
    show_unofficial,
    table,
)

_BAR_WIDTH = 40


def show_advice(console: Console, result: Result, advice: Advice, lang: str) -> None:
    words = advice_words(advice, lang)
    _show_head(console, result, lang)
    for plan in words.plans:
        if plan.title:
            console.print(Styled(plan.title, style="bold underline"))
        if plan.changes:
            bullets(console, plan.finding, plan.changes)
        else:
            console.print(Styled(plan.finding))
        for remark in plan.remarks:
            console.print(Styled(remark))
        console.print()
    bullets(console, say(Text("advice.fragile"), lang), words.fragile)
    show_unofficial(console, lang)


def _show_head(console: Console, result: Result, lang: str) -> None:
    show_head(console, result, lang)
    if result.sheet.warnings:
        count = len(result.sheet.warnings)
        console.print(Styled(say(Text("advice.warnings", count=count), lang), style="yellow"))
    console.print()


def show_chances(console: Console, result: Result, chances: Chances, lang: str) -> None:
    words = chance_words(chances, lang)
    _show_head(console, result, lang)
    console.print(Styled(say(Text("chances.heading"), lang), style="bold"))
    chart = Table.grid(padding=(0, 1))
    chart.add_column()
    chart.add_column(justify="right")
    chart.add_column()
    for each in words.grades:
        assured, possible = round(_BAR_WIDTH * each.least), round(_BAR_WIDTH * each.most)
        bar = Styled("#" * assured + "-" * (possible - assured), style=PALETTE[each.tone])
        chart.add_row(badge(f" {each.grade} ", each.tone), Styled(each.text), bar)
    console.print(chart)
    console.print()
    bullets(console, say(Text("chances.drivers"), lang), words.drivers)
    if words.items:
        bullets(console, say(Text("chances.items"), lang), words.items)
    for message in words.messages:
        console.print(Styled(message))
    show_unofficial(console, lang)


def _cell(line: Line | None) -> RichText:
    if line is None:
        return Styled("–")
    parts = [
        Styled(line.legs or line.value),
        badge(f" {line.grade} " if line.grade else "", line.tone),
        Styled(line.score),
    ]
    return Styled("  ").join(part for part in parts if part)


def show_comparison(console: Console, comparison: Comparison, lang: str) -> None:
    console.print(Styled(say(comparison.a.result.title, lang)))
    for name, side in (("A", comparison.a), ("B", comparison.b)):
        about = " · ".join(filter(None, (side.file, side.result.vehicle)))
        console.print(
            Styled.assemble((f"{name} ", "bold"), headline(summary(side.result, lang)), (f"  {about}", "dim"))
        )
        show_banners(console, side.result, lang)
    for note in comparison.notes():
        console.print(Styled(say(note, lang), style="yellow"))
    rows = comparison_rows(comparison, lang)
    title, effect, clause = (
        say(Text(key), lang) for key in ("column.title", "compare.effect", "column.clause")
    )
    sheet = table(title, "A", "B", effect, clause, right=(3,))
    for row in rows:
        sheet.add_row(
            Styled(row.title), _cell(row.a), _cell(row.b), Styled(row.effect, row.tone), Styled(row.clause)
        )
    console.print(sheet if rows else Styled(say(Text("compare.same"), lang)))
    if rows:
        console.print(Styled(say(Text("compare.legend"), lang), style="dim"))
    show_unofficial(console, lang)
