"""A value that a recording only bounds, as a clipped channel does."""

import json
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from support import rate
from support.assessments import mpdb

from safegrade.analysis.synthetic.writers import write_mme
from safegrade.apps.cli.main import run
from safegrade.core.text import verbatim
from safegrade.core.value_range import ValueRange
from safegrade.files.assessment.compounds import Legs
from safegrade.rating import load


def bounded(block, at_least, **changes):
    """A test with full marks, but with only a lower bound for each of `at_least`, as measuring leaves it."""
    measured = load(mpdb(**changes))
    record = vars(measured.inputs)[block]
    for key, least in at_least.items():
        name, _, side = key.partition(".")
        value = vars(record)[name]
        record = record.changed(
            bounds={**record.bounds, key: ValueRange(Fraction(str(least)))},
            gaps={**record.gaps, name: verbatim("clipped")},
            sources={each: source for each, source in record.sources.items() if each != name},
        )
        if name != "femur_curve_levels":
            other_leg = replace(value, apart=True, **{side: None}) if isinstance(value, Legs) else None
            record = record.changed(**{name: other_leg})
    return replace(measured, inputs=measured.inputs.changed(**{block: record}))


def rated(measured):
    measured.result().to_dict("zh")
    return json.loads(json.dumps(measured.result().to_dict()))


@pytest.mark.parametrize(
    ("block", "key", "least", "item", "best"),
    [
        ("driver", "hic15", 300, "driver.head_neck.hic15", "G"),
        ("driver", "hic15", 701, "driver.head_neck.hic15", "M"),
        ("driver", "hic15", 900, "driver.head_neck.hic15", "P"),
        ("driver", "abdomen_deflection_mm", 88, "driver.chest.abdomen_deflection_mm", "G"),
        ("driver", "femur_force_kn.left", 6.5, "driver.thigh_hip.femur_force_kn", "M"),
        ("passenger", "tibia_force_kn.right", 4.1, "passenger.leg_foot.tibia_force_kn", "A"),
        ("barrier", "olc_g", 43, "structure_compatibility.olc_g", "P"),
        ("barrier", "bottoming_cells", 5, "structure_compatibility.bottoming_cells", "P"),
    ],
)
def test_at_least_can_assure_a_p_but_never_a_g(block, key, least, item, best):
    result = rated(bounded(block, {key: least}))
    own = result["items"][item]
    assert (own["value"], own["value_range"], own["grade_range"]) == (None, [least, None], ["P", best])
    assert [each["id"] for each in result["missing"]] == [item]
    assert not result["complete"]


def test_the_overall_grade_follows():
    assert rated(bounded("driver", {"hic15": 900}))["grade"] == "P"
    result = rated(bounded("driver", {"hic15": 701}))
    assert (result["grade_range"], result["score_range"]) == (["P", "M"], [10, 20])


def test_the_femur_s_curve_and_its_held_force():
    peak = {"femur_force_kn.left": 6}
    for more in ({"femur_force_10ms_kn.left": 5.7}, {"femur_curve_levels.left": 2}):
        assert rated(bounded("driver", peak | more))["items"]["driver.thigh_hip"]["grade_range"] == ["P", "M"]


@pytest.mark.parametrize(
    ("at_least", "best"),
    [
        ({"femur_force_kn.left": 5}, "G"),
        ({"femur_force_kn.left": 6}, "A"),
        ({"femur_force_kn.left": 6, "femur_impulse_n_s.left": 128}, "M"),
        ({"femur_force_kn.left": 9}, "P"),
    ],
)
def test_kth(at_least, best):
    assert rated(bounded("passenger", at_least))["items"]["passenger.thigh_hip.kth"]["grade_range"] == [
        "P",
        best,
    ]


@pytest.mark.parametrize(("least", "grades"), [(5.9, ["A", "G"]), (6.1, ["A", "A"])])
def test_the_belt(least, grades):
    result = rated(bounded("driver", {"shoulder_belt_kn": least}))
    assert (result["items"]["driver.restraint"]["grade_range"], result["complete"]) == (grades, False)


@pytest.mark.parametrize(("least", "counts"), [(3.7, None), (3.9, True)])
def test_the_knee_waiver(least, counts):
    claimed = {"findings": ["knee_load_risk", "knee_risk_waived"]}
    result = rated(bounded("passenger", {"femur_force_kn.right": least}, driver=claimed))
    assert result["items"]["driver.restraint.knee_load_risk"]["value"] is counts


def test_hard_contacts():
    clipped_low = rated(bounded("driver", {"head_peak_g": 50, "hard_contacts": 0}))["items"]
    assert clipped_low["driver.head_neck"]["grade_range"] == ["A", "G"]
    two = rated(bounded("driver", {"hard_contacts": 2}))["items"]
    assert (two["driver.head_neck"]["grade"], two["driver.restraint.repeated_hard_contact"]["value"]) == (
        "A",
        True,
    )


def test_a_plan_starts_from_the_bound_and_says_so():
    plan = bounded("driver", {"hic15": 900}).advise("G").to_dict("en")
    assert [(change["before"], change["after"]) for change in plan["changes"]] == [(900, 700)]
    assert "lower bound" in json.dumps(plan["changes"])
    assert bounded("driver", {"hic15": 555}).advise("G").to_dict("en")["status"] == "depends_on_missing"


def test_a_bound_is_not_fragile():
    measured = bounded("driver", {"hic15": 559}, passenger={"hic15": 600, "chest_deflection_mm": 55})
    assert "driver.head_neck.hic15" not in json.dumps(measured.advise().to_dict("en")["fragile"])


@pytest.mark.parametrize(("clipped_at_mm", "grades"), [(40, ["P", "G"]), (85, ["P", "P"])])
def test_a_clipped_channel_from_the_file_to_require(tmp_path, clipped_at_mm, grades):
    time = np.arange(-200, 2501) / 1e4
    deflection = 95 * np.sin(np.pi * np.clip((time - 0.02) / 0.12, 0, 1)) ** 2
    deflection += np.random.default_rng(0).normal(0, 0.02, len(time))
    write_mme(tmp_path / "crash", time, {"13CHST0000H3DSXP": ("mm", -np.minimum(deflection, clipped_at_mm))})
    assessment = mpdb(passenger={"recording": "crash"})
    del assessment["passenger"]["chest_deflection_mm"]
    path = tmp_path / "assessment.json"
    path.write_text(json.dumps(assessment))
    result = rate(path)
    least, most = result["items"]["passenger.chest.chest_deflection_mm"]["value_range"]
    assert (least, most, result["grade_range"]) == (pytest.approx(clipped_at_mm, rel=0.1), None, grades)
    assert run(["rate", str(path), "--json", "--require", "M"]) == 1
