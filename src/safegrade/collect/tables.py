"""Typed tables that lie among the recordings: results, a head grid, the weather."""

import re
from pathlib import Path
from typing import Any

from safegrade.collect.draft import Draft, Row, row_name
from safegrade.collect.survey import Found
from safegrade.core.collected import CollectedFile
from safegrade.core.errors import InputError
from safegrade.core.text import Text
from safegrade.files.assessment.common import Recorded
from safegrade.files.assessment.document import names_protocol, read_document
from safegrade.files.assessment.edition import Edition
from safegrade.files.assessment.folders import Folders
from safegrade.files.assessment.names import Headers
from safegrade.files.assessment.outline import tables_of
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import Cell, Record
from safegrade.files.assessment.tables import Table, table_names, to_be_read
from safegrade.files.formats import limits
from safegrade.files.formats.files import Files
from safegrade.files.formats.grids import read_grids
from safegrade.files.formats.parts import parts_of
from safegrade.files.formats.sheets import Grid
from safegrade.files.formats.text import fold

_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")
_CSV_REPORT = re.compile(rb"^safegrade \d[\w.+]*,", re.M)
_TITLE_ROWS, _WIDEST = 50, 200
_MATRIX_FIT = 2  # as good as a header that names only the row and the column


def _fit(grid: Grid, table: Table[Any]) -> int:
    """How many of its columns a sheet has; 0 if it lacks one that is required."""
    columns = table.columns()
    headers, required = Headers(columns), {name for name, field in columns.items() if field.required}
    rows = (
        {match[0] for match in map(headers.match, row[:_WIDEST]) if match} for row in grid.rows[:_TITLE_ROWS]
    )
    named = max((len(names) for names in rows if required <= names and len(names) > 1), default=0)
    if named or table.matrix is None:
        return named
    try:
        return _MATRIX_FIT if table.matrix(grid) else 0
    except InputError:
        return 0


def tables_in(found: Found, edition: Edition[Any], files: Files) -> list[tuple[list[str], Grid]]:
    """Each sheet of a file that has the columns of a table, with the keys of the tables that fit it best."""
    if found.path.suffix.lower() not in _SUFFIXES:
        return []
    try:
        grids = to_be_read(read_grids(found.path, files, limits.ASSESSMENT_BYTES))
    except InputError:
        return []
    tables = {
        keys: kind for keys, (_, kind) in tables_of(edition.fields).items() if not isinstance(kind, Folders)
    }
    sheets = []
    for grid in grids:
        fits = {keys: _fit(grid, kind) for keys, kind in tables.items()}
        best = [keys for keys, fit in fits.items() if fit and fit == max(fits.values())]
        titles = fold(grid.place.table + found.path.stem)
        named = [keys for keys in best if any(name in titles for name in table_names(keys[-1]))]
        if best:
            longest = sorted(named, key=lambda keys: len(keys[-1]))[-1:]
            sheets.append(([".".join(keys) for keys in longest or best], grid))
    return sheets


def _is_assessment_or_report(found: Found, files: Files) -> bool:
    """Their sheets look like typed tables, but repeat what the recordings give."""
    suffix = found.path.suffix.lower()
    try:
        if suffix == ".csv":
            return _CSV_REPORT.search(files.read(found.path, limits.ASSESSMENT_BYTES)) is not None
        if not suffix.startswith(".xls"):
            return False
        return names_protocol(read_document(found.path, Reader(files)))
    except InputError as error:
        return error.problems[0].text.key == "error.is_report"


def place_tables(draft: Draft) -> None:
    for found in draft.waiting("unread"):
        if _is_assessment_or_report(found, draft.shelf.files):
            draft.pass_over(found, "ignored", Text("collect.own_file"))
            continue
        for keys, grid in tables_in(found, draft.edition, draft.shelf.files):
            readings = {key: _read(draft, found, key, grid) for key in keys}
            sound = {key: rows for key, rows in readings.items() if not isinstance(rows, InputError)}
            if len(sound) == 1:
                _take(draft, found, *sound.popitem())
            elif sound:
                draft.pass_over(found, "unplaced", Text("collect.which_table", names=keys))
            else:
                draft.pass_over(found, "unplaced", Text("collect.bad_table", problem=readings[keys[0]]))


def _read(draft: Draft, found: Found, key: str, grid: Grid) -> tuple[Reader, tuple[Record, ...]] | InputError:
    """The paths in a table may start at the top of the folder, or beside the table."""
    files, table = draft.shelf.files, tables_of(draft.edition.fields)[*key.split(".")][1]
    errors = []
    for base in dict.fromkeys((files.base, found.path.parent)):
        reader = Reader(files if base == files.base else Files(base, files.confine))
        reader.rules = draft.edition.rules
        rows = reader.value(table, Cell(grid, grid.place.child(key))) or ()
        if not reader.problems.found:
            return reader, rows
        errors.append(InputError(reader.problems.found[:1]))
    return errors[0]


def _take(draft: Draft, found: Found, key: str, reading: tuple[Reader, tuple[Record, ...]]) -> None:
    reader, records = reading
    slots = [slot for slot in draft.slots.values() if slot.table == key]
    naming = {"note", *(column for slot in slots for column in slot.values)}
    results = [record for record in records if not slots or record.sources.keys() - naming]
    if not results:
        if found.name not in draft.uses:
            draft.pass_over(found, "ignored", Text("collect.empty_table"))
        return
    title = tables_of(draft.edition.fields)[*key.split(".")][0].label
    draft.rows.setdefault(key, []).extend(Row(typed=record) for record in results)
    draft.notes += [warning.text for warning in reader.warnings]
    if found.name not in draft.uses or draft.uses[found.name].status != "unplaced":
        draft.uses[found.name] = CollectedFile(
            found.name, "placed", Text("collect.table", name=title), input=key
        )
    by_path: dict[Path, Found] = {each.path: each for each in draft.found}
    for record in results:
        for part in parts_of(record.recording) if isinstance(record, Recorded) and record.recording else ():
            path = part.path.resolve()
            if own := by_path.get(path) or by_path.get(path.parent):
                what = Text("part", whole=title, part=row_name(record))
                draft.uses[own.name] = CollectedFile(
                    own.name, "placed", what, Text("collect.listed", place=record.place), key
                )
