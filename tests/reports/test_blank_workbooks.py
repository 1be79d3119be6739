"""How a blank workbook guides the hand, read through another library than the one that writes it."""

import io
import re
from functools import cache

import openpyxl
import pytest
from support import MPDB, PEDESTRIAN, PROTOCOLS, TRUCK
from support.workbooks import find_cell, rows_of, table_sheet

from safegrade import protocols
from safegrade.files.assessment.outline import dotted_keys, tables_of
from safegrade.reports.blanks.workbook import blank_workbook

GREEN, YELLOW, ORANGE, BROWN, RED, GREY = "4CAF6E", "F5D547", "F39A3B", "96603A", "D63C35", "D9DDE1"


@cache
def blank(protocol, lang="en"):
    return openpyxl.load_workbook(io.BytesIO(blank_workbook(protocols.find(protocol), lang)))


def colour_once_typed(cell, value):
    """Works the cell's conditional formats out as a spreadsheet would."""
    formats = cell.parent.conditional_formatting
    rules = [rule for each in formats if cell.coordinate in each.sqref for rule in each.rules]
    functions = {
        "AND": lambda *tests: all(tests),
        "ABS": abs,
        "ISNUMBER": lambda x: isinstance(x, int | float),
    }
    for rule in sorted(rules, key=lambda rule: rule.priority):
        if eval(re.sub(r"\b[A-Z]{1,2}\d+\b", repr(value), rule.formula[0]), functions):
            return rule.dxf.fill.bgColor.rgb[2:]
    return None


def run_of(book, **condition):
    rows = rows_of(book, "scenario", "recording")
    return next(row for row in rows if all(row[name].value == value for name, value in condition.items()))


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_it_opens_on_instructions_that_lead_to_every_sheet(protocol):
    book = blank(protocol)
    first = book.worksheets[0]
    assert (first.title, book.active) == ("# Instructions", first)
    assert protocol[-4:] in first["A1"].value
    linked = [cell.hyperlink.location.removesuffix("!A1").strip("'") for cell in first["A"] if cell.hyperlink]
    assert linked == [sheet.title for sheet in book.worksheets[1:] if sheet.sheet_state == "visible"]


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_every_key_has_a_place(protocol):
    book, fields = blank(protocol), protocols.find(protocol).fields
    found = {cell.value for sheet in book for cell in sheet["E"]}
    matrices = []
    for keys, (field, table) in tables_of(fields).items():
        headers = [str(cell.value).rpartition("\n")[2] for cell in book[field.label.render("en")][4]]
        found |= {".".join((*keys, name)) for name in headers}
        matrices += [keys[0]] if table.matrix else []
    assert {key for key in dotted_keys(fields) if key.partition(".")[0] not in matrices} <= found


def test_a_value_takes_the_colour_of_its_grade():
    hic, shear = (find_cell(blank(MPDB), f"driver.{name}") for name in ("hic15", "neck_shear_kn"))
    colours = [colour_once_typed(hic, value) for value in (560, 560.1, 700, 840, 840.1)]
    assert colours == [GREEN, YELLOW, YELLOW, ORANGE, RED]
    assert colour_once_typed(shear, -3.2) == RED


def test_a_tables_value_is_coloured_by_its_column_or_its_row():
    hic = rows_of(blank(PEDESTRIAN), "zone")[3]["hic15"]
    assert [colour_once_typed(hic, value) for value in (649, 650, 1350, 1700)] == [GREEN, YELLOW, BROWN, RED]
    slow, fast = (run_of(blank(PEDESTRIAN), scenario="CPNA-25", speed_kmh=speed) for speed in (20, 60))
    assert [colour_once_typed(row["impact_speed_kmh"], 15) for row in (slow, fast)] == [RED, GREEN]
    lead = run_of(blank(TRUCK), function="fcw")["warning_lead_s"]
    assert [colour_once_typed(lead, value) for value in (0.8, 0.79)] == [GREEN, RED]


def test_a_trucks_impact_speed_is_coloured_by_its_speed_over_the_target():
    standing, slower = (run_of(blank(TRUCK), scenario=name, speed_kmh=80) for name in ("HCRs", "HCRm"))
    assert [colour_once_typed(row["impact_speed_kmh"], 24) == GREEN for row in (standing, slower)] == [
        False,
        True,
    ]
    assert standing["warning_lead_s"].fill.fgColor.rgb[2:] == GREY


def test_what_does_not_apply_is_grey():
    row = run_of(blank(PEDESTRIAN), function="fcw")
    assert [row[name].fill.fgColor.rgb[2:] == GREY for name in ("impact_speed_kmh", "warned")] == [
        True,
        False,
    ]
    assert run_of(blank(TRUCK), scenario="HCRs")["gap_m"].fill.fgColor.rgb[2:] == GREY
    switch, leak = (find_cell(blank(MPDB), f"post_crash.fuel.{name}") for name in ("fitted", "impact_g"))
    formats = leak.parent.conditional_formatting
    rule = next(each for each in formats if leak.coordinate in each.sqref).rules[0]
    assert rule.formula == [f'OR($B${switch.row}="no",$B${switch.row}="否")']
    assert rule.dxf.fill.bgColor.rgb[2:] == GREY


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_the_truck_sheet_fits_a_laptops_screen(lang):
    sheet, _, columns = table_sheet(blank(TRUCK, lang), "scenario", "recording")
    spans = sheet.column_dimensions.values()
    widths = {n: 0 if span.hidden else span.width for span in spans for n in range(span.min, span.max + 1)}
    pixels = 7 * sum(widths[column] for column in columns.values()) * sheet.sheet_view.zoomScale / 100
    assert pixels <= 1366 - 60  # less the row numbers and the scroll bar
    assert all(widths[columns[name]] for name in ("impact_speed_kmh", "recording", "valid", "accept"))
    assert not widths[columns["target_x_m"]]
