"""The sheet that is printed and taken to the track."""

from safegrade.core.figures import Card, RunSheet
from safegrade.core.text import say
from safegrade.reports.html import drawings
from safegrade.reports.html.markup import Content, Markup, bullets, page, tag


def run_sheet(sheet: RunSheet, lang: str) -> str:
    blanks = (
        tag("p", tag("span", say(name, lang), class_="quiet"), f" {say(value, lang)}", class_="blank")
        for name, value in sheet.facts
    )
    body: list[Content] = [tag("h1", say(sheet.title, lang)), tag("div", blanks, class_="three")]
    for title, entries in sheet.checklists:
        body += [
            tag("h2", say(title, lang)),
            bullets((say(each, lang) for each in entries), class_="checklist"),
        ]
    body.append(tag("p", say(sheet.note, lang), class_="health edge-orange"))
    for title, cards in sheet.sections:
        body += [tag("h2", say(title, lang), class_="new-page"), (_card(card, lang) for card in cards)]
    return page(say(sheet.title, lang), body, lang)


def _card(card: Card, lang: str) -> Markup:
    title = say(card.title, lang)
    facts = (tag("tr", tag("th", say(name, lang)), tag("td", say(value, lang))) for name, value in card.facts)
    return tag(
        "section",
        tag("h3", f"{title} ", tag("span", f"§{card.clause}", class_="quiet")),
        tag("div", drawings.plan(card.plan, title, lang), tag("table", facts, class_="facts"), class_="two"),
        _boxes(card, lang),
        class_="card",
    )


def _boxes(card: Card, lang: str) -> Markup:
    """The longer of the two lists goes across, to save paper."""
    trials, columns = ([say(each, lang) for each in names] for names in (card.trials, card.columns))
    if len(trials) > len(columns):
        across, down, label_span = trials, columns, 2
    else:
        across, down, label_span = columns, trials, 1
    head = tag("tr", tag("th", colspan=label_span), (tag("th", name) for name in across))
    rows = (tag("tr", tag("th", name, colspan=label_span), (tag("td") for _ in across)) for name in down)
    return tag("table", head, rows, class_="boxes")
