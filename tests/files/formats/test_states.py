"""Words and value tables keep their names, and a name is never a reading."""

import numpy as np
import pytest
from support import shared

from safegrade import InputError
from safegrade.files.formats.recording import PARK

GAP = pytest.approx(np.nan, nan_ok=True)


def column(opened, header, cells):
    rows = "".join(f"{n},{cell},7\n" for n, cell in enumerate(cells))
    return opened("a.csv", f"time_s,{header},other\n{rows}").channels[1].samples


def names(samples):
    return [samples.labels.get(value, value) for value in samples.values.tolist()]


@pytest.mark.parametrize(
    "cells",
    [
        ["未接触", "未接触", "已接触"],
        ["Off", "Standby", "Warning", "Standby"],
        ["Level 1", "Level 2", "1级报警"],
        ["None", "FCW", "None"],
        [0, 0, "Warning", 0, 3],
        ["P", "R", "N", "D", "S"],
    ],
)
def test_every_word_keeps_its_name(opened, cells):
    assert names(column(opened, "flag", cells)) == cells


def test_answers_and_gears_keep_their_numbers(opened):
    assert column(opened, "flag", ["N", "Y", "否", "ON"]).values.tolist() == [0, 1, 0, 1]
    assert column(opened, "gear", ["P", "R挡", "N", "d"]).values.tolist() == [PARK, -1, 0, 1]


def test_a_placeholder_is_no_state(opened):
    assert names(column(opened, "flag", ["Off", "#N/A", "NaN", "-", "On"])) == ["Off", GAP, GAP, GAP, "On"]


@pytest.mark.parametrize("header", ["range_m", "Range"])
def test_a_word_in_a_quantity_is_a_gap(opened, header):
    samples = column(opened, header, ["无", "off", "error", 12.5, 12])
    assert names(samples) == [GAP, GAP, GAP, 12.5, 12]


def test_a_misspelt_number_is_no_state(opened):
    with pytest.raises(InputError, match="cell B3"):
        column(opened, "flag", ["0", "(0.20)", "0.40-"])


def test_a_file_cut_inside_a_character(opened):
    content = "时间(s),报警,x\n0,待命,1\n1,报警,1\n2,报".encode()[:-1]
    assert names(opened("a.csv", content).named("报警").channel.samples) == ["待命", "报警"]


def mdf_channel(opened, tmp_path, version, raw, conversion, name="state", unit=""):
    from asammdf import MDF, Signal

    with MDF(version=version) as file:
        time = np.arange(len(raw), dtype=float)
        file.append([Signal(np.array(raw, "u2"), time, unit, name, conversion=conversion)])
        path = file.save(tmp_path / "a.mf4")
    return opened(path.name).channels[0]


@pytest.mark.parametrize("version", ["3.30", "4.10"])
def test_an_mdf_value_table_is_kept_whole(opened, tmp_path, version):
    table = {"val_0": 0, "text_0": b"Off", "val_1": 1, "text_1": b"On", "val_2": 2, "text_2": b"Warning"}
    samples = mdf_channel(opened, tmp_path, version, [0, 1, 1, 9], table).samples
    assert samples.values.tolist() == [0, 1, 1, 9]
    assert samples.labels == {0: "Off", 1: "On", 2: "Warning"}


@pytest.mark.parametrize("unit", ["m", ""])
def test_a_named_value_of_a_scaled_mdf_channel_is_no_reading(opened, tmp_path, unit):
    table = {"val_0": 65535, "text_0": b"No object", "default_addr": {"a": 0.01, "b": 0}}
    samples = mdf_channel(opened, tmp_path, "4.10", [65535, 1250, 0], table, unit=unit).samples
    assert samples.measured.tolist() == [GAP, 12.5, 0]


def test_mdf_3_in_gbk(opened, tmp_path):
    def gbk(text):
        return text.encode("gbk").decode("latin-1")

    speed = mdf_channel(opened, tmp_path, "3.30", [1, 2], None, gbk("车速"), gbk("千米/小时"))
    assert (speed.name, speed.samples.unit) == ("车速", "千米/小时")
    table = {"val_0": 0, "text_0": "关闭".encode("gbk"), "val_1": 1, "text_1": "报警".encode("gbk")}
    assert names(mdf_channel(opened, tmp_path, "3.30", [0, 1], table).samples) == ["关闭", "报警"]


def test_the_value_tables_of_a_public_mdf_file(opened):
    recording = opened(shared("data/formats/mdf/asammdf_dimensional_demo.mf4"))
    by_value = recording.named("Channel_value_to_text").channel.samples.labels
    by_range = recording.named("Channel_value_range_to_text").channel.samples.labels
    assert [by_value[raw] for raw in (0, 19, 20)] == ["key_0", "key_19", "default key"]
    assert [by_range[raw] for raw in (0, 6, 12)] == ["Level 0", "Unknown level", "Level 1"]
