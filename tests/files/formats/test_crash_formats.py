"""EV5 and ISO-MME tests as labs deliver them."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from support import MPDB, files, messages, rate
from support.crash_tests import TIME, dummy, hump, recorded, write_ev5

from safegrade.files.formats.remarks import valid_until_s

HEAD = {code: each for code, each in dummy().items() if code[2:6] == "HEAD"}
HIC, CHEST = "passenger.head_neck.hic15", "driver.chest.chest_deflection_mm"
RIBS = ("CHLU", "CHRU", "CHLL", "CHRL")


def load(top, step=0.01):
    return recorded(hump(top, 0.08, 0.12), step, abs(top))


@pytest.mark.parametrize(
    ("remark", "end_s"),
    [
        ("CF NO VALID DATA AFTER 280 MS", 0.28),
        ("QD EXCEEDED FULL SCALE AT 61.4 MILLSECONDS, QUESTIONABLE DATA THEREAFTER", 0.0614),
        ("CF ENGINE 2 X: No valid data after 67ms", 0.067),
        ("Channel failed at 0.12 sec", 0.12),
        ("WIRE CUT AT 45 MSEC", 0.045),
        ("NO VALID DATA BETWEEN 50 AND 70 MS", 0.05),
        ("在80毫秒后无有效数据", 0.08),
        ("NO VALID DATA BEFORE 250 MS", None),
        ("CF NO VALID DATA", None),
        ("AM AIRBAG FIRED AT 12 MS", None),
        ("CF 2 SENSORS FAILED", None),
    ],
)
def test_the_time_in_a_labs_comment(remark, end_s):
    assert valid_until_s(remark) == (end_s and pytest.approx(end_s))


@pytest.mark.parametrize(
    ("comment", "value", "least"),
    [("NO VALID DATA AFTER 280 MS", 40, None), ("NO VALID DATA AFTER 61 MS", None, 30)],
)
def test_the_part_before_a_failure_is_used(tmp_path, comment, value, least):
    garbage = np.where(int(comment.split()[-2]) / 1000 < TIME, 900 * np.cos(9000 * TIME), load(-40))
    recording = write_ev5(tmp_path / "t", [("DS", "CHST", "XL", "MM", garbage, "CF", "P", comment)])
    items = rate({"protocol": MPDB, "passenger": {"recording": recording, "seat": "11"}})["items"]
    item = items["passenger.chest.chest_deflection_mm"]
    assert item["value"] == (value and pytest.approx(value, rel=0.005))
    assert item.get("value_range") == (least and [pytest.approx(least, abs=1.5), None])


def thor(tmp_path, curves):
    return rate({"protocol": MPDB, "recording": write_ev5(tmp_path / "t", curves, "TH")})


def test_a_thors_codes_and_calculated_twins(tmp_path):
    curves = [("OT", "NEKU", "ZL", "NWT", load(2600, 1)) for _ in range(2)]
    curves += [("LC", "NEKU", "ZL", "NWT", load(1500, 1)), ("CA", "HDCG", "XL", "RP2", load(900))]
    for side, sign in (("L", 1), ("R", -1)):
        forces = {"XL": 2000 * sign, "YL": 2000, "ZL": 1000}
        curves += [("LC", f"PVA{side}", axis, "NWT", load(top, 1)) for axis, top in forces.items()]
        curves += [("DS", f"ABD{side}", "NA", "MM", load(-70)), ("OT", f"ABD{side}", "XL", "MM", load(-55))]
        curves += [("AD", f"ABD{side}", "YL", "DEG", load(5)) for _ in range(2)]
    for rib in RIBS:
        curves += [("DS", rib, "XL", "MM", 130 + load(-36))]
        curves += [
            ("AD", rib, axis, "DEG", recorded(hump(0.2, 0.08, 0.12), 0.001, 0)) for axis in ("YL", "ZL")
        ]
    result = thor(tmp_path, curves)
    expected = {
        "driver.head_neck.neck_tension_kn": 1.5,
        "driver.thigh_hip.acetabulum_force_kn": 3,
        "driver.chest.abdomen_deflection_mm": 55,
        CHEST: 36,
    }
    assert {id: result["items"][id]["value"] for id in expected} == pytest.approx(expected, rel=0.01)
    assert [check["id"] for check in result["checks"] if check["status"] == "failed"] == []


@pytest.mark.parametrize("calculated", [False, True])
def test_crux_angles_are_no_irtracc(tmp_path, calculated):
    curves = [("AD", rib, axis, "DEG", load(9)) for rib in RIBS for axis in ("CB", "CM", "CE")]
    if calculated:
        curves += [
            ("OT", rib, axis, "MM", load(top))
            for rib in RIBS
            for axis, top in (("XL", -20), ("YL", 4), ("ZL", 5))
        ]
    result = thor(tmp_path, curves)
    assert result["items"][CHEST]["value"] == (pytest.approx(21, rel=0.01) if calculated else None)
    assert "no IR-TRACC" in messages(result, "warnings" if calculated else "missing")


def mme(folder, channels):
    return rate({"protocol": MPDB, "recording": files.write_mme(folder, TIME, channels)})


def test_a_head_coded_with_its_centre_of_gravity(tmp_path):
    at_centre = {code.replace("HEAD00", "HEADCG"): each for code, each in HEAD.items()}
    assert (
        mme(tmp_path / "a", at_centre)["items"][HIC]["value"]
        == mme(tmp_path / "b", HEAD)["items"][HIC]["value"]
        > 0
    )


def test_an_irtraccs_length_goes_before_its_change(tmp_path):
    parts = {"DS00": ("mm", load(-36)), "DC0P": ("mm", 130 + load(-36))}
    parts |= {code: ("deg", recorded(hump(0.2, 0.08, 0.12), 0.001, 0)) for code in ("ANYP", "ANZP")}
    ribs = {
        f"11CHST{rib}TH{code}": each
        for rib in ("LEUP", "RIUP", "LELO", "RILO")
        for code, each in parts.items()
    }
    assert mme(tmp_path, ribs)["items"][CHEST]["value"] == pytest.approx(36, rel=0.01)


@pytest.mark.parametrize(
    ("letter", "warning"),
    [
        ("E", None),
        ("F", "CFC 600"),
        ("G", "CFC 180"),
        ("H", "CFC 60,"),
        ("1", "CFC 100,"),
        ("L", "CFC 20"),
        ("S", "(S)"),
    ],
)
def test_filter_letters(tmp_path, letter, warning):
    said = messages(mme(tmp_path, {code[:15] + letter: each for code, each in HEAD.items()}), "warnings")
    assert warning in said if warning else said == ""


def test_a_copy_of_the_channel_list(tmp_path):
    folder = Path(files.write_mme(tmp_path, TIME, HEAD))
    (folder / "t.mme").rename(folder / "test 12.mme")
    shutil.copy(folder / "Channel" / "t.chn", folder / "Channel" / "t - 副本.chn")
    assert rate({"protocol": MPDB, "recording": folder})["items"][HIC]["value"] > 0


def test_an_ambiguous_channel_costs_only_its_values(tmp_path):
    curves = [("LC", "NEKU", "ZL", "NWT", load(top, 1)) for top in (1500, 900)] + [
        ("LC", "SHBT", "NA", "NWT", load(4000, 1))
    ]
    result = thor(tmp_path, curves)
    assert result["items"]["driver.restraint.shoulder_belt_kn"]["value"] == pytest.approx(4, rel=0.01)
    assert "could be neck_fz: 001 NEKU ZL, 002 NEKU ZL" in messages(result, "missing")
