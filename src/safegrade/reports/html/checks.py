"""The checks of the data: those that need attention in full, and all others folded by their kind."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from safegrade.core.checks import Check, Status
from safegrade.core.figures import Figure
from safegrade.core.result import Result
from safegrade.core.text import catalogue, say
from safegrade.reports.causes import by_cause
from safegrade.reports.cautions import STATUS_TONES, about_check
from safegrade.reports.html.markup import Content, Markup, badge, bullets, phrase, tag
from safegrade.reports.html.parts import cause_text
from safegrade.reports.html.pictures import gallery, points_per_curve

_NEED_ATTENTION: tuple[Status, ...] = ("failed", "accepted", "doubtful")


def checks_section(result: Result, charts: Sequence[Figure], lang: str) -> Content:
    """`charts` are those of the failed checks."""
    attention = _attention(result, lang)
    content: list[Content] = [tag("table", attention, class_="sheet checks")] if attention else []
    if charts:
        drawn = gallery(charts, "two", lang, points_per_curve(len(charts)))
        content += [tag("h3", phrase("report.failed_checks", lang)), drawn]
    others = [check for check in result.checks if check.status not in _NEED_ATTENTION]
    if others:
        folded = (_folded(same, lang) for same in _grouped(others, _kind))
        content += [
            tag("h3", phrase("report.other_checks", lang, count=len(others))),
            tag("div", folded, class_="tallies"),
        ]
    return content


def _kind(check: Check) -> str:
    """`signal` of `driver.head_x.signal`: what is checked, on whichever channel."""
    return check.id.rpartition(".")[2]


def _title(kind: str, lang: str) -> Content:
    key = f"check_kind.{kind}"
    return phrase(key, lang) if key in catalogue() else tag("code", kind)


def _grouped(checks: Sequence[Check], name: Callable[[Check], str]) -> list[list[Check]]:
    """Those of one outcome and name together, the gravest outcome first."""
    order = list(STATUS_TONES)
    groups: dict[tuple[Status, str], list[Check]] = defaultdict(list)
    for check in sorted(checks, key=lambda check: order.index(check.status)):
        groups[check.status, name(check)].append(check)
    return list(groups.values())


def _outcome(same: Sequence[Check], lang: str) -> Markup | None:
    status = same[0].status
    count = phrase("health.count", lang, count=len(same), status=phrase(f"status.{status}", lang))
    return badge(count, STATUS_TONES[status])


def _attention(result: Result, lang: str) -> list[Markup]:
    rows = []
    checks = [check for check in result.checks if check.status in _NEED_ATTENTION]
    for same in _grouped(checks, lambda check: check.id):
        causes = by_cause(map(about_check, same), lang, result.inputs)
        messages = [tag("div", cause_text(cause, lang)) for cause in causes]
        cells = (_outcome(same, lang), tag("code", same[0].id), messages)
        rows.append(tag("tbody", tag("tr", (tag("td", cell) for cell in cells))))
    return rows


def _folded(same: Sequence[Check], lang: str) -> Markup:
    opener = tag("summary", _outcome(same, lang), " ", _title(_kind(same[0]), lang))
    return tag("details", opener, bullets(say(about_check(check), lang) for check in same))
