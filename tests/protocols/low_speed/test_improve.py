"""The results that a low-speed grade hangs on, and the way to a better one."""

from support import LOW_SPEED, improve, rate
from support.assessments import low_speed

from safegrade import protocols


def at_the_edge(bonus):
    """Eight skipped conditions leave 76 points, or 75 without the last bonus."""
    assessment = low_speed()
    for run in assessment["runs"][:16]:
        run["skipped"] = True
    assessment["bonus"]["self_calibrating"] = bonus
    return assessment


def fragile(assessment):
    return [(each["id"], each["value"], each["limit"]) for each in improve(assessment)["fragile"]]


def test_each_trial_of_a_condition_has_its_own_limit():
    assessment = at_the_edge(bonus=True)
    first, second = assessment["runs"][18:20]  # at 6 km/h, where each 0.3 km/h costs 0.1 of 2 points
    first["impact_speed_kmh"], second["impact_speed_kmh"] = 4.0, 2.22  # 0.7 and 1.3 points
    assert fragile(assessment) == [
        ("braking.reverse-car-straight-side-6kmh", 4.0, 4.05),
        ("braking.reverse-car-straight-side-6kmh", 2.22, 2.25),
    ]


def test_the_last_allowed_gear_change_is_fragile():
    assessment = at_the_edge(bonus=False)
    for trial in assessment["parking"]:
        trial["gear_changes"] = 4
    assert fragile(assessment) == []
    assessment["parking"][0]["gear_changes"], assessment["parking"][1]["gear_changes"] = 7, 5
    assert fragile(assessment) == [("parking.parallel-front.gear_changes", 5, 5)]


def test_the_example_is_sound_and_has_a_plan(tmp_path):
    path = protocols.write_example(LOW_SPEED, tmp_path / "example")
    result, plan = rate(path), improve(path)
    assert (result["grade"], result["complete"], result["warnings"]) == ("A", True, [])
    assert rate(plan["assessment"])["grade"] == "S"
