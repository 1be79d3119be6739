"""The checks of the data: those that need attention in full, and all others folded by their id."""

from collections import defaultdict
from collections.abc import Sequence

from safegrade.core.checks import Check, Status
from safegrade.core.figures import Figure
from safegrade.core.result import Result
from safegrade.core.text import say
from safegrade.reports.causes import by_cause
from safegrade.reports.cautions import STATUS_TONES, about_check
from safegrade.reports.html.markup import Content, Markup, badge, bullets, phrase, tag
from safegrade.reports.html.parts import cause_text
from safegrade.reports.html.pictures import gallery

_NEED_ATTENTION: tuple[Status, ...] = ("failed", "accepted", "doubtful")


def checks_section(result: Result, charts: Sequence[Figure], lang: str) -> Content:
    """`charts` are those of the failed checks."""
    content: list[Content] = [tag("table", _attention(result, lang), class_="sheet checks")]
    if charts:
        content += [tag("h3", phrase("report.failed_checks", lang)), gallery(charts, "two", lang)]
    others = [check for check in result.checks if check.status not in _NEED_ATTENTION]
    if others:
        folded = (_folded(same, lang) for same in _by_id(others))
        content += [
            tag("h3", phrase("report.other_checks", lang, count=len(others))),
            tag("div", folded, class_="tallies"),
        ]
    return content


def _by_id(checks: Sequence[Check]) -> list[list[Check]]:
    """Those of one outcome and id together, the gravest outcome first."""
    order = list(STATUS_TONES)
    groups: dict[tuple[Status, str], list[Check]] = defaultdict(list)
    for check in sorted(checks, key=lambda check: order.index(check.status)):
        groups[check.status, check.id].append(check)
    return list(groups.values())


def _outcome(same: Sequence[Check], lang: str) -> Markup | None:
    status = same[0].status
    count = phrase("health.count", lang, count=len(same), status=phrase(f"status.{status}", lang))
    return badge(count, STATUS_TONES[status])


def _attention(result: Result, lang: str) -> list[Markup]:
    rows = []
    for same in _by_id([check for check in result.checks if check.status in _NEED_ATTENTION]):
        causes = by_cause(map(about_check, same), lang, result.inputs)
        messages = [tag("div", cause_text(cause, lang)) for cause in causes]
        cells = (_outcome(same, lang), tag("code", same[0].id), messages)
        rows.append(tag("tbody", tag("tr", (tag("td", cell) for cell in cells))))
    return rows


def _folded(same: Sequence[Check], lang: str) -> Markup:
    opener = tag("summary", _outcome(same, lang), " ", tag("code", same[0].id))
    return tag("details", opener, bullets(say(about_check(check), lang) for check in same))
