"""A form filled from a mapping rates as that mapping does."""

import io
import json
import shutil
import tomllib
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest
from support import LOW_SPEED, MPDB, PEDESTRIAN, PROTOCOLS, TRUCK, rate, refused, shared
from support.assessments import low_speed, mpdb, pedestrian, truck
from support.workbooks import essence, find_cell, rows_of

import safegrade
from safegrade import protocols
from safegrade.core.collected import CollectedFile
from safegrade.core.text import verbatim
from safegrade.rating import load
from safegrade.reports.blanks import Guidance, filled

FORMS = [("xlsx", "zh"), ("toml", "en")]
ALL_FORMS = [*FORMS, ("xlsx", "en"), ("toml", "zh")]
HCRS = {"scenario": "HCRs", "speed_kmh": 40, "overlap_pct": 0}
PURPLE = "FFE3D0F5"


def saved(folder, content, format, lang="en", **guidance):
    path = folder / f"filled-{lang}.{format}"
    path.write_bytes(filled(protocols.find(content["protocol"]), content, format, lang, Guidance(**guidance)))
    return path


def opened(content, lang="en", **guidance):
    data = filled(protocols.find(content["protocol"]), content, "xlsx", lang, Guidance(**guidance))
    return openpyxl.load_workbook(io.BytesIO(data))


def assert_rates_the_same(folder, content, forms=FORMS):
    expected = rate(content)
    for format, lang in forms:
        found = rate(saved(folder, content, format, lang))
        assert essence(found) == essence(expected), (format, lang)
        assert [each["id"] for each in found["warnings"]] == [each["id"] for each in expected["warnings"]]


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_an_example_with_its_measured_values_typed(examples, tmp_path, protocol):
    measured = load(examples[protocol], draws_runs=False)
    options = protocols.improvement_options(measured.edition)
    content = options.typed(options.prepared(measured.inputs), True)
    assert_rates_the_same(tmp_path, content)
    assert rate(content)["score"] == pytest.approx(measured.result().score)


@pytest.mark.parametrize("protocol", [MPDB, PEDESTRIAN])
def test_an_example_with_its_recordings_folders_and_tables_in_files(examples, tmp_path, protocol):
    folder = shutil.copytree(examples[protocol].parent, tmp_path / "copy")
    content, expected = tomllib.loads(examples[protocol].read_text("utf-8")), rate(examples[protocol])
    for format, lang in FORMS:
        assert essence(rate(saved(folder, content, format, lang))) == essence(expected)


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_worked_cases(tmp_path, protocol):
    lines = shared(f"cases/{protocol}.jsonl").read_text(encoding="utf-8").splitlines()
    for line in (lines[0], lines[-1]):
        assert_rates_the_same(tmp_path, json.loads(line)["assessment"])


def test_every_way_to_write_a_crash_value(tmp_path):
    driver = {
        "tibia_index": 0.9,
        "knee_slide_mm": {"左": 13},
        "neck_shear_kn": "1850 N",
        "chest_deflection_mm": Fraction(421, 10),
        "findings": {"burn_risk": True},
    }
    content = mpdb(
        driver=driver,
        passenger={"findings": "burn_risk"},
        structure={"footrest": 22, "brake_pedal": {"x_cm": 20, "y_cm": 20, "z_cm": 0, "note": "bent"}},
        q6={"hic15": 600, "limits": {"hic15": [500, 700, 900]}},
        post_crash={"high_voltage": {"buses": {"current": "直流", "voltage_dc_v": [12.5, 80]}}},
        scatter={"driver.hic15": "10%"},
        locked=["driver.hic15", "barrier.olc_g"],
        note='=1+1 "quoted" \\ 备注',
    )
    assert_rates_the_same(tmp_path, content, ALL_FORMS)
    for format, lang in FORMS:
        inputs = load(saved(tmp_path, content, format, lang)).inputs
        assert not inputs.driver.tibia_index.apart
        assert (inputs.note, inputs.structure.brake_pedal.note) == (content["note"], "bent")
        assert (inputs.locked, inputs.scatter[0].deviation) == (tuple(content["locked"]), "10%")


def test_track_settings_reach_the_reader(tmp_path):
    corners = [[0, 900], [4000, 900], [4000, -900], [0, -900]]
    content = {
        "protocol": TRUCK,
        "channels": {"speed_kmh": "V, filtered [km/h]"},
        "states": {"warning": [2, "Warning on"]},
        "vehicle": {"outline_mm": corners, "model_year": "007"},
        "runs": [HCRS | {"range_offset_m": 0.25, "warning_modes": [], "contact": False}],
    }
    expected = load(content).inputs
    for format, lang in FORMS:
        inputs = load(saved(tmp_path, content, format, lang)).inputs
        assert (inputs.channels, inputs.states.warning) == (expected.channels, expected.states.warning)
        assert (inputs.vehicle.outline_mm, inputs.vehicle.model_year) == (expected.vehicle.outline_mm, "007")
        (run,) = [run for run in inputs.runs if run.given("contact")]
        assert (run.range_offset_m, run.warning_modes) == (Fraction(1, 4), ())


def test_repeats_follow_their_condition_in_any_spelling(tmp_path):
    runs = [
        HCRS | {"impact_speed_kmh": 3},
        {"试验场景": "hcrs", "名义车速": "40 km/h", "重叠率": 100, "function": "AEB", "impact_speed_kmh": 30},
        HCRS | {"impact_speed_kmh": 12, "valid": False},
    ]
    content = {"protocol": TRUCK, "runs": runs}
    rows = rows_of(opened(content), "scenario", "overlap_pct")
    typed = [
        (n, row["impact_speed_kmh"].value) for n, row in enumerate(rows) if row["impact_speed_kmh"].value
    ]
    first = typed[0][0]
    assert typed == [(first, 3), (first + 1, 30), (first + 2, 12)]
    assert sum(bool(row["scenario"].value) for row in rows) == 207 + 2
    assert_rates_the_same(tmp_path, content)


def test_low_speed_trials_keep_their_order(tmp_path):
    content = low_speed()
    trial = content["runs"][0]
    content["runs"][:0] = [trial | {"impact_speed_kmh": n, "valid": n != 1} for n in (1, 2.5, 2, 0.5)]
    assert_rates_the_same(tmp_path, content)


def test_the_head_grid_is_a_matrix_where_one_can_hold_it(tmp_path):
    predictions = {(25, -12): "green", (25, -11): 1200, (24, -12): "blue", (24, -11): "default-red"}
    grid = [{"row": row, "column": column, "prediction": each} for (row, column), each in predictions.items()]
    grid[2]["blue_zone"] = "A1"
    content = pedestrian(head_grid=grid, head_tests=[{"row": 24, "column": -12, "hic15": 900}])
    sheet = next(each for each in opened(content, "zh") if "\\" in str(each["A3"].value))
    assert [[cell.value for cell in row] for row in sheet["A3:C5"]][1:] == [
        [25, "绿色", 1200],
        [24, "蓝色 A1", "默认红色"],
    ]
    assert_rates_the_same(tmp_path, content, ALL_FORMS)
    grid[0]["note"] = "a matrix has no place for this"
    assert rows_of(opened(content), "prediction")[0]["note"].value == grid[0]["note"]
    assert_rates_the_same(tmp_path, content)


def test_recordings_in_parts_and_as_paths():
    recording = [Path("logs") / "a.csv", {"file": "b.asc", "time_shift_s": -1.25}]
    content = {"protocol": TRUCK, "dbc": ["a.dbc", "b.dbc"], "runs": [HCRS | {"recording": recording}]}
    book = opened(content)
    assert find_cell(book, "dbc").value == "a.dbc; b.dbc"
    assert {row["recording"].value for row in rows_of(book, "recording")} == {
        None,
        "logs/a.csv; b.asc @ -1.25",
    }
    runs = tomllib.loads(filled(protocols.find(TRUCK), content, "toml", "en").decode())["runs"]
    assert [run["recording"] for run in runs if "recording" in run] == [["logs/a.csv", recording[1]]]


@pytest.mark.parametrize("format", ["xlsx", "toml"])
def test_what_is_wrong_is_kept_for_the_reader_to_refuse(tmp_path, format):
    runs = [HCRS | {"speed_kmh": 41}, HCRS | {"scenario": "HXYZ"}, HCRS | {"contact": "perhaps"}]
    told = refused(saved(tmp_path, truck() | {"runs": runs, "vehicel": {"name": "x"}}, format))
    assert all(part in told for part in ("41", "HXYZ", "perhaps", "vehicel"))


def test_a_depth_grid_stands_in_one_cell_with_its_holes(tmp_path):
    grid = [[10.5 * column for column in range(50)] for _ in range(28)]
    grid[0][0] = grid[27][49] = None
    assert_rates_the_same(tmp_path, mpdb() | {"barrier": {"olc_g": 25, "grid": grid}})


def test_a_list_that_no_cell_can_hold_is_refused(tmp_path):
    with pytest.raises(safegrade.InputError, match=r"driver\.hic15: .* as TOML"):
        saved(tmp_path, mpdb(driver={"hic15": [["a", "b"], ["c"]]}), "xlsx")


def offered(book, cell):
    (rule,) = [each for each in cell.parent.data_validations.dataValidation if cell.coordinate in each.sqref]
    assert not rule.showErrorMessage
    if rule.formula1.startswith('"'):
        return rule.formula1.strip('"').split(",")
    sheet, cells = rule.formula1.split("!")
    return [row[0].value for row in book[sheet.strip("'")][cells.replace("$", "")]]


def test_channel_names_are_offered(tmp_path):
    few, many = ["V", "Speed"], [f"Channel, number {n}" for n in range(60)]
    content = {"protocol": LOW_SPEED, "channels": {"speed_kmh": "V"}}
    choices = {("channels", "speed_kmh"): few, ("channels", "warning"): many}
    book = opened(content, choices=choices)
    assert offered(book, find_cell(book, "channels.speed_kmh")) == few
    assert offered(book, find_cell(book, "channels.warning")) == many
    assert rate(saved(tmp_path, content, "xlsx", choices=choices))["warnings"] == rate(content)["warnings"]
    assert "Found: V, Speed" in saved(tmp_path, content, "toml", choices=choices).read_text("utf-8")


def test_a_dummys_roles_get_lines_of_their_own(tmp_path):
    roles = protocols.find(MPDB).fields["driver"].kind.fields()["channels"].kind.roles
    content = {"protocol": MPDB, "driver": {"channels": {roles[1]: "a; b = c"}}}
    choices = {("driver", "channels", roles[2]): ["one", "two"]}
    book = opened(content, choices=choices)
    cells = [find_cell(book, f"driver.channels.{role}") for role in roles[1:4]]
    assert [cell.parent.row_dimensions[cell.row].hidden for cell in cells] == [False, False, True]
    assert offered(book, cells[1]) == ["one", "two"]
    assert load(saved(tmp_path, content, "xlsx", choices=choices)).inputs.driver.channels == {
        roles[1]: "a; b = c"
    }


def test_only_empty_cells_are_marked(tmp_path):
    content = {"protocol": TRUCK, "vehicle": {"name": "x"}, "runs": [HCRS | {"contact": False}]}
    marked = {("vehicle",), ("runs", "0", "warned"), ("runs", "0", "contact")}
    book = opened(content, marked=marked)
    fills = [find_cell(book, key).fill.fgColor.rgb for key in ("vehicle.name", "vehicle.vin", "test.lab")]
    assert [fill == PURPLE for fill in fills] == [False, True, False]
    cells = [
        (name, row)
        for row in rows_of(book, "recording")
        for name in row
        if row[name].fill.fgColor.rgb == PURPLE
    ]
    assert [(name, row["contact"].value) for name, row in cells] == [("warned", "no")]
    text = saved(tmp_path, content, "toml", marked=marked).read_text("utf-8")
    assert "contact = false },  # [to fill in] warned" in text


@pytest.mark.parametrize(("format", "lang"), FORMS)
def test_the_list_of_files_is_shown_and_not_read(tmp_path, format, lang):
    files = [
        CollectedFile("protocol", "ignored"),
        CollectedFile("日志/a\n.csv", "placed", verbatim("HCRs 40")),
    ]
    path = saved(tmp_path, truck(), format, lang, files=files)
    assert (rate(path)["grade"], rate(path)["warnings"]) == ("G", [])
    if format == "xlsx":
        rows = list(openpyxl.load_workbook(path)["# 文件清单"].values)
        assert rows[1] == ("日志/a\n.csv", "已采用", "HCRs 40", None)
    else:
        assert "日志/a .csv: used · HCRs 40" in path.read_text("utf-8")
