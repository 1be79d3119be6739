import numpy as np
import pytest
from support import files, messages, rate
from support.assessments import pedestrian

TIME = np.arange(-500, 6001) / 100_000
FAINT = np.random.default_rng(0).normal(0, 1e-3, len(TIME))


def half_sine(top, length):
    return top * np.sin(np.pi * np.clip(TIME / length, 0, 1))


def test_headform_recordings(tmp_path):
    axes = {"X": half_sine(90, 0.01), "Y": FAINT, "Z": half_sine(-120, 0.01)}
    mme = files.write_mme(
        tmp_path / "a", TIME, {f"D0HEAD0000PJAC{axis}P": ("g", each) for axis, each in axes.items()}
    )
    short = {"Time [ms]": TIME * 1e3, "ax [g]": half_sine(150, 0.006), "ay [g]": FAINT, "az [g]": FAINT}
    zones = [
        {"zone": "C1", "recording": mme},
        {"zone": "C2", "recording": files.write_csv(tmp_path / "b.csv", short)},
    ]
    items = rate(pedestrian(head_zones=zones))["items"]
    assert [items[f"impact.head.C{n}"]["value"] for n in (1, 2)] == pytest.approx([1142.6, 685.5], rel=1e-3)
    start, end = items["impact.head.C2"]["source"]["window_s"]
    assert 0 < start < end < 0.006


@pytest.mark.parametrize(
    ("part", "cause"),
    [(slice(0, 450), "no impact"), (slice(0, 1100), "still under load"), (slice(1000, None), "starts only")],
)
def test_a_record_that_misses_part_of_the_impact(tmp_path, part, cause):
    columns = {"time_s": TIME, "ax_g": half_sine(150, 0.012) + FAINT, "ay_g": FAINT, "az_g": FAINT}
    path = files.write_csv(tmp_path / "a.csv", {name: values[part] for name, values in columns.items()})
    assert cause in messages(rate(pedestrian(head_zones=[{"zone": "C1", "recording": path}])), "missing")


def test_a_folder_of_simulations_is_the_prediction(tmp_path):
    for name, length in (("r0_c-1", 0.01), ("r0_c0", 0.006), ("r1_c0", 0.004), ("r2_c0", 0.004)):
        columns = {
            "time_s": TIME,
            "head_x_g": half_sine(150, length),
            "head_y_g": 0 * TIME,
            "head_z_g": 0 * TIME,
        }
        files.write_csv(tmp_path / f"{name}.csv", columns)
    folders = {"folder": tmp_path, "pattern": "r{row}_c{column}.csv"}
    result = rate(
        pedestrian(head_simulations=folders, head_grid=[{"row": 2, "column": 0, "prediction": "default-red"}])
    )
    assert result["items"]["impact.head"]["score"] == 18 * (0.5 + 0.75 + 1 + 0) / 4
    assert "unverified" in messages(result, "warnings")


def test_legform_recordings(tmp_path):
    tops = {
        "FEMRUP00": 100,
        "FEMRMI00": -400,
        "FEMRLO00": 300,
        "TIBIUP00": 200,
        "TIBIMIUP": 250,
        "TIBIMILO": 350,
        "TIBILO00": 90,
    }
    apli = {f"D0{code}PMMOXP": ("Nm", half_sine(top, 0.05)) for code, top in tops.items()}
    apli["D0KNEEMC00PMDS0P"] = ("m", half_sine(0.027, 0.05))
    apart = {
        "D0FEMRUP00PUFOXP": ("N", half_sine(3000, 0.025)),
        "D0FEMRLO00PUFOXP": ("N", half_sine(3000, 0.05)),
    }
    tables = {
        "leg_tests": [{"point": "L0", "recording": files.write_mme(tmp_path / "l", TIME, apli)}],
        "upper_leg_tests": [{"point": "U0", "recording": files.write_mme(tmp_path / "u", TIME, apart)}],
    }
    items = rate(pedestrian(**tables))["items"]
    assert [
        items[f"impact.leg.L0.{name}"]["value"] for name in ("femur_nm", "tibia_nm", "mcl_mm")
    ] == pytest.approx([400, 350, 27], rel=1e-3)
    assert items["impact.upper_leg.U0.force_kn"]["value"] == pytest.approx(
        3 * 1.7602, rel=1e-3
    )  # the top of sin x + sin 2x
    del apli["D0TIBILO00PMMOXP"]
    tables["leg_tests"][0]["recording"] = files.write_mme(tmp_path / "m", TIME, apli)
    assert "tibia_lower" in messages(rate(pedestrian(**tables)), "missing")
