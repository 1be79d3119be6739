"""What a reader must know before relying on a result: the data's health, the banners, gaps and warnings."""

from collections import Counter
from collections.abc import Iterator
from typing import Literal

from safegrade.core.checks import Check, Status
from safegrade.core.frozen import frozen
from safegrade.core.result import Result
from safegrade.core.text import Text, say
from safegrade.reports.causes import Cause, by_cause, joined, listed
from safegrade.reports.lines import grade_text, reading_values

BannerKind = Literal["what_if", "unplaced", "accepted", "reading"]
_BANNER_TONES = {"what_if": "red", "unplaced": "orange", "accepted": "orange", "reading": "blue"}
STATUS_TONES: dict[Status, str] = {  # the gravest first
    "failed": "red",
    "accepted": "orange",
    "doubtful": "yellow",
    "not_checked": "grey",
    "passed": "green",
}


@frozen
class Health:
    """One line on the data. It is green only where checks were made and nothing is amiss."""

    text: str
    tone: str


def health(result: Result, lang: str) -> Health:
    counts = Counter(check.status for check in result.checks)
    missing, warnings = len(result.sheet.missing), len(result.sheet.warnings)
    findings = [
        _checks_made(result, counts),
        Text("health.missing", count=missing) if missing else Text("health.complete"),
    ]
    if warnings:
        findings.append(Text("health.warnings", count=warnings))
    if counts["failed"]:
        tone = "red"
    elif missing or warnings:
        tone = "orange"
    else:
        tone = "green" if counts["passed"] else "grey"
    text = Text("health.line", findings=joined([say(each, lang) for each in findings], lang))
    return Health(say(text, lang), tone)


def _checks_made(result: Result, counts: Counter[Status]) -> Text:
    if not counts:
        sources = [item.source for item in result.sheet.items.values() if item.source]
        typed = bool(sources) and not result.files and all(source.typed for source in sources)
        return Text("health.typed" if typed else "health.unchecked")
    if counts.keys() == {"passed"}:
        return Text("health.all_passed", count=counts["passed"])
    each = [
        Text("health.count", count=counts[status], status=Text(f"status.{status}"))
        for status in STATUS_TONES
        if counts[status]
    ]
    return Text("health.checks", total=counts.total(), counts=each)


@frozen
class Banner:
    """Something that makes this result other than what the data and the protocol alone would give."""

    kind: BannerKind
    title: str
    text: str

    @property
    def tone(self) -> str:
        return _BANNER_TONES[self.kind]


def banners(result: Result, lang: str) -> list[Banner]:
    return list(_banners(result, lang))


def _banners(result: Result, lang: str) -> Iterator[Banner]:
    def banner(kind: BannerKind, text: Text) -> Banner:
        return Banner(kind, say(Text(f"banner.{kind}_title"), lang), say(text, lang))

    if result.what_ifs:
        changes = listed([say(text, lang).rstrip(".。") for text in result.what_ifs], lang)
        yield banner("what_if", Text("banner.what_if", count=len(result.what_ifs), changes=changes))
    unplaced = [file.path for file in result.files if file.status == "unplaced"]
    if unplaced:
        yield banner("unplaced", Text("banner.unplaced", count=len(unplaced), names=listed(unplaced, lang)))
    accepted = [_named(check, lang) for check in result.checks if check.status == "accepted"]
    if accepted:
        yield banner("accepted", Text("banner.accepted", checks=listed(accepted, lang)))
    for effect in result.readings:
        if effect.grades != result.grade_range:
            here = grade_text(result.grade_range, lang)
            yield banner("reading", Text("banner.reading", **reading_values(effect, lang), here=here))


def _named(check: Check, lang: str) -> str:
    return say(Text("cause.in", what=check.id, where=check.recording), lang) if check.recording else check.id


def about_check(check: Check) -> Text:
    return Text("about", what=check.recording, text=check.message) if check.recording else check.message


def notices(result: Result, lang: str, with_checks: bool = True) -> dict[str, list[Cause]]:
    """What is missing and the warnings, by cause, under their titles.

    A failed check is mostly the reason for a missing value. `with_checks` adds those that are not, as where
    a redundant channel stepped in.
    """
    sheet, files = result.sheet, result.inputs
    lists = {
        "report.missing": by_cause((each.text for each in sheet.missing), lang, files),
        "report.warnings": by_cause((each.text for each in sheet.warnings), lang, files),
    }
    if with_checks:
        told = "\n".join(text for causes in lists.values() for cause in causes for text in cause.messages)
        untold = (each for each in result.checks if each.failed and say(each.message, lang) not in told)
        lists["report.failed_checks"] = by_cause(map(about_check, untold), lang, files)
    return {say(Text(title), lang): causes for title, causes in lists.items() if causes}
