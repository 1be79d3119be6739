"""A result in a notebook: a few lines of HTML whose styles touch nothing around them."""

from safegrade.core.result import Result
from safegrade.reports.cautions import banners, health
from safegrade.reports.html.markup import Markup, bullets, ink_on, phrase, tag
from safegrade.reports.lines import PALETTE, Line, line, main_parts, summary

_CELL = "padding:1px 10px;background:none;text-align:"


def summary_html(result: Result, lang: str) -> str:
    words, state = summary(result, lang), health(result, lang)
    lines = [line(item, lang) for item in main_parts(result.sheet)]
    about = [result.vehicle, words.protocol, phrase("report.unofficial_short", lang)]
    return str(
        tag(
            "div",
            tag("p", _badge(words.grade, words.tone), " ", tag("b", words.verdict), f" · {words.score}"),
            tag("p", " · ".join(filter(None, about))),
            (tag("p", _badge(each.title, each.tone), f" {each.text}") for each in banners(result, lang)),
            tag("p", state.text, style=f"border-left:4px solid {PALETTE[state.tone]};padding-left:6px"),
            tag("table", map(_row, lines)),
            bullets(words.why),
        )
    )


def _badge(text: str, tone: str) -> Markup | None:
    if not text:
        return None
    return tag(
        "b", text, style=f"background:{PALETTE[tone]};color:{ink_on(tone)};padding:1px 8px;border-radius:3px"
    )


def _row(words: Line) -> Markup:
    return tag(
        "tr",
        tag("td", words.title, style=f"{_CELL}left;text-indent:{words.depth}em"),
        tag("td", _badge(words.grade, words.tone), style=f"{_CELL}center"),
        tag("td", words.score, style=f"{_CELL}right"),
    )
