"""Self-contained HTML pages: the report, the comparison and the run sheet."""

from safegrade.reports.html.comparison_page import comparison
from safegrade.reports.html.report_page import report
from safegrade.reports.html.run_sheet_page import run_sheet

__all__ = ["comparison", "report", "run_sheet"]
