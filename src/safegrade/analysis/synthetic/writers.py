"""Writes synthetic channels as ISO-MME and as CSV."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from safegrade.analysis.synthetic import SYNTHETIC
from safegrade.core.arrays import Array, step_of


def _headers(entries: Mapping[str, object]) -> str:
    return "".join(f"{key:<28}:{value}\n" for key, value in entries.items())


def write_mme(folder: Path, time: Array, channels: Mapping[str, tuple[str, Array]]) -> None:
    """`channels` maps each code to its unit and values."""
    (folder / "Channel").mkdir(parents=True)
    name = folder.name
    about = {"Data format edition number": "1.6", "Title": name, "Comments": SYNTHETIC}
    (folder / f"{name}.mme").write_text(_headers(about), encoding="utf-8")
    listing = {f"Name of channel {number:03d}": code for number, code in enumerate(channels, 1)}
    (folder / "Channel" / f"{name}.chn").write_text(
        _headers({"Number of channels": len(channels)} | listing), encoding="utf-8"
    )
    for number, (code, (unit, values)) in enumerate(channels.items(), 1):
        headers = {
            "Channel code": code,
            "Data source": "synthetic",
            "Unit": unit,
            "Reference channel": "implicit",
            "Sampling interval": f"{step_of(time):.9g}",
            "Time of first sample": f"{time[0]:.9g}",
            "Number of samples": len(values),
            "Data status": "ok",
        }
        text = _headers(headers) + ("%.6g\n" * len(values)) % tuple(values.tolist())
        (folder / "Channel" / f"{name}.{number:03d}").write_text(text, encoding="utf-8")


def write_csv(path: Path, columns: Mapping[str, Array], decimals: int = 3) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    cells = np.column_stack(list(columns.values()))
    row = (
        ",".join("%d" if (each == each.round()).all() else f"%.{decimals}f" for each in columns.values())
        + "\n"
    )
    body = (row * len(cells)) % tuple(cells.ravel().tolist())
    path.write_text(f"# {SYNTHETIC}\n{','.join(columns)}\n{body}", encoding="utf-8")
