"""Writes the synthetic inputs of the speed benchmark, by stretching the examples: `workloads.py FOLDER`."""

import json
import shutil
import sys
from pathlib import Path
from random import Random
from typing import Any

import numpy as np

from safegrade import protocols
from safegrade.analysis.synthetic.writers import write_csv, write_mme

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support import MPDB, TRUCK, assessments

CHANNELS = 150
SHARE_OF_IMPACTS = 0.15
NOT_MEASURED = {
    *("format", "speed_kmh", "overlap_pct", "gap_m", "target_decel_mps2"),
    *("ble_height_mm", "leg_points", "upper_leg_points", "gear_changes"),
}


def crash(folder: Path, samples: int) -> Path:
    """The example's dummies and trolley over 350 ms, and body accelerometers up to 150 channels."""
    path = protocols.write_example(MPDB, folder)
    random, time = np.random.default_rng(1), np.linspace(-0.05, 0.3, samples)
    channels = {}
    for file in sorted((folder / "crash" / "Channel").glob("*.[0-9][0-9][0-9]")):
        lines = file.read_text().splitlines()
        headers = {
            key.strip(): value for key, _, value in (each.partition(":") for each in lines if ":" in each)
        }
        values = np.array(lines[len(headers) :], float)
        values = np.interp(time, np.linspace(-0.02, 0.25, len(values)), values)
        channels[headers["Channel code"]] = (
            headers["Unit"],
            values + random.normal(0, np.ptp(values) / 2e3, samples),
        )
    for number in range(CHANNELS - len(channels)):
        channels[f"10VEHC{number:02d}0000ACXP"] = "m/(s*s)", random.normal(0, 50, samples)
    shutil.rmtree(folder / "crash")
    write_mme(folder / "crash", time, channels)
    return path


def campaign(folder: Path, logs: int, seconds: int = 20) -> Path:
    """The example's runs, repeated as needed, each behind a steady run-up that gives it its length."""
    path = protocols.write_example(TRUCK, folder)
    random, runs = np.random.default_rng(2), {}
    for file in sorted((folder / "logs").iterdir()):
        table = np.genfromtxt(file, delimiter=",", names=True, skip_header=1, encoding="utf-8")
        runs[file.name] = {name: table[name] for name in table.dtype.names}
        file.unlink()
    for number in range(logs):
        name = list(runs)[number % len(runs)]
        before = np.arange(len(runs[name]["time_s"]) - 100 * seconds - 1, 0)
        columns = {}
        for role, values in runs[name].items():
            slope, start = np.polyfit(np.arange(40), values[:40], 1)
            slope *= role in ("range_m", "lateral_m") and not name.startswith("HCRb")
            run_up = (
                start + slope * before + random.normal(0, np.diff(values[:40]).std() / 2**0.5, len(before))
            )
            columns[role] = np.concatenate((run_up, values))
        columns["time_s"] = np.arange(100 * seconds + 1) / 100
        write_csv(folder / "logs" / name.replace("_01.csv", f"_{number}.csv"), columns)
    return path


def scan(folder: Path, points: int) -> Path:
    random = np.random.default_rng(3)
    y, z = random.uniform(0, 1000, points), random.uniform(0, 568, points)
    depth = 200 + 300 * np.exp(-(((y - 430) / 200) ** 2) - ((z - 330) / 150) ** 2)
    write_csv(folder / "scan.csv", {"x_mm": depth, "y_mm": y, "z_mm": z}, decimals=2)
    return _saved(
        folder / "assessment.json",
        {"protocol": MPDB, "vehicle": {"width_mm": 1840}, "barrier": {"scan": "scan.csv"}},
    )


def typed(folder: Path, protocol: str) -> Path:
    """One assessment of a study, with a scatter of 10 % on each of its measured numbers."""
    content = _varied(assessments.FULL_MARKS[protocol](), Random(5))
    scatter = {
        f"{key}.{name}": "10%"
        for key, part in content.items()
        for block in (part if isinstance(part, list) else [part])
        if isinstance(block, dict)
        for name, value in block.items()
        if isinstance(value, float) and value
    }
    return _saved(folder / f"{protocol}.json", content | {"scatter": scatter})


def study(folder: Path, count: int) -> Path:
    """Typed assessments of the four protocols in turn, each with results of its own."""
    kinds, random = list(assessments.FULL_MARKS.values()), Random(4)
    for number in range(count):
        _saved(folder / f"{number}.json", _varied(kinds[number % len(kinds)](), random))
    return folder


def _varied(content: Any, random: Random) -> Any:
    """Each measured number moves by up to 40 %, and some runs end in an impact."""
    if isinstance(content, list):
        return [_varied(each, random) for each in content]
    if not isinstance(content, dict):
        return content
    block = {name: _varied(value, random) for name, value in content.items()}
    for name, value in block.items():
        if type(value) in (int, float) and name not in NOT_MEASURED:
            block[name] = round(value * random.uniform(0.6, 1.4), 2)
    if block.keys() & {"contact", "impact_speed_kmh"} and random.random() < SHARE_OF_IMPACTS:
        block.pop("contact", None)
        block["impact_speed_kmh"] = round(block["speed_kmh"] * random.uniform(0.7, 0.95), 1)
        if "target_decel_mps2" in block:
            block["target_speed_kmh"] = 0
    return block


def _saved(path: Path, content: object) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content))
    return path


def write_all(folder: Path) -> None:
    for times in (1, 10):
        crash(folder / f"crash-{times}", 7000 * times + 1)
        campaign(folder / f"campaign-{times}", 200 * times)
        scan(folder / f"scan-{times}", 100_000 * times)
        study(folder / f"study-{times}", 100 * times)
    campaign(folder / "long-logs", 200, seconds=200)
    for protocol in protocols.edition_ids():
        typed(folder / "typed", protocol)
        protocols.write_example(protocol, folder / "examples" / protocol)


if __name__ == "__main__":
    write_all(Path(sys.argv[1]))
