"""What the tests share. All data made here is synthetic, and none of it comes from the code under test."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import safegrade
from safegrade.rating import load

ROOT = Path(__file__).parents[2]
MPDB, TRUCK = "ciasi-mpdb-2023", "ivista-hgv-aeb-2024"
PEDESTRIAN, LOW_SPEED = "ciasi-pedestrian-2023", "ciasi-low-speed-2023"
PROTOCOLS = (MPDB, PEDESTRIAN, LOW_SPEED, TRUCK)


def shared(name):
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"../shared/{name} is not here; it is not part of the project")
    return path


def rate(source):
    """The JSON of a result. Rendering it in Chinese too shows that each of its phrases exists."""
    result = safegrade.rate(source)
    result.to_dict("zh")
    return json.loads(json.dumps(result.to_dict(), allow_nan=False))


def improve(source, target=None, by="fewest", locked=()):
    """The JSON of `safegrade improve`."""
    measured = load(source, draws_runs=False)
    advice = measured.advise(target, by, locked, both_orders=False)
    advice.to_dict("zh")
    return json.loads(json.dumps(advice.to_dict("en"), allow_nan=False))


def refused(source):
    with pytest.raises(safegrade.InputError) as caught:
        safegrade.rate(source)
    caught.value.render("zh")
    return str(caught.value)


def messages(result, kind):
    return "\n".join(f"{entry['id']}: {entry['message']}" for entry in result[kind])


def command(*arguments, cwd=None, encoding="utf-8", **environment):
    environment = os.environ | {"LC_ALL": "C.UTF-8", "PYTHONIOENCODING": encoding} | environment
    arguments = [sys.executable, "-m", "safegrade", *map(str, arguments)]
    return subprocess.run(
        arguments, capture_output=True, cwd=cwd, env=environment, encoding=encoding, timeout=120
    )
