"""Measures speed and memory, and prints the tables of docs/performance.md."""

import argparse
import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from timing import Command, print_table, side_by_side

HERE = Path(__file__).parent
PEERS = ("pyisomme==1.1.0", "crashmetrics")
FLOOR = (sys.executable, "-c", "import numpy")
PYISOMME = """
import sys
from pyisomme import Isomme
from pyisomme.report.euro_ncap.frontal_mpdb import EuroNCAP_Frontal_MPDB
EuroNCAP_Frontal_MPDB([Isomme().read(sys.argv[1])]).calculate()
"""

Table = Iterator[tuple[str, ...]]  # its header, and then its rows


def safegrade(*arguments: object) -> Command:
    return (Path(sys.executable).with_name("safegrade"), *arguments)


def rate(folder: Path, *options: object) -> Command:
    return safegrade("rate", next(folder.glob("assessment.*")), *options)


def study(data: Path, name: str, *options: object) -> Command:
    return safegrade("batch", data / name, "--out", data / "table.csv", *options)


def large_work(data: Path, _: Path) -> Table:
    work = {
        "MPDB, 150 channels of 7,001 samples and a scan, `--json`": rate(data / "crash-1", "--json"),
        "The same with the HTML report": rate(data / "crash-1", "--report", data / "report.html"),
        "Truck, 200 logs of 20 s at 100 Hz, `--json`": rate(data / "campaign-1", "--json"),
        "`batch` of 1,000 typed assessments": study(data, "study-10"),
        "The same with `--jobs 1`": study(data, "study-10", "--jobs", 1),
        "`--help`": safegrade("--help"),
    }
    costs = side_by_side(FLOOR, *work.values(), rounds=11)
    yield "Work", "Time", "Against the floor", "Memory"
    for name, cost in zip(("The floor", *work), costs, strict=True):
        times = cost.seconds / costs[0].seconds
        yield name, f"{cost.seconds:.2f} s", f"{times:.1f} ×", f"{cost.megabytes:.0f} MB"


def each_protocol(data: Path, _: Path) -> Table:
    yield "Protocol", "`rate` the example", "`improve` it", "`rate` typed values", "`chances` of those"
    for folder in sorted((data / "examples").iterdir()):
        typed = data / "typed" / f"{folder.name}.json"
        commands = (
            rate(folder),
            safegrade("improve", folder / "assessment.toml"),
            safegrade("rate", typed),
            safegrade("chances", typed),
        )
        yield f"`{folder.name}`", *(f"{cost.seconds:.2f} s" for cost in side_by_side(*commands, rounds=5))


def tenfold(data: Path, _: Path) -> Table:
    def ratings(*names: str) -> list[Command]:
        return [rate(data / name, "--json") for name in names]

    work = {
        "70,001 samples a channel, against 7,001": ratings("crash-1", "crash-10"),
        "2,000 logs, against 200": ratings("campaign-1", "campaign-10"),
        "Logs of 200 s, against 20 s": ratings("campaign-1", "long-logs"),
        "1,000,000 scan points, against 100,000": ratings("scan-1", "scan-10"),
        "`batch` of 1,000, against 100": [study(data, "study-1"), study(data, "study-10")],
    }
    yield "Work", "Time", "Memory"
    for name, commands in work.items():
        usual, big = side_by_side(*commands, rounds=3)
        yield name, f"{big.seconds / usual.seconds:.1f} ×", f"{big.megabytes / usual.megabytes:.1f} ×"


def against_peers(data: Path, peers: Path) -> Table:
    python = peers / "bin" / "python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", peers], check=True)
        subprocess.run([python, "-m", "pip", "install", "-q", *PEERS], check=True)
    peer = (python, "-c", PYISOMME, data / "crash-1" / "crash")
    ours, theirs = side_by_side(rate(data / "crash-1", "--json"), peer, rounds=3)
    yield "Work", "safegrade", "The other library"
    yield "The MPDB test", f"{ours.seconds:.2f} s", f"pyisomme: {theirs.seconds:.1f} s"
    for khz in (20, 100):
        (value, seconds), (expected, slow) = (
            json.loads(subprocess.check_output([own, HERE / "head_pulse.py", library, str(khz * 1000)]))
            for own, library in ((sys.executable, "safegrade"), (python, "crashmetrics"))
        )
        agreement = "the same value" if math.isclose(value, expected, rel_tol=1e-9) else "another value"
        yield (
            f"HIC15 at {khz} kHz",
            f"{seconds * 1e3:.1f} ms",
            f"crashmetrics: {slow * 1e3:.0f} ms, {agreement}",
        )


def main() -> None:
    parts = {part.__name__: part for part in (large_work, each_protocol, tenfold, against_peers)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, action="append")
    parser.add_argument("--data", type=Path, help="where the inputs are kept, and written if it is absent")
    parser.add_argument("--peers", type=Path, help="the peers' own environment, made if it is absent")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        data = options.data or Path(temporary, "data")
        if not data.exists():
            subprocess.run([sys.executable, HERE / "workloads.py", data], check=True)
        for name in options.only or parts:
            print_table(parts[name](data, options.peers or data / "peers"))


if __name__ == "__main__":
    main()
