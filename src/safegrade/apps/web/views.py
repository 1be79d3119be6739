"""A visit as the page shows it."""

from collections.abc import Mapping
from dataclasses import asdict

from safegrade import reports
from safegrade.apps.web import entries, fields
from safegrade.apps.web.visits import Rating, Visit
from safegrade.core.result import Result
from safegrade.rating import Measured
from safegrade.reports.lines import PALETTE, summary


def report_of(measured: Measured, result: Result, format: str, lang: str) -> bytes:
    return reports.render(result, format, lang, measured.advise())


def outcome(rating: Rating, changes: Mapping[str, str], lang: str) -> dict[str, object]:
    """The grade and the report under some what-ifs."""
    measured = rating.changed(changes)
    result = measured.result()
    words = summary(result, lang)
    return {
        "grade": words.grade,
        "tone": words.tone,
        "colour": PALETTE[words.tone],
        "score": words.score,
        "report": report_of(measured, result, "html", lang).decode(),
        "changes": changes,
        "fields": None,
    }


def whole(visit: Visit, lang: str) -> dict[str, object]:
    """Also what can be changed. Without a `protocol`, the page has to ask for it."""
    rating = visit.rating
    view: dict[str, object] = {
        "protocol": rating and rating.original.edition.id,
        "choices": visit.folder and asdict(visit.folder.choices),
    }
    if rating is None:
        return view
    sheet = rating.original.result().sheet
    return view | {
        **outcome(rating, visit.changes, lang),
        "fields": fields.describe(rating.fields, lang),
        "items": fields.fields_by_item(rating.fields, rating.spare, sheet),
        "folder": rating.collection and entries.describe_files(rating.collection, lang),
    }
