"""Each form of a file gives the clean file's result, or an error that names the cell."""

import json
import shutil

import numpy as np
import openpyxl
import pytest
import xlwt
from support import LOW_SPEED, PEDESTRIAN, TRUCK, files, messages, rate, refused
from support.assessments import mpdb
from support.runs import braking_at

from safegrade.files.formats.recording import numbers

ROWS = [
    ["scenario", "speed_kmh", "overlap_pct", "contact", "impact_speed_kmh", "note"],
    ["HCRs", "50", "0", "true", "17.5", "ok"],
    ["HCRs", "55", "50", "false", "", ""],
    ["HPFA-50", "30", "", "true", "9.25", ""],
]
SCORE = 0.075 + 0.15 + 0.075
WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}


def text(rows=ROWS, separator=",", cell=lambda value: value):
    return "\r\n".join(separator.join(map(cell, row)) for row in rows) + "\r\n"


CHINESE = [
    ["试验场景", "车速（km/h）", "重叠率", "是否碰撞", "碰撞速度", "备注"],
    ["HCRs", "50", "0", "是", "17.5", "正常"],
]
CHINESE += [["HCRs", "55", "50%", "×", "/", ""], ["HPFA-50", "30", "", "√", "9.25 km/h", ""]]
FORMS = {
    **{
        encoding: text(CHINESE).encode(encoding)
        for encoding in ("utf-8", "utf-8-sig", "gbk", "gb18030", "utf-16", "utf-16-le", "utf-16-be")
    },
    "cp1252": text().replace("ok", "20 °C, müde".replace(",", "")).encode("cp1252"),
    "tabs": text(separator="\t").encode(),
    "decimal commas": text(separator=";", cell=lambda value: value.replace(".", ",")).encode(),
    "quoted decimal commas": text(cell=lambda value: f'"{value.replace(".", ",")}"').encode(),
    "sep line": ("sep=|\n" + text(separator="|")).encode(),
    "titles and empty rows": text(
        [["Truck campaign"], ["Lab", "X"], [], ROWS[0], [""] * 6, *ROWS[1:], [], [" "]]
    ).encode(),
    "spaces and case": text(cell=lambda value: f" {value.upper()}\u00a0").encode(),
    "full width": text(cell=lambda value: value.translate(WIDE)).encode(),
    "full-width commas": text(separator="，").encode(),
    "column order": text([row[::-1] for row in ROWS[:1] + ROWS[:0:-1]]).encode(),
    "unit row": text([ROWS[0], ["", "km/h", "%", "", "km/h", ""], *ROWS[1:]]).encode(),
    "other unit": text()
    .replace("impact_speed_kmh", "Impact speed (m/s)")
    .replace("17.5", "5")
    .replace("9.25", "2.5")
    .encode(),
    "own column": text(
        [[*row, own] for row, own in zip(ROWS, ("tyre", "a", "b", "c"), strict=True)]
    ).encode(),
    "old Mac": text().replace("\r\n", "\r").encode(),
}


@pytest.mark.parametrize("form", FORMS)
def test_tables(tmp_path, form):
    (tmp_path / "试验 记录").mkdir()
    (tmp_path / "试验 记录" / "Runs.CSV").write_bytes(FORMS[form])
    (tmp_path / "a.toml").write_text(f"protocol = '{TRUCK}'\nruns = '.\\试验 记录\\runs.csv'", encoding="gbk")
    assert rate(tmp_path / "a.toml")["score"] == pytest.approx(SCORE)


def test_xls_and_xlsx_tables(tmp_path):
    old, new = xlwt.Workbook(), openpyxl.Workbook()
    new.active.append(["Cover page"])
    sheets = old.add_sheet("数据"), new.create_sheet("数据")
    for r, row in enumerate(ROWS):
        sheets[1].append(
            [0.5 if (r, c) == (2, 2) else each for c, each in enumerate(row)]
        )  # 50 %, as Excel keeps it
        for c, each in enumerate(row):
            sheets[0].write(r + 2, c + 1, float(each) if each[:1].isdigit() else each)
    old.save(tmp_path / "a.xls")
    new.save(tmp_path / "a.xlsx")
    assert [
        rate({"protocol": TRUCK, "runs": tmp_path / name})["score"] for name in ("a.xls", "a.xlsx")
    ] == pytest.approx([SCORE] * 2)


@pytest.mark.parametrize(
    ("content", "told"),
    [
        (text().replace("17.5", "17,5"), "row 2: The row has more cells"),
        (text().replace("17.5", "about 17"), "cell E2"),
        (text().replace("17.5", "17.5 kg"), "cannot be turned into km/h"),
        (text().replace("17.5", "17-18"), "cell E2"),
        (text().replace("false", "x"), "cell D3"),
        (text().replace("impact_speed_kmh", "impact_sped_kmh"), "Did you mean impact_speed_kmh"),
        (text().replace("note", "Contact"), "Two columns"),
        (text().replace("ok", '"ok'), "quotation mark"),
        ("", "No header row"),
    ],
)
def test_bad_tables(tmp_path, content, told):
    (tmp_path / "runs.csv").write_text(content, newline="")
    error = refused({"protocol": TRUCK, "runs": tmp_path / "runs.csv"})
    assert "runs.csv" in error
    assert told in error


@pytest.mark.parametrize(
    ("cells", "value"),
    [
        (("1,200", "500.5"), None),
        (("1,200", "500,5"), 1.2),
        (("1.200", "500,5"), None),
        (("1.200", "500"), None),
        (("1.200,5", "1"), 1200.5),
        (("1 200", "1"), 1200),
    ],
)
def test_thousands_and_decimal_marks_are_not_guessed(tmp_path, cells, value):
    (tmp_path / "z.csv").write_text("zone;hic15\nC1;{}\nC2;{}\n".format(*cells))
    assessment = {"protocol": PEDESTRIAN, "head_zones": tmp_path / "z.csv"}
    if value is None:
        assert "cell B2" in refused(assessment)
    else:
        vouched = assessment | {"accept": [check["id"] for check in rate(assessment)["checks"]]}
        assert rate(vouched)["items"]["impact.head.C1"]["value"] == value


def test_chinese_keys_and_words():
    run = {
        "方向": "倒车",
        "目标物": "车对圆柱",
        "行驶状态": "直行",
        "碰撞形式": "正碰",
        "速度": "３km/h",
        "预警": "是",
        "制动": "√",
        "碰撞速度": 0,
    }
    assert rate({"规程": LOW_SPEED, "试验记录": [run, run]})["score"] == 3
    assert rate(mpdb(driver={"findings": "下潜、乘员有烧伤风险", "neck_shear_kn": "2000 N"}))["score"] == 4


def log_forms():
    log = braking_at(50, 5, 13, seed=1)[0]
    rows = files.rows_of(log, ";")
    names, units = "时间;车速;纵向加速度;相对距离;目标速度", "s;km/h;m/s²;m;km/h"
    bracketed = ";".join(
        f"{name}（{unit}）" for name, unit in zip(names.split(";"), units.split(";"), strict=True)
    )
    english = "TIME;Speed;Long accel;Range;Target speed"
    return {
        "preamble and unit row": "\n".join(["Date;2024-05-01", "Time;10:30", "", names, units, *rows]).encode(
            "gb18030"
        ),
        "decimal commas": "\n".join([bracketed, *rows]).replace(".", ",").encode("utf-16"),
        "cp1252": "\n".join([english, units, *rows, "", "End of data"]).replace(";", "\t").encode("cp1252"),
        "spaces": "\n".join([" ".join(log), *rows]).replace(";", "   ").encode(),
        "full width": "\n".join(
            [",".join(log), *(row.translate(WIDE).replace("；", ",") for row in rows)]
        ).encode(),
        "empty rows and a cut last line": "\n".join(
            [";".join(log), *rows[:50], "", ";;;;", *rows[50:], "8.3;0.0"]
        ).encode(),
    }


@pytest.mark.parametrize("form", log_forms())
def test_logs(tmp_path, form):
    (tmp_path / "a.txt").write_bytes(log_forms()[form])
    result = rate(
        {
            "protocol": TRUCK,
            "runs": [
                {"scenario": "HCRs", "speed_kmh": 50, "overlap_pct": 0, "recording": tmp_path / "a.txt"}
            ],
        }
    )
    assert result["items"]["car.HCRs.50kmh-0pct"]["value"] == pytest.approx(braking_at(50, 5, 13)[1], abs=0.1)
    assert "a.txt" not in messages(result, "warnings")


@pytest.mark.parametrize("suffix", [".csv", ".vbo", ".mf4", ".zip", ".xlsx", ".mme", ".EV5"])
@pytest.mark.parametrize(
    "content",
    [b"", b"\x00\x01\xff" * 99, b"MDF     4.10" + bytes(200), b"PK\x03\x04broken", b"time_s,speed_kmh\n"],
)
def test_damaged_recordings_are_refused_by_name(tmp_path, suffix, content):
    (tmp_path / f"bad{suffix}").write_bytes(content)
    run = {"scenario": "HCRs", "speed_kmh": 50, "overlap_pct": 0, "recording": f"bad{suffix}"}
    (tmp_path / "a.json").write_text(json.dumps({"protocol": TRUCK, "runs": [run]}))
    assert f"bad{suffix}" in refused(tmp_path / "a.json")


@pytest.mark.parametrize(
    "cells",
    [
        ["999", "1,200", "-5"],
        ["999.0", "1,200", "-5.0"],
        ["999,0", "1.200", "-5,0"],
        ["999,000", "1 200,000", "−5,000"],
        ["999 N", "1.2 kN", "-5N"],
    ],
)
def test_a_recordings_column_is_read_as_a_whole(cells):
    assert numbers(cells, "N").tolist() == [999, 1200, -5]


def test_a_stray_copy_of_a_channel_list_is_passed_over(opened, tmp_path):
    files.write_mme(tmp_path / "t", np.arange(3.0), {"11HEAD0000H3ACXP": ("g", np.ones(3))})
    (tmp_path / "t" / "t.mme").unlink()
    shutil.copy(tmp_path / "t" / "Channel" / "t.chn", tmp_path / "t" / "Channel" / "copy.chn")
    assert opened("t").channels[0].samples.values.tolist() == [1, 1, 1]
