"""Text in a cell: it stays text, and it takes room."""

from unicodedata import east_asian_width

LONGEST_TEXT = 32_000
_FORMULA = tuple("=+-@＝＋－＠")


def inert(cell: object) -> object:
    """For CSV: an apostrophe before any text that Excel would calculate."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(_FORMULA) else cell


def display_width(text: str) -> int:
    """In Latin letters; a Chinese character is as wide as two."""
    if text.isascii():
        return len(text)
    return sum(2 if east_asian_width(character) in "WF" else 1 for character in text)
