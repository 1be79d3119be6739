"""The report's first page, which a manager can read alone."""

from safegrade.core.exact import ZERO
from safegrade.core.figures import SHARE_COLOURS
from safegrade.core.result import Result
from safegrade.core.score_sheet import Item
from safegrade.reports.cautions import Banner
from safegrade.reports.decisions import AdviceWords
from safegrade.reports.html.markup import Content, Markup, badge, bullets, phrase, tag
from safegrade.reports.html.parts import banner_boxes, facts, health_line
from safegrade.reports.lines import Summary, line, main_parts

_LOSSES = 3
_CHANGES = 6  # so that the page stays one page


def first_page(
    result: Result, words: Summary, banners: list[Banner], way: AdviceWords | None, lang: str
) -> Markup:
    parts = [tag("h3", phrase("report.parts", lang)), _parts(result, lang)]
    losses = [
        tag("h3", phrase("report.costs", lang)),
        bullets(words.costs[:_LOSSES], "ol")
        if words.costs
        else tag("p", phrase("report.nothing_lost", lang)),
    ]
    plan = _way(way, lang) if way and way.heading else None
    reasons = [tag("h3", phrase("report.why", lang)), bullets(words.why)] if words.why else None
    readings = bullets(words.readings) if words.readings else tag("p", phrase("report.no_reading", lang))
    return tag(
        "section",
        _header(result, words, lang),
        banner_boxes(banners),
        health_line(result, lang),
        tag("div", tag("div", parts), tag("div", losses, reasons, plan), class_="two lead"),
        tag("h2", phrase("report.basis", lang)),
        tag("p", words.edition),
        readings,
        id="summary",
    )


def _header(result: Result, words: Summary, lang: str) -> Markup:
    size = "long" if len(words.grade) > 2 else "short"
    about = [words.protocol] if result.vehicle else []
    return tag(
        "header",
        tag("div", words.grade, id="grade", class_=f"{words.tone} {size}"),
        tag(
            "div",
            tag("h1", result.vehicle or words.protocol),
            tag("p", tag("b", words.verdict), f" · {words.score}", class_="verdict"),
            tag("p", " · ".join([*about, phrase("report.unofficial_short", lang)]), class_="quiet"),
            tag("small", " · ".join(facts(result, lang))),
        ),
    )


def _parts(result: Result, lang: str) -> Markup:
    rows = []
    for item in main_parts(result.sheet):
        words = line(item, lang)
        cells = (
            tag("td", words.title, class_="title"),
            tag("td", badge(words.grade, words.tone) or _share_bar(item)),
            tag("td", words.score, class_="score"),
        )
        rows.append(tag("tr", cells, class_=f"depth{words.depth}", data_item=item.id))
    return tag("table", rows, class_="sheet parts")


def _share_bar(item: Item) -> Content:
    """The points earned, and in grey those that are still open."""
    if item.points is None or not item.max_score:
        return None
    earned, possible = (max(ZERO, end) / item.max_score for end in (item.points.low, item.points.high))
    parts = ((SHARE_COLOURS.label(earned), earned), ("grey", possible - earned))
    bars = (tag("i", class_=tone, style=f"width:{float(share):.1%}") for tone, share in parts)
    return tag("span", bars, class_="bar")


def fits_first_page(way: AdviceWords) -> bool:
    return len(way.plans) == 1 and len(way.plans[0].changes) <= _CHANGES


def _way(way: AdviceWords, lang: str) -> Content:
    plan, *others = way.plans
    section = phrase("report.plans", lang)
    notes = [" ".join(plan.remarks)]
    if len(plan.changes) > _CHANGES:
        notes.insert(
            0, phrase("report.more_changes", lang, count=len(plan.changes) - _CHANGES, section=section)
        )
    for other in others:
        notes.append(
            phrase("report.other_plan", lang, title=other.title, count=len(other.changes), section=section)
        )
    return [
        tag("h3", way.heading),
        tag("p", plan.finding),
        bullets(plan.changes[:_CHANGES], "ol"),
        (tag("small", note) for note in notes),
    ]
