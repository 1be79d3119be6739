"""How close the run analysis comes to the closed form on noisy synthetic runs."""

import sys
import tempfile
from pathlib import Path

import numpy as np

from safegrade.apps.inspection.listing import inspect

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support import files, runs

RUNS = 400
NOISES = ((0.02, 0.05, 0.01), (0.05, 0.1, 0.02), (0.1, 0.3, 0.03))  # km/h, m/s², m


def errors(seed: int, noise: tuple[float, ...], dropped: tuple[str, ...], path: Path) -> tuple[float, float]:
    """Every other run brakes as a step, and the rest over a ramp of 0.3 s."""
    random = np.random.default_rng(seed)
    speed, decel, onset = random.choice([20, 40, 50, 70, 90]), random.uniform(3, 7), random.uniform(2.5, 3.5)
    ramp = 0.3 * (seed % 2)
    phases = [(onset + ramp * n / 30, decel * (n + 0.5) / 30) for n in range(30)] + [(onset + ramp, decel)]
    contact = onset + ramp / 2 + speed / 3.6 / decel * random.uniform(0.15, 0.75)
    position, left, _ = runs.motion(np.array([contact]), speed, phases)
    log = runs.log_of(speed, phases, position[0], contact + 2)
    for name, size in zip(("speed_kmh", "accel_mps2", "range_m"), noise, strict=True):
        log[name] = log[name] + random.normal(0, size, len(log[name]))
    files.write_csv(path, runs.without(log, "target_speed_kmh", *dropped))
    events = inspect(path, {}, "en")["events"]
    return events["impact_speed_kmh"] - left[0] * 3.6, events["aeb_onset_s"] - onset - ramp * 0.3 / decel


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for noise in NOISES:
            for dropped in ((), ("accel_mps2",)):
                found = np.abs(
                    [errors(seed, noise, dropped, Path(folder) / "run.csv") for seed in range(RUNS)]
                )
                within = 100 * (found <= (0.1, 0.03)).mean(axis=0)
                print(noise, "without acceleration" * bool(dropped), end=": ")
                print(f"speed {within[0]:.1f} % (worst {found[:, 0].max():.2f} km/h)", end=", ")
                print(f"onset {within[1]:.1f} % (worst {found[:, 1].max():.3f} s)")


if __name__ == "__main__":
    main()
