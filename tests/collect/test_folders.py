"""Folders without an assessment, rated and collected."""

import contextlib
import json
import shutil
import tomllib

import numpy as np
import openpyxl
import pytest
from support import LOW_SPEED, MPDB, PEDESTRIAN, PROTOCOLS, TRUCK, messages, rate, refused, simulator
from support.folders import approach, creep, folder_of, taken, write_log
from support.runs import log_of, without

import safegrade
from safegrade.analysis.synthetic.writers import write_mme
from safegrade.apps.cli.main import run
from safegrade.collect import shelf
from safegrade.collect.loading import collect
from safegrade.collect.writing import asked

HCRS_60 = "HCRs_aeb_60kmh_50pct"


def remarks(result):
    return {file["path"]: file["message"] for file in result["files"]}


def bare_copy(assessment, tmp_path):
    return shutil.copytree(assessment.parent, tmp_path / "lab", ignore=shutil.ignore_patterns("*.toml"))


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_an_example_without_its_assessment_gives_the_same_measurements(examples, tmp_path, protocol):
    whole, bare = rate(examples[protocol].parent), rate(bare_copy(examples[protocol], tmp_path))
    assert (whole["files"], bare["protocol"]) == ([], protocol)
    assert "unplaced" not in {file["status"] for file in bare["files"]}
    assert {each["path"] for each in whole["inputs"]} - {each["path"] for each in bare["inputs"]} == {
        "assessment.toml"
    }
    measured = {
        id: item for id, item in bare["items"].items() if item["source"] and not item["source"]["typed"]
    }
    assert len(measured) > 20
    for id, item in measured.items():
        assert item["value"] in (None, whole["items"][id]["value"]), id


def test_each_log_is_read_once(tmp_path, monkeypatch):
    opened, real = [], shelf.open_recording
    monkeypatch.setattr(
        shelf, "open_recording", lambda path, *a, **k: opened.append(path) or real(path, *a, **k)
    )
    monkeypatch.setattr("safegrade.files.formats.recordings.open_recording", None)
    result = rate(folder_of(tmp_path, {"HCRs_60_50.csv": approach(60), "HCRs_60_0.csv": approach(60)}))
    assert (result["score"], len(opened)) == (0.3, 2)


def test_the_worst_repeat_counts_unless_it_is_marked_invalid(tmp_path):
    logs = {"HCRs/60kph 50% 第1次.csv": approach(60), "HCRs/60kph 50% 第2次.csv": approach(60, hits=True)}
    assert rate(folder_of(tmp_path / "a", logs))["score"] == 0
    logs["HCRs/无效/60kph 50% 第2次.csv"] = logs.pop("HCRs/60kph 50% 第2次.csv")
    assert rate(folder_of(tmp_path / "b", logs))["score"] == 0.15


def following(gap_m, decel):
    return log_of(50, [(4.2, 7)], gap_m, 8, 50, [(3, decel)], seed=3)


@pytest.mark.parametrize(
    ("name", "log", "why"),
    [
        ("HCRs_60_0.csv", approach(40), "driven at 40"),
        ("HCRs_60_0.csv", approach(60, target_kmh=20), "target moves along the lane at 20"),
        ("HCRm_60_0.csv", approach(60), "target moves along the lane at 0"),
        ("HCRb_50_0_12m_2.csv", approach(50), "target moves"),
        ("HCRb_50_0_40m_6.csv", following(12, 6), "followed at 12"),
        ("HCRb_50_0_12m_2.csv", following(12, 6), "brakes at 6"),
        ("HCRs_50_0.csv", following(12, 6), "target moves"),
        ("HCRs_60kph.csv", approach(60), "does not settle"),
        ("run17.csv", approach(60), "Neither its path nor its header"),
    ],
)
def test_what_does_not_fit_is_listed_and_not_rated(tmp_path, name, log, why):
    result = rate(folder_of(tmp_path, {name: log, "HCRb_50_50_12m_6.csv": following(12, 6)}))
    assert taken(tmp_path) == {name: "unplaced", "HCRb_50_50_12m_6.csv": "HCRb_aeb_50kmh_50pct_12m_6mps2"}
    assert why in remarks(result)[name]
    assert name in messages(result, "warnings")


def test_the_header_or_the_motion_completes_a_name(tmp_path):
    write_log(tmp_path / "0017.csv", approach(40), "Test name: CPNA-25\nTest speed: 40\nTemperature: 20\n")
    write_log(tmp_path / "CBNA50/run1.csv", approach(60))
    write_log(tmp_path / "CBNA50_20.csv", approach(20), "Scenario: CSFA-50 20 km/h\n")
    assert taken(tmp_path) == {
        "0017.csv": "CPNA-25_aeb_40kmh",
        "CBNA50/run1.csv": "CBNA-50_aeb_60kmh",
        "CBNA50_20.csv": "unplaced",
    }


def test_a_name_without_a_function_is_aeb_only_where_that_is_the_habit(tmp_path):
    log = approach(65, target_kmh=15)
    marked = {"CBLA50_65.csv": log, "CBLA50_65_FCW.csv": log}
    assert taken(folder_of(tmp_path / "a", marked))["CBLA50_65.csv"] == "CBLA-50_aeb_65kmh"
    spelt = {"CBLA50_65.csv": log, "CBNA50_20_AEB.csv": approach(20), "CBNA50_40_AEB.csv": approach(40)}
    assert taken(folder_of(tmp_path / "b", spelt))["CBLA50_65.csv"] == "unplaced"
    pair = {"CBLA50_65_1.csv": log, "CBLA50_65_2.csv": log, "CBNA50_20.csv": approach(20)}
    assert taken(folder_of(tmp_path / "c", pair))["CBLA50_65_1.csv"] == "unplaced"


def test_low_speed_trials_by_direction_and_path(tmp_path):
    logs = {
        "倒车_圆柱_偏置_6_02.csv": creep(6, -1),
        "倒车_圆柱_偏置_6_03.csv": creep(6, -1, turns=True),
        "前行_圆柱_正碰_6_1.csv": creep(6, -1),
        "倒车_圆柱_正碰_6_1.csv": creep(6),
        "倒车_圆柱_直行_正碰_3_1.csv": creep(3, -1, turns=True),
        "倒车_圆柱_正碰_3_2.csv": creep(6, -1),
    }
    assert taken(folder_of(tmp_path, logs)) == dict.fromkeys(logs, "unplaced") | {
        "倒车_圆柱_偏置_6_02.csv": "reverse_bollard_straight_offset_6kmh",
        "倒车_圆柱_偏置_6_03.csv": "reverse_bollard_turn_offset_6kmh",
    }


def test_a_copy_or_an_export_is_no_second_trial(tmp_path):
    name = "reverse_bollard_straight_centre_6_1"
    folder_of(tmp_path, {f"{name}{end}": creep(6) for end in (".csv", ".txt", " - 副本.csv")})
    (tmp_path / f"{name}.dat").write_bytes(bytes(range(256)))
    assert sorted(taken(tmp_path).values()) == ["ignored"] * 3 + ["reverse_bollard_straight_centre_6kmh"]


def test_an_unplaced_repeat_that_could_change_the_grade_makes_it_a_range(tmp_path):
    """25.6 of 32 points are a G. The table leaves 25.65, of which the log's condition gives 0.15."""
    conditions = safegrade.protocols.find(TRUCK).rules.conditions
    lost = [each for each in conditions if each.points * 20 == 3 and each.scenario.name in ("HTRs", "HCRm")][
        :41
    ]
    lost.append(next(each for each in conditions if each.points * 5 == 1))
    rows = [
        [*("" if value is None else value for value in each.key), each in lost, "no", 2, "acoustic+visual"]
        for each in conditions
        if each.id != "car.HCRs.60kmh-50pct"
    ]
    header = [*conditions[0].key._fields, "skipped", "contact", "warning_lead_s", "warning_modes"]
    (tmp_path / "results.csv").write_text("\n".join(",".join(map(str, row)) for row in (header, *rows)))
    result = rate(folder_of(tmp_path, {"HCRs_60_50_1.csv": approach(60)}))
    assert (result["score"], result["grade"]) == (25.65, "G")
    (tmp_path / "HCRs_60_50_2.csv").write_bytes(b"\0\1\2")
    result = rate(tmp_path)
    assert result["grade_range"] == ["A", "G"]
    assert "the worst one" in messages(result, "warnings")


def test_a_log_that_is_refused_costs_only_its_row(tmp_path):
    logs = {"HCRs_60_50.csv": approach(60), "HCRs_60_0.csv": without(approach(60), "speed_kmh")}
    result = rate(folder_of(tmp_path, logs))
    assert result["score"] == 0.15
    told = remarks(safegrade.rate(tmp_path).to_dict("zh"))["HCRs_60_0.csv"]
    assert "“通道映射”" in told
    assert "[channels]" not in told


def test_the_protocol_is_asked_for_where_the_files_do_not_tell(tmp_path):
    assert "no assessment, recording or table" in refused(tmp_path)
    assert "--protocol" in refused(folder_of(tmp_path, {"1.csv": approach(60)}))
    assert "several protocols" in refused(
        folder_of(tmp_path, {"HCRs_60_50.csv": approach(60), "CPNA25_60.csv": approach(60)})
    )
    assert safegrade.rate(tmp_path, TRUCK).score == 0.15


def test_the_assessment_in_a_folder_or_zip_goes_first(tmp_path):
    folder = folder_of(tmp_path / "lab", {"HCRs_60_50.csv": approach(60)})
    assert taken(shutil.make_archive(tmp_path / "试验", "zip", tmp_path, "lab")) == {
        "lab/HCRs_60_50.csv": HCRS_60
    }
    (folder / "a.toml").write_text(f'protocol = "{MPDB}"')
    (folder / "result.json").write_text(json.dumps(rate(folder)))
    assert rate(shutil.make_archive(tmp_path / "b", "zip", folder))["protocol"] == MPDB
    (folder / "a.toml").write_text(f'protocol = "{MPDB}')
    assert "syntax" in refused(folder)
    (folder / "b.toml").write_text(f'protocol = "{MPDB}"')
    assert "several assessments" in refused(folder)


def test_a_typed_table_is_joined_to_the_logs_of_its_trials(examples, tmp_path):
    for log in (examples[LOW_SPEED].parent / "parking").glob("parallel-*"):
        shutil.copy(log, tmp_path)
    rows = "车位类型,车位搜索,泊入\n" + "前方泊车,是,是\n" * 2 + "后方泊车,是,是\n"
    (tmp_path / "泊车记录.csv").write_text(rows, encoding="gb18030")
    result = safegrade.rate(tmp_path, LOW_SPEED).to_dict()
    assert [file["status"] for file in result["files"]] == ["placed"] * 2 + ["unplaced"] * 2 + ["placed"]
    assert "row 3" in result["files"][1]["message"]
    front = [each["message"] for each in result["missing"] if each["id"].startswith("parking.parallel-front")]
    assert not any("Gear changes" in message or "found" in message for message in front)


def test_recorders_of_one_crash_go_to_their_own_parts(tmp_path):
    time = np.arange(-100, 3000) / 10_000
    pulse = np.sin(np.pi * np.clip(time / 0.1, 0, 1))
    write_mme(tmp_path / "车辆", time, {"11CHSTLEUPTHDSXP": ("mm", -20 * pulse)})
    write_mme(tmp_path / "台车", time, {"M0MBARCG0000ACXP": ("g", -20 * pulse)})
    for name in ("壁障_试验前.xyz", "壁障_试验后.xyz"):
        (tmp_path / name).write_text("0 0 0\n0 1 0\n0 0 1\n")
    inputs = {file["path"]: file["input"] for file in rate(tmp_path)["files"]}
    assert inputs == {
        "车辆": "recording",
        "台车": "barrier.recording",
        "壁障_试验前.xyz": None,
        "壁障_试验后.xyz": "barrier.scan",
    }
    shutil.copytree(tmp_path / "车辆", tmp_path / "车辆 2")
    assert taken(tmp_path)["车辆"] == taken(tmp_path)["车辆 2"] == "unplaced"


def test_impactor_records_are_tests_unless_they_are_simulations(examples, tmp_path):
    record = next((examples[PEDESTRIAN].parent / "headforms").iterdir())
    for name in ("仿真/R0C0.csv", "仿真/R0C1.csv", "仿真/R0C-1.csv", "头型/第0行第1列.csv", "头型/7.csv"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(record, tmp_path / name)
    files = {file["path"]: (file["input"], file["condition"]) for file in rate(tmp_path)["files"]}
    assert files["仿真/R0C-1.csv"] == ("head_grid", "R0C-1")
    assert files["头型/第0行第1列.csv"] == ("head_tests", "R0C1")
    assert files["头型/7.csv"] == (None, None)


@pytest.mark.parametrize(("name", "lang"), [("a.xlsx", "zh"), ("a.toml", "en")])
def test_collect_writes_an_assessment_that_rates_the_same(tmp_path, capsys, name, lang):
    logs = {
        "HCRs_60_50_1.csv": approach(60),
        "HCRs_60_50_2_无效.csv": approach(60, True),
        "x.csv": approach(60),
    }
    folder, out = folder_of(tmp_path / "试验", logs), tmp_path / "out" / name
    out.parent.mkdir()
    assert run(["collect", str(folder), str(out), "--lang", lang]) == 0
    assert "x.csv" in capsys.readouterr().out
    result = rate(out)
    assert result["score"] == rate(folder)["score"] == 0.15
    assert result["items"]["car.HCRs.60kmh-50pct"]["source"]["file"] == "../试验/HCRs_60_50_1.csv"
    written = out.read_bytes()
    assert (run(["collect", str(folder), str(out)]), out.read_bytes()) == (2, written)
    if name.endswith("xlsx"):
        cells = {cell for sheet in openpyxl.load_workbook(out) for row in sheet.values for cell in row}
        assert {"x.csv", "未能归类"} <= cells


def test_the_files_of_two_loggers_are_one_run(tmp_path):
    log = approach(60)
    for run_number in (1, 2):
        write_log(tmp_path / "ins" / f"HCRs_60_0_{run_number}.csv", without(log, "range_m", "warning"))
        write_log(
            tmp_path / "radar" / f"HCRs_60_0_{run_number}.csv",
            {name: log[name] for name in ("time_s", "range_m")},
        )
    result = rate(tmp_path)
    assert (result["score"], messages(result, "warnings").count("were taken as one run")) == (0.15, 2)


def test_logs_whose_time_has_to_be_mapped_still_get_their_rows(tmp_path):
    log = {("ticks" if name == "time_s" else name): values for name, values in approach(60).items()}
    folder, out = folder_of(tmp_path / "lab", {"HCRs_60_0.csv": log}), tmp_path / "a.toml"
    assert run(["collect", str(folder), str(out)]) == 0
    content = tomllib.loads(out.read_text(encoding="utf-8"))
    with contextlib.chdir(tmp_path):
        assert rate(content | {"channels": {"time_s": "ticks [s]"}})["score"] == 0.15


def test_a_log_that_the_folders_assessment_lacks_is_told(tmp_path):
    folder_of(tmp_path, {"HCRs_60_0_1.csv": approach(60)})
    assert run(["collect", str(tmp_path), str(tmp_path / "a.xlsx")]) == 0
    assert "HCRs_60_0" not in messages(rate(tmp_path), "warnings")
    folder_of(tmp_path, {"HCRs_60_0_2.csv": approach(60, hits=True)})
    assert "not read: HCRs_60_0_2.csv" in messages(rate(tmp_path), "warnings")


def test_a_simulators_logs_beside_its_scenarios(tmp_path):
    assert run(["scenarios", LOW_SPEED, str(tmp_path)]) == 0
    scenario = tmp_path / f"{LOW_SPEED}_reverse_bollard_straight_centre_6kmh.xosc"
    simulator.write_log(scenario.with_suffix(".csv"), scenario, *simulator.simulate(scenario))
    result = rate(tmp_path)
    assert "All logs are a simulator's" in messages(result, "warnings")
    assert result["items"]["braking.reverse-bollard-straight-centre-6kmh"]["score"] == 0


def test_a_target_that_is_seen_late_still_fits(tmp_path):
    log = approach(40)
    log["range_m"] = np.where(log["time_s"] < 2.2, np.nan, log["range_m"])
    assert taken(folder_of(tmp_path, {"标定V2/CPNSOC50_40.csv": log})) == {
        "标定V2/CPNSOC50_40.csv": "CPNSOC-50_aeb_40kmh"
    }


def test_reports_in_the_folder_and_two_records_of_one_grid_point_are_not_rated(examples, tmp_path):
    record = next((examples[PEDESTRIAN].parent / "headforms").iterdir())
    for name in ("sim_R0C0.csv", "sim_R0C1.csv", "sim_R0C-1.csv", "sim_R0C1_new.csv"):
        shutil.copy(record, tmp_path / name)
    for name in ("r.xlsx", "r.csv"):
        assert run(["rate", str(examples[PEDESTRIAN]), "--report", str(tmp_path / name)]) == 0
    assert taken(tmp_path) == {
        **dict.fromkeys(("r.csv", "r.xlsx"), "ignored"),
        **dict.fromkeys(("sim_R0C1.csv", "sim_R0C1_new.csv"), "unplaced"),
        **{"sim_R0C0.csv": "R0C0", "sim_R0C-1.csv": "R0C-1"},
    }


def test_an_absent_or_broken_simulation_does_not_shrink_the_grid(examples, tmp_path):
    record = next((examples[PEDESTRIAN].parent / "headforms").iterdir())
    for row in range(3):
        for column in (-1, 0, 1):
            shutil.copy(record, tmp_path / f"sim_R{row}C{column}.csv")
    whole = rate(tmp_path)["items"]["impact.head"]["score"]
    (tmp_path / "sim_R1C0.csv").unlink()
    (tmp_path / "sim_R3C0.csv").write_text("")
    out = tmp_path.parent / f"{tmp_path.name}.xlsx"
    assert run(["collect", str(tmp_path), str(out)]) == 0
    for source in (tmp_path, out):
        low, high = rate(source)["items"]["impact.head"]["score_range"]
        assert (low, high) == pytest.approx((whole * 8 / 10, whole * 8 / 10 + 18 * 2 / 10), abs=0.002)


def test_what_a_log_cannot_be_read_without_is_asked_for(tmp_path):
    log = without(creep(6), "range_m")
    log |= {"position_x_m": 0 * log["time_s"], "position_y_m": np.cumsum(log["speed_kmh"]) / 360}
    marked = set(asked(collect(folder_of(tmp_path, {"forward_bollard_straight_centre_6_1.csv": log}))))
    assert {("runs", "0", "target_x_m"), ("vehicle", "width_mm")} <= marked
    assert ("runs", "0", "impact_speed_kmh") not in marked
