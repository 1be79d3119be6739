"""Words in place of values, and rows that are no results."""

import tracemalloc

import pytest
from support import LOW_SPEED, MPDB, PEDESTRIAN, TRUCK, messages, rate, refused

HCRS = "car.HCRs.40kmh-0pct"


def truck_table(tmp_path, *rows, header="试验场景,名义车速,重叠率,是否碰撞,碰撞速度"):
    (tmp_path / "runs.csv").write_text("\n".join([header, *rows]), "gbk")
    return {"protocol": TRUCK, "precheck_passed": True, "runs": str(tmp_path / "runs.csv")}


@pytest.mark.parametrize(
    ("cells", "score_range"),
    [
        (",避撞", [0.15, 0.15]),
        (",未碰撞", [0.15, 0.15]),
        (",No impact", [0.15, 0.15]),
        ("刹停,", [0.15, 0.15]),
        ("否,无", [0.15, 0.15]),
        ("碰撞,12", [0.1125, 0.1125]),  # table 3-5: ω = 0.75
        (",碰撞", [0, 0.15]),
        ("是,无", [0, 0.15]),
        (",未测", [0, 0.15]),
        ("not tested,TBD", [0, 0.15]),
        (",无效", [0, 0.15]),
        (",跳过", [0, 0]),
    ],
)
def test_an_outcome_in_words(tmp_path, cells, score_range):
    result = rate(truck_table(tmp_path, f"HCRs,40,0,{cells}"))
    assert result["items"][HCRS]["score_range"] == score_range
    assert result["warnings"] == []


def test_a_bare_none_is_read_as_no_contact_and_says_so(tmp_path):
    result = rate(truck_table(tmp_path, "HCRs,40,0,,无"))
    assert result["items"][HCRS]["score"] == 0.15
    assert "cell E2" in messages(result, "warnings")
    assert "no contact" in messages(result, "warnings")


@pytest.mark.parametrize(
    ("cells", "told"), [("是,避撞", "contradicts"), ("不通过,", "verdict"), (",很慢", "很慢")]
)
def test_words_that_cannot_be_read_are_refused(tmp_path, cells, told):
    assert told in refused(truck_table(tmp_path, f"HCRs,40,0,{cells}"))


def test_a_failed_inspection_is_not_read_as_no_finding():
    assert "verdict" in refused({"protocol": MPDB, "post_crash": {"findings": {"fuel_leak": "不合格"}}})


@pytest.mark.parametrize("total", ["合计,,,,", "Total:,,,,12", "总分,总分,,,0.15"])
def test_a_totals_row_is_no_run(tmp_path, total):
    result = rate(truck_table(tmp_path, "HCRs,40,0,否,", total))
    assert (result["score"], result["warnings"]) == (0.15, [])


def test_words_in_the_other_protocols():
    warning = {"scenario": "CBLA-50", "function": "fcw", "speed_kmh": 65, "warning_ttc_s": "未报警"}
    assert rate({"protocol": PEDESTRIAN, "runs": [warning]})["items"]["aeb.CBLA-50-FCW"]["score_range"] == [
        0,
        0,
    ]
    trial = {"direction": "reverse", "target": "car", "path": "straight", "impact": "centre", "speed_kmh": 3}
    trial |= {"warned": "已报警", "braked": "已制动", "impact_speed_kmh": "避撞"}
    item = rate({"protocol": LOW_SPEED, "runs": [trial] * 2})["items"][
        "braking.reverse-car-straight-centre-3kmh"
    ]
    assert item["score"] == item["max_score"]
    items = rate(
        {"protocol": MPDB, "driver": {"hic15": "无", "hard_contacts": "无", "neck_shear_kn": "未测"}}
    )["items"]
    values = [
        items[f"driver.head_neck.{name}"]["value"] for name in ("hic15", "hard_contacts", "neck_shear_kn")
    ]
    assert values == [None, 0, None]


def test_not_tested_never_becomes_a_default():
    run = {"scenario": "HPLA-25", "function": "fcw", "speed_kmh": 50, "warning_distinct": "未测"}
    assert "neither yes nor no" in refused({"protocol": TRUCK, "runs": [run]})


def test_one_cause_gives_one_line(tmp_path):
    told = refused(truck_table(tmp_path, *["HCRs,40,0,也许,"] * 30))
    assert told.count("\n") == 0
    assert "cell D2" in told
    assert "27 more" in told


@pytest.mark.parametrize("step", ["a.", "a . ", '"a b".', "'#'."])
@pytest.mark.parametrize("frame", ["{}z = 1", "[{}z]", "a_long_first_key = {{ {}z = 1 }}"])
def test_a_key_of_endless_dots_is_refused_in_little_memory(tmp_path, step, frame):
    path = tmp_path / "deep.toml"
    path.write_text(f'protocol = "{MPDB}"\n' + frame.format(step * 3000))
    tracemalloc.start()
    told, (_, peak) = refused(path), tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert "20" in told
    assert peak < 5e6


def test_dots_in_text_are_no_keys(tmp_path):
    path = tmp_path / "dots.toml"
    path.write_text(
        f'protocol = "{MPDB}"\n# {"a." * 40}\nnote = """\n{"a." * 40}"""\nvehicle.name = "{"b." * 40}"'
    )
    assert rate(path)["vehicle"] == "b." * 40
