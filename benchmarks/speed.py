"""Times `safegrade rate` on the synthetic examples, as a whole process."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 15


def median_seconds(*arguments: object) -> float:
    times = []
    for _ in range(RUNS + 1):
        start = time.perf_counter()
        subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True)
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


def main() -> None:
    print(f"{'python -c import numpy':24}{median_seconds('-c', 'import numpy'):.2f} s")
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(
            [sys.executable, "-m", "safegrade", "demo", "--copy", folder], check=True, capture_output=True
        )
        for path in sorted(Path(folder).glob("*/assessment.toml")):
            size = sum(each.stat().st_size for each in path.parent.rglob("*") if each.is_file()) / 1e6
            seconds = median_seconds("-m", "safegrade", "rate", path)
            print(f"{path.parent.name:24}{seconds:.2f} s for {size:.1f} MB")


if __name__ == "__main__":
    main()
