"""Times a bonnet of synthetic LS-DYNA jobs, and shows that memory does not grow with a binout."""

import argparse
import json
import math
import struct
import sys
import tempfile
from array import array
from collections.abc import Iterator
from pathlib import Path

from timing import Command, print_table, side_by_side

ROWS, COLUMNS = range(10), range(-10, 10)
STEP_MS, STATES = 0.05, 501
COMPONENTS = [
    *(
        f"{turn}{axis}_{kind}"
        for turn in ("", "r")
        for kind in ("displacement", "velocity", "acceleration")
        for axis in "xyz"
    ),
    *(f"{axis}_coordinate" for axis in "xyz"),
]
CHANGE_DIRECTORY, DATA, TABLE = 2, 3, 5
TYPES = {"q": 4, "f": 9, "d": 10}
TABLE_BYTES = 900  # of the table of contents that the solver writes after each state


def record(command: int, body: bytes) -> bytes:
    return struct.pack("<QB", 9 + len(body), command) + body


def variable(name: str, values: array) -> bytes:
    return record(DATA, bytes([TYPES[values.typecode], len(name)]) + name.encode() + values.tobytes())


def states(peak_g: float) -> Iterator[tuple[float, dict[str, float]]]:
    """The time and the accelerations, in ms and mm/ms², of a half sine of 10 ms."""
    for state in range(STATES):
        time = state * STEP_MS
        pulse = peak_g * 9.80665e-3 * math.sin(math.pi * min(max((time - 2) / 10, 0), 1))
        yield time, {"x_acceleration": -0.6 * pulse, "z_acceleration": 0.8 * pulse}


def write_binout(folder: Path, peak_g: float, nodes: int = 1) -> None:
    folder.mkdir(parents=True)
    with (folder / "binout").open("wb") as file:
        file.write(bytes([8, 8, 8, 1, 1, 1, 0, 0]) + record(CHANGE_DIRECTORY, b"/nodout/metadata"))
        file.write(variable("ids", array("q", range(1, nodes + 1))))
        for number, (time, values) in enumerate(states(peak_g), 1):
            file.write(
                record(CHANGE_DIRECTORY, b"/nodout/d%06d" % number) + variable("time", array("d", [time]))
            )
            file.writelines(variable(name, array("f", [values.get(name, 0)]) * nodes) for name in COMPONENTS)
            file.write(record(TABLE, bytes(TABLE_BYTES)))


def write_nodout(folder: Path, peak_g: float) -> None:
    folder.mkdir(parents=True)
    lines = [" synthetic", " ls-dyna smp s date 01/01/2026"]
    for time, values in states(peak_g):
        heading = f"\n\n\n n o d a l   p r i n t   o u t   f o r   t i m e  s t e p  ( at time {time:.7E} )\n"
        for title, names in (("x-disp", COMPONENTS[:9] + COMPONENTS[18:]), ("x-rot", COMPONENTS[9:18])):
            numbers = "".join(f"{values.get(name, 0):12.5E}" for name in names)
            lines += [heading, f" nodal point  {title}", f"{1:9d} {numbers}"]
    (folder / "nodout").write_text("\n".join([*lines, ""]))


def rating(folder: Path) -> Command:
    assessment = {
        "protocol": "ciasi-pedestrian-2023",
        "solver_units": "mm-ms-kg",
        "channels": {f"head_{axis}": f"nodout/1/{axis}_acceleration" for axis in "xyz"},
        "head_simulations": [{"folder": folder.name, "pattern": "R{row}_C{column}"}],
    }
    folder.with_suffix(".json").write_text(json.dumps(assessment))
    return sys.executable, "-m", "safegrade", "rate", folder.with_suffix(".json"), "--json"


def figures(data: Path, rounds: int) -> Iterator[tuple[str, ...]]:
    work = {}
    for kind, write in (("binout", write_binout), ("nodout", write_nodout)):
        for row in ROWS:
            for column in COLUMNS:
                write(data / kind / f"R{row}_C{column}", 110 + 5 * row + abs(column))
        work[f"200 head points from `{kind}`, {STATES} states each"] = rating(data / kind)
    for name, nodes in (("small", 200), ("large", 20_000)):
        write_binout(data / name / "R0_C0", 120, nodes)
        megabytes = (data / name / "R0_C0" / "binout").stat().st_size / 1e6
        work[f"One point from a `binout` of {megabytes:.0f} MB"] = rating(data / name)
    yield "Work", "Time", "Memory"
    for name, cost in zip(work, side_by_side(*work.values(), rounds=rounds), strict=True):
        yield name, f"{cost.seconds:.1f} s", f"{cost.megabytes:.0f} MB"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    rounds = parser.parse_args().rounds
    with tempfile.TemporaryDirectory() as temporary:
        print_table(figures(Path(temporary), rounds))


if __name__ == "__main__":
    main()
