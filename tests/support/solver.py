"""Writers of synthetic LS-DYNA results. The binout is written by dynars, and the text in Fortran's widths."""

import numpy as np

AXES = "xyz"


def write_binout(path, databases):
    """`databases` maps a directory to its time, its metadata, and each component's values by state and id."""
    import dynars

    editor = dynars.BinoutEditor()
    for name, (time, metadata, components) in databases.items():
        folder = name.split("/")
        for key, value in metadata.items():
            if key == "legend":
                value = np.frombuffer("".join(title.ljust(80) for title in value).encode(), np.int8).copy()
            editor.set([*folder, "metadata", key], np.asarray(value))
        for state, moment in enumerate(time):
            editor.set([*folder, f"d{state + 1:06d}", "time"], np.array([moment], float))
            for key, values in components.items():
                editor.set([*folder, f"d{state + 1:06d}", key], np.array(values[state], np.float32, ndmin=1))
    path.parent.mkdir(parents=True, exist_ok=True)
    editor.write(str(path))


def nodout(time, accelerations, titles=None):
    """`accelerations` maps a node to its three axes in each state."""
    lines = [
        " synthetic",
        "        ls-dyna smp s R13 date 01/01/2026",
        "",
        "{BEGIN LEGEND}",
        " Entity #   Title",
    ]
    lines += [f"{node:9d}     {title}" for node, title in (titles or {}).items()] + ["{END LEGEND}", ""]
    for state, moment in enumerate(time):
        heading = (
            f" n o d a l   p r i n t   o u t   f o r   t i m e  s t e p {state:7d}  ( at time {moment:.7E} )"
        )
        lines += ["", heading, "", " nodal point  x-disp     y-disp      z-disp"]
        for node, values in accelerations.items():
            lines.append(
                f"{node:9d} " + "".join(f"{each:12.5E}" for each in [*[-1] * 6, *values[state], 0, 0, 0])
            )
        lines += ["", heading, "", " nodal point  x-rot      y-rot       z-rot"]
        lines += [f"{node:9d} " + f"{state:12.5E}" * 9 for node in accelerations]
    return "\n".join([*lines, ""])


def headform(hic15):
    """Time in ms and axes in mm/ms² of a half sine of 10 ms, whose HIC is 0.4146 × duration × peak^2.5."""
    time = np.arange(301) / 10 + np.random.default_rng(1).uniform(0, 0.004, 301)
    peak = (hic15 / 0.4146 / 0.01) ** 0.4 * 9.80665e-3
    pulse = peak * np.sin(np.pi * np.clip((time - 2) / 10, 0, 1))
    return time, np.outer(pulse, [-0.6, 0, 0.8])
