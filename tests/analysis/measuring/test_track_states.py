"""Which states of a flag are on."""

import numpy as np
import pytest
from support import PEDESTRIAN
from support.drives import rate_in_memory
from support.runs import log_of

from safegrade.analysis.track_states import meaning_of

LOG = log_of(65, [], 50 / 3.6 * 6, 5.5, 15, seed=1)
TTC = 6 - LOG["time_s"] - 1e-6
NOISE = np.random.default_rng(1).normal(0, 0.003, len(TTC))


def warned(values, header="warning", labels=None, **top):
    """The TTC at the warning, False without one, or the reason why it is not known."""
    row = {"scenario": "CBLA-50", "function": "fcw", "speed_kmh": 65}
    assessment = {"protocol": PEDESTRIAN, "runs": [row], **top}
    result = rate_in_memory(assessment, LOG | {header: values}, {"warning": labels or {}})
    result.to_dict("zh")
    found = result.to_dict()
    item = found["items"]["aeb.CBLA-50-FCW.65kmh"]
    if item["score"] is None:
        return next(entry["message"] for entry in found["missing"] if entry["id"] == "aeb.CBLA-50-FCW.65kmh")
    return item["value"] is not None and round(item["value"], 1)


@pytest.mark.parametrize(
    ("role", "meaning", "names"),
    [
        ("warning", "on", "Warning,FCW_WARNING,Warning active,2: Alert,报警,已预警,报警中,是"),
        ("warning", "on", "Warning level 1,一级报警,声光报警"),
        ("warning", "off", "Off,Standby,No warning,NotActive,FCW_Off,Inactive,未报警,无预警,待机,关闭,否"),
        ("warning", "off", "Suppressed,Available,监测中"),
        ("warning", "invalid", "Error,Not available,SNA,Signal invalid,Reserved,故障,不可用,无效"),
        ("warning", "unclear", "Pre-warning,Level 1,Enabled,Contact,Warning lamp test,一级"),
        ("contact", "on", "Contact,Hit,Collision detected,已接触,发生碰撞,触发,In contact,撞上,相撞,T"),
        ("contact", "off", "No contact,Clear,未接触,无碰撞,Not in contact,Open,Miss,未撞,分离,F"),
        ("contact", "unclear", "Warning,Near,NG"),
        ("contact", "active", "Closed,闭合"),
    ],
)
def test_the_names_of_states(role, meaning, names):
    assert {name: meaning_of(name, role) for name in names.split(",")} == dict.fromkeys(
        names.split(","), meaning
    )


@pytest.mark.parametrize(("rest", "level"), [(0, 0.3), (0, -1), (0.1, 4.8), (5, 0.2), (0, 0.08)])
def test_two_clean_levels_at_any_scale(rest, level):
    assert warned(np.where(TTC < 2.1, level, rest) + NOISE, "warning [V]") == 2.1


def test_numbers():
    assert [warned(level * (TTC < 2.1)) for level in (1, -1, 5, 100)] == [2.1] * 4
    assert warned(NOISE, "warning [V]") is False
    assert warned(np.where(TTC > 5.8, 3, TTC < 2.1)) == 2.1  # not available while the system starts
    for code in (2, 3, 14, 31, 251, 255, 1023, 65535):
        assert "states.warning" in warned(code * (TTC < 4))
    assert warned(255 * (TTC < 2.1), states={"warning": [255]}) == 2.1


def test_several_levels_are_listed_and_asked_for():
    levels = 1.0 * (TTC < 5) + (TTC < 1.5)
    assert "It has: 0, 1, 2" in warned(levels)
    assert warned(levels, states={"warning": [2]}) == warned(levels, states={"warning": "2; 3"}) == 1.5
    assert "not clear" in warned(2.5 * levels + NOISE, "warning [V]")
    assert warned(2.5 * levels + NOISE, "warning [V]", states={"warning": [5]}) == 1.5


def test_value_tables():
    levels, table = 1.0 * (TTC < 5) + (TTC < 1.5), {0: "Off", 1: "Standby", 2: "Warning", 3: "Not available"}
    assert warned(levels, labels=table) == 1.5
    assert warned(1.0 * (TTC < 5), labels=table) is False
    assert "not the same as off" in warned(3.0 * (TTC < 3), labels=table)
    assert "Off, Active, Warning" in warned(levels, labels=table | {1: "Active"})
    assert warned(levels, labels=table | {1: "Active"}, states={"warning": ["warning"]}) == 1.5
    assert "not clear" in warned(levels, labels=table, states={"warning": ["Warnning"]})


@pytest.mark.parametrize(
    "names", [("Active", "Braking"), ("On", "Active"), ("开启", "激活"), ("Active", "Level 1")]
)
def test_active_is_no_warning_beside_a_state_that_may_be_one(names):
    assert "states.warning" in warned(1.0 * (TTC < 4), labels=dict(enumerate(("Off", *names))))


def test_active_is_a_warning_where_no_other_state_can_be():
    assert warned(1.0 * (TTC < 2.1), labels=dict(enumerate(("Off", "Active", "Error", "Not used")))) == 2.1


def test_a_blank_is_not_off_unless_only_changes_are_logged():
    on = 1.0 * (TTC < 2.1)
    assert "empty" in warned(np.where((TTC < 2.6) & (TTC > 1.5), np.nan, on))
    assert "empty" in warned(np.where(TTC < 3, np.nan, on))
    assert warned(np.where(np.diff(on, prepend=-1) != 0, on, np.nan)) == 2.1
