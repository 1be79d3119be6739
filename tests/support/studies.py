"""Studies whose rows are known, and a way to make a worker die or hang on one file."""

import csv
import json
import os

from support import assessments

# Python runs this in each process that has its folder on PYTHONPATH.
_MISHAPS = """
import os, sys, time
from pathlib import Path

HERE = Path(__file__).parent


def on_open(event, arguments):
    name = os.path.basename(str(arguments[0])) if event == "open" else ""
    if name.startswith("case") and "batch" not in sys.argv and "r" in (arguments[1] or ""):
        with open(HERE / "read.log", "a") as log:
            log.write(name + "\\n")
        if (HERE / f"once-{name}").exists():
            (HERE / f"once-{name}").unlink()
            os._exit(9)
        if (HERE / f"die-{name}").exists():
            os._exit(9)
        while (HERE / f"hang-{name}").exists():
            (HERE / "hanging").touch()
            time.sleep(0.05)


sys.addaudithook(on_open)
"""


def mishaps(folder, *names):
    """The environment in which the workers meet them, such as `die-case3.json`."""
    folder.mkdir()
    (folder / "sitecustomize.py").write_text(_MISHAPS)
    for name in names:
        (folder / name).touch()
    return os.environ | {"PYTHONPATH": str(folder), "LC_ALL": "C.UTF-8"}


def write_case(folder, number, hic15=None):
    folder.mkdir(parents=True, exist_ok=True)
    content = assessments.mpdb(driver={"hic15": hic15 or 100 + number})
    (folder / f"case{number}.json").write_text(json.dumps(content))


def write_cases(folder, count):
    """Case n has a driver's HIC15 of 100 + n."""
    for number in range(count):
        write_case(folder, number)


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def hics(rows):
    return [float(row["driver.head_neck.hic15"]) if not row["error"] else None for row in rows]
