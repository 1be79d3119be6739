"""The few SVG elements that the pictures are made of. All text is escaped here."""

from collections.abc import Iterable

from markupsafe import Markup, escape
from rich.cells import cell_len

Point = tuple[float, float]


def _number(value: object) -> object:
    return f"{value:.1f}".removesuffix(".0") if isinstance(value, float) else value


def element(tag: str, text: str | None = None, /, **attributes: object) -> str:
    """`class_` becomes class, and `stroke_width` stroke-width."""
    pairs = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{escape(_number(value))}"'
        for name, value in attributes.items()
        if value is not None
    )
    return f"<{tag}{pairs}/>" if text is None else f"<{tag}{pairs}>{escape(text)}</{tag}>"


def label(text: str, x: float, y: float, anchor: str | None = None, **attributes: object) -> str:
    return element("text", text, x=x, y=y, text_anchor=anchor, **attributes)


def text_width(text: str, size: float = 10) -> float:
    return 0.56 * size * cell_len(text)


def path(points: Iterable[Point], closed: bool = False, **attributes: object) -> str:
    return element(
        "path", d="M" + " ".join(f"{_number(x)},{_number(y)}" for x, y in points) + "Z" * closed, **attributes
    )


def picture(width: float, height: float, title: str, parts: Iterable[str]) -> Markup:
    size = f"0 0 {width:.0f} {height:.0f}"
    return Markup(f'<svg viewBox="{size}" role="img" aria-label="{escape(title)}">{"".join(parts)}</svg>')
