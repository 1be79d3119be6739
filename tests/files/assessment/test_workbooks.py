import shutil
import subprocess
import tomllib
from pathlib import Path

import openpyxl
import pytest
from support import LOW_SPEED, MPDB, PEDESTRIAN, PROTOCOLS, TRUCK, messages, rate, refused
from support.assessments import low_speed, mpdb, pedestrian, truck
from support.workbooks import essence, fill, find_cell, table_sheet

from safegrade import protocols
from safegrade.reports.blanks.toml import blank_toml
from safegrade.reports.blanks.workbook import blank_workbook

LANGUAGES = ("en", "zh")


def sample(protocol):
    """Not full marks, so that a value that is lost or misread shows."""
    if protocol == MPDB:
        driver = {"hic15": 600, "tibia_index": {"left": 0.9, "right": 0.5}, "findings": ["submarining"]}
        buses = {"high_voltage": {"buses": [{"current": "dc", "isolation_ohm_per_v": 200}]}}
        return mpdb(
            driver=driver, structure={"footrest": {"x_cm": 20, "y_cm": 20, "z_cm": 0}}, post_crash=buses
        )
    if protocol == PEDESTRIAN:
        grid = [
            {"row": 1, "column": n, "prediction": each}
            for n, each in enumerate(["green", 1200, "blue", "default-red"], -1)
        ]
        tests = [{"row": 1, "column": -1, "hic15": 800}, {"row": 1, "column": 1, "hic15": 1400}]
        return pedestrian(head_grid=grid, head_tests=tests)
    assessment = truck() if protocol == TRUCK else low_speed()
    assessment["runs"][5] |= (
        {"impact_speed_kmh": 12.5, "contact": True} if protocol == TRUCK else {"impact_speed_kmh": 2}
    )
    return assessment


def warned_of(result):
    return [warning["id"] for warning in result["warnings"]]


def blank(tmp_path, protocol, lang="en"):
    path = tmp_path / f"{protocol}.xlsx"
    path.write_bytes(blank_workbook(protocols.find(protocol), lang))
    return path


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_blanks_are_incomplete_and_never_zero_or_good(tmp_path, protocol, lang):
    (tmp_path / "a.toml").write_bytes(blank_toml(protocols.find(protocol), lang))
    for path in (tmp_path / "a.toml", blank(tmp_path, protocol, lang)):
        result = rate(path)
        assert (result["complete"], result["grade"], result["score"]) == (False, None, None)
        assert warned_of(result) == warned_of(rate({"protocol": protocol}))


@pytest.mark.parametrize(("protocol", "rows"), [(TRUCK, 207), (PEDESTRIAN, 21), (LOW_SPEED, 3 * (31 + 51))])
def test_a_blank_lists_every_condition(protocol, rows):
    assert len(tomllib.loads(blank_toml(protocols.find(protocol), "en").decode())["runs"]) == rows


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_filled_in_it_rates_like_the_mapping(tmp_path, protocol, lang):
    path = fill(blank(tmp_path, protocol, lang), sample(protocol), lang)
    assert essence(rate(path)) == essence(rate(sample(protocol)))
    assert rate(path)["complete"]


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_workbooks_of_format_1_still_open(protocol):
    """These synthetic files were saved with releases 0.1 and 0.2. They are never made again."""
    paths = sorted((Path(__file__).parent / "format_1").glob(f"{protocol}.*"))
    assert len(paths) == 5
    for path in paths:
        assert essence(rate(path)) == essence(rate(sample(protocol))), path.name


def test_added_columns_reordered_rows_and_merged_cells(tmp_path):
    path = fill(blank(tmp_path, TRUCK), sample(TRUCK))
    book = openpyxl.load_workbook(path)
    sheet, header, _ = table_sheet(book, "scenario", "overlap_pct")
    rows = [[cell.value for cell in row] for row in sheet.iter_rows(min_row=header + 1, max_row=header + 207)]
    for number, row in enumerate(reversed(rows), header + 1):
        for column, value in enumerate([f"run {number}", *row], 1):
            sheet.cell(number, column).value = value
    for column, value in enumerate(["Log book", *[cell.value for cell in sheet[header]]], 1):
        sheet.cell(header, column).value = value
    sheet.merge_cells(start_row=header + 1, end_row=header + 9, start_column=2, end_column=2)
    sheet.title = "Track day 1"
    for merged in list(book["General"].merged_cells.ranges):
        book["General"].unmerge_cells(str(merged))
    book["General"].insert_cols(2)
    book.create_sheet("Scribbles").append(["lunch", 12])
    book.save(path)
    result = rate(path)
    assert essence(result) == essence(rate(sample(TRUCK)))
    assert all(name in messages(result, "warnings") for name in ("Log book", "Scribbles"))


def test_a_checklist_half_answered_is_not_clean(tmp_path):
    path = fill(blank(tmp_path, MPDB), mpdb(driver={"findings": {"burn_risk": False}}))
    assert "not answered: Unstable airbag contact" in messages(rate(path), "missing")


@pytest.mark.parametrize("content", ["=500+100", "#DIV/0!"])
def test_a_formula_without_a_value_is_not_an_empty_cell(tmp_path, content):
    path = fill(blank(tmp_path, MPDB), mpdb(driver={"hic15": content}))
    address = find_cell(openpyxl.load_workbook(path), "driver.hic15").coordinate
    assert f"cell {address}, Driver › HIC15: The formula" in refused(path)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("suffix", ["xlsx", "xls"])
def test_a_save_through_libreoffice_with_formulas(tmp_path, suffix):
    samples = {protocol: sample(protocol) for protocol in PROTOCOLS}
    samples[MPDB]["driver"] |= {"hic15": "=500+100", "chest_deflection_mm": "=(20.1-0.1)*1"}
    paths = [fill(blank(tmp_path, protocol, "zh"), each, "zh") for protocol, each in samples.items()]
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", suffix, "--outdir", tmp_path / "out", *paths],
        check=True,
        capture_output=True,
    )
    for protocol in PROTOCOLS:
        assert essence(rate(tmp_path / "out" / f"{protocol}.{suffix}")) == essence(rate(sample(protocol)))
