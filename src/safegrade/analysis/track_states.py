"""What the names of a flag's states mean, in English and Chinese."""

import re
from functools import lru_cache
from typing import Literal

from safegrade.files.formats.text import fold, truth

# `active` may as well say that the system is at work; `invalid` says that nothing is known.
Meaning = Literal["on", "active", "off", "invalid", "unclear"]

_EVENTS = {
    "warning": (
        "(forward)?(collision|acute|imminent|audible|acoustic|haptic|visual)?"
        "(warn|warning|warned|alarm|alert|alerting)(level[1-9])?|fcw|beep|beeping"
        "|([一二三1-3]级|前向?碰撞|碰撞|声光|声音|振动|震动|触觉|视觉)?(报警|预警|警告|告警|警报)"
    ),
    "contact": (
        "(in)?(contact|collision)|contacted|collided|colliding|crash|crashed|hit|impact|impacted"
        "|touch|touched|touching|碰撞|接触|撞击|相撞|触碰|[碰撞][上到]?"
    ),
    "brake_pedal": "(brake)?(pedal)?((de)?pressed|applied|pushed)|brake|braking|踩下|按下|踩|制动|刹车",
}
# What else each role has at rest. A switch that opens at contact is on from the start, which is refused.
_RESTS = {
    "warning": "available|monitoring|silent|(warning)?(suppressed|inhibited)|可用|监测中?|监控中?|抑制",
    "contact": "open|free|miss|missed|avoided|separated|断开|分离|避撞|避免碰撞",
    "brake_pedal": "up|抬起",
}
_CLOSED = "closed|闭合|导通"
_TRIGGERED = "triggered|trigger|detected|requested|request|触发|请求|发生"
_ACTIVE = "active|activated|on|high|set|激活|开|开启|打开|高|亮"
_AT_REST = (
    "off|none|inactive|deactivated|idle|standby|ready|armed|passive|normal|ok|clear|safe|low|released?|disabled"
    "|关|关闭|待机|待命|就绪|空闲|正常|安全|低|灭|松开|释放"
)
_INVALID = (
    ".*(error|fault|fail|invalid|notavail|unavail|notvalid|reserved|unknown|undefined|timeout|nosignal|nodata).*"
    "|sna|na|err|init.*|notused|unused|未使用|未定义|.*(故障|错误|无效|不可用|未知|保留|预留|初始化|超时|无信号|失效|异常).*"
)
_NOT = "no|not|non|未|无|没有|没|不|非"
_SYSTEM = "(fcw|aebs?|system|系统)?"


@lru_cache(maxsize=1024)
def meaning_of(name: str, role: str) -> Meaning:
    """A word that is not known for this role is unclear, and never off."""
    word = re.sub(r"^(0x[0-9a-f]+|\d+)(?=[^\d])", "", fold(name))  # as in "2: Warning"
    kind = "warning" if role.startswith("warning") else role
    event = f"({_EVENTS[kind]})"
    active = f"{_ACTIVE}|{_CLOSED}" if kind == "contact" else _ACTIVE
    happening = f"{_SYSTEM}(已|有|正在|发生|已发生)?({event}({_ACTIVE}|{_TRIGGERED})?|{_TRIGGERED})中?"
    patterns: tuple[tuple[Meaning, str], ...] = (
        ("invalid", _INVALID),
        ("off", f"{_SYSTEM}{event}?(({_NOT})({happening}|{_ACTIVE})|{_AT_REST})"),
        ("off", f"{_SYSTEM}({_RESTS[kind]})"),
        ("on", happening),
        ("active", f"{_SYSTEM}已?({active})"),
    )
    for meaning, pattern in patterns:
        if re.fullmatch(pattern, word):
            return meaning
    answer = {"t": True, "f": False}.get(word, truth(name))
    return "unclear" if answer is None else "on" if answer else "off"
