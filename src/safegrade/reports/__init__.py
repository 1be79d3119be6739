"""A result for people: terminal, HTML, workbook and CSV. Reports know `Result`, never a protocol's rules."""

from __future__ import annotations

from typing import TYPE_CHECKING

from safegrade.core.result import Result

if TYPE_CHECKING:
    from safegrade.improve.advice import Advice
    from safegrade.improve.chances.result import Chances

FORMATS = ("html", "xlsx", "csv", "json")


def render(
    result: Result, format: str, lang: str, advice: Advice | None = None, chances: Chances | None = None
) -> bytes:
    """A report in one of `FORMATS`. Each writer is imported only when it is asked for."""
    if format == "html":
        from safegrade.reports.html import report

        return report(result, lang, advice, chances).encode()
    if format == "xlsx":
        from safegrade.reports.xlsx import workbook

        return workbook(result, lang, advice, chances)
    if format == "csv":
        from safegrade.reports.spreadsheet import csv_sheet

        return csv_sheet(result, lang, advice, chances)
    import json

    return json.dumps(result.to_dict(lang), ensure_ascii=False, indent=2).encode()
