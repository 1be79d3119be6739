"""A made-up edition's numbers are everywhere, and those that it replaced nowhere."""

import json
import re
from dataclasses import replace

import pytest
from support import MPDB, TRUCK, improve, rate
from support.assessments import FULL_MARKS
from support.editions import all_that_is_said, made_up_edition, printed

import safegrade
from safegrade import protocols

LATER = "ivista-hgv-aeb-2099"
SOURCE = """
    from dataclasses import replace
    from fractions import Fraction
    from safegrade.protocols.truck.editions import y2024

    RULES = replace(y2024.RULES, warning_lead_s=Fraction("1.15"), warning_modes=3, grade_pct=(99, 77, 66))
"""


@pytest.fixture(autouse=True)
def later_edition(tmp_path):
    with made_up_edition(tmp_path, "truck", SOURCE):
        yield


def campaign(protocol=LATER):
    """Full marks in 2024. Of the 18 warning tests, 9 lead by only 0.9 s and 9 have only two modes."""
    assessment = FULL_MARKS[TRUCK]() | {"protocol": protocol}
    for run in assessment["runs"]:
        if run.get("function") == "fcw":
            late = run["scenario"] == "HPLA-25"
            modes = ["acoustic", "visual", "haptic"] if late else ["acoustic", "visual"]
            run |= {"warning_lead_s": 0.9 if late else 1.5, "warning_modes": modes}
    return assessment


def test_it_scores_by_its_own_numbers():
    assert (rate(campaign(TRUCK))["score"], rate(campaign(TRUCK))["grade"]) == (32, "G")
    result = rate(campaign())
    assert (result["protocol"], result["score"], result["grade"]) == (LATER, 29.3, "A")  # 32 - 18 × 0.15


def test_its_plan_reaches_its_own_limits():
    plan = improve(campaign())
    assert len(plan["changes"]) == 16  # 99 % of 32 is 31.68, which takes 16 × 0.15 more
    assert {change["after"] for change in plan["changes"]} == {1.15, True}
    assert rate(plan["assessment"])["grade"] == "G"


@pytest.mark.parametrize(
    ("lang", "modes", "title"), [("en", "3 warning modes", "2099 heavy"), ("zh", "少于 3 种", "2099 重型")]
)
def test_it_says_its_own_numbers(tmp_path, lang, modes, title):
    said = all_that_is_said(tmp_path, campaign(), lang)
    for name, text in said.items():
        assert "1.15" in text, name
        assert title in text, name
        assert not re.search(r"(?<![\d.])0\.8(?!\d)|[876]0 ?%(?! [GAM])|\btwo modes|两种|2024", text), name
    assert modes in said["result"]
    assert re.search("99 ?%.*77 ?%.*66 ?%", said["protocols"])


def test_the_same_inputs_are_rated_and_compared_by_another_edition(tmp_path):
    path = tmp_path / "truck.json"
    path.write_text(json.dumps(campaign(TRUCK)))
    assert safegrade.rate(path, protocol=LATER).score == 29.3
    assert json.loads(printed("rate", path, "--protocol", LATER, "--json"))["protocol"] == LATER
    compared = json.loads(printed("compare", path, "--protocol", LATER, "--json"))
    assert (compared["a"]["protocol"], compared["b"]["protocol"]) == (TRUCK, LATER)
    assert compared["score_change"] == -2.7
    with pytest.raises(safegrade.InputError, match="no edition of that protocol"):
        safegrade.rate(path, protocol=MPDB)


def test_a_speed_added_at_the_end_joins_its_scenario():
    rules = protocols.find(TRUCK).rules
    first = rules.conditions[0]
    later = replace(rules, conditions=(*rules.conditions, replace(first, speed_kmh=95)))
    assert len(later.scenarios[first.scenario]) == 2 * 17 + 1
