"""Folders of synthetic logs, as a laboratory would leave them."""

import numpy as np

from support import rate
from support.runs import braking_at, on_from, without


def write_log(path, log, header=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    rows = "\n".join(",".join(f"{value:.4f}" for value in row) for row in np.column_stack(list(log.values())))
    path.write_text(f"{header}{','.join(log)}\n{rows}\n", encoding="utf-8")
    return path


def approach(speed_kmh, hits=False, target_kmh=0, decel=6):
    """Braking that ends a metre short of the target, or that begins too late to take much off."""
    closing = (speed_kmh - target_kmh) / 3.6
    needed = closing**2 / (2 * decel)
    log, _ = braking_at(
        speed_kmh, decel, 0.05 * needed if hits else needed + 1, target_kmh=target_kmh, seed=1
    )
    return log | {"warning": on_from(log, 1.5)}


def creep(speed_kmh, sign=1, turns=False):
    """A low-speed trial that stops short."""
    log = without(approach(speed_kmh + 0.4, decel=3), "target_speed_kmh")
    travelled = np.cumsum(log["speed_kmh"]) / 360
    wander = np.random.default_rng(2).normal(0, 0.02, len(travelled))
    heading = np.degrees(travelled / 5) if turns else wander
    return log | {"speed_kmh": sign * log["speed_kmh"], "heading_deg": 90 + heading}


def folder_of(folder, logs):
    for name, log in logs.items():
        write_log(folder / name, log)
    return folder


def taken(source):
    """Each file's condition, or else its status."""
    return {file["path"]: file["condition"] or file["status"] for file in rate(source)["files"]}
