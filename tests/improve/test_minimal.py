"""Plans against brute force. Each case lists its own levers, with limits typed from the protocols."""

import copy
import random
from functools import reduce
from itertools import combinations, product
from operator import getitem

import pytest
from support import improve
from support.assessments import POINTS, low_speed, mpdb, pedestrian, truck

import safegrade

SEEDS = range(6)


def lever(limits, *paths, below=False):
    """The value at each path may be brought down to any of the limits."""
    return paths, limits, below


def brute_force(assessment, levers, wanted):
    """The fewest changes that give one of the `wanted` grades, and their least summed size."""
    options = []
    for paths, limits, below in levers:
        value = reduce(getitem, paths[0], assessment)
        if isinstance(value, bool):
            moves = [(1, limits[0])] * (value != limits[0])
        else:
            moves = [
                (1 - limit / value, limit - 0.01 * below) for limit in limits if value + 1e-9 * below > limit
            ]
        options += [[(size, paths, new) for size, new in moves]] * bool(moves)
    for count in range(len(options) + 1):
        plans = [plan for some in combinations(options, count) for plan in product(*some)]
        for plan in sorted(plans, key=lambda plan: sum(size for size, *_ in plan)):
            changed = copy.deepcopy(assessment)
            for _, paths, new in plan:
                for *path, key in paths:
                    reduce(getitem, path, changed)[key] = new
            if safegrade.rate(changed).grade in wanted:
                return count, sum(size for size, *_ in plan)
    return None


def check(assessment, levers, wanted, sizes=True):
    advice, best = improve(assessment, wanted[-1]), brute_force(assessment, levers, wanted)
    assert advice["minimal"]
    assert len(advice["changes"]) == best[0]
    assert safegrade.rate(advice["assessment"]).grade in wanted
    if sizes:
        assert advice["smallest"]
        assert sum(change["size"] for change in advice["changes"]) == pytest.approx(best[1])


@pytest.mark.parametrize("seed", SEEDS)
def test_injuries_findings_and_the_barrier(seed):
    chance = random.Random(seed)
    assessment = mpdb(
        driver={
            "hic15": chance.choice([600, 720]),
            "neck_shear_kn": chance.choice([1, 2.2]),
            "shoulder_belt_kn": 6.4,
            "hard_contacts": chance.choice([0, 2]),
        },
        passenger={"tibia_index": chance.choice([0.9, 1.1])},
        barrier={"sd_mm": chance.choice([70, 100]), "olc_g": chance.choice([40, 44])},
    )
    levers = [
        lever((560, 700), ("driver", "hic15")),
        lever((1.9,), ("driver", "neck_shear_kn")),
        lever((6,), ("driver", "shoulder_belt_kn")),
        lever((0, 1), ("driver", "hard_contacts")),
        lever((0.8, 1.0), ("passenger", "tibia_index")),
        lever((80,), ("barrier", "sd_mm")),
        lever((34, 38, 42), ("barrier", "olc_g")),
    ]
    check(assessment, levers, ("G", "A")[: 1 + seed % 2])


@pytest.mark.parametrize("seed", SEEDS)
def test_the_knee_waiver_and_the_doors(seed):
    chance = random.Random(seed)
    names = ("knee_load_risk", "footwell_rupture", "burn_risk")

    def findings():
        return {"inspected": True, "knee_risk_waived": True} | {name: chance.random() < 0.7 for name in names}

    assessment = mpdb(
        driver={"findings": findings(), "femur_force_kn": 4, "femur_force_10ms_kn": 3},
        passenger={"findings": findings(), "tibia_index": 0.9},
        post_crash={"findings": {"inspected": True, "row_doors_jammed": seed < 2}},
    )
    levers = [lever((False,), (who, "findings", name)) for who in ("driver", "passenger") for name in names]
    levers += [
        lever((3.8,), ("driver", "femur_force_kn")),
        lever((0.8,), ("passenger", "tibia_index")),
        lever((False,), ("post_crash", "findings", "row_doors_jammed")),
    ]
    check(assessment, levers, ("G", "A")[: 1 + (seed == 0)])


@pytest.mark.parametrize("seed", SEEDS)
def test_the_structure_which_is_not_monotonic(seed):
    chance = random.Random(seed)
    limits = dict.fromkeys(POINTS[:5], (15, 22.5, 30)) | dict.fromkeys(POINTS[5:], (5, 10, 15))
    grades = chance.sample([0, 0, 0, 1, 1, 2, 2, 2], 8)
    structure = {
        name: limits[name][grade] - chance.uniform(0, 4) for name, grade in zip(POINTS, grades, strict=True)
    }
    assessment = mpdb(structure=structure, driver={"hic15": 699, "chest_deflection_mm": 49.9})
    levers = [lever(limits[name], ("structure", name)) for name in POINTS]
    levers += [lever((560,), ("driver", "hic15")), lever((42,), ("driver", "chest_deflection_mm"))]
    check(assessment, levers, ("G",))


@pytest.mark.parametrize("seed", SEEDS[:3])
def test_the_truck(seed):
    chance, assessment = random.Random(seed), truck()
    runs, levers = assessment["runs"], []
    for run in [run for run in runs if run["scenario"] in ("HCRm", "HTRs")][:40]:
        run["skipped"] = True
    for n, run in enumerate(runs):
        if run["scenario"] == "HCRs" and run["speed_kmh"] in (60, 65):
            run |= {"contact": True, "impact_speed_kmh": chance.uniform(42, 55)}
            bands = {60: (5, 20, 35, 50), 65: (5, 20, 40, 55)}[run["speed_kmh"]]  # table 3-5
            levers.append(lever(bands, ("runs", n, "impact_speed_kmh")))
    check(assessment, levers, ("G",))


@pytest.mark.parametrize("seed", SEEDS)
def test_zones_legs_and_the_conditions_of_the_best_grade(seed):
    chance = random.Random(seed)
    zones = [{"zone": f"{row}{n}", "hic15": chance.randint(1300, 1900)} for row in "CA" for n in (1, 2, 3)]
    for zone in zones[3:]:
        zone["hic15"] = 900
    legs = [
        {"point": point, "femur_nm": 300, "tibia_nm": 300, "mcl_mm": chance.choice([20, 31])}
        for point in ("L0", "L+2")
    ]
    assessment = pedestrian(
        head_zones=zones,
        leg_tests=legs,
        upper_leg_tests=[{"point": "U0", "force_kn": chance.choice([4, 6.5])}],
        vehicle={"leg_points": 5, "aeb_standard": seed % 2 == 0},
    )
    levers = [lever((650,), ("head_zones", n, "hic15"), below=True) for n in range(6)]
    levers += [lever((25,), ("leg_tests", n, "mcl_mm")) for n in range(2)]
    levers += [lever((5,), ("upper_leg_tests", 0, "force_kn")), lever((True,), ("vehicle", "aeb_standard"))]
    check(assessment, levers, ("G+",), sizes=False)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_grid_and_its_correction_factor(seed):
    chance = random.Random(seed)
    grid = [{"row": 0, "column": n, "prediction": chance.choice([1200, 1500, 1600])} for n in range(5)]
    grid += [{"row": 1, "column": n, "prediction": "default-red"} for n in range(2)]
    grid += [{"row": 2, "column": 0, "prediction": "blue"}]
    tests = [
        {"row": each["row"], "column": each["column"], "hic15": chance.randint(1150, 1650)}
        for each in (*grid[:2], grid[-1])
    ]
    edges = (650, 1000, 1350)
    levers = [lever(edges, ("head_grid", n, "prediction"), below=True) for n in (2, 3, 4)]
    for n in range(3):
        tolerance = {1200: (909.09, 1500), 1500: (1227.27,), 1600: (1227.27,)}[grid[n]["prediction"]] * (
            n < 2
        )
        levers.append(lever(edges + tolerance, ("head_tests", n, "hic15"), below=True))
    check(pedestrian(head_grid=grid, head_tests=tests), levers, ("G+",))


@pytest.mark.parametrize("seed", SEEDS[:3])
def test_low_speed(seed):
    chance = random.Random(seed)
    assessment = low_speed(
        bonus={
            "forward_auto_on": False,
            "reverse_auto_on": True,
            "standard_on_all_trims": True,
            "self_calibrating": True,
        }
    )
    runs = assessment["runs"]
    for run in runs[:14]:
        run["skipped"] = True
    levers = [lever((True,), ("bonus", "forward_auto_on"))]
    for n in (16, 20, 24):  # the two trials of three conditions at 3 km/h
        outcome = {"impact_speed_kmh": chance.uniform(1.5, 2.9), "warned": chance.random() < 0.5}
        runs[n] |= outcome
        runs[n + 1] |= outcome
        levers += [
            lever((new,), ("runs", n, name), ("runs", n + 1, name))
            for name, new in (("impact_speed_kmh", 0), ("warned", True))
        ]
    check(assessment, levers, ("S",), sizes=False)
