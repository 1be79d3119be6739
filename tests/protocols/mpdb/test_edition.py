"""A made-up edition's numbers are everywhere, and those that it replaced nowhere."""

import re
from typing import get_args

import numpy as np
import pytest
from support import MPDB, improve, rate
from support.assessments import mpdb
from support.editions import all_that_is_said, made_up_edition

from safegrade.analysis.synthetic.writers import write_mme
from safegrade.core.text import catalogue
from safegrade.files.assessment.schema import fields_of
from safegrade.protocols.mpdb import rules
from safegrade.protocols.mpdb.inputs import Barrier, Child, Driver, Passenger
from safegrade.protocols.mpdb.inputs.dummies import ChildLimits
from safegrade.protocols.mpdb.inputs.post_crash import Fuel
from safegrade.protocols.mpdb.inputs.structure import Structure

LATER = "ciasi-mpdb-2099"
SOURCE = """
    from dataclasses import replace
    from safegrade.protocols.mpdb.editions.y2023 import RULES as OLD
    from safegrade.protocols.mpdb.rules import Belt, HardContact, defect_above, graded

    chest = OLD.driver.regions["chest"]
    chest = replace(chest, criteria={**chest.criteria, "chest_deflection_mm": graded(37.25, 47, 57)})
    RULES = replace(
        OLD,
        driver=replace(
            OLD.driver, regions={**OLD.driver.regions, "chest": chest}, cfc={**OLD.driver.cfc, "belt": 180}
        ),
        restraint=replace(
            OLD.restraint,
            belt=Belt("7.7.7", defect_above(5.45), defects=4),
            hard_contact=HardContact("8.8.8", above_g=83, allowed=1, defects=1),
        ),
        compatibility=replace(OLD.compatibility, face=replace(OLD.compatibility.face, bottomed_mm=595)),
        scale=graded(3, 11, 21),
        overall_table="31",
    )
"""


@pytest.fixture(autouse=True)
def later_edition(tmp_path):
    with made_up_edition(tmp_path, "mpdb", SOURCE):
        yield


def crash(protocol=LATER):
    driver = {"chest_deflection_mm": 40, "shoulder_belt_kn": 5.8}
    return mpdb(protocol=protocol, driver=driver, passenger={"hard_contacts": 1})


def test_it_scores_by_its_own_numbers():
    assert (rate(crash(MPDB))["score"], rate(crash(MPDB))["grade"]) == (2, "G")
    result = rate(crash())  # the chest is A, four defects are M, and the passenger's head is A
    assert (result["protocol"], result["score"], result["grade"]) == (LATER, 2 + 6 + 2, "A")
    assert result["items"]["driver.restraint.shoulder_belt_kn"]["clause"] == "7.7.7"


def test_its_plan_reaches_its_own_limits():
    plan = improve(crash())
    assert {change["after"] for change in plan["changes"]} == {37.25, 5.45}
    assert rate(plan["assessment"])["grade"] == "G"


def test_it_measures_by_its_own_numbers(tmp_path):
    time = np.arange(-200, 2501) / 1e4
    belt = 4000 * np.exp(-(((time - 0.08) / 0.03) ** 2))
    write_mme(tmp_path / "crash", time, {"11SEBE0003B3FO0P": ("N", belt)})
    y, z = np.meshgrid(np.arange(990, 0, -20), np.arange(554, 0, -20))
    depths = np.where(y > 900, 0, 300) + np.where((abs(y - 500) < 30 + 1) & (abs(z - 304) < 11), 300, 0)
    found = {}
    for protocol in (MPDB, LATER):
        given = {"driver": {"recording": tmp_path / "crash"}, "barrier": {"grid": depths.tolist()}}
        items = rate({"protocol": protocol, "vehicle": {"width_mm": 1800}, **given})["items"]
        source = str(items["driver.restraint.shoulder_belt_kn"]["source"])
        found[protocol] = (
            re.search(r"CFC \d+", source)[0],
            items["structure_compatibility.bottoming_cells"]["value"],
        )
    assert found == {MPDB: ("CFC 60", 0), LATER: ("CFC 180", 4 * 2)}


@pytest.mark.parametrize(("lang", "table"), [("en", "table 31"), ("zh", "表 31")])
def test_it_says_its_own_numbers(tmp_path, lang, table):
    said = all_that_is_said(tmp_path, crash(), lang)
    for name, text in said.items():
        assert "37.25" in text and "5.45" in text, name
        assert name == "plan" or ("83 g" in text and "595 mm" in text), name
        assert not re.search(r"\b70 g|630|2\.1\.2\.2|2\.1\.1\.4|≤42 / A ≤50|table 12|表 12|2023", text), name
    assert table in said["result"]
    assert re.search(r"\b3\b.*\b11\b.*\b21\b.*\b22\b", said["protocols"])


def test_no_phrase_holds_a_clause_or_a_limit():
    """Numbers are left only where they are part of a quantity's name, as in HIC15."""
    names = r"HIC(15|36)|\b(3|10) ms|t = 0|\b0 ms|\{\w+\}|[xyz]_cm|t[12]\b"
    for key, phrases in catalogue().items():
        if key.startswith(
            ("mpdb.why_", "scale.ciasi-mpdb", "hint.hard_contacts", "hint.impulse", "hint.cells")
        ):
            assert not re.search(r"\d", re.sub(names, "", " ".join(phrases))), key
        if key.startswith("mpdb."):
            assert not re.search(r"§\d|(table|figure|表|图) \d", " ".join(phrases)), key


@pytest.mark.parametrize(
    ("words", "models"),
    [
        (rules.Criterion, (Driver, Passenger)),
        (rules.ChildCriterion, (Child,)),
        (rules.ChildCriterion, (ChildLimits,)),
        (rules.IntrusionPoint, (Structure,)),
        (rules.BarrierCriterion, (Barrier,)),
        (rules.FuelPeriod, (Fuel,)),
    ],
)
def test_every_word_that_mypy_allows_is_an_input(words, models):
    assert set(get_args(words)) <= {name for model in models for name in fields_of(model)}
