"""Whatever is left out, the true grade stays inside `grade_range`."""

import copy

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import LOW_SPEED, MPDB, PEDESTRIAN, PROTOCOLS, TRUCK, rate
from support.assessments import FULL_MARKS, POINTS, low_speed, mpdb, pedestrian, truck

import safegrade

ORDER = ["unrated", "P", "M", "B", "A", "G", "G+", "S"]


def check(whole, partial):
    truth, result = safegrade.rate(whole), safegrade.rate(partial)
    assert truth.complete
    worst, best = map(ORDER.index, result.grade_range)
    assert worst <= ORDER.index(truth.grade) <= best
    assert result.grade in (None, truth.grade)
    for id, item in result.sheet.items.items():
        true = truth.sheet.items.get(id)
        if true and item.points and true.points and id != "combined" and not id.startswith("monitoring"):
            assert item.points.low <= true.points.low <= item.points.high, id
        if true and item.grades and true.grade:
            assert ORDER.index(item.grades[0]) <= ORDER.index(true.grade) <= ORDER.index(item.grades[1]), id
    if result.complete:
        assert result.score == truth.score


def drop(random, mapping, names, chance):
    for name in names:
        if name in mapping and random.random() < chance:
            del mapping[name]


RANDOM = st.randoms(use_true_random=True)


@given(RANDOM)
def test_mpdb(random):
    whole = mpdb()
    for block in ("driver", "passenger", "barrier"):
        for name, value in whole[block].items():
            if type(value) in (int, float) and random.random() < 0.15:
                whole[block][name] = value * random.choice([2, 3]) or random.choice([1, 2, 5])
    whole["structure"] |= {name: random.choice([2, 2, 8, 14, 20, 25, 40]) for name in POINTS}
    whole["driver"]["femur_force_10ms_kn"] = whole["driver"]["femur_force_kn"] * random.choice([0.5, 1])
    whole["passenger"]["femur_impulse_n_s"] = random.choice([100, 140])
    findings = [
        "knee_load_risk",
        "knee_risk_waived",
        "burn_risk",
        "compartment_failure",
        "footwell_rupture",
        "door_opened",
    ]
    for block in ("driver", "passenger"):
        whole[block]["findings"] = random.sample(findings, random.choice([0, 1, 3]))
    whole["post_crash"]["findings"] = random.choice([[], [], [], ["row_doors_jammed"], ["fuel_leak"]])
    partial = copy.deepcopy(whole)
    for block in ("driver", "passenger", "structure", "barrier", "post_crash"):
        drop(random, partial[block], list(partial[block]), random.choice([0, 0.1, 0.4]))
    check(whole, partial)


@given(
    st.lists(st.sampled_from([2, 20, 25, 40]), min_size=5, max_size=5),
    st.lists(st.sampled_from([2, 8, 14, 20]), min_size=3, max_size=3),
    st.sets(st.sampled_from(POINTS)),
)
def test_structure_alone(lower, upper, gone):
    values = dict(zip(POINTS, lower + upper, strict=True))
    check(mpdb(structure=values), mpdb(structure=values | dict.fromkeys(gone)))


@given(RANDOM)
def test_truck(random):
    whole = truck()
    for run in whole["runs"]:
        if "contact" in run and random.random() < 0.5:
            slowest = min(20, run["speed_kmh"])  # no target along the lane is faster
            run |= {"contact": True, "impact_speed_kmh": random.randint(slowest, run["speed_kmh"])}
            run |= {"target_speed_kmh": 10} if run["scenario"] == "HCRb" else {}
    partial = copy.deepcopy(whole)
    chance = random.choice([0.01, 0.2])
    partial["runs"] = [run for run in partial["runs"] if random.random() > chance]
    for run in partial["runs"]:
        drop(random, run, ("impact_speed_kmh", "warning_modes", "warning_lead_s"), chance)
    check(whole, partial)


@given(RANDOM)
def test_pedestrian(random):
    colours = ["green", "green", "yellow", "orange", "red", "blue"]
    whole = pedestrian(
        head_grid=[{"row": 0, "column": n, "prediction": random.choice(colours)} for n in range(6)]
    )
    whole["head_tests"] = [
        {"row": 0, "column": n, "hic15": random.choice([500, 900, 1200, 2000])} for n in range(6)
    ]
    whole["leg_tests"][0]["mcl_mm"] = random.choice([20, 27, 40])
    for run in random.sample(whole["runs"][:-1], random.randint(0, 8)):
        run |= {"contact": True, "impact_speed_kmh": random.randint(15, run["speed_kmh"])}
    partial = copy.deepcopy(whole)
    drop(random, partial, ("head_grid", "head_zones", "leg_tests", "upper_leg_tests"), 0.15)
    drop(random, partial["vehicle"], list(partial["vehicle"]), 0.15)
    for table, name in (
        ("head_tests", "hic15"),
        ("head_zones", "hic15"),
        ("leg_tests", "mcl_mm"),
        ("runs", "impact_speed_kmh"),
        ("head_grid", "prediction"),
    ):
        for row in partial.get(table, ()):
            drop(random, row, (name,), 0.15)
    check(whole, partial)


@given(RANDOM)
def test_low_speed(random):
    switches = {
        "warning_without_braking": ("counts", "void"),
        "parking_abort": ("trial", "condition"),
        "exit_without_entry": ("void", "counts"),
    }
    whole = low_speed(readings={name: random.choice(options) for name, options in switches.items()})
    share = random.choice([0.05, 0.6, 0.9])
    outcomes = {
        "runs": lambda: {
            "braked": random.random() < share,
            "warned": random.random() < 0.8,
            "impact_speed_kmh": random.choice([0, 2]),
        },
        "parking": lambda: {
            "parked": random.random() < 0.7,
            "aborted": random.random() < 0.2,
            "exited": random.random() < 0.7,
            "angle_deg": random.choice([1, 5]),
        },
    }
    partial = copy.deepcopy(whole)
    for table, outcome in outcomes.items():
        series = [[row | outcome() for _ in range(3)] for row in whole[table][::2]]
        whole[table] = [trial for trials in series for trial in trials]
        partial[table] = [
            dict(trial) for trials in series for trial in trials[: random.choice([0, 1, 2, 3, 3, 3])]
        ]
        for trial in partial[table]:
            drop(random, trial, ("braked", "impact_speed_kmh", "parked", "exited", "angle_deg"), 0.05)
    drop(random, partial["bonus"], list(partial["bonus"]), 0.2)
    check(whole, partial)


@pytest.mark.parametrize(
    ("protocol", "ends"),
    [(MPDB, ["P", "G"]), (TRUCK, ["P", "G"]), (PEDESTRIAN, ["P", "G+"]), (LOW_SPEED, ["unrated", "S"])],
)
def test_nothing_given_is_neither_good_nor_zero(protocol, ends):
    result = rate({"protocol": protocol})
    assert (result["complete"], result["grade"], result["score"], result["grade_range"]) == (
        False,
        None,
        None,
        ends,
    )


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_every_item_has_a_clause_and_a_parent(protocol):
    items = rate(FULL_MARKS[protocol]())["items"]
    assert all(item["clause"] and item["title"] for item in items.values())
    assert all(id.rpartition(".")[0] in items for id in items if "." in id)
