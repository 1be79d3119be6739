"""Any figure as part of a page."""

from collections import defaultdict
from collections.abc import Sequence

from safegrade.core.figures import Bars, Chart, DepthMap, Figure, Matrix, Occupant, PlanView, Tile
from safegrade.core.text import say
from safegrade.reports.html import charts, drawings
from safegrade.reports.html.markup import Content, Markup, table, tag

_POINTS_IN_ALL = 10_000  # for each curve of all charts together, so that a whole campaign stays small
_FEWEST_POINTS, _MOST_POINTS = 30, 400


def points_per_curve(figures: int) -> int:
    return min(_MOST_POINTS, max(_FEWEST_POINTS, _POINTS_IN_ALL // max(1, figures)))


def gallery(figures: Sequence[Figure], layout: str, lang: str, points: int = _MOST_POINTS) -> Markup:
    """`layout` is the CSS class that arranges them."""
    return tag("div", (_picture(figure, lang, points) for figure in figures), class_=layout)


def by_group(figures: Sequence[Figure], layout: str, lang: str, points: int = _MOST_POINTS) -> Content:
    groups: dict[str, list[Figure]] = defaultdict(list)
    for figure in figures:
        groups[say(figure.group, lang)].append(figure)
    return [[tag("h3", title), gallery(group, layout, lang, points)] for title, group in groups.items()]


def _picture(figure: Figure, lang: str, points: int) -> Markup:
    legend = say(figure.legend, lang) if isinstance(figure, Matrix | DepthMap | PlanView) else ""
    caption = tag("figcaption", say(figure.title, lang))
    return tag("figure", caption, _drawn(figure, lang, points), tag("small", legend) if legend else None)


def _drawn(figure: Figure, lang: str, points: int) -> Markup:
    match figure:
        case Chart():
            return charts.chart(figure, lang, points)
        case Matrix():
            return _matrix(figure, lang)
        case Occupant():
            return drawings.occupant(figure, lang)
        case Bars():
            return drawings.bars(figure, lang)
        case DepthMap():
            return drawings.depth_map(figure, lang)
        case PlanView():
            return drawings.plan(figure.shapes, say(figure.title, lang), lang)


def _matrix(matrix: Matrix, lang: str) -> Markup:
    head = tag("tr", tag("th"), (tag("th", say(column, lang)) for column in matrix.columns))
    rows = (tag("tr", tag("th", say(name, lang)), map(_tile, tiles)) for name, tiles in matrix.rows)
    return table(tag("thead", head), tag("tbody", rows), class_="matrix")


def _tile(tile: Tile | None) -> Markup:
    if tile is None:
        return tag("td")
    return tag(
        "td", tile.label, class_=f"{tile.tone} marked" if tile.marked else tile.tone, data_item=tile.item
    )
