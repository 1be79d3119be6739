"""Curves as inline SVG."""

from itertools import pairwise
from math import ceil, floor, log10

import numpy as np

from safegrade.core.arrays import Array
from safegrade.core.figures import Chart, Series, tone
from safegrade.core.frozen import frozen
from safegrade.core.text import say
from safegrade.reports.html.markup import Markup
from safegrade.reports.html.svg import element, label, path, picture, text_width
from safegrade.reports.lines import PALETTE

_WIDTH, _HEIGHT, _LEFT, _TOP, _BOTTOM = 320.0, 180.0, 36.0, 20.0, 160.0
_INKS = ("#173a5e", "#a3337f")


@frozen
class Axis:
    """Values from `low` to `high`, drawn from `start` to `end`."""

    low: float
    high: float
    start: float
    end: float

    @staticmethod
    def over(values: list[float], start: float, end: float, room: float = 0.0) -> "Axis":
        low, high = min(values, default=0.0), max(values, default=0.0)
        span = high - low or 1.0
        below = room * span / 2 if low < 0 else 0.0
        return Axis(low - below, low + span * (1 + room), start, end)

    def at(self, value: float) -> float:
        return self.start + (float(value) - self.low) / (self.high - self.low) * (self.end - self.start)

    def all_at(self, values: Array) -> list[float]:
        places = self.start + (values - self.low) / (self.high - self.low) * (self.end - self.start)
        return list(places.tolist())

    def ticks(self) -> list[float]:
        rough = (self.high - self.low) / 6
        power = 10.0 ** floor(log10(rough))
        step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
        return [n * step for n in range(ceil(self.low / step - 1e-9), floor(self.high / step + 1e-9) + 1)]


def _thinned(series: Series, most: int) -> tuple[Array, Array]:
    """Few enough points for the page, with each stretch's extremes kept so that no peak is lost."""
    known = np.isfinite(series.x) & np.isfinite(series.y)
    x, y = np.asarray(series.x)[known], np.asarray(series.y)[known]
    if len(x) <= most:
        return x, y
    size = ceil(len(y) / (most // 2))
    blocks = np.pad(y, (0, -len(y) % size), mode="edge").reshape(-1, size)
    starts = np.arange(len(blocks)) * size
    keep = np.zeros(blocks.size, dtype=bool)
    keep[starts + blocks.argmin(1)] = keep[starts + blocks.argmax(1)] = keep[[0, len(y) - 1]] = True
    keep = keep[: len(y)]
    return x[keep], y[keep]


def chart(figure: Chart, lang: str, most_points: int) -> Markup:
    curves = [(series, *_thinned(series, most_points)) for series in figure.series]
    curves = [curve for curve in curves if len(curve[1])]
    right = _WIDTH - (30 if figure.right_unit else 10)
    edges = [float(edge) for edge in figure.bands.edges] if figure.bands else []
    heights = {
        side: [0.0, *(float(f(y)) for s, _, y in curves if s.right_axis == side for f in (np.min, np.max))]
        for side in (False, True)
    }
    spots = [mark for mark in figure.marks if mark.y is not None]
    widths = [float(end) for _, x, _ in curves for end in (x.min(), x.max())]
    x_axis = Axis.over([*widths, *figure.x_span, *(mark.x for mark in figure.marks)], _LEFT, right)
    y_axis = Axis.over([*heights[False], *edges, *(mark.y or 0 for mark in spots)], _BOTTOM, _TOP, 0.12)
    second = Axis.over(heights[True], _BOTTOM, _TOP, 0.12)
    parts = _bands(figure, edges, y_axis, right) + _frame(figure, x_axis, y_axis, second)
    if figure.window:
        start, end = map(x_axis.at, figure.window)
        parts.append(
            element(
                "rect", x=start, y=_TOP, width=max(1.0, end - start), height=_BOTTOM - _TOP, class_="window"
            )
        )
    key_x, inks = _LEFT + 8, iter(_INKS * len(curves))
    for series, x, y in curves:
        ink, name = PALETTE[series.limit] if series.limit else next(inks), say(series.label, lang)
        up = second if series.right_axis else y_axis
        points = zip(x_axis.all_at(x), up.all_at(y), strict=True)
        parts.append(path(points, stroke=ink, class_="limit" if series.limit else "curve"))
        if name:
            parts += [
                path([(key_x, 9), (key_x + 10, 9)], stroke=ink, class_="limit"),
                label(name, key_x + 13, 12),
            ]
            key_x += 22 + text_width(name)
    return picture(_WIDTH, _HEIGHT, say(figure.title, lang), parts + _marks(figure, lang, x_axis, y_axis))


def _bands(figure: Chart, edges: list[float], axis: Axis, right: float) -> list[str]:
    parts = []
    levels = pairwise([axis.low, *edges, axis.high])
    for name, (low, high) in zip(figure.bands.labels, levels, strict=True) if figure.bands else ():
        top, height = axis.at(high), axis.at(low) - axis.at(high)
        parts.append(
            element(
                "rect",
                x=_LEFT,
                y=top,
                width=right - _LEFT,
                height=height,
                fill=PALETTE[tone(name)],
                class_="band",
            )
        )
        if len(name) == 1 and height > 8:
            parts.append(label(name, right - 3, top + 9, "end"))
    return parts


def _frame(figure: Chart, x_axis: Axis, y_axis: Axis, second: Axis) -> list[str]:
    right = x_axis.end
    grid = "".join(f"M{_LEFT:.0f},{y_axis.at(tick):.0f}H{right:.0f}" for tick in y_axis.ticks())
    parts = [
        element("path", d=grid, class_="grid"),
        path([(_LEFT, _TOP), (_LEFT, _BOTTOM), (right, _BOTTOM)], class_="axis"),
    ]
    parts += [label(f"{tick:g}", _LEFT - 3, y_axis.at(tick) + 3, "end") for tick in y_axis.ticks()]
    clear = right - text_width(figure.x_unit) - 6
    parts += [
        label(f"{tick:g}", x_axis.at(tick), _BOTTOM + 12, "middle")
        for tick in x_axis.ticks()
        if x_axis.at(tick) < clear
    ]
    parts += [
        label(figure.y_unit, _LEFT - 3, 12, "end"),
        label(figure.x_unit, right + 6, _BOTTOM + 12, "end"),
    ]
    if any(series.right_axis for series in figure.series):
        parts += [
            label(f"{tick:g}", right + 3, second.at(tick) + 3, fill=_INKS[1]) for tick in second.ticks()
        ]
        parts.append(label(figure.right_unit, right + 3, 12, fill=_INKS[1]))
    return parts


def _marks(figure: Chart, lang: str, x_axis: Axis, y_axis: Axis) -> list[str]:
    parts, taken = [], list[tuple[float, float]]()
    for number, mark in enumerate(figure.marks):
        x, text = x_axis.at(mark.x), say(mark.label, lang)
        if mark.y is None:
            y = _BOTTOM - 6 - 12 * ((len(figure.marks) - 1 - number) % 6)
            parts.append(path([(x, _TOP), (x, _BOTTOM)], class_="moment"))
        else:
            parts.append(element("circle", cx=x, cy=y_axis.at(mark.y), r=2.5))
            y = y_axis.at(mark.y) - 4
            while any(abs(x - other_x) < 40 and abs(y - other_y) < 10 for other_x, other_y in taken):
                y -= 11
            taken.append((x, y))
        leftward = x + text_width(text) + 5 > x_axis.end or (
            mark.y is None and x - text_width(text) > _LEFT + 5
        )
        parts.append(label(text, x + (-4 if leftward else 4), y, "end" if leftward else None, class_="mark"))
    return parts
