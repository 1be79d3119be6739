"""Writers for each recording format, made from the formats' layouts."""

import numpy as np

UNITS = {
    "time_s": "s",
    "speed_kmh": "km/h",
    "accel_mps2": "m/s2",
    "range_m": "m",
    "lateral_m": "m",
    "target_speed_kmh": "km/h",
}


def rows_of(columns, separator=",", form="{:.5f}"):
    return [
        separator.join(
            "" if value != value else value if isinstance(value, str) else form.format(value) for value in row
        )
        for row in zip(*columns.values(), strict=True)
    ]


def write_csv(path, columns):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join([",".join(columns), *rows_of(columns), ""]), encoding="utf-8")
    return str(path)


def write_mme(folder, time, channels, explicit=False, encoding="utf-8", upper=False):
    """`channels` maps a code to (unit, values) or (unit, values, more headers)."""
    (folder / "Channel").mkdir(parents=True)
    if explicit:
        channels = {"10TIRS000000TI00": ("ms", time * 1000), **channels}
    (folder / ("t.MME" if upper else "t.mme")).write_text(
        "Title                       :合成: 1\n", encoding=encoding
    )
    names = "".join(f"Name of channel {n:03d}         :{code}\n" for n, code in enumerate(channels, 1))
    (folder / "Channel" / ("T.CHN" if upper else "t.chn")).write_text(names, encoding=encoding)
    for number, (code, (unit, values, *more)) in enumerate(channels.items(), 1):
        headers = {
            "Channel code": code,
            "Name of the channel": "通道: 合成",
            "Unit": f"\t{unit}",
            "Number of samples": len(values),
        }
        if explicit and number > 1:
            headers |= {"Reference channel": "explicit", "Reference channel name": "10TIRS000000TI00"}
        if explicit:
            headers |= {"Sampling interval": "NOVALUE", "Time of first sample": "NOVALUE"}
        else:
            headers |= {"Sampling interval": f"{time[1] - time[0]:.9g}", "Time of first sample": time[0]}
        lines = [f"{key:<28}:{value}" for key, value in (headers | (more[0] if more else {})).items()]
        lines += ["NOVALUE" if np.isnan(value) else f"{value:.7E}" for value in values]
        (folder / "Channel" / f"t.{number:03d}").write_text(
            "\r\n".join([*lines, "", ""]), encoding=encoding, newline=""
        )
    return str(folder)


def write_abd(path, log):
    columns = {
        "Time": ("s", log["time_s"]),
        "Speed": ("kph", log["speed_kmh"]),
        "Forward velocity": ("m/s", log["speed_kmh"] / 3.6),
        "Forward Acceleration": ("m/s²", log["accel_mps2"]),
        "Yaw velocity": ("°/s", 0 * log["time_s"]),
        "Relative longitudinal distance": ("m", log["range_m"]),
        "Target forward velocity": ("m/s", log["target_speed_kmh"] / 3.6),
    }
    rows = [
        row.replace(".", ",")
        for row in rows_of({name: values for name, (_, values) in columns.items()}, "\t")
    ]
    head = [
        "Anthony Best Dynamics Ltd",
        f"Points={len(rows)}",
        "\t".join(columns),
        "\t".join(u for u, _ in columns.values()),
    ]
    path.write_text("\n".join([*head, *rows, "Result\t1", "9\t9\t9\t9\t9\t9\t9", ""]), encoding="cp1252")
    return str(path)


def write_vbo(path, log, start_s=86_397.5):
    """Its clock runs over midnight."""
    clock = np.round(start_s + log["time_s"], 3) % 86_400
    columns = {
        "sats": 0 * clock + 11,
        "time": clock // 3600 * 10_000 + clock % 3600 // 60 * 100 + clock % 60,
        "velocity": log["speed_kmh"],
        "Longacc": log["accel_mps2"] / 9.80665,
        "Range_tg1": np.hypot(log["range_m"], 0.4),
        "LngRsv_tg1": log["range_m"],
        "Spd_tg1": log["target_speed_kmh"],
    }
    head = "File created on 01/01/2024\n\n[header]\nsatellites\ntime\nvelocity kmh\n\n"
    head += "[channel units]\nm\nm\nkm/h\n\n[comments]\n°\n\n"
    path.write_text(
        f"{head}[column names]\n{' '.join(columns)} \n\n[data]\n" + "\n".join(rows_of(columns, " ")),
        encoding="latin-1",
    )
    return str(path)


def write_mdf(path, log, version="4.10", every=None):
    """`every` thins a channel out, which puts it at a rate of its own."""
    from asammdf import MDF, Signal

    with MDF(version=version) as file:
        for name, values in list(log.items())[1:]:
            step = (every or {}).get(name, 1)
            file.append([Signal(values[::step], log["time_s"][::step], name=name, unit=UNITS.get(name, ""))])
        return str(file.save(path))


def write_track_mme(folder, log):
    time = log["time_s"]
    own = 100 + np.cumsum(log["speed_kmh"]) / 360
    channels = {
        "10VEHC000000DSXP": ("m", own),
        "10VEHC000000VEXP": ("m/s", log["speed_kmh"] / 3.6),
        "10VEHC000000ACXP": ("m/(s*s)", log["accel_mps2"]),
        "20VEHC000000DSXP": ("m", own + log["range_m"]),
        "20VEHC000000VEXP": ("m/s", log["target_speed_kmh"] / 3.6),
    }
    return write_mme(folder, time, channels)
