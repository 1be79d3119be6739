"""The report: a first page, a contents bar, and the sections that it lists."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import TYPE_CHECKING, NamedTuple

from safegrade.core.figures import FAILED_CHECKS, Figure, Matrix, Occupant
from safegrade.core.result import Result
from safegrade.core.score_sheet import Item
from safegrade.improve.advice import Advice
from safegrade.reports.cautions import banners, notices
from safegrade.reports.cells import display_width
from safegrade.reports.chances import chance_words
from safegrade.reports.decisions import AdviceWords, Plan, advice_words
from safegrade.reports.files import FILE_COLUMNS, file_rows
from safegrade.reports.html import drawings, pictures
from safegrade.reports.html.checks import checks_section
from safegrade.reports.html.first_page import first_page, fits_first_page
from safegrade.reports.html.markup import Content, Markup, badge, bullets, page, phrase, table, tag
from safegrade.reports.html.parts import cause_text, hashes
from safegrade.reports.lines import Line, filled_columns, line, summary

if TYPE_CHECKING:
    from safegrade.improve.chances.result import Chances

_MANY_FIGURES = 70  # from here on, three go side by side
_LONG_PLAN = 12  # and from here on, changes go in two columns
_SHORT_NOTE = 60  # letters, with the title


class Section(NamedTuple):
    """One entry of the contents bar."""

    id: str
    title: str
    content: Content


def report(result: Result, lang: str, advice: Advice | None, chances: Chances | None = None) -> str:
    words, notes = summary(result, lang), banners(result, lang)
    way = advice_words(advice, lang) if advice else None
    sections = list(_sections(result, way, chances, lang))
    links = [Section("summary", phrase("report.summary", lang), None), *sections]
    what_if = [banner for banner in notes if banner.kind == "what_if"]
    body = [
        first_page(result, words, notes, way, lang),
        tag(
            "nav",
            [badge(banner.title, banner.tone) for banner in what_if],
            (tag("a", each.title, href=f"#{each.id}") for each in links),
            aria_label=phrase("report.contents", lang),
        ),
        (tag("section", tag("h2", each.title), each.content, id=each.id) for each in sections),
    ]
    title = [banner.title for banner in what_if] + [result.vehicle or "safegrade", words.protocol]
    marks = dict.fromkeys(banner.title for banner in notes)
    return page(" · ".join(title), body, lang, running_head=" · ".join([*marks, result.protocol]))


def _sections(
    result: Result, way: AdviceWords | None, chances: Chances | None, lang: str
) -> Iterator[Section]:
    """Each that has something to show."""
    overview: list[Figure] = []
    failed: list[Figure] = []
    others: list[Figure] = []
    for figure in result.figures:
        if figure.group.key == FAILED_CHECKS.key:
            failed.append(figure)
        elif isinstance(figure, Matrix | Occupant):
            overview.append(figure)
        else:
            others.append(figure)
    items = result.sheet.tree()
    if overview:
        yield Section(
            "overview", phrase("report.overview", lang), pictures.by_group(overview, "overview", lang)
        )
    if chances:
        yield Section("chances", phrase("chances.heading", lang), _chances(chances, lang))
    if way and way.heading and not fits_first_page(way):
        yield Section("plans", phrase("report.plans", lang), [_plan(plan) for plan in way.plans])
    if way:
        yield Section("fragile", phrase("advice.fragile", lang), bullets(way.fragile))
    for number, (title, causes) in enumerate(notices(result, lang, with_checks=False).items(), 1):
        yield Section(f"notices-{number}", title, bullets(cause_text(cause, lang) for cause in causes))
    if result.checks or failed:
        yield Section("checks", phrase("report.checks", lang), checks_section(result, failed, lang))
    yield Section(
        "sheet", phrase("report.sheet", lang), _sheet([each for each in items if not each.detail], lang)
    )
    if details := _details(items):
        yield Section("details", phrase("report.details", lang), _sheet(details, lang))
    if others:
        layout = "three" if len(others) > _MANY_FIGURES else "two"
        drawn = pictures.by_group(others, layout, lang, pictures.points_per_curve(len(others)))
        yield Section("figures", phrase("report.figures", lang), drawn)
    if result.files:
        yield Section("files", phrase("report.files", lang), _files(result, lang))
    if result.inputs:
        yield Section("inputs", phrase("report.inputs", lang), hashes(result.inputs))


def _plan(plan: Plan) -> Content:
    return [
        tag("h3", plan.title) if plan.title else None,
        tag("p", tag("b", plan.finding)),
        bullets(plan.changes, "ol", "columns" if len(plan.changes) > _LONG_PLAN else ""),
        tag("p", " ".join(plan.remarks), class_="quiet"),
    ]


def _chances(chances: Chances, lang: str) -> Content:
    words = chance_words(chances, lang)
    chart = tag("figure", drawings.chance_bars(words.grades, phrase("chances.heading", lang)))
    drivers = tag("div", tag("h3", phrase("chances.drivers", lang)), bullets(words.drivers))
    return [
        tag("div", tag("div", chart, tag("small", " ".join(words.messages))), drivers, class_="two"),
        [tag("h3", phrase("chances.items", lang)), bullets(words.items)] if words.items else None,
    ]


def _files(result: Result, lang: str) -> Markup:
    head = tag("tr", (tag("th", phrase(title, lang)) for title in FILE_COLUMNS))
    rows = []
    for row in file_rows(result.files, lang):
        cells = (row.path, badge(row.status, row.tone), row.taken_for, row.remark)
        rows.append(tag("tbody", tag("tr", (tag("td", cell) for cell in cells))))
    return table(tag("thead", head), rows, class_="sheet files")


def _details(items: Sequence[Item]) -> list[Item]:
    """The items that the compact sheet leaves out and that have something to tell, with all above them."""
    wanted = set()
    for item in items:
        if item.detail and (item.score is not None or item.value is not None or item.value_range):
            parts = item.id.split(".")
            wanted |= {".".join(parts[:depth]) for depth in range(1, len(parts) + 1)}
    return [item for item in items if item.id in wanted]


def _sheet(items: Sequence[Item], lang: str) -> Content:
    lines = [line(item, lang) for item in items]
    columns = filled_columns(lines)
    head = tag("tr", (tag("th", phrase(f"column.{name}", lang), class_=name) for name in ("title", *columns)))
    return [
        table(tag("thead", head), (_sheet_line(each, columns) for each in lines), class_="sheet"),
        tag("small", phrase("report.margin_legend", lang)) if "margin" in columns else None,
    ]


def _sheet_line(words: Line, columns: Sequence[str]) -> Markup:
    """A short note stands beside the title, which saves a line for each of a bonnet's points."""
    told = " ".join(filter(None, (words.legs, words.why)))
    is_short = display_width(words.title + told + words.source) <= _SHORT_NOTE
    beside = tag("span", f"{told} {words.source}") if is_short and (told or words.source) else None
    # The title takes the room of the empty cells beside it, as a bonnet's points have no value or limits.
    spare = len(list(takewhile(lambda name: not words.cell(name), columns))) if beside else 0
    cells = (
        tag("td", badge(words.grade, words.tone) if name == "grade" else words.cell(name), class_=name)
        for name in columns[spare:]
    )
    title = tag("td", words.title, beside, class_="title", colspan=spare + 1 if spare else None)
    rows = [tag("tr", title, cells)]
    if not beside and (told or words.source):
        notes = (f"{told} ", tag("span", words.source))
        rows.append(tag("tr", tag("td", notes, class_="title notes", colspan=len(columns) + 1)))
    return tag("tbody", rows, class_=f"depth{words.depth}", data_item=words.id)
