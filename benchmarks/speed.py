"""Measures every speed target and prints the table of docs/performance.md."""

import argparse
import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from timing import Command, side_by_side

HERE = Path(__file__).parent
PEERS = ("pyisomme==1.1.0", "crashmetrics")
FLOOR = (sys.executable, "-c", "import numpy")
PYISOMME = """
import sys
from pyisomme import Isomme
from pyisomme.report.euro_ncap.frontal_mpdb import EuroNCAP_Frontal_MPDB
EuroNCAP_Frontal_MPDB([Isomme().read(sys.argv[1])]).calculate()
"""

Row = tuple[str, str, str, bool]  # the work, what was measured, the target, and whether it is met


def safegrade(*arguments: object) -> Command:
    return (Path(sys.executable).with_name("safegrade"), *arguments)


def rate(folder: Path, *options: object) -> Command:
    return safegrade("rate", next(folder.glob("assessment.*")), *options)


def against_floor(data: Path, _: Path) -> Iterator[Row]:
    work = [
        ("MPDB, 150 channels × 7,001 samples, `--json`", rate(data / "crash-1", "--json"), 3.5),
        ("The same, HTML report", rate(data / "crash-1", "--report", data / "report.html"), 7),
        ("Truck, 200 logs of 20 s at 100 Hz, `--json`", rate(data / "campaign-1", "--json"), 10),
        ("`--help`", safegrade("--help"), 2),
    ]
    for path in sorted((data / "typed").iterdir()):
        work.append((f"Typed {path.stem}", safegrade("rate", path), 2))
        work.append(("The same, `--json`", safegrade("rate", path, "--json"), 2))
    floor, *costs = side_by_side(FLOOR, *(command for _, command, _ in work), rounds=21)
    for (name, _, most), cost in zip(work, costs, strict=True):
        times = cost.seconds / floor.seconds
        yield name, f"{cost.seconds:.2f} s, {times:.1f} × floor", f"≤ {most} ×", times <= most
    yield "MPDB, peak memory", f"{costs[0].megabytes:.0f} MB", "≤ 120 MB", costs[0].megabytes <= 120
    print(f"The floor is {floor.seconds:.2f} s.", file=sys.stderr)


def against_peers(data: Path, peers: Path) -> Iterator[Row]:
    python = peers / "bin" / "python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", peers], check=True)
        subprocess.run([python, "-m", "pip", "install", "-q", *PEERS], check=True)
    peer = (python, "-c", PYISOMME, data / "crash-1" / "crash")
    ours, theirs = side_by_side(rate(data / "crash-1", "--json"), peer, rounds=3)
    times = theirs.seconds / ours.seconds
    yield f"MPDB, against pyisomme's {theirs.seconds:.1f} s", f"{times:.0f} × faster", "≥ 50 ×", times >= 50
    for khz in (20, 100):
        (value, seconds), (expected, slow) = (
            json.loads(subprocess.check_output([own, HERE / "head_pulse.py", library, str(khz * 1000)]))
            for own, library in ((sys.executable, "safegrade"), (python, "crashmetrics"))
        )
        equal, times = math.isclose(value, expected, rel_tol=1e-9), slow / seconds
        found = f"{seconds * 1e3:.1f} ms, {times:.0f} × faster, {'equal' if equal else 'other'} value"
        yield f"HIC15 at {khz} kHz, against crashmetrics", found, "≥ 200 ×", equal and times >= 200


def examples(data: Path, _: Path) -> Iterator[Row]:
    for folder in sorted((data / "examples").iterdir()):
        improve = safegrade("improve", folder / "assessment.toml")
        rated, improved = (cost.seconds for cost in side_by_side(rate(folder), improve, rounds=5))
        yield f"Example {folder.name}", f"{rated:.2f} s", "< 1 s", rated < 1
        yield "The same, `improve`", f"{improved:.2f} s", "< 2 s", improved < 2


def batch(data: Path, _: Path) -> Iterator[Row]:
    def study(name: str, jobs: int) -> Command:
        return safegrade("batch", data / name, "--out", data / "table.csv", "--jobs", jobs)

    one, two, few = side_by_side(study("study-10", 1), study("study-10", 2), study("study-1", 2), rounds=7)
    times, growth = one.seconds / two.seconds, two.megabytes / few.megabytes
    found = f"{two.seconds:.1f} s, {times:.2f} × one core"
    yield "`batch` of 1,000 typed, two cores", found, "≥ 1.7 ×", times >= 1.7
    yield "Its memory, against 100", f"{two.megabytes:.0f} MB, {growth:.2f} ×", "level", growth < 1.1


def tenfold(data: Path, _: Path) -> Iterator[Row]:
    for name, small, large in (
        ("70,001 samples a channel, against 7,001", "crash-1", "crash-10"),
        ("2,000 logs, against 200", "campaign-1", "campaign-10"),
        ("Logs of 200 s, against 20 s", "campaign-1", "long-logs"),
        ("1,000,000 scan points, against 100,000", "scan-1", "scan-10"),
    ):
        usual, big = side_by_side(rate(data / small, "--json"), rate(data / large, "--json"), rounds=3)
        time, memory = big.seconds / usual.seconds, big.megabytes / usual.megabytes
        yield name, f"{time:.1f} × time, {memory:.1f} × memory", "≤ 12 ×", max(time, memory) <= 12


def main() -> None:
    parts = {part.__name__: part for part in (against_floor, against_peers, examples, batch, tenfold)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, action="append")
    parser.add_argument("--peers", type=Path, help="the peers' own environment, made if it is absent")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        data = Path(temporary)
        subprocess.run([sys.executable, HERE / "workloads.py", data], check=True)
        print("| Work | Measured | Target | |\n|---|---|---|---|")
        for name in options.only or parts:
            for work, found, target, met in parts[name](data, options.peers or data / "peers"):
                print(f"| {work} | {found} | {target} | {'met' if met else '**missed**'} |", flush=True)


if __name__ == "__main__":
    main()
