"""A study's rows as a CSV file or a workbook, written a row at a time."""

import codecs
import csv
import io
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO

from safegrade import protocols
from safegrade.apps.batch.journal import Journal
from safegrade.apps.batch.rows import Value, failed
from safegrade.core.errors import Place, refusal, system_cause
from safegrade.core.text import Text, say
from safegrade.files import output
from safegrade.reports.cells import LONGEST_TEXT, inert

FORMATS = ("csv", "xlsx")
FIRST = ("file", "grade", "score", "complete", "error")
LAST = ("protocol", "vehicle", "worst_grade", "best_grade", "missing", "warnings")
_SHEET_ROWS, _SHEET_COLUMNS = 1_048_576, 16_384


def check_replaceable(out: Path) -> None:
    """Which files a study reads is known only at its end, so only an earlier table is ever replaced."""
    try:
        if out.exists() and (not out.is_file() or (out.stat().st_size and _header(out) != list(FIRST))):
            raise refusal(Text("batch.other_file"), Place(str(out)))
    except OSError as error:
        raise refusal(Text("error.unwritable", cause=system_cause(error)), Place(str(out))) from None


def _header(path: Path) -> list[object]:
    if path.suffix.lower() == ".csv":
        with path.open("rb") as file:
            line = file.readline(200).removeprefix(codecs.BOM_UTF8).decode("ascii", "replace")
        return [name.strip('"\r\n') for name in line.replace(";", ",").split(",")[: len(FIRST)]]
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        with CalamineWorkbook.from_path(path) as book:
            rows = book.get_sheet_by_index(0).to_python(nrows=1) if len(book.sheet_names) == 1 else []
    except CalamineError:
        return []
    return [*rows[0][: len(FIRST)]] if rows else []


def write(journal: Journal, out: Path, lang: str) -> None:
    ids = _item_ids(journal)
    lines = _lines(journal, ids, lang)
    if out.suffix.lower() == ".csv":
        with output.replacing(out) as file:
            _csv(file, lines)
        return
    if journal.count() >= _SHEET_ROWS or len((*FIRST, *ids, *LAST)) > _SHEET_COLUMNS:
        raise refusal(Text("batch.too_big"), Place(str(out)))
    with output.replacing(out) as file:
        _workbook(file, lines, say(Text("batch.sheet"), lang))


def _item_ids(journal: Journal) -> list[str]:
    """Protocol by protocol, in the order of the score sheet."""
    found = journal.item_ids()
    return list(dict.fromkeys(id for protocol in protocols.edition_ids() for id in found.get(protocol, ())))


def _lines(journal: Journal, ids: list[str], lang: str) -> Iterator[list[Value]]:
    yield [*FIRST, *ids, *LAST]
    for name, row in journal.rows(with_items=True):
        row = row or failed(say(Text("batch.not_yet"), lang))
        if not row.stray:
            first, last = (map(row.cells.get, names) for names in (FIRST[1:], LAST))
            yield [name, *first, *map(row.items.get, ids), *last]


def _csv(file: BinaryIO, lines: Iterable[list[Value]]) -> None:
    text = io.TextIOWrapper(file, "utf-8-sig", "backslashreplace", newline="")
    csv.writer(text).writerows(
        [cell if cell is None or type(cell) is float else _in_csv(cell) for cell in line] for line in lines
    )
    text.detach()


def _in_csv(cell: Value) -> object:
    return str(cell).lower() if isinstance(cell, bool) else inert(cell)


def _workbook(file: BinaryIO, lines: Iterable[list[Value]], title: str) -> None:
    import xlsxwriter
    from xlsxwriter.exceptions import FileCreateError

    try:
        with xlsxwriter.Workbook(file, {"constant_memory": True, "use_zip64": True}) as book:
            sheet, bold = book.add_worksheet(title), book.add_format({"bold": True})
            sheet.freeze_panes(1, 1)
            for number, line in enumerate(lines):
                for column, cell in enumerate(line):
                    if isinstance(cell, str) and cell:
                        text = cell.encode("utf-8", "backslashreplace").decode()[:LONGEST_TEXT]
                        sheet.write_string(number, column, text, None if number else bold)
                        if not number:
                            wide = cell in ("file", "error", "vehicle", "missing", "warnings")
                            sheet.set_column(column, column, 45 if wide else len(cell) + 5)
                    elif isinstance(cell, int | float):
                        sheet.write(number, column, cell)
            sheet.autofilter(0, 0, number, len(line) - 1)
    except FileCreateError as error:
        raise error.args[0] from None
