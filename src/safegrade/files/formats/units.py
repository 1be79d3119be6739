"""Units and their spellings. An unknown one is never guessed."""

import re
from fractions import Fraction
from functools import lru_cache
from math import pi

from safegrade.files.formats.text import tidy

GRAVITY = Fraction("9.80665")
_RADIAN = Fraction(180 / pi)

# dimension -> (size of the unit, its spellings in lower case and without spaces)
_TABLE: dict[str, list[tuple[Fraction | int, str]]] = {
    "time": [
        (1, "s sec secs second seconds 秒"),
        (Fraction(1, 1000), "ms msec 毫秒"),
        (Fraction(1, 10**6), "us μs 微秒"),
        (60, "min 分 分钟"),
    ],
    "length": [
        (1, "m metre metres meter meters 米"),
        (Fraction(1, 100), "cm 厘米"),
        (Fraction(1, 1000), "mm 毫米"),
        (Fraction(1, 10**6), "um μm"),
        (1000, "km 公里 千米"),
        (Fraction("0.0254"), "in inch"),
        (Fraction("0.3048"), "ft feet"),
    ],
    "speed": [
        (1, "m/s mps ms-1 m/sec 米/秒"),
        (Fraction(5, 18), "km/h kmh kph kmph km/hr 公里/小时 千米/小时 公里/时 千米/时"),
        (Fraction("0.44704"), "mph"),
        (Fraction(463, 900), "knots kts"),
    ],
    "acceleration": [
        (1, "m/s2 mps2 m/(s*s) m/s/s m/s*s m/ss ms-2 m/(s2) m/sec2 米/秒2"),
        (GRAVITY, "g g's gs gn"),
        (Fraction(1, 1000), "mm/s2"),
        (1000, "mm/ms2"),
    ],
    "force": [
        (1, "n nwt newton 牛 牛顿"),
        (1000, "kn 千牛"),
        (10, "dan"),
        (Fraction("4.4482216152605"), "lbf"),
    ],
    "moment": [(1, "nm n*m nwm kn*mm knmm 牛米 牛*米"), (1000, "knm kn*m"), (Fraction(1, 1000), "nmm n*mm")],
    "impulse": [(1, "ns n*s n_s 牛秒 kn*ms")],
    "angle": [(1, "deg ° degree degrees 度"), (_RADIAN, "rad")],
    "angular speed": [(1, "deg/s °/s dps 度/秒"), (_RADIAN, "rad/s")],
    "share": [(1, "% pct percent")],
    "mass": [(1, "kg 千克 公斤"), (Fraction(1, 1000), "g 克")],
    "temperature": [(1, "°c degc c 摄氏度")],
    "illuminance": [(1, "lx lux")],
    "frequency": [(1, "hz"), (1000, "khz")],
    "voltage": [(1, "v volt volts 伏"), (Fraction(1, 1000), "mv")],
    "current": [(1, "a"), (Fraction(1, 1000), "ma")],
    "energy": [(1, "j")],
    "volume": [(1, "l 升"), (Fraction(1, 1000), "ml")],
    "resistance": [(1, "ω ohm 欧")],
    "isolation": [(1, "ω/v ohm/v")],
    "pressure": [(1, "bar"), (Fraction(1, 100), "kpa")],
}
_SIZES = {
    dimension: {spelling: Fraction(size) for size, spellings in units for spelling in spellings.split()}
    for dimension, units in _TABLE.items()
}
_SUFFIXES = {
    *("s", "ms", "m", "cm", "mm", "kmh", "kph", "mph", "mps", "mps2", "g", "n", "kn", "nm"),
    *("deg", "rad", "dps", "pct", "v"),
}
NO_UNIT = {"", "-", "1", "(null)", "null", "none", "novalue", "bool", "flag", "n/a", "na", "/", "无"}


@lru_cache(maxsize=1024)
def spelling(unit: str) -> str:
    text = re.sub(r"[\s^]|\*\*", "", tidy(unit).lower())
    if text[:1] + text[-1:] in ("()", "[]") and text != "(null)":
        text = text[1:-1]
    return re.sub(r"[·⋅•.]|(?<=n)-(?=[ms])", "*", text)


@lru_cache(maxsize=1024)
def is_unit(text: str) -> bool:
    return any(spelling(text) in sizes for sizes in _SIZES.values())


@lru_cache(maxsize=1024)
def factor(unit: str, wanted: str) -> Fraction | None:
    """What to multiply by to turn `unit` into `wanted`; None if they do not measure the same thing."""
    have, want = spelling(unit), spelling(wanted)
    for sizes in _SIZES.values():
        if have in sizes and want in sizes:
            return sizes[have] / sizes[want]
    return None


@lru_cache(maxsize=4096)
def split_unit(header: str) -> tuple[str, str]:
    """The name and the unit in `Speed [km/h]`, `Speed (km/h)`, `Speed / km/h` or `speed_kmh`."""
    text = tidy(header)
    if match := re.fullmatch(r"(.+?)\s*\[([^\[\]]*)\]", text, re.S):
        return match[1], match[2].strip()
    for cut in re.finditer(r"[(/,\s]", text):
        name, unit = text[: cut.start()].strip(), text[cut.start() :].lstrip("/, \t\n")
        if name and is_unit(unit) and (cut[0] in "(/," or len(unit) > 1 or unit in "sSgGmM%"):
            return name, unit[1:-1].strip() if unit.startswith("(") else unit
    name, _, suffix = text.rpartition("_")
    return (name, suffix) if name and suffix.lower() in _SUFFIXES else (text, "")
