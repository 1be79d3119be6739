"""Parts that the report and the comparison share."""

from collections.abc import Iterable, Mapping

from safegrade.core.result import Result
from safegrade.reports.causes import Cause
from safegrade.reports.cautions import Banner, health
from safegrade.reports.html.markup import Content, Markup, badge, bullets, phrase, table, tag


def banner_boxes(banners: Iterable[Banner]) -> list[Markup]:
    return [
        tag("p", badge(each.title, each.tone), " ", each.text, class_=f"banner edge-{each.tone}", role="note")
        for each in banners
    ]


def health_line(result: Result, lang: str) -> Markup:
    state = health(result, lang)
    return tag("p", state.text, class_=f"health edge-{state.tone}")


def facts(result: Result, lang: str) -> list[str]:
    return [phrase("about", lang, what=name, text=value) for name, value in result.facts]


def cause_text(cause: Cause, lang: str) -> Content:
    """One message, with those that it stands for folded below it."""
    if not cause.abridged:
        return cause.text
    opener = tag("summary", phrase("cause.show_all", lang, count=len(cause.messages)))
    return [cause.text, tag("details", opener, bullets(cause.messages))]


def hashes(inputs: Mapping[str, str]) -> Markup:
    rows = (tag("tr", tag("td", path), tag("td", digest)) for path, digest in inputs.items())
    return table(rows, class_="hashes")
