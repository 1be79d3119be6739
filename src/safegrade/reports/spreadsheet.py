"""A result as rows with real numbers, for the workbook and for CSV."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from safegrade.core.result import Result
from safegrade.core.score_sheet import Item
from safegrade.core.text import Text, say
from safegrade.core.version import __version__
from safegrade.improve.advice import Advice
from safegrade.reports.cautions import banners, health, notices
from safegrade.reports.cells import inert
from safegrade.reports.chances import chance_words
from safegrade.reports.decisions import advice_words
from safegrade.reports.lines import Line, is_bounded, line, summary

if TYPE_CHECKING:
    from safegrade.improve.chances.result import Chances

COLUMNS = {  # with their widths in the workbook
    "title": 46,
    "value": 13,
    "unit": 7,
    "grade": 9,
    "score": 9,
    "max_score": 9,
    "limits": 32,
    "to_worse": 11,
    "to_better": 11,
    "clause": 8,
    "why": 50,
    "source": 50,
    "id": 40,
}


class Entry(NamedTuple):
    """A row of the summary."""

    name: str
    value: object
    tone: str = ""


def headers(lang: str) -> list[str]:
    return [say(Text(f"column.{name}"), lang) for name in COLUMNS]


def item_cells(item: Item, words: Line, lang: str) -> list[object]:
    """A value that is only bounded is text, so that no formula takes the bound for the value."""
    value: object = item.value
    if isinstance(item.value, bool):
        value = words.value
    elif is_bounded(item):
        value = say(item.value_range, lang)
    to_worse, to_better = item.margin or (None, None)
    cells = {
        "title": words.title,
        "value": value,
        "unit": item.unit,
        "grade": words.grade,
        "score": item.score,
        "max_score": item.max_score,
        "limits": words.limits,
        "to_worse": to_worse,
        "to_better": to_better,
        "clause": words.clause,
        "why": f"{words.legs} {words.why}".strip(),
        "source": words.source,
        "id": item.id,
    }
    return [float(cell) if isinstance(cell, Fraction) else cell for cell in map(cells.get, COLUMNS)]


def overview(result: Result, lang: str, advice: Advice | None) -> list[Entry]:
    """The grade, the score and the most points are always the first three rows."""

    def named(key: str, *values: object, tone: str = "") -> list[Entry]:
        return [Entry(say(Text(key), lang), value, tone) for value in values]

    words, state = summary(result, lang), health(result, lang)
    return [
        *named("column.grade", words.grade, tone=words.tone),
        *named("column.score", result.score),
        *named("column.max_score", result.sheet.max_score),
        *named("report.verdict", f"{words.verdict} · {words.score}"),
        *(Entry(banner.title, banner.text, banner.tone) for banner in banners(result, lang)),
        *named("report.checks", state.text),
        *named("field.vehicle", result.vehicle),
        *named("field.protocol", words.protocol),
        *named("report.basis", words.edition),
        *(Entry(say(name, lang), value) for name, value in result.facts),
        *named("report.why", *words.why),
        *named("report.costs", *words.costs),
        *named("report.readings", *words.readings),
        *(_advice(advice, lang) if advice else ()),
        *(Entry(title, cause.text) for title, causes in notices(result, lang).items() for cause in causes),
    ]


def _advice(advice: Advice, lang: str) -> Iterator[Entry]:
    way = advice_words(advice, lang)
    for plan in way.plans if way.heading else ():
        name = say(Text("part", whole=way.heading, part=plan.title), lang) if plan.title else way.heading
        yield from (Entry(name, text) for text in (plan.finding, *plan.changes, *plan.remarks))
    yield from (Entry(say(Text("advice.fragile"), lang), text) for text in way.fragile)


def signature(lang: str) -> Entry:
    """Ends the summary. It is how a report is told from an assessment."""
    return Entry(f"safegrade {__version__}", say(Text("report.unofficial"), lang))


def abridged_messages(result: Result, lang: str) -> list[Entry]:
    """In full, the messages for which the summary has only one that stands for them."""
    return [
        Entry(title, message)
        for title, causes in notices(result, lang).items()
        for cause in causes
        if cause.abridged
        for message in cause.messages
    ]


def chance_lists(chances: Chances, lang: str) -> list[Entry]:
    words = chance_words(chances, lang)
    lists = {"chances.drivers": words.drivers, "chances.items": words.items, "column.why": words.messages}
    return [Entry(say(Text(title), lang), text) for title, texts in lists.items() for text in texts]


def csv_sheet(result: Result, lang: str, advice: Advice | None, chances: Chances | None) -> bytes:
    """With a byte-order mark for Excel, and an apostrophe before any text that it would calculate.

    Banners stand right below the header, where they are seen and the table stays a table.
    """
    rows: list[list[object]] = [[*headers(lang)]]
    for banner in banners(result, lang):
        cells = {
            "title": say(Text("about", what=banner.title, text=banner.text), lang),
            "id": f"#{banner.kind}",
        }
        rows.append([cells.get(name) for name in COLUMNS])
    rows += [item_cells(item, line(item, lang), lang) for item in result.sheet.tree()]
    entries = overview(result, lang, advice)
    if chances:
        title = say(Text("chances.heading"), lang)
        entries += [Entry(title, f"{each.grade}: {each.text}") for each in chance_words(chances, lang).grades]
        entries += chance_lists(chances, lang)
    entries += [
        Entry(say(Text("report.messages"), lang), each.value) for each in abridged_messages(result, lang)
    ]
    rows += [[], *([entry.name, entry.value] for entry in (*entries, signature(lang)))]
    rows += [[path, digest] for path, digest in result.inputs.items()]
    text = io.StringIO()
    csv.writer(text).writerows(map(inert, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")
