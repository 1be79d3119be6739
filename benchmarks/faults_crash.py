"""Every rated crash and impactor channel with every fault: python benchmarks/faults_crash.py [SET ...]

The sets are `real` (NHTSA test 10146, where ../shared holds it), `worse` (the same with higher loads, so that
a grade can get better), `mpdb` and `pedestrian` (the examples) and `scans` (barriers in wrong frames).
"""

import sys
import tempfile
from collections import Counter
from pathlib import Path

from safegrade import protocols

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support import MPDB, PEDESTRIAN, ROOT, crash_faults, scan_faults
from support.crash_faults import BETTER, KINDS, OPEN, OUTCOMES, RIGHT, TOO_HIGH, TOO_LOW

REAL_TEST = ROOT.parent / "shared" / "data" / "nhtsa-10146"
WORSE = {"head": 1.8, "chest": 2.3, "legs": 3.0}


def cases_of(name: str, scratch: Path) -> list[crash_faults.Case]:
    if name in ("real", "worse"):
        if not REAL_TEST.exists():
            print(f"{REAL_TEST} is not here")
            return []
        seats = (("passenger", "11"), ("passenger", "13"))
        return list(crash_faults.crash_cases("10146", REAL_TEST, seats, WORSE if name == "worse" else None))
    folder = protocols.write_example(MPDB if name == "mpdb" else PEDESTRIAN, scratch / name).parent
    if name == "mpdb":
        return crash_faults.mpdb_example_cases(folder)
    return crash_faults.pedestrian_example_cases(folder)


def report(name: str, cases: list[crash_faults.Case]) -> None:
    tried = (case.trial(channel, fault) for case in cases for channel in case.channels for fault in KINDS)
    trials = [each for each in tried if each]
    checks = [check for case in cases for check in case.checks]
    channels = sum(len(case.channels) for case in cases)
    alarms = Counter(check.status for check in checks)
    print(f"\n{name}: {channels} channels, {len(trials)} faults")
    print(f"Sound data: {len(checks)} checks, {alarms['failed']} failed, {alarms['doubtful']} doubtful")
    print(f"{'':20}" + "".join(f"{outcome:>14}" for outcome in OUTCOMES))
    for fault in (*KINDS, "all"):
        counts = Counter(each.outcome for each in trials if fault in (each.fault, "all"))
        print(f"{fault:20}" + "".join(f"{counts[outcome]:14}" for outcome in OUTCOMES))
    print("Undetected (* with a warning):")
    for outcome in (BETTER, TOO_LOW, TOO_HIGH):
        for fault in KINDS:
            missed = [each for each in trials if (each.outcome, each.fault) == (outcome, fault)]
            names = Counter(each.channel + ("*" if each.warned else "") for each in missed)
            if names:
                listed = (
                    channel if count == 1 else f"{channel} ({count})" for channel, count in names.items()
                )
                print(f"  {outcome}, {fault}: {', '.join(listed)}")


def report_scans(scratch: Path) -> None:
    trials = list(scan_faults.trials(scratch, barriers=4))
    sound = [each for each in trials if each.frame == scan_faults.SOUND]
    faulty = [each for each in trials if each.frame != scan_faults.SOUND]
    print(f"\nscans: {len(faulty)} wrong frames, {dict(Counter(each.outcome for each in faulty))}")
    print(f"Sound scans: {len(sound)}, {sum(each.outcome != RIGHT for each in sound)} without their values")
    for each, count in sorted(Counter(faulty).items()):
        if each.outcome not in (RIGHT, OPEN):
            print(f"  {each.outcome}, {each.frame}: {each.edge} ({count})")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for chosen in sys.argv[1:] or ("real", "worse", "mpdb", "pedestrian", "scans"):
            if chosen == "scans":
                report_scans(Path(folder))
            else:
                report(chosen, cases_of(chosen, Path(folder)))
