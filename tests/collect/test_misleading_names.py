"""Names that would put a file in the wrong place, or drop a run that counts."""

import os
import re
import shutil
import sys

import pytest
from support import LOW_SPEED, MPDB, PEDESTRIAN, TRUCK, messages, rate, refused
from support.folders import approach, creep, folder_of, taken

import safegrade
from safegrade import protocols, reports
from safegrade.apps.cli.main import run
from safegrade.collect.loading import collect
from safegrade.collect.writing import asked, channel_keys
from safegrade.core.text import catalogue

HCRS_60 = "HCRs_aeb_60kmh_50pct"
OTHER = {"HCRs_40_0.csv": approach(40)}


@pytest.mark.parametrize(
    ("name", "place"),
    [
        ("HCRs_60_50_AEB无效.csv", "unplaced"),
        ("HCRs_60_50_制动无效_碰撞.csv", "unplaced"),
        ("HCRs_60_50_上次无效补测.csv", "unplaced"),
        ("全部数据(含无效)/HCRs_60_50.csv", "unplaced"),
        ("valid and invalid/HCRs_60_50.csv", "unplaced"),
        ("HCRs_60_50_摸底.csv", "unplaced"),
        ("50%载荷/HCRs_60kph.csv", "unplaced"),
        ("夜间/HCRs_60_50.csv", "unplaced"),
        ("白天/HCRs_60_50%满载_碰撞速度15.csv", "placed"),
        ("HCRs_60_50_补测_无效.csv", "invalid"),
        ("HCRs_60_50_AEB_无效.csv", "invalid"),
        ("HCRs_60_50_废.csv", "invalid"),
    ],
)
def test_words_beside_the_condition(tmp_path, name, place):
    result = rate(folder_of(tmp_path, {name: approach(60), **OTHER}))
    assert {file["path"]: file["status"] for file in result["files"]}[name] == place


def test_a_campaign_that_is_all_practice_is_rated(tmp_path):
    assert taken(folder_of(tmp_path, {"摸底试验/HCRs_60_50.csv": approach(60)})) == {
        "摸底试验/HCRs_60_50.csv": HCRS_60
    }


@pytest.mark.parametrize("name", ["AEB&FCW/HPLA-25_50", "HPLA-25_50_有预警", "HPLA-25_50_AEB_报警晚"])
def test_a_remark_on_the_warning_makes_no_warning_test(tmp_path, name):
    folder = folder_of(tmp_path, {f"{name}.csv": approach(50, target_kmh=5)})
    assert list(taken(folder).values()) == ["HPLA-25_aeb_50kmh"]


def test_a_day_run_does_not_count_for_a_night_condition(tmp_path):
    logs = {"白天/CPNA25_40.csv": approach(40), "夜间/CPNA25_40.csv": approach(40, hits=True)}
    assert taken(folder_of(tmp_path, logs)) == {
        "白天/CPNA25_40.csv": "unplaced",
        "夜间/CPNA25_40.csv": "CPNA-25_aeb_40kmh",
    }


@pytest.mark.parametrize("labels", [("车A/", "车B/"), ("1号车_", "2号车_"), ("SW1.2/", "0310/SW1.3_")])
def test_two_vehicles_or_versions_are_no_repeats(tmp_path, labels):
    logs = {f"{label}HCRs_60_50.csv": approach(60) for label in labels}
    found = taken(folder_of(tmp_path, logs | OTHER))
    assert [found[name] for name in logs] == ["unplaced", "unplaced"]


@pytest.mark.parametrize(
    ("folders", "warns"), [(("甲型", "乙型"), True), (("3月9日", "0310"), False), (("第1轮", "补测"), False)]
)
def test_folders_with_the_same_conditions_are_pointed_out(tmp_path, folders, warns):
    logs = {
        f"{folder}/HCRs_{speed}_0.csv": approach(speed, hits=folder == folders[0])
        for folder in folders
        for speed in (30, 40, 50)
    }
    assert ("share 3 conditions" in messages(rate(folder_of(tmp_path, logs)), "warnings")) == warns


def test_the_low_speed_abbreviations_and_a_calibration_that_runs_on(tmp_path, examples):
    logs = {
        "RCCP_直行偏置_3_1.csv": creep(3, -1),
        "RCP_直行偏置_3.csv": creep(3, -1),
        "FCB_正碰_6.csv": creep(6),
    }
    folder_of(tmp_path, logs)
    shutil.copy(examples[LOW_SPEED].parent / "calibration.csv", tmp_path / "标定_前进_3kph.csv")
    assert taken(tmp_path) == {
        "RCCP_直行偏置_3_1.csv": "reverse_child_straight_offset_3kmh",
        "RCP_直行偏置_3.csv": "reverse_pillar_straight_offset_3kmh",
        "FCB_正碰_6.csv": "forward_bollard_straight_centre_6kmh",
        "标定_前进_3kph.csv": "placed",
    }
    assert run(["collect", str(tmp_path), str(tmp_path / "a.toml")]) == 0
    assert 'recording = "标定_前进_3kph.csv"' in (tmp_path / "a.toml").read_text(encoding="utf-8")


def test_a_point_is_not_taken_for_a_zone_nor_a_certification_for_a_test(tmp_path, examples):
    example = examples[PEDESTRIAN].parent
    shutil.copy(example / "bonnet.csv", tmp_path)
    expected = {
        "C2,-1.csv": "R2C-1",
        "C-3--5.csv": "R3C-5",
        "C4_5.csv": "unplaced",
        "R5C7_标定.csv": "unplaced",
        "头型标定.csv": "ignored",
    }
    for name in expected:
        shutil.copy(example / "headforms" / "r2c-1.csv", tmp_path / name)
    assert taken(tmp_path) == {"bonnet.csv": "placed", **expected}


def test_neither_a_certification_nor_the_scan_before_is_the_crash(tmp_path, examples):
    example = examples[MPDB].parent
    for name in ("碰撞", "假人标定"):
        shutil.copytree(example / "crash", tmp_path / name)
    shutil.copy(example / "barrier-scan.csv", tmp_path / "壁障_碰前.csv")
    assert taken(tmp_path) == {"碰撞": "placed", "假人标定": "ignored", "壁障_碰前.csv": "ignored"}


def test_zips_of_logs_are_to_be_unpacked(tmp_path):
    for day in ("0309", "0310"):
        shutil.make_archive(tmp_path / "lab" / day, "zip", folder_of(tmp_path / day, OTHER))
    told = refused(tmp_path / "lab")
    assert "Unpack it first" in told
    assert "--protocol" not in told


def test_speed_and_range_are_asked_for_at_once(tmp_path):
    unknown = {"speed_kmh": "Ch1 [km/h]", "range_m": "Ch2 [m]"}
    log = {unknown.get(name, name): values for name, values in approach(60).items()}
    marked = set(asked(collect(folder_of(tmp_path, {"HCRs_60_50.csv": log}))))
    assert {("channels", "speed_kmh"), ("channels", "range_m")} <= marked


def test_a_headform_with_unknown_channels_asks_for_each_axis(tmp_path, examples):
    example = examples[PEDESTRIAN].parent
    shutil.copy(example / "bonnet.csv", tmp_path)
    record = (example / "headforms" / "r2c-1.csv").read_text(encoding="utf-8")
    unknown = record.replace("head_x_g,head_y_g,head_z_g", "K1 [g],K2 [g],K3 [g]")
    (tmp_path / "R2C-1.csv").write_text(unknown, encoding="utf-8")
    assert {("channels", f"head_{axis}") for axis in "xyz"} <= set(asked(collect(tmp_path)))


def test_logged_positions_ask_for_the_logged_point_and_no_note_is_asked_for(tmp_path, examples):
    shutil.copy(
        examples[LOW_SPEED].parent / "positions" / "reverse_bollard_straight_centre_3_1.csv", tmp_path
    )
    marked = set(asked(collect(tmp_path)))
    assert ("vehicle", "logged_point_from_front_mm") in marked
    assert ("bonus", "note") not in marked


@pytest.mark.parametrize("protocol", [MPDB, PEDESTRIAN])
def test_every_role_has_a_label(tmp_path, protocol):
    collection = collect(folder_of(tmp_path, OTHER), protocols.find(protocol).id)
    assert [keys for keys in channel_keys(collection) if f"role.{keys[-1]}" not in catalogue()] == []


@pytest.mark.skipif(sys.platform != "linux", reason="other systems have no names that are not Unicode")
def test_names_in_gbk_are_legible_in_every_report_and_found_again(tmp_path):
    name, top = "静止车/HCRs_60_50_第1次.csv", tmp_path / os.fsdecode("试验数据".encode("gbk"))
    folder_of(top, {os.fsdecode(name.encode("gbk")): approach(60)})
    result = safegrade.rate(top)
    for format in ("html", "json", "csv"):
        assert name in reports.render(result, format, "zh").decode()
    assert reports.render(result, "xlsx", "zh")
    assert run(["collect", str(top), str(tmp_path / "a.xlsx")]) == 0
    again = rate(tmp_path / "a.xlsx")
    assert (again["protocol"], again["score"]) == (TRUCK, 0.15)


def test_the_way_to_a_workbook_is_told_once(tmp_path, capsys):
    logs = {
        f"HCRs_{speed}_0.csv": {"time_s": approach(speed)["time_s"], "a": approach(speed)["speed_kmh"]}
        for speed in (30, 40)
    }
    assert run(["rate", str(folder_of(tmp_path, logs)), "--lang", "zh"]) == 0
    assert capsys.readouterr().out.count("safegrade collect") == 1


@pytest.mark.parametrize("suffix", ["xlsx", "toml"])
def test_a_collected_assessment_goes_on_naming_a_file_without_a_row(tmp_path, suffix):
    folder = folder_of(tmp_path, {"HCRs_60_50_AEB无效.csv": approach(60), **OTHER})
    out = tmp_path / f"truck.{suffix}"
    assert run(["collect", str(folder), str(out)]) == 0
    result = safegrade.rate(out)
    assert re.search("AEB无效.csv: it was not placed", messages(result.to_dict(), "warnings"))
    assert "有文件未计入" in reports.render(result, "html", "zh").decode()

    log = str(folder / "HCRs_60_50_AEB无效.csv")
    row = {"scenario": "HCRs", "speed_kmh": 60, "overlap_pct": 50, "recording": log, "valid": False}
    assert rate({"protocol": TRUCK, "unplaced": [log], "runs": [row]})["files"] == []
