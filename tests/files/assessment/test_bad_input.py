import hashlib
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import MPDB, PROTOCOLS, TRUCK, rate, refused
from support.assessments import FULL_MARKS, mpdb

import safegrade


def test_every_problem_is_told_at_once(tmp_path):
    driver = {"hic_15": 1, "neck_shear_kn": 1900, "findings": ["burn_rsk"], "hard_contacts": 1.5}
    (tmp_path / "a.json").write_text(json.dumps(mpdb(driver=driver, recording="gone")))
    lines = refused(tmp_path / "a.json").split("\n")
    assert len(lines) == 5
    assert all(line.startswith("a.json, ") for line in lines)
    for told in (
        "Did you mean hic15?",
        "Did you mean burn_risk?",
        "from 0 to 100 kN",
        "whole number",
        '"gone" does not exist',
    ):
        assert any(told in line for line in lines)


@pytest.mark.parametrize("value", [float("inf"), -1, "1e999", True, [1], {"a": 1}, 10**400])
def test_impossible_values(value):
    assert "driver.hic15" in refused(mpdb(driver={"hic15": value}))


@pytest.mark.parametrize(
    ("name", "content", "told"),
    [
        ("a.toml", 'protocol = "x', "a.toml, row 1: The syntax"),
        ("a.toml", 'format = 1\nrecording = "C:\\data\\x"', "row 2: The syntax is wrong"),
        ("a.toml", f'protocol = "{TRUCK}"\nruns = "data\\runs.csv"', "a backslash was read"),
        ("a.toml", f'protocol = "{TRUCK}"\n[vehicle]\nruns = []', "above the first [block]"),
        ("a.toml", "format = 2", "Update safegrade"),
        ("a.toml", "format = 1", "not named"),
        ("a.toml", 'protocol = "euro"', MPDB),
        ("a.toml", "a = " + "[" * 5000 + "]" * 5000, "nested"),
        ("a.toml", "a." * 50_000 + "a = 1", "nested"),
        ("a.json", "[" * 100_000, "nested"),
        ("a.json", '{"a":' * 30 + "1" + "}" * 30, "nested"),
        ("a.json", '{"format": 1, "format": 1}', "given twice"),
        ("a.json", "[1]", "not an assessment"),
        ("a.json", " " * 21_000_000, "larger than the limit"),
        ("a.xlsx", "text", "no readable workbook"),
        ("a.csv", "a,b", "not an assessment"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_files(tmp_path, name, content, told):
    (tmp_path / name).write_text(content)
    assert told in refused(tmp_path / name)


def test_inputs_are_hashed_and_notes_go_anywhere(tmp_path):
    (tmp_path / "runs.csv").write_text("scenario,speed_kmh,contact,note\nHPNA-25,10,no,x\n")
    (tmp_path / "a.toml").write_text(
        f'protocol = "{TRUCK}"\nnote = "a"\nruns = "runs.csv"\n[vehicle]\nnote = 1\n[channels]\nnote = "b"'
    )
    expected = [
        {"path": name, "sha256": hashlib.sha256((tmp_path / name).read_bytes()).hexdigest()}
        for name in ("a.toml", "runs.csv")
    ]
    assert rate(tmp_path / "a.toml")["inputs"] == expected


JUNK = st.recursive(
    st.none() | st.booleans() | st.integers(-5, 3000) | st.floats() | st.text(max_size=6),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["left", "x_cm", "note", "a"]), inner, max_size=2)
    ),
    max_leaves=4,
)


@pytest.mark.parametrize("protocol", PROTOCOLS)
@given(data=st.data(), junk=JUNK)
def test_junk_anywhere_is_rated_or_refused_but_never_crashes(protocol, data, junk):
    assessment = node = FULL_MARKS[protocol]()
    while True:
        key = data.draw(st.sampled_from(list(node) if isinstance(node, dict) else range(len(node))))
        if not (isinstance(node[key], dict | list) and node[key] and data.draw(st.integers(0, 4))):
            break
        node = node[key]
    node[key] = junk
    try:
        assert len(rate(assessment)["grade_range"]) == 2
    except safegrade.InputError as error:
        assert error.render("zh") != str(error)


def test_a_row_that_is_commented_out_is_not_scored(tmp_path):
    (tmp_path / "runs.csv").write_text("scenario,speed_kmh,contact\n#HPNA-25,10,no\n# wet, windy\n")
    result = rate({"protocol": TRUCK, "runs": str(tmp_path / "runs.csv")})
    assert result["score"] is None
    assert sum("starts with #" in each["message"] for each in result["warnings"]) == 2
    (tmp_path / "runs.csv").write_text("scenario,speed_kmh,contact\n#N/A,10,no\n")
    assert "#N/A" in refused({"protocol": TRUCK, "runs": str(tmp_path / "runs.csv")})
