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
        (Fraction(1, 1000), "ms msec millisecond milliseconds 毫秒"),
        (Fraction(1, 10**6), "us μs usec 微秒"),
        (Fraction(1, 10**9), "ns nsec 纳秒"),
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
        (1, "m/s mps ms-1 mm/ms"),
        (Fraction(1, 100), "cm/s"),
        (Fraction(1, 1000), "mm/s"),
        (Fraction("0.3048"), "ft/s"),
        (Fraction(5, 18), "km/h kmh kph kmph kmh-1"),
        (Fraction("0.44704"), "mph mi/h"),
        (Fraction(463, 900), "knots knot kts kt 节"),
    ],
    "acceleration": [
        (1, "m/s2 mps2 m/ss ms-2"),
        (Fraction(1, 100), "cm/s2"),
        (Fraction("0.3048"), "ft/s2"),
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
    "angle": [(1, "deg ° degree degrees 度"), (_RADIAN, "rad radian radians 弧度")],
    "angular speed": [(1, "deg/s dps"), (_RADIAN, "rad/s"), (1000 * _RADIAN, "rad/ms")],
    "angular acceleration": [(1, "deg/s2"), (_RADIAN, "rad/s2"), (10**6 * _RADIAN, "rad/ms2")],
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
    *("deg", "rad", "dps", "pct", "v", "us", "ns"),
}
# How the two sides of a quotient may be spelt.
_SYMBOLS = {
    spelling: symbol
    for symbol, spellings in {
        "km": "千米 公里 kilometers kilometres",
        "m": "米 meter meters metre metres",
        "cm": "厘米",
        "mm": "毫米",
        "ft": "英尺 feet",
        "mi": "英里 mile miles",
        "deg": "° 度 degree degrees",
        "rad": "弧度 radians",
        "h": "小时 时 hr hour",
        "s": "秒 sec second",
        "ms": "毫秒",
    }.items()
    for spelling in spellings.split()
}
NO_UNIT = {"", "-", "1", "(null)", "null", "none", "novalue", "bool", "flag", "n/a", "na", "/", "无"}


@lru_cache(maxsize=1024)
def spelling(unit: str) -> str:
    text = re.sub(r"[\s^]|\*\*", "", tidy(unit).lower())
    if text[:1] + text[-1:] in ("()", "[]") and text != "(null)":
        text = text[1:-1]
    text = re.sub(r"[·⋅•∙・×.]|(?<=n)-(?=[ms])", "*", text)
    return text if text in NO_UNIT else _as_quotient(text)


def _as_quotient(text: str) -> str:
    """`km*h-1`, `千米每小时` and `km/hr` as `km/h`; `m/(s*s)` and `米每二次方秒` as `m/s2`."""
    if power := re.fullmatch(r"([^*]+)\*(\w+)[({]?-([12])[)}]?", text):
        text = power[1] + f"/{power[2]}" * int(power[3])
    above, *below = re.split(r"/|每|per(?=[sh])", text)
    times = re.sub(r"(?:二次方|平方)(.+)|(.+?)的?(?:二次方|平方)", r"\1\2*\1\2", "*".join(below)).strip("()")
    factors = [_SYMBOLS.get(each, each) for each in re.sub(r"^(\D+)2$", r"\1*\1", times).split("*")]
    if not below or len(set(factors)) > 1 or len(factors) > 2:
        return text
    return f"{_SYMBOLS.get(above, above)}/{factors[0]}{'2' if len(factors) == 2 else ''}"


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
