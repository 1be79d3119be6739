"""A result for people: terminal, HTML, workbook and CSV. Reports know `Result`, never a protocol's rules."""

from __future__ import annotations

from typing import TYPE_CHECKING

from safegrade.core.result import Result

if TYPE_CHECKING:
    from safegrade.improve.advice import Advice

FORMATS = ("html", "xlsx", "csv", "json")


def render(result: Result, format: str, lang: str, advice: Advice | None = None) -> bytes:
    if format == "html":
        from safegrade.reports.html import report

        return report(result, lang, advice).encode()
    if format == "json":
        import json

        return json.dumps(result.to_dict(lang), ensure_ascii=False, indent=2).encode()
    from safegrade.reports import spreadsheet

    return (spreadsheet.workbook if format == "xlsx" else spreadsheet.csv_sheet)(result, lang, advice)
