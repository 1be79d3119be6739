"""The names that loggers give to the channels of a track run."""

import re
from functools import lru_cache

from safegrade.files.formats.text import fold

_TARGET = "20(vehc|peda|pedc|cycl|twmb)......"
_OWN = "(vut|ego|vehicle|subject|sv|主车|自车|本车|试验车|测试车)?"
_WARNING = "(warning|fcw|warn|报警|预警)"
_OTHER = "(target|目标物?|目标车)"
_LATITUDE, _LONGITUDE = "(pos)?(lat|latitude|纬度)", "(pos)?(lon|long|longitude|经度)"


def _position(axis: str, chinese: str) -> str:
    return f"(pos|position|poslocal|位置|坐标)?{axis}|{axis}(pos|position|位置|坐标)|{chinese}位置"


# role -> its unit, and patterns for folded names and ISO codes. An earlier pattern is the more exact one.
ROLES: dict[str, tuple[str, tuple[str, ...]]] = {
    "speed_kmh": (
        "m/s",
        ("forwardvelocity|vboxvelocity|velforward|10vehc000000vex.", f"{_OWN}(speed|velocity|车速|速度)"),
    ),
    "accel_mps2": (
        "m/s2",
        (
            "forwardacceleration|longacc(el)?|accelforward|longitudinalacceleration|纵向加速度|10vehc000000acx[p0]",
            f"{_OWN}(accel|acceleration|ax|accelx|加速度)|10vehc000000acxs",
        ),
    ),
    "range_m": (
        "m",
        (
            r"relativelongitudinaldistance|lngrsv(tg|st)\d|range\dposforward|(相对)?纵向距离|纵向相对距离",
            r"range((tg|st)\d)?|gap|distancetotarget|相对距离|目标距离|车间距|距离",
        ),
    ),
    "lateral_m": (
        "m",
        (
            r"relativelateraldistance|latrsv(tg|st)\d|range\dposlateral|lateral|(相对)?横向(距离|偏移)|相对横向位置",
        ),
    ),
    "target_speed_kmh": (
        "m/s",
        (
            rf"targetforwardvelocity|spd(tg|st)\d|{_TARGET}vex.",
            r"object\dforwardvelocity(refpoint)?|target(speed|velocity)|目标(物|车)?(速度|车速)",
        ),
    ),
    "warning": ("", (f"{_WARNING}(flag|signal|信号)?|10tfcw000000ev0.",)),
    "warning_acoustic": ("", (f"(acoustic|audible|声音|声学|听觉){_WARNING}|{_WARNING}(acoustic|audible)",)),
    "warning_haptic": ("", (f"(haptic|触觉|振动|震动){_WARNING}|{_WARNING}haptic",)),
    "warning_visual": ("", (f"(visual|optical|视觉|光学){_WARNING}|{_WARNING}(visual|optical)",)),
    "contact": ("", ("(contact|collision|碰撞|接触)(flag|signal|信号)?",)),
    "brake_pedal": ("", ("brposition|brakepedal(position|switch)?|(制动|刹车)踏板|10pebr000000ds0.",)),
    "throttle_pct": (
        "%",
        (
            "arposition|throttle(pedal|position)?|accelerator(pedal)?|油门(踏板|开度)?|加速踏板|10peac000000ds0.",
        ),
    ),
    "heading_deg": (
        "rad",
        (f"{_OWN}((angle)?heading|航向角?|航向角度)", f"{_OWN}(yawangle|偏航角)|10vehc000000anz."),
    ),
    "yaw_rate_dps": ("rad/s", ("yaw(velocity|rate)|横摆角速度|10vehc000000avz.",)),
    "gear": ("", ("gear(position)?|[挡档]位",)),
    "side_distance_m": ("m", ("sidedistance|横向间距",)),
    "pedal_force_n": (
        "N",
        ("(brake)?pedalforce|brakeforce(unfiltered)?|(制动|刹车)?踏板力|10pebr000000fo0.",),
    ),
    "position_x_m": ("m", ("10vehc000000dsx.", f"{_OWN}({_position('x', '纵向')}|east(ing)?|东向位置)")),
    "position_y_m": ("m", ("10vehc000000dsy.", f"{_OWN}({_position('y', '横向')}|north(ing)?|北向位置)")),
    "latitude_deg": ("deg", (f"{_OWN}{_LATITUDE}",)),
    "longitude_deg": ("deg", (f"{_OWN}{_LONGITUDE}",)),
    "target_x_m": ("m", (f"{_TARGET}dsx.", f"{_OTHER}({_position('x', '纵向')})")),
    "target_y_m": ("m", (f"{_TARGET}dsy.", f"{_OTHER}({_position('y', '横向')})")),
    "target_latitude_deg": ("deg", (f"{_OTHER}{_LATITUDE}",)),
    "target_longitude_deg": ("deg", (f"{_OTHER}{_LONGITUDE}",)),
    "target_heading_deg": ("rad", (f"{_OTHER}(heading|yawangle|航向角?|偏航角)|{_TARGET}anz.",)),
}


@lru_cache(maxsize=8192)
def roles_of(name: str) -> dict[str, int]:
    """The roles that a name fits, with 0 for the role's own name and more for looser matches."""
    folded = fold(name)
    fits = {
        role: [name.lower() == role, *(re.fullmatch(pattern, folded) is not None for pattern in patterns)]
        for role, (_, patterns) in ROLES.items()
    }
    return {role: found.index(True) for role, found in fits.items() if True in found}
