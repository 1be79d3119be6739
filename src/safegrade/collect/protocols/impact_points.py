"""How laboratories write the points at which an impactor strikes."""

import re

from safegrade.collect.path_words import plain
from safegrade.core.frozen import frozen

# A sign belongs to a number only if it stands right after the letter, or after other punctuation.
_SIGNED = r"[ _=]?(?P<{0}_sign>[-+负正]|m(?:inus)?|n(?:eg)?|p(?:lus|os)?)?[ _]?(?P<{0}>\d{{1,2}})(?!\d)"
_ROW, _COLUMN = _SIGNED.format("row"), _SIGNED.format("column")
_HEAD_POINTS = (
    rf"(?<![a-z])(?:r|row|行){_ROW}[\W_]*?(?:c|col|column|列){_COLUMN}",
    rf"(?<![a-z])(?:c|col|column|列){_COLUMN}[\W_]*?(?:r|row|行){_ROW}",
    r"(?P<row_sign>)(?P<row>\d{1,2})\s*行[ _,]*第?(?P<column_sign>[-+负正])?(?P<column>\d{1,2})\s*列",
    r"(?<![a-z])[ac][ _,](?P<row_sign>)(?P<row>\d{1,2})[_,] ?(?P<column_sign>[-+])?(?P<column>\d{1,2})(?!\d)",
    # C2,-1 and C-3--5. Without a comma or a sign of its own, the second number may count a zone's tests.
    r"(?<![a-z])[ac][ _-]?(?P<row_sign>)(?P<row>\d{1,2})(?:, ?|[ _-](?=[-+]))"
    r"(?P<column_sign>[-+])?(?P<column>\d{1,2})(?!\d)",
    r"\((?P<row_sign>)(?P<row>\d{1,2}), ?(?P<column_sign>[-+])?(?P<column>\d{1,2})\)",
)
_LEG_POINT = rf"(?<![a-z])(?P<letter>[lu]){_SIGNED.format('point')}"
_ZONE = r"(?<![a-z\d])([cab])[ _-]?(\d)(?![a-z\d])"


@frozen
class Point:
    """Where an impactor struck: its table, the values that name its row, and how people write it."""

    table: str
    values: tuple[tuple[str, object], ...]
    name: str


def _signed(match: re.Match[str], name: str) -> int:
    is_negative = (match[f"{name}_sign"] or "+")[0] in "-负mn"
    return -int(match[name]) if is_negative else int(match[name])


def points_in(name: str) -> set[Point]:
    text, points = plain(name), set()
    for pattern in _HEAD_POINTS:
        for match in re.finditer(pattern, text):
            row, column = _signed(match, "row"), _signed(match, "column")
            points.add(Point("head_tests", (("row", row), ("column", column)), f"R{row}C{column}"))
        text = re.sub(pattern, "|", text)
    for match in re.finditer(_LEG_POINT, text):
        number, letter = _signed(match, "point"), match["letter"].upper()
        label = f"{letter}{number:+d}" if number else f"{letter}0"
        points.add(Point("leg_tests" if letter == "L" else "upper_leg_tests", (("point", label),), label))
    if not points:
        zones = (letter.upper() + digit for letter, digit in re.findall(_ZONE, text))
        points = {Point("head_zones", (("zone", zone),), zone) for zone in zones}
    return points
