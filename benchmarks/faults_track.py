"""Every family of track runs with every fault in every channel: python benchmarks/faults_track.py [WORD ...]

With words, only the families whose name holds one of them.
"""

import sys
from collections import Counter, defaultdict
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.track_faults import BETTER, FAULTS, OFF, OUTCOMES, RIGHT, WORSE, cases


def main(words: list[str]) -> None:
    chosen = [case for case in cases() if not words or any(word in case.name for word in words)]
    statuses = Counter(check.status for case in chosen for check in case.rate(case.sound).checks)
    misread = [case.name for case in chosen if case.outcome(case.sound) != RIGHT]
    print(f"Sound data: {len(chosen)} runs, {len(misread)} not right {misread}; checks: {dict(statuses)}")
    counts: Counter[tuple[str, str]] = Counter()
    missed = defaultdict(list)
    for case in chosen:
        for channel, fault in case.faults():
            outcome = case.trial(channel, fault)
            counts.update([(fault, outcome), ("all", outcome)])
            missed[outcome, channel, fault].append(case.name)
    print(f"{'':26}" + "".join(f"{outcome:>14}" for outcome in OUTCOMES))
    for fault in (*FAULTS, "all"):
        print(f"{fault:26}" + "".join(f"{counts[fault, outcome]:14}" for outcome in OUTCOMES))
    for wanted in (BETTER, WORSE, OFF):
        print(f"\nUndetected, {wanted}:")
        for (outcome, channel, fault), names in sorted(missed.items()):
            if outcome == wanted:
                print(f"  {channel} {fault}: {'; '.join(names)}")


if __name__ == "__main__":
    main(sys.argv[1:])
