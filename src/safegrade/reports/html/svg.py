"""The few SVG elements that the pictures are made of. All text is escaped here."""

from collections.abc import Iterable
from html import escape

from safegrade.reports.cells import display_width
from safegrade.reports.html.markup import Markup, attributes

Point = tuple[float, float]


def _number(value: object) -> object:
    return f"{value:.1f}".removesuffix(".0") if isinstance(value, float) else value


def element(tag: str, text: str | None = None, /, **values: object) -> str:
    pairs = attributes({name: _number(value) for name, value in values.items()})
    return f"<{tag}{pairs}/>" if text is None else f"<{tag}{pairs}>{escape(text, quote=False)}</{tag}>"


def label(text: str, x: float, y: float, anchor: str | None = None, **values: object) -> str:
    return element("text", text, x=x, y=y, text_anchor=anchor, **values)


def text_width(text: str, size: float = 10) -> float:
    """A guess, since the font is the reader's. Capitals, as in a channel's code, are wider."""
    return size * (0.56 * display_width(text) + 0.1 * sum(map(str.isupper, text)))


def path(points: Iterable[Point], closed: bool = False, **values: object) -> str:
    line = "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in points).replace(".0", "")
    return element("path", d=f"{line}Z" if closed else line, **values)


def picture(width: float, height: float, title: str, parts: Iterable[str]) -> Markup:
    size = f"0 0 {width:.0f} {height:.0f}"
    return Markup(f'<svg viewBox="{size}" role="img" aria-label="{escape(title)}">{"".join(parts)}</svg>')
