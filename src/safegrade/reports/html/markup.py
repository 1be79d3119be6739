"""The few pieces that the pages are made of. All text is escaped here.

Pages are put together by functions, since importing a template engine and compiling its templates takes
longer than all the rest of a report.
"""

from collections.abc import Iterable
from html import escape
from pathlib import Path
from typing import TypeAlias

from safegrade.core.text import Text, say
from safegrade.core.version import __version__
from safegrade.reports.lines import DARK_TONES, PALETTE

Content: TypeAlias = str | Iterable["Content"] | None

_HEAD = """<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">"""


class Markup(str):
    """HTML, as opposed to text that has still to be escaped."""


def _written(content: Content) -> str:
    if isinstance(content, Markup):
        return content
    if isinstance(content, str):
        return escape(content, quote=False)
    return "".join(map(_written, content or ()))


def attributes(values: dict[str, object]) -> str:
    """`class_` becomes class, and `data_item` data-item. One that is None or empty is left out."""
    return "".join(
        f' {name.rstrip("_").replace("_", "-")}="{escape(str(value))}"'
        for name, value in values.items()
        if value is not None and value != ""
    )


def tag(name: str, /, *content: Content, **values: object) -> Markup:
    """An element. Plain strings in it are text; only `Markup` is taken as it is."""
    return Markup(f"<{name}{attributes(values)}>{_written(content)}</{name}>")


def phrase(key: str, lang: str, **values: object) -> str:
    return say(Text(key, **values), lang)


def bullets(entries: Iterable[Content], list_tag: str = "ul", class_: str = "") -> Markup:
    return tag(list_tag, (tag("li", entry) for entry in entries), class_=class_)


def badge(text: str, tone: str) -> Markup | None:
    return tag("span", text, class_=f"badge {tone}") if text else None


def table(*content: Content, class_: str) -> Markup:
    """On a narrow screen it scrolls sideways."""
    return tag("div", tag("table", content, class_=class_), class_="scroll")


def ink_on(tone: str) -> str:
    return "#fff" if tone in DARK_TONES else "#111"


def page(title: str, body: Content, lang: str, running_head: str = "") -> str:
    """A whole document. `running_head` is printed on every page, and must hold none of the user's text."""
    style = Path(__file__).with_name("page.css").read_text(encoding="utf-8")
    for tone, colour in PALETTE.items():
        style += f".{tone} {{ background: {colour}; color: {ink_on(tone)}; }}\n"
        style += f".edge-{tone} {{ --tone: {colour}; --tint: {colour}22; }}\n"
    style += f'@page {{ @top-right {{ content: "{running_head}"; font: 8pt sans-serif; }} }}\n'
    head = tag("head", Markup(_HEAD), tag("title", title), tag("style", Markup(style)))
    footer = tag("footer", f"{phrase('report.unofficial', lang)} safegrade {__version__}")
    document = tag("html", head, tag("body", body, footer), lang="zh-CN" if lang == "zh" else "en")
    return f"<!DOCTYPE html>\n{document}\n"
