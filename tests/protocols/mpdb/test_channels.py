"""Criteria from synthetic channels with known answers, and what bad channels do."""

import shutil
import zipfile
from pathlib import Path

import numpy as np
import pytest
from support import MPDB, files, messages, rate, refused

TIME = np.arange(-200, 2501) / 10_000
FAINT = np.random.default_rng(0).normal(0, 1e-4, len(TIME))


def hump(top, length=0.1, start=0.02):
    """Slow enough for every filter to leave it as it is."""
    return top * np.sin(np.pi * np.clip((TIME - start) / length, 0, 1)) ** 2


def plateau(top, *spans):
    """At half its height it lasts exactly for each span."""
    return sum(
        top * (np.tanh((TIME - start) / 7e-4) - np.tanh((TIME - end) / 7e-4)) / 2 for start, end in spans
    )


def head(x, dummy="13HEAD0000H3"):
    return {f"{dummy}ACXP": ("G", x), f"{dummy}ACYP": ("G", FAINT), f"{dummy}ACZP": ("m/(s*s)", FAINT)}


@pytest.fixture
def crash(tmp_path_factory):
    def rated(channels, time=TIME, **more):
        return rate(
            {
                "protocol": MPDB,
                "recording": files.write_mme(tmp_path_factory.mktemp("t"), time, channels),
                **more,
            }
        )

    return rated


def values(result, prefix):
    return {
        id.rpartition(".")[2]: item["value"] for id, item in result["items"].items() if id.startswith(prefix)
    }


def leg(seat, dummy, side):
    return {
        f"{seat}KNSL{side}00{dummy}DSXP": ("m", hump(-0.013)),
        f"{seat}TIBI{side}UP{dummy}FOZP": ("kN", hump(-3)),
        f"{seat}TIBI{side}UP{dummy}MOXP": ("Nm", hump(60)),
        f"{seat}TIBI{side}UP{dummy}MOYP": ("Nm", hump(50)),
        f"{seat}TIBI{side}LO{dummy}FOZP": ("N", hump(-3500)),
        f"{seat}TIBI{side}LO{dummy}MOXP": ("Nm", hump(10)),
        f"{seat}TIBI{side}LO{dummy}MOYP": ("Nm", hump(20)),
        f"{seat}FOOT{side}00{dummy}ACXP": ("g", hump(-60)),
        f"{seat}FOOT{side}00{dummy}ACZP": ("g", hump(80)),
    }


def test_hybrid_iii(crash):
    channels = {
        "13NECKUP00H3FOZP": ("N", hump(2000) + hump(-900, start=0.13)),
        "13NECKUP00H3FOXP": ("N", hump(500)),
        "13NECKUP00H3MOYP": ("Nm", hump(-30)),
        "13CHST0003H3DSXP": ("mm", hump(-40)),
        "13FEMRLE00H3FOZP": ("N", np.interp(TIME, [0.02, 0.04, 0.08], [0, -8100, 0])),
        "13FEMRRI00H3FOZP": ("N", hump(-1000)),
        "13SEBE0003B3FO0P": ("N", hump(5000)),
    }
    result = crash(channels | leg("13", "H3", "LE") | leg("13", "H3", "RI"))
    expected = {
        "nij": 2000 / 6806 + (30 + 0.01778 * 500) / 135,
        "neck_tension_kn": 2,
        "neck_compression_kn": 0.9,
        "chest_deflection_mm": 40,
        "chest_rate_mps": 0.04 * np.pi / 0.1,
        "chest_vc_mps": 1.3 * 0.04**2 / 0.229 * 2 * np.pi / 0.1 * 3**1.5 / 16,  # sin³·cos peaks at 60°
        "shoulder_belt_kn": 5,
        "knee_slide_mm": 13,
        "tibia_index": np.hypot(60, 50 + 0.02832 * 3000) / 225 + 3000 / 35900,
        "tibia_force_kn": 3.5,
        "foot_accel_g": 100,
    }
    found = values(result, "passenger")
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=2e-3)
    assert result["items"]["passenger.thigh_hip.femur_impulse_n_s"]["left"] == pytest.approx(
        81 + 121.5, rel=5e-3
    )
    assert result["items"]["passenger.thigh_hip"]["grade"] == "P"


def test_thor(crash):
    channels = {
        "11NECKUP00THFOXP": ("N", hump(-2000) + hump(900, start=0.13)),
        "11NECKUP00THMOYP": ("Nm", hump(90) + hump(-45, start=0.13)),
        "11ABDOLE00THDSXP": ("mm", hump(-50)),
        "11ABDORI00THDC0P": ("mm", 150 + hump(-70)),
        "11ABDORI00THANYP": ("rad", FAINT / 100),
        "11ABDORI00THANZP": ("rad", FAINT / 100),
    }
    for side, sign in (("LE", 1), ("RI", -1)):  # the larger load comes in tension, which does not count
        channels[f"11ACTB{side}00THFOXP"] = ("N", sign * (hump(2000) + hump(-3900, start=0.13)))
        channels |= {
            f"11ACTB{side}00THFO{axis}P": ("N", hump(top)) for axis, top in (("Y", 2000), ("Z", 1000))
        }
    for rib in ("LEUP", "LELO", "RILO"):
        channels |= {
            f"11CHST{rib}THDS{axis}P": ("mm", hump(top)) for axis, top in zip("XYZ", (-20, 4, 5), strict=True)
        }
    raw = {"DC0": ("mm", 120 + hump(-40)), "ANY": ("deg", hump(10)), "ANZ": ("deg", hump(5))}
    found = values(crash(channels | {f"11CHSTRIUPTH{code}P": each for code, each in raw.items()}), "driver")
    ay, az = np.radians([10, 5])
    x, z = (
        15.65 * np.sin(ay) + 80 * np.cos(az) * np.cos(ay),
        15.65 * np.cos(ay) - 80 * np.cos(az) * np.sin(ay),
    )
    expected = {
        "neck_shear_kn": 2,
        "neck_extension_nm": 45,
        "abdomen_deflection_mm": 70,
        "acetabulum_force_kn": 3,
    }
    expected["chest_deflection_mm"] = np.linalg.norm([x - 120, 80 * np.sin(az), z - 15.65])
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(("spans", "grade"), [([(0.05, 0.0535)], "A"), ([(0.05, 0.056), (0.08, 0.086)], "M")])
def test_the_femur_is_judged_between_0_and_10_ms_too(crash, spans, grade):
    # 6.2 kN is under both ends' limits for A, but the line between them passes it at 3.2 ms.
    result = crash({"11FEMRLE00THFOZP": ("N", plateau(-6200, *spans)), "11FEMRRI00THFOZP": ("N", hump(-900))})
    assert result["items"]["driver.thigh_hip.femur_force_kn"]["grade"] == grade
    assert result["items"]["driver.thigh_hip.femur_force_10ms_kn"]["value"] < 5.68


def test_neck_corridors_go_by_duration_and_not_by_the_clock(crash):
    def corridor(shear, **more):
        result = crash({"13NECKUP00H3FOXP": ("N", shear), "13NECKUP00H3FOZP": ("N", hump(800))}, **more)
        return result["items"]["passenger.head_neck.neck_corridor_exceeded"]["value"], result["readings"]

    assert corridor(plateau(2000, (0.15, 0.162))) == (False, [])  # 2 kN may last 17 ms
    assert corridor(plateau(-2000, (0.01, 0.035)))[0] is True
    twice = plateau(2000, (0.05, 0.064), (0.1, 0.114))
    assert corridor(twice)[0] is False
    assert [(each["id"], each["score"]) for each in corridor(twice)[1]] == [("neck_duration", 2)]
    assert corridor(twice, readings={"neck_duration": "cumulative"})[0] is True


def test_the_70_g_rule(crash):
    assert values(crash(head(hump(-69))), "passenger")["hard_contacts"] == 0
    result = crash(head(hump(-80)))
    assert values(result, "passenger")["hard_contacts"] is None
    assert "80 g at 70 ms" in messages(result, "missing")
    assert values(crash(head(hump(-80)), passenger={"hard_contacts": 0}), "passenger")["hard_contacts"] == 0


def test_warnings_from_the_curves(crash):
    iliac = {"11ILACLE00THFOXP": ("N", hump(4000) * np.where(TIME > 0.065, 0.3, 1))}
    warnings = messages(crash(head(hump(-40) + hump(-20, 0.01, 0.06), "11HEAD0000TH") | iliac), "warnings")
    assert "airbag bottoming" in warnings
    assert "within 1 ms at 64." in warnings


NOISY = hump(-50) + FAINT * 1000


@pytest.mark.parametrize(
    ("channel", "cause"),
    [
        (("g", 0 * TIME), "0 g throughout"),
        (("g", NOISY, {"Data status": "channel failed"}), "failed"),
        (("g", NOISY[:900], {"Number of samples": len(TIME)}), "900 of 2701"),
        (("g", NOISY[:1500]), "only until 129.9 ms"),
        (("g", np.where((TIME > 0.06) & (TIME < 0.061), np.nan, NOISY)), "gap from 60 to 61 ms"),
        (("g", np.where(TIME > 0.06, 0, NOISY)), "only until 60 ms"),
        (("g", np.where(TIME == 0.06, 9.99e9, NOISY)), "placeholder"),
        (("g", NOISY[:0]), "no data"),
        (("g", np.where(TIME > 0.04, 0, hump(-50))), "only until 40 ms"),
        (("g", np.where(TIME > 0.04, NOISY[600], NOISY)), "only until 39.9 ms"),
        (("g", np.where(TIME > 0.1, -2000, NOISY)), "only until 100 ms"),
        (("g", np.maximum(NOISY, -35)), "clipped at -35 g"),
        (("g", np.where(TIME > 0.07, FAINT, NOISY)), "as when a cable breaks"),
        (("V", NOISY), 'is in "V"'),
    ],
)
def test_a_bad_channel_gives_no_value_and_the_rest_is_rated(crash, channel, cause):
    result = crash(head(NOISY) | {"13HEAD0000H3ACXP": channel, "13SEBE0003B3FO0P": ("N", hump(5000))})
    found = values(result, "passenger")
    assert (found["hic15"], found["hard_contacts"], found["shoulder_belt_kn"]) == (
        None,
        None,
        pytest.approx(5, rel=1e-3),
    )
    entry = next(each["message"] for each in result["missing"] if each["id"] == "passenger.head_neck.hic15")
    assert "13HEAD0000H3ACXP" in entry
    assert cause in entry


@pytest.mark.parametrize(("start", "samples"), [(0.02, 500), (0.02, 950), (0.09, 1000), (0.11, 1750)])
def test_a_whole_record_that_ends_during_the_crash(crash, start, samples):
    cut = {
        code: (unit, each[:samples]) for code, (unit, each) in head(hump(-50, start=start) + FAINT).items()
    }
    assert values(crash(cut, TIME[:samples]), "passenger")["hic15"] is None


@pytest.mark.parametrize(
    ("channels", "warning"),
    [
        (head(NOISY - 4), "large offset"),
        (head(-NOISY), "polarity"),
        (
            head(NOISY) | {"13HEAD0000H3ACXP": ("g", NOISY, {"Data status": "questionable data"})},
            "questionable",
        ),
        (head(NOISY, "13HEAD0000HF"), "dummy HF"),
        ({code[:15] + "C": each for code, each in head(NOISY).items()}, "only at CFC 180"),
    ],
)
def test_doubts_warn_but_still_give_a_value(crash, channels, warning):
    result = crash(channels)
    assert warning in messages(result, "warnings")
    assert values(result, "passenger")["hic15"] > 50
    assert crash(head(NOISY))["warnings"] == []


def test_computed_pulses_are_not_taken_for_dead_channels(crash):
    time = np.arange(2001) / 10_000
    for pulse in (
        np.sin(np.pi * np.clip(time / 0.006, 0, 1)).round(9),
        1.0 * (time < 0.02),
        np.clip(time / 0.05, 0, 1),
    ):
        assert (
            values(crash({"13SEBE0003B3FO0D": ("N", 5000 * pulse)}, time), "passenger")["shoulder_belt_kn"]
            == 5
        )


def test_what_cannot_be_measured_is_missing_and_stops_nothing(crash):
    assert "unit of its time" in messages(crash(head(NOISY), TIME * 1000), "missing")
    zeroed = {
        f"11ABDOLE00TH{code}P": (unit, hump(-9))
        for code, unit in (("DC0", "mm"), ("ANY", "deg"), ("ANZ", "deg"))
    }
    assert "has been zeroed" in messages(crash(zeroed), "missing")
    assert 'is in "V"' in messages(crash({"14NECKUP00Q6FOZP": ("V", hump(900))}), "warnings")
    assert values(crash(head(NOISY), passenger={"head_peak_g": 95}), "passenger")["hard_contacts"] is None


@pytest.mark.parametrize(("every", "told_in"), [(2, "warnings"), (5, "missing")])
def test_a_low_sample_rate(crash, every, told_in):
    slow = {code: (unit, each[::every]) for code, (unit, each) in head(NOISY).items()}
    result = crash(slow, TIME[::every])
    assert f"{10_000 // every} Hz is too low for CFC 1000" in messages(result, told_in)
    assert (values(result, "passenger")["hic15"] is None) == (told_in == "missing")


def test_offsets_are_removed_only_on_request(crash):
    belt = {"13SEBE0003B3FO0P": ("N", hump(5000) + 400)}
    found = [
        values(crash(belt, settings={"zero_offsets": each}), "passenger")["shoulder_belt_kn"]
        for each in (False, True)
    ]
    assert found == pytest.approx([5.4, 5], rel=1e-3)


def test_a_channel_is_never_filtered_twice_and_the_unfiltered_one_is_preferred(crash):
    spike = hump(5000, 0.004)
    assert values(crash({"13SEBE0003B3FO0D": ("N", spike)}), "passenger")[
        "shoulder_belt_kn"
    ] == pytest.approx(5)
    both = {"13SEBE0003B3FO0D": ("N", spike), "13SEBE0003B3FO00": ("N", hump(3000))}
    assert values(crash(both), "passenger")["shoulder_belt_kn"] == pytest.approx(3, rel=1e-3)


def test_seats_follow_the_steering_side(crash):
    result = crash(head(NOISY, "13HEAD0000TH"), vehicle={"drive": "right"})
    assert values(result, "driver")["hic15"] > 50
    assert values(result, "passenger")["hic15"] is None


def test_every_container_gives_one_result(tmp_path):
    channels = head(NOISY)
    folder = Path(files.write_mme(tmp_path / "隐式", TIME, channels, encoding="gbk", upper=True))
    explicit = files.write_mme(tmp_path / "explicit", TIME, channels, explicit=True)
    columns = {"Time [ms]": TIME * 1000} | {
        f"{code} [{unit}]": each for code, (unit, each) in channels.items()
    }
    archive = shutil.make_archive(tmp_path / "packed", "zip", tmp_path, "explicit")
    paths = [
        folder,
        folder / "t.MME",
        explicit,
        archive,
        files.write_csv(tmp_path / "t.csv", columns),
        ev5(tmp_path / "ev5"),
    ]
    found = [values(rate({"protocol": MPDB, "recording": path}), "passenger")["hic15"] for path in paths]
    assert found == pytest.approx([found[0]] * 6, rel=1e-5)
    renamed = files.write_csv(
        tmp_path / "n.csv",
        dict(zip(("t (s)", "a [g]", "b [g]", "c [g]"), (TIME, -NOISY, FAINT, FAINT), strict=True)),
    )
    mapped = rate(
        {
            "protocol": MPDB,
            "passenger": {"recording": renamed, "channels": {"head_x": "-a", "head_y": "b", "head_z": "c"}},
        }
    )
    assert (values(mapped, "passenger")["hic15"], mapped["warnings"]) == (
        pytest.approx(found[0], rel=1e-5),
        [],
    )


def ev5(folder, status="AM", comment="NO COMMENTS"):
    """As from a lab whose comments say nothing, with the redundant channel first and a second car."""
    folder.mkdir()
    curves = [
        ("1", "HDCG", "XL", "R", 1.02 * NOISY),
        ("2", "HDCG", "XL", "P", 3 * NOISY),
        ("1", "HDCG", "XL", "P", NOISY),
    ]
    curves += [("1", "HDCG", axis, "P", FAINT) for axis in ("YL", "ZL")]
    curves += [("1", foot, axis, "P", hump(30)) for foot in ("FOTL", "FOTR") for axis in ("XL", "ZL")]
    lines = ["----- OCCUPANT -----", "1|02|H3|0|M|0|0|H3|50|S/N 1", "----- INSTRUMENTATION -----"]
    for number, (car, place, axis, rank, samples) in enumerate(curves, 1):
        lines.append(
            f"{car}|{number}|AC|02|{place}|{axis}|SEC|G'S|1650|M|D|2000|1|0|-200|2500|100|{status}|{rank}|{comment}"
        )
        (folder / f"V1.{number:03d}").write_text(
            "\n".join(files.rows_of({"t": TIME, "a": samples}, "\t", "{:.6f}"))
        )
    (folder / "v1.ev5").write_text("\n".join([*lines, "----- END -----"]))
    return folder


def test_ev5_status_and_feet(tmp_path):
    def rated(*how):
        return rate({"protocol": MPDB, "recording": ev5(tmp_path / "".join(how), *how)})

    assert values(rated("AM"), "passenger")["foot_accel_g"] == pytest.approx(30 * 2**0.5, rel=1e-3)
    assert "questionable" in messages(rated("QD"), "warnings")
    for how in (("CF",), ("NO",), ("QD", "NO VALID DATA AFTER 64 MS")):
        assert values(rated(*how), "passenger")["hic15"] is None


def test_a_zip_that_unpacks_to_too_much(tmp_path):
    with zipfile.ZipFile(tmp_path / "big.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("t.mme", bytes(80_000_000))
    assert "unpacks to more than" in refused({"protocol": MPDB, "recording": tmp_path / "big.zip"})


def test_olc_from_the_trolley(crash):
    time, t1 = np.arange(2001) / 10_000, (0.13 / 200) ** 0.5
    t2 = t1 + 0.47 / (200 * t1)
    result = crash({"M0MBARCG0000ACXP": ("m/s2", -200 + FAINT[:2001])}, time)
    assert values(result, "structure")["olc_g"] == pytest.approx(200 * t2 / (t2 - t1) / 9.81, rel=1e-3)
