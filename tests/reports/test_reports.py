import csv
import io
import os
import re

import openpyxl
import pytest
from support import LOW_SPEED, MPDB, PEDESTRIAN, PROTOCOLS, TRUCK
from support.assessments import mpdb

import safegrade
from safegrade import reports
from safegrade.files import output
from safegrade.rating import load

PICTURES = {
    MPDB: [
        "Occupants",
        "Neck shear by duration",
        "Femur force by cumulative",
        "KTH",
        "Intrusion",
        "Barrier depth",
        "virtual occupant",
    ],
    PEDESTRIAN: ["Headform grid", "marked", "Upper legform (U)", "AEB conditions"],
    LOW_SPEED: ["Formal conditions", ">warning<", ">AEB<", ">contact<"],
    TRUCK: ["Vehicle targets", ">warning<", ">AEB<", ">contact<"],
}


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_the_html_report_stands_alone(examples, protocol):
    result = load(examples[protocol]).result()
    english, chinese = (reports.render(result, "html", lang).decode() for lang in ("en", "zh"))
    assert len(chinese.encode()) < 2_000_000
    assert not re.search(r"https?:|<script|<link|src=|url\(|\bnan\b", english)
    assert all(
        text in english for text in [*PICTURES[protocol], "not an official rating", *result.inputs.values()]
    )
    assert english.index('id="grade"') < english.index("Score sheet") < english.index("SHA-256")
    assert "不是官方评级" in chinese


@pytest.mark.parametrize("protocol", PROTOCOLS)
@pytest.mark.parametrize("format", reports.FORMATS)
def test_a_blank_result_has_every_report(protocol, format):
    assert len(reports.render(safegrade.rate({"protocol": protocol}), format, "zh")) > 1000


@pytest.mark.parametrize("name", ["=1+1", "<script>alert(1)</script>", "@SUM(A1)", "{{ 7*7 }}"])
def test_users_text_stays_text(name):
    result = safegrade.rate(mpdb(vehicle={"name": name}))
    html = reports.render(result, "html", "en").decode()
    assert name.replace("<", "&lt;").replace(">", "&gt;") in html
    assert "<script" not in html
    book = openpyxl.load_workbook(io.BytesIO(reports.render(result, "xlsx", "en")))
    assert [
        cell.data_type for row in book.worksheets[0].iter_rows() for cell in row if cell.value == name
    ] == ["s"]
    cells = [
        cell
        for row in csv.reader(io.StringIO(reports.render(result, "csv", "en").decode("utf-8-sig")))
        for cell in row
    ]
    assert not any(cell.startswith(("=", "@")) for cell in cells)


def test_the_workbook_has_real_numbers():
    book = openpyxl.load_workbook(
        io.BytesIO(reports.render(safegrade.rate(mpdb(driver={"hic15": 600.25})), "xlsx", "en"))
    )
    rows = {row[-1]: row for row in book["Score sheet"].iter_rows(values_only=True)}
    assert rows["driver.head_neck.hic15"][1:4] == (600.25, None, "A")
    assert (rows["driver.head_neck"][4], book["Summary"]["B2"].value) == (2, 2)


def test_a_value_just_past_a_limit_is_not_shown_on_it():
    assert (
        "560.00001"
        in reports.render(safegrade.rate(mpdb(driver={"hic15": 560.00001})), "html", "en").decode()
    )


def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "out.html").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(safegrade.InputError, match="disk is full"):
        output.write(tmp_path / "out.html", b"new")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out.html", "old")]
