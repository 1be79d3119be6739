"""What a lab's comment on a channel says about the time for which its data is valid."""

import re

_OVERLOADED = (
    r"exceed\w* (?:the )?full[- ]?scale|over[- ]?(?:range|load)|saturat|clipp|超量程|超出量程|过载|饱和"
)
_INVALID = (
    r"no (?:valid |good |usable )?data|(?:not |in)valid|fail"
    r"|data (?:loss|lost)|(?:loss of|lost) (?:data|signal)"
    r"|(?:wire|cable)s? (?:was |were )?(?:cut|broke|sever|pinch)|(?:cut|broken|severed) (?:wire|cable)"
    r"|无效|无有效数据|无数据|失效|故障|断线"
)
_NUMBER = r"\d*\.?\d+"
# Labs write MS, MSEC, MILLISECONDS and MILLSECONDS. Of a span of time, the start counts.
_MOMENT = re.compile(
    rf"(?<![\w.])(?<!before )(?<!until )(?<!prior to )({_NUMBER})(?:\s*(?:-|~|to|and)\s*{_NUMBER})?\s*"
    r"(?:(ms(?:ecs?)?|mil+i?-?sec\w*|毫秒)|s|secs?|seconds?|秒)(?![a-z])(?!\s*[之以]?前)",
    re.I | re.A,
)


def valid_until_s(remark: str) -> float | None:
    """The time in "NO VALID DATA AFTER 280 MS" or "EXCEEDED FULL SCALE AT 61.4 MILLSECONDS"."""
    if not re.search(f"{_INVALID}|{_OVERLOADED}", remark, re.I):
        return None
    times = (float(number) / (1000 if milli else 1) for number, milli in _MOMENT.findall(remark))
    return min(times, default=None)


def says_invalid(remark: str) -> bool:
    return bool(re.search(r"no valid data|channel failed|无有效数据", remark, re.I))


def says_overloaded(remark: str) -> bool:
    return bool(re.search(_OVERLOADED, remark, re.I))


def says_questionable(remark: str) -> bool:
    return bool(re.search(r"\bques(?:tionable|\b)|\bsuspect|存疑|可疑", remark, re.I))
