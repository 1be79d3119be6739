"""The score sheet for Excel, with real numbers. Text is always written as text, never as a formula."""

import csv
import io
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from safegrade.core.result import Result
from safegrade.core.text import Text, say
from safegrade.core.version import __version__
from safegrade.improve.advice import Advice
from safegrade.reports.cells import LONGEST_TEXT, inert
from safegrade.reports.decisions import advice_words
from safegrade.reports.lines import DARK_TONES, PALETTE, Line, line, summary

_COLUMNS = {
    "title": 46,
    "value": 11,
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


def _rows(result: Result, lang: str) -> Iterator[tuple[Line, list[object]]]:
    for item in result.sheet.tree():
        words = line(item, lang)
        value = words.value if isinstance(item.value, bool) else item.value
        numbers = (item.score, item.max_score, words.limits, *(item.margin or (None, None)))
        cells = [
            words.title,
            value,
            item.unit,
            words.grade,
            *numbers,
            words.clause,
            f"{words.legs} {words.why}".strip(),
            words.source,
            item.id,
        ]
        yield words, [float(cell) if isinstance(cell, Fraction) else cell for cell in cells]


def _overview(result: Result, lang: str, advice: Advice | None) -> list[list[object]]:
    words = summary(result, lang)
    rows: list[tuple[object, object]] = [
        (Text("column.grade"), words.grade),
        (Text("column.score"), result.score),
        (Text("column.max_score"), result.sheet.max_score),
        (Text("report.verdict"), f"{words.verdict} · {words.score}"),
        (Text("field.vehicle"), result.vehicle),
        (Text("field.protocol"), words.protocol),
        *result.facts,
    ]
    for name in ("why", "costs", "missing", "warnings", "readings"):
        rows += [(Text(f"report.{name}"), entry) for entry in getattr(words, name)]
    if advice:
        way = advice_words(advice, lang)
        rows += [
            (way.heading, text)
            for text in (way.messages[0], *way.changes, way.outcome, *way.messages[1:])
            if text and way.heading
        ]
        rows += [
            (Text("advice.fragile"), text) for text in way.fragile or [say(Text("advice.none_fragile"), lang)]
        ]
    rows.append((f"safegrade {__version__}", say(Text("report.unofficial"), lang)))
    return [[say(name, lang), value] for name, value in rows]


def _headers(lang: str) -> list[object]:
    return [say(Text(f"column.{name}"), lang) for name in _COLUMNS]


def csv_sheet(result: Result, lang: str, advice: Advice | None) -> bytes:
    """With a byte-order mark for Excel, and an apostrophe before any text that it would calculate."""
    rows = [
        _headers(lang),
        *(cells for _, cells in _rows(result, lang)),
        [],
        *_overview(result, lang, advice),
    ]
    rows += [[path, digest] for path, digest in result.inputs.items()]
    text = io.StringIO()
    csv.writer(text).writerows(map(inert, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def workbook(result: Result, lang: str, advice: Advice | None) -> bytes:
    import xlsxwriter

    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True, "valign": "top", "text_wrap": True})
        wrapped = book.add_format({"text_wrap": True, "valign": "top", "align": "left"})
        indented = [book.add_format({"indent": depth, "bold": depth == 0}) for depth in range(5)]
        tones = {
            tone: book.add_format(
                {
                    "bg_color": colour,
                    "font_color": "white" if tone in DARK_TONES else "black",
                    "align": "center",
                }
            )
            for tone, colour in PALETTE.items()
        }

        def add(title: str, widths: list[int], rows: list[list[object]], styles: list[dict[int, Any]]) -> Any:
            sheet = book.add_worksheet(say(Text(title), lang))
            sheet.set_paper(9)
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
            for column, width in enumerate(widths):
                sheet.set_column(column, column, width)
            for number, (row, style) in enumerate(zip(rows, styles, strict=False)):
                for column, cell in enumerate(row):
                    if isinstance(cell, int | float):
                        sheet.write_number(number, column, cell, style.get(column))
                    elif cell:
                        sheet.write_string(number, column, str(cell)[:LONGEST_TEXT], style.get(column))
            return sheet

        overview = _overview(result, lang, advice)
        styles = [{0: bold, 1: tones[summary(result, lang).tone]}, *[{0: bold, 1: wrapped}] * len(overview)]
        add("report.summary", [26, 110], overview, styles)
        lines = list(_rows(result, lang))
        styles = [dict.fromkeys(range(len(_COLUMNS)), bold)]
        styles += [{0: indented[words.depth], 3: tones.get(words.tone)} for words, _ in lines]
        sheet = add(
            "report.sheet", list(_COLUMNS.values()), [_headers(lang), *(cells for _, cells in lines)], styles
        )
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(lines), len(_COLUMNS) - 1)
        add("report.inputs", [60, 70], [[*each] for each in result.inputs.items()], [{}] * len(result.inputs))
    return data.getvalue()
