"""A synthetic belted dummy whose channels obey the physics that the checks rely on, and an EV5 writer."""

import numpy as np

from support import files

TIME = np.arange(-300, 3001) / 10_000
HEAD_N_PER_G = 4.5 * 9.81


def hump(top, at, width):
    return top * np.cos(np.pi * np.clip((TIME - at) / width, -0.5, 0.5)) ** 2


def recorded(values, step, seed):
    """With a converter's noise and steps."""
    return np.round(values / step + np.random.default_rng(seed).normal(0, 3, len(values))) * step


def dummy(severity=1.0, noisy=True):
    """A Hybrid III in seat 13. Its head is free until it meets the airbag at 50 ms."""
    free_x, free_z = hump(-7, 0.045, 0.06), hump(14, 0.06, 0.09)
    loads = {
        "HEAD0000H3ACX": ("g", 0.04, free_x + hump(-48, 0.085, 0.07)),
        "HEAD0000H3ACY": ("g", 0.04, hump(7, 0.09, 0.07)),
        "HEAD0000H3ACZ": ("g", 0.04, free_z),
        "NECKUP00H3FOX": ("N", 0.5, HEAD_N_PER_G * free_x + hump(500, 0.085, 0.07)),
        "NECKUP00H3FOZ": ("N", 1.0, HEAD_N_PER_G * free_z + hump(700, 0.085, 0.07)),
        "NECKUP00H3MOY": ("Nm", 0.02, 0.05 * HEAD_N_PER_G * free_x + hump(35, 0.11, 0.1)),
        "CHST0000H3ACX": ("g", 0.04, hump(-38, 0.07, 0.1)),
        "CHST0000H3ACY": ("g", 0.04, hump(5, 0.07, 0.07)),
        "CHST0000H3ACZ": ("g", 0.04, hump(9, 0.09, 0.06)),
        "CHST0000H3DSX": ("mm", 0.01, hump(-28, 0.08, 0.13)),
        "SEBE0003B3FO0": ("N", 1.0, hump(4200, 0.075, 0.12)),
    }
    for side, share in (("LE", 1.0), ("RI", 0.8)):
        leg = {
            "FEMR{}00H3FOZ": ("N", 0.7, hump(-2400, 0.052, 0.06)),
            "KNSL{}00H3DSX": ("mm", 0.005, hump(-5, 0.055, 0.06)),
            "TIBI{}UPH3FOZ": ("N", 0.8, hump(-2000, 0.05, 0.06)),
            "TIBI{}LOH3FOZ": ("N", 0.8, hump(-2300, 0.049, 0.06)),
            "TIBI{}UPH3MOX": ("Nm", 0.02, hump(45, 0.055, 0.06)),
            "TIBI{}UPH3MOY": ("Nm", 0.02, hump(-70, 0.05, 0.06)),
            "TIBI{}LOH3MOX": ("Nm", 0.02, hump(50, 0.06, 0.06)),
            "TIBI{}LOH3MOY": ("Nm", 0.02, hump(40, 0.05, 0.06)),
            "FOOT{}00H3ACX": ("g", 0.04, hump(-60, 0.04, 0.04)),
            "FOOT{}00H3ACZ": ("g", 0.04, hump(-55, 0.042, 0.04)),
        }
        loads |= {code.format(side): (unit, step, share * load) for code, (unit, step, load) in leg.items()}
    return {
        f"13{code}P": (unit, recorded(severity * load, step, seed) if noisy else severity * load)
        for seed, (code, (unit, step, load)) in enumerate(loads.items())
    }


def write_ev5(folder, curves, dummy_kind="H3"):
    """The driver's curves: (sensor, location, axis, unit, values[, status, rank, comment])."""
    folder.mkdir()
    lines = ["----- TEST -----", "V5|SYNTHETIC TEST|||||S-1", "----- OCCUPANT -----"]
    lines += [f"1|01|{dummy_kind}|0|M|0|0|OT|50|S/N 1", "----- INSTRUMENTATION -----"]
    for number, (sensor, place, axis, unit, values, *notes) in enumerate(curves, 1):
        ending = "|".join(notes or ("AM", "P", "NO COMMENTS"))
        lines.append(
            f"1|{number}|{sensor}|01|{place}|{axis}|SEC|{unit}|1650|M|D|1|1|0|-300|3000|100|{ending}"
        )
        rows = files.rows_of({"time": TIME, "values": values}, "\t", "{:.6f}")
        (folder / f"v1.{number:03d}").write_text("\n".join(rows))
    (folder / "v1.EV5").write_text("\n".join([*lines, "----- END -----"]))
    return str(folder)
