"""Fills and broken cells, in workbooks written by openpyxl and then respelt as other programs write XML."""

import io
import re
import zipfile

import openpyxl
import pytest
from openpyxl.styles import Color, GradientFill, PatternFill

from safegrade import InputError
from safegrade.core.errors import Place
from safegrade.files.formats.grids import parse_grids
from safegrade.files.formats.sheets import BrokenCell

SHEET = "xl/worksheets/sheet1.xml"


def sheet_of(book, part=SHEET, respell=lambda xml: xml):
    saved, changed = io.BytesIO(), io.BytesIO()
    book.save(saved)
    with zipfile.ZipFile(saved) as before, zipfile.ZipFile(changed, "w") as after:
        for name in before.namelist():
            after.writestr(name, respell(before.read(name).decode()) if name == part else before.read(name))
    return parse_grids(changed.getvalue(), Place("a.xlsx"))[0]


def painted(fill):
    book = openpyxl.Workbook()
    book.active["B2"].fill = fill
    return book


def solid(**colour):
    return PatternFill("solid", fgColor=Color(**colour))


@pytest.mark.parametrize(
    ("fill", "rgb"),
    [
        (solid(rgb="FF00B050"), "00B050"),
        (solid(indexed=10), "FF0000"),
        (solid(indexed=60), "993300"),
        (solid(theme=0), "FFFFFF"),
        (solid(theme=1), "000000"),
        (solid(theme=9), "F79646"),
        # As Excel's own colour picker shows them in the Office 2007 theme.
        (solid(theme=9, tint=-0.499984740745262), "974706"),
        (solid(theme=6, tint=0.3999755851924192), "C4D79B"),
        (PatternFill("lightUp", fgColor="FFFFFF", bgColor="FF0000"), "FF0000"),
        (GradientFill(stop=("FFFFFF", "FFC000")), "FFC000"),
    ],
)
def test_each_way_to_name_a_colour(fill, rgb):
    found = sheet_of(painted(fill)).fills()
    assert list(found) == [(1, 1)]
    assert list(bytes.fromhex(found[1, 1])) == pytest.approx(list(bytes.fromhex(rgb)), abs=2)


@pytest.mark.parametrize("fill", [solid(indexed=64), solid(theme=40), PatternFill(None, fgColor="FF0000")])
def test_no_colour(fill):
    assert sheet_of(painted(fill)).fills() == {}


def test_a_workbooks_own_palette():
    book = painted(solid(indexed=2))
    book._colors = ["FF000000", "FFFFFFFF", "FF123456"]
    assert sheet_of(book).fills() == {(1, 1): "123456"}


def test_a_merged_cell_has_one_fill():
    book = painted(solid(rgb="FFFF0000"))
    book.active["C2"], book.active["D3"] = None, "x"
    book.active.merge_cells("B2:C2")
    assert sheet_of(book).fills() == {(1, 1): "FF0000", (1, 2): "FF0000"}


@pytest.mark.parametrize(
    "respell",
    [
        lambda xml: xml,
        lambda xml: xml.replace('"', "'"),
        lambda xml: re.sub(r' r="\w+"', "", xml),
        lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
        lambda xml: xml.replace("<sheetData>", '<sheetData><!-- <c r="A1" t="e"><v>#REF!</v></c> -->'),
    ],
)
def test_broken_cells_and_fills_however_the_xml_is_spelt(respell):
    book = openpyxl.Workbook()
    book.active.append([1, "=1/0", "#N/A"])
    book.active["A1"].fill = solid(rgb="FFFFFF00")
    sheet = sheet_of(book, SHEET, respell)
    assert (sheet.rows[0], sheet.fills()) == ([1, BrokenCell("="), BrokenCell("#N/A")], {(0, 0): "FFFF00"})


def test_a_calculated_formula_is_its_value():
    book = openpyxl.Workbook()
    book.active["A1"] = "=1+1"
    assert sheet_of(book, SHEET, lambda xml: re.sub(r"<v ?/>|<v></v>", "<v>2</v>", xml)).rows == [[2]]


@pytest.mark.parametrize(
    ("respell", "told"),
    [
        (lambda xml: '<!DOCTYPE a [<!ENTITY b "c">]>' + xml, "no readable workbook"),
        (lambda xml: xml[:-20], "no readable workbook"),
        (lambda xml: xml.replace('r="A1"', 'r="XFD1048576"'), "cells"),
    ],
)
def test_what_is_no_sound_sheet_is_refused(respell, told):
    book = openpyxl.Workbook()
    book.active["A1"] = 1
    with pytest.raises(InputError, match=told):
        sheet_of(book, SHEET, respell)
