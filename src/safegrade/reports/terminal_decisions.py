"""Advice and comparisons in a terminal."""

from rich.console import Console
from rich.text import Text as Styled

from safegrade.core.result import Result
from safegrade.core.text import Text, say
from safegrade.improve.advice import Advice
from safegrade.improve.comparison import Comparison
from safegrade.reports.decisions import advice_words, comparison_rows
from safegrade.reports.lines import Line, summary
from safegrade.reports.terminal import badge, bullets, headline, show_head, table


def show_advice(console: Console, result: Result, advice: Advice, lang: str) -> None:
    words = advice_words(advice, lang)
    warnings = show_head(console, result, lang).warnings
    if warnings:
        console.print(Styled(say(Text("advice.warnings", count=len(warnings)), lang), style="yellow"))
    console.print()
    if words.changes:
        bullets(console, words.messages[0], words.changes)
    for message in filter(None, [words.outcome, *words.messages[bool(words.changes) :]]):
        console.print(Styled(message))
    console.print()
    bullets(
        console, say(Text("advice.fragile"), lang), words.fragile or [say(Text("advice.none_fragile"), lang)]
    )
    console.print(Styled(say(Text("report.unofficial_short"), lang), style="dim"))


def _cell(line: Line | None) -> Styled:
    if line is None:
        return Styled("–")
    parts = [
        Styled(line.legs or line.value),
        badge(f" {line.grade} " * bool(line.grade), line.tone),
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
    console.print(Styled(say(Text("report.unofficial_short"), lang), style="dim"))
