"""Slips that mypy has to find in a protocol's code."""

import os
import subprocess
import sys

from support import ROOT

HEAD = """\
from fractions import Fraction
from safegrade.files.assessment.field_types import FLAG, Number
from safegrade.files.assessment.schema import Record, entry
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.truck.inputs import Truck
from safegrade.protocols.truck.rules import Rules
"""
# Each line as it is right, and what is put in its place.
SLIPS = {
    "class A(Record): force_kn: Fraction | None = entry({})": ('Number("kN", 0, 9)', "FLAG"),
    "class B(Record): force_kn: {} = entry(Number('kN', 0, 9))": ("Fraction | None", "Fraction"),
    "def c(inputs: Mpdb) -> object: return inputs.driver.{}": ("chest_deflection_mm", "chest_deflektion_mm"),
    "def d(inputs: Mpdb) -> object: return inputs.driver.findings.get('{}')": ("burn_risk", "burn_riks"),
    "def e(inputs: Mpdb) -> bool: return inputs.readings.neck_duration == '{}'": ("cumulative", "cumulativ"),
    "def f(inputs: Truck) -> bool: return inputs.readings.hcrb_speed == '{}'": ("relative", "relativ"),
    "def g(rules: Rules) -> object: return rules.{}": ("warning_lead_s", "warning_lead_ms"),
}


def test_mypy_finds_each_slip_and_nothing_else(tmp_path):
    for name, which in (("right", 0), ("wrong", 1)):
        lines = (line.format(words[which]) for line, words in SLIPS.items())
        (tmp_path / f"{name}.py").write_text(HEAD + "\n".join(lines) + "\n")
    done = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent", *tmp_path.glob("*.py")],
        capture_output=True,
        text=True,
        cwd=ROOT,
        env=os.environ | {"MYPYPATH": str(ROOT / "src")},
    )
    found = {
        line.partition(": error")[0].rpartition(os.sep)[2]
        for line in done.stdout.splitlines()
        if ": error" in line
    }
    first = HEAD.count("\n") + 1
    assert found == {f"wrong.py:{first + n}" for n in range(len(SLIPS))}, done.stdout
