"""Two ratings side by side."""

from safegrade.core.text import say
from safegrade.improve.comparison import Comparison, Side
from safegrade.reports.cautions import banners
from safegrade.reports.decisions import Row, comparison_rows
from safegrade.reports.html.markup import Content, Markup, badge, page, phrase, table, tag
from safegrade.reports.html.parts import banner_boxes, facts, hashes, health_line
from safegrade.reports.lines import Line, summary

_CELLS = 3  # of each side: value, grade and score


def comparison(compared: Comparison, lang: str) -> str:
    sides = {"A": compared.a, "B": compared.b}
    title = phrase("compare.title", lang)
    editions = " · ".join(dict.fromkeys(say(side.result.title, lang) for side in sides.values()))
    rows = comparison_rows(compared, lang)
    body = [
        tag("h1", title),
        tag("p", f"{editions} · {phrase('report.unofficial_short', lang)}", class_="quiet"),
        tag("div", (_card(name, side, lang) for name, side in sides.items()), class_="two"),
        (tag("p", say(note, lang), class_="health edge-orange") for note in compared.notes()),
        tag("h2", phrase("compare.changes", lang)),
        _differences(rows, lang) if rows else tag("p", phrase("compare.same", lang)),
        (
            [tag("h2", f"{name} · {phrase('report.inputs', lang)}"), hashes(side.result.inputs)]
            for name, side in sides.items()
            if side.result.inputs
        ),
    ]
    return page(f"{title} · {editions}", body, lang)


def _card(name: str, side: Side, lang: str) -> Markup:
    result, words = side.result, summary(side.result, lang)
    verdict = (badge(words.grade, words.tone), " ", tag("b", words.verdict), f" · {words.score}")
    return tag(
        "div",
        tag("h3", f"{name} · {result.vehicle or side.file}"),
        tag("p", verdict, class_="verdict"),
        tag("small", " · ".join([side.file, result.protocol, *facts(result, lang)])),
        banner_boxes(banners(result, lang)),
        health_line(result, lang),
        class_="card",
    )


def _differences(rows: list[Row], lang: str) -> Content:
    head = tag(
        "tr",
        tag("th", phrase("column.title", lang)),
        (tag("th", name, colspan=_CELLS) for name in "AB"),
        tag("th", phrase("compare.effect", lang), class_="score"),
        tag("th", phrase("column.clause", lang)),
    )
    return [
        table(tag("thead", head), map(_difference, rows), class_="sheet compared"),
        tag("small", phrase("compare.legend", lang)),
    ]


def _difference(row: Row) -> Markup:
    effect = tag("td", badge(row.effect, row.tone), class_="score")
    clause = tag("td", row.clause, class_="clause")
    lines = [tag("tr", tag("td", row.title), _cells(row.a), _cells(row.b), effect, clause)]
    if row.a and row.b and row.a.why != row.b.why:
        reasons = (tag("td", each.why, class_="notes quiet", colspan=_CELLS) for each in (row.a, row.b))
        lines.append(tag("tr", tag("td"), reasons, tag("td", colspan=2)))
    return tag("tbody", lines)


def _cells(line: Line | None) -> list[Markup]:
    if line is None:
        return [tag("td", "–", class_="value"), tag("td"), tag("td")]
    return [
        tag("td", line.legs or line.value, class_="value"),
        tag("td", badge(line.grade, line.tone), class_="grade"),
        tag("td", line.score, class_="score"),
    ]
