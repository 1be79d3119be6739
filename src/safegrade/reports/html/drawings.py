"""The pictures that are no curves: occupants, bars, the depth map and plan views."""

from cmath import phase, rect
from collections.abc import Sequence
from itertools import pairwise
from math import ceil, log10

import numpy as np

from safegrade.core.exact import show
from safegrade.core.figures import Bars, DepthMap, Occupant, Shape, tone
from safegrade.core.text import say
from safegrade.reports.chances import GradeChance
from safegrade.reports.html.markup import Markup
from safegrade.reports.html.svg import element, label, path, picture, text_width
from safegrade.reports.lines import PALETTE

_LINES = ("own_path", "target_path", "measure", "arrow", "axis", "zone")
_LARGEST_SCALE = 36  # units of the picture to the metre, so that a small scene is not blown up
_SHORTEST_BAR = 8
_MOST_CORNERS = 80  # a path logged at 100 Hz is drawn no finer than the eye can tell

# Head, chest, thigh and leg of a seated figure: each a stroke, its width, where its label points and
# the label's height.
_BODY = (
    ("M63,25l1,3", 32, (82, 24), 24),
    ("M57,66L62,112", 36, (80, 72), 72),
    ("M66,128L122,116", 25, (104, 106), 96),
    ("M127,119L142,166L160,160", 16, (148, 146), 146),
)


def occupant(figure: Occupant, lang: str) -> Markup:
    parts = [element("path", d="M26,22L36,146L112,142", stroke="#b9c0c8", stroke_width=10, class_="limb")]
    for (stroke, width, (x, y), level), (title, grade) in zip(_BODY, figure.regions, strict=True):
        colour = PALETTE[tone(grade)]
        parts.append(element("path", d=stroke, stroke="#39424c", stroke_width=width + 2, class_="limb"))
        parts.append(element("path", d=stroke, stroke=colour, stroke_width=width, class_="limb"))
        parts.append(path([(x + 2, y - 2), (x + 12, level - 2), (176, level - 2)], class_="grid"))
        parts.append(label(f"{grade or '?'}  {say(title, lang)}", 180, level + 1, class_="mark"))
    return picture(320, 180, say(figure.title, lang), parts)


def bars(figure: Bars, lang: str) -> Markup:
    names = [say(name, lang) for name, _, _ in figure.rows]
    left = 8 + max(map(text_width, names))
    most = 1.12 * float(max(max(value or 0, *bands.edges) for _, value, bands in figure.rows))
    scale, parts = (274 - left) / most, []
    for number, (name, (_, value, bands)) in enumerate(zip(names, figure.rows, strict=True)):
        top = 6 + 21 * number
        for grade, (low, high) in zip(
            bands.labels, pairwise([0.0, *map(float, bands.edges), most]), strict=True
        ):
            size = {"x": left + low * scale, "y": top, "width": (high - low) * scale, "height": 17}
            parts.append(element("rect", **size, fill=PALETTE[tone(grade)], opacity="0.45"))
        parts.append(label(name, left - 4, top + 12, "end"))
        parts.append(
            element("rect", x=left, y=top + 5, width=float(value or 0) * scale, height=7, fill="#173a5e")
        )
        parts.append(
            label("?" if value is None else f"{show(value, bands.edges)} {figure.unit}", 320, top + 12, "end")
        )
    return picture(320, 180, say(figure.title, lang), parts)


def chance_bars(grades: Sequence[GradeChance], title: str) -> Markup:
    """Solid up to the share of draws that assure a grade, and pale up to the share that allow it."""
    left, full, pitch = 8 + max(text_width(each.grade) for each in grades), 190.0, 22
    parts = []
    for number, each in enumerate(grades):
        bar = {"x": left, "y": 4 + pitch * number, "height": 16}
        baseline = 16 + pitch * number
        parts += [
            element("rect", **bar, width=full, fill="#f1f3f5"),
            element("rect", **bar, width=full * each.most, fill=PALETTE[each.tone], opacity="0.35"),
            element("rect", **bar, width=full * each.least, fill=PALETTE[each.tone]),
            label(each.grade, left - 5, baseline, "end", class_="mark"),
            label(each.text, left + full + 5, baseline),
        ]
    return picture(320, 4 + pitch * len(grades), title, parts)


def _depth_colour(depth: float, figure: DepthMap) -> str:
    if np.isnan(depth):
        return "#fff"
    return (
        PALETTE["red"]
        if depth >= figure.critical
        else f"hsl(210,55%,{94 - 72 * max(0, depth) / figure.critical:.0f}%)"
    )


def depth_map(figure: DepthMap, lang: str) -> Markup:
    size = min(280 / figure.depths.shape[1], 170 / figure.depths.shape[0])
    cells: dict[str, str] = {}
    for (row, column), value in np.ndenumerate(figure.depths):
        colour = _depth_colour(float(value), figure)
        cells[colour] = cells.get(colour, "") + f"M{column},{row}h1v1h-1z"
    parts = [f'<g transform="translate(1 8) scale({size:.3f})" shape-rendering="crispEdges">']
    parts += [*(element("path", d=outline, fill=colour) for colour, outline in cells.items()), "</g>"]
    top, bottom, left, right = figure.area
    area = {
        "x": 1 + left * size,
        "y": 8 + top * size,
        "width": (right - left + 1) * size,
        "height": (bottom - top + 1) * size,
    }
    parts.append(element("rect", **area, fill="none", stroke="#f5d547", stroke_width=2))
    height = figure.depths.shape[0] * size
    for step in range(40):
        colour = _depth_colour(figure.deepest * (step + 0.5) / 40, figure)
        parts.append(
            element("rect", x=286, y=8 + step * height / 40, width=8, height=height / 40 + 0.4, fill=colour)
        )
    for depth in (0, figure.critical / 2, figure.critical, figure.deepest):
        parts.append(label(f"{depth:g}", 297, 12 + depth / figure.deepest * height))
    return picture(320, 180, say(figure.title, lang), parts)


def plan(shapes: Sequence[Shape], title: str, lang: str) -> Markup:
    """Seen from above, to one scale in both directions, with a scale bar."""
    spots = [complex(*point) for shape in shapes for point in shape.points]
    low = complex(min(p.real for p in spots), min(p.imag for p in spots))
    high = complex(max(p.real for p in spots), max(p.imag for p in spots))
    size = high - low
    scale = 1 / max(size.real / 300, size.imag / 150, 1 / _LARGEST_SCALE)
    bar_m = 10 ** max(0, ceil(log10(_SHORTEST_BAR / scale)))
    bar_end = 8 + bar_m * scale

    def at(point: complex) -> tuple[float, float]:
        shifted = (point - (low + high) / 2) * scale
        return 160 + shifted.real, 84 - shifted.imag

    parts = [
        path([(8, 174), (8, 177), (bar_end, 177), (bar_end, 174)], class_="axis"),
        label(f"{bar_m} m", bar_end + 4, 178),
    ]
    for shape in shapes:
        if not shape.points:
            continue
        points = [complex(*point) for point in shape.points]
        x, y = at(sum(points) / len(points))
        if shape.style == "contact":
            parts.append(element("circle", cx=x, cy=y, r=5, class_="contact"))
        elif len(points) > 1:
            step = ceil(len(points) / _MOST_CORNERS)
            corners = [*points[:-1:step], points[-1]]
            parts.append(path(map(at, corners), shape.style not in _LINES, class_=shape.style))
        if shape.style == "arrow":
            back = phase(points[-2] - points[-1])
            barbs = [points[-1] + rect(7 / scale, back + turn) for turn in (0.45, -0.45)]
            parts.append(path(map(at, (barbs[0], points[-1], barbs[1])), class_="arrow"))
        if shape.label:
            upright = abs((points[-1] - points[0]).imag) > abs((points[-1] - points[0]).real)
            above = 8 if shape.style == "contact" else 3
            parts.append(_plan_label(say(shape.label, lang), x, y + 3 if upright else y - above, upright))
    return picture(320, 180, title, parts)


def _plan_label(text: str, x: float, y: float, beside: bool) -> str:
    """To the right of `x` or centred on it, but never beyond the picture's edge."""
    half = text_width(text) / 2
    centre = x + 4 + half if beside else x
    return label(text, max(half + 2, min(318 - half, centre)), y, "middle", class_="mark")
