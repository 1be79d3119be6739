"""XML, built from the inside out."""

from xml.etree.ElementTree import Comment, Element, indent, tostring

from safegrade.files.openscenario.parameters import decimal


def node(tag: str, *children: Element, **attributes: str | float) -> Element:
    made = Element(
        tag, {name: each if isinstance(each, str) else decimal(each) for name, each in attributes.items()}
    )
    made.extend(children)
    return made


def nested(path: str, *children: Element, **attributes: str | float) -> Element:
    """`A/B/C` is a C with these children and attributes, in a B, in an A."""
    *outer, innermost = path.split("/")
    made = node(innermost, *children, **attributes)
    for tag in reversed(outer):
        made = node(tag, made)
    return made


def comment(text: str) -> Element:
    made: Element = Comment(f" {text.replace('--', '–')} ")  # type: ignore[assignment]
    return made


def document(root: Element) -> bytes:
    indent(root)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode").encode() + b"\n"
