"""Text as people save and type it: encodings, spellings and numbers."""

import codecs
import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from safegrade.core.errors import Place, refusal
from safegrade.core.text import Text

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"\x84\x31\x95\x33", "gb18030"),
)
_PUNCTUATION = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff\u00ad")
    | {"。": ".", "【": "[", "】": "]"}
)


def decode(data: bytes, place: Place) -> str:
    """Text in the encoding that the bytes show, with every line ending in \\n."""
    try:
        text = _decode(data)
    except UnicodeError:
        raise refusal(Text("error.encoding"), place) from None
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text:
        raise refusal(Text("error.encoding"), place)
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    head = data[:4096]
    if head.count(0) > len(head) // 8:
        return data.decode("utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be")
    return decode_name(data)


def decode_name(data: bytes) -> str:
    """Text without a mark in UTF-8, GB18030 or Windows-1252, whichever it shows."""
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        damaged = data.decode("utf-8", "replace")
    letters = re.findall(r"[^\x00-\x7f]", damaged)
    if len(letters) > 5 * letters.count("\ufffd"):  # a stray byte, or a file cut inside a character
        return damaged
    # Western text often decodes as GB18030 too, but then into rare characters: "²]" is one.
    chinese = data.decode("gb18030", "replace")
    encoded = [each.encode("gb18030") for each in re.findall(r"[^\x00-\x7f]", chinese)[:2000]]
    usual = sum(len(each) == 4 or min(each) >= 0xA1 for each in encoded)
    if "\ufffd" not in chinese and 2 * usual > len(encoded):
        return chinese
    return data.decode("cp1252", "replace")


def tidy(text: str) -> str:
    """Half-width, with plain dashes and without invisible characters or outer spaces."""
    return (
        text.strip()
        if text.isascii()
        else unicodedata.normalize("NFKC", text).translate(_PUNCTUATION).strip()
    )


@lru_cache(maxsize=8192)
def fold(text: str) -> str:
    """What is left of a name when case, width, spaces and punctuation do not count."""
    return re.sub(r"[\W_]+", "", tidy(text).casefold())


def nearest(name: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    from difflib import get_close_matches

    folded = {fold(each): each for each in known}
    close = get_close_matches(fold(name)[:100], folded, n=1, cutoff=cutoff)
    return folded[close[0]] if close else None


def clip(value: object) -> str:
    """A user's value, short enough to quote in a message."""
    text = str(value)
    if not text.isprintable():
        text = re.sub(r"[\x00-\x1f\x7f]+", " ", text)
    return text if len(text) <= 80 else text[:77] + "..."


_YES = {"true", "yes", "y", "on", "1", "是", "有", "对", "真", "√", "✓", "✔", "☑", "通过", "合格"}
_NO = {
    "false",
    "no",
    "n",
    "off",
    "0",
    "否",
    "无",
    "没有",
    "错",
    "假",
    "×",
    "✗",
    "✘",
    "不通过",
    "未通过",
    "不合格",
}


def truth(text: str) -> bool | None:
    """Yes or no. A Latin x is neither: it is a tick to some and a cross to others."""
    word = tidy(text).casefold().removesuffix(".0").rstrip(".\ufe0f")
    return True if word in _YES else False if word in _NO else None


_QUANTITY = re.compile(r"([+-]?) ?((?:\d[\d.,' ]*)?[.,]?\d\.?)([eE][+-]?\d{1,3})?\s*(.*)", re.S)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,](\d+))?")


def decimal_mark(cells: Iterable[object]) -> str:
    """The decimal mark that a table's numbers prove: "." or ",", or "" if they prove none or both."""
    marks = set()
    for cell in cells:
        if isinstance(cell, str) and (match := _QUANTITY.fullmatch(tidy(cell)[:100])):
            digits = match[2]
            grouped = _GROUPED.fullmatch(digits)
            if grouped and grouped[2]:
                marks.add(digits[-len(grouped[2]) - 1])
            elif not _EITHER.fullmatch(digits) and (last := re.fullmatch(r"\d*([.,])\d+", digits)):
                marks.add(last[1])
    return marks.pop() if len(marks) == 1 else ""


def read_quantity(text: str, mark: str = "") -> tuple[list[Fraction], str]:
    """The values that a typed number can mean, and the unit after it.

    "1,234" has two meanings unless `mark` says which sign is the decimal one. "1.234" has two
    only where commas may be decimal: `mark` is "," or, for a file that leaves it open, "?".
    """
    match = _QUANTITY.fullmatch(tidy(text)) if len(text) < 100 else None
    if not match:
        return [], ""
    sign, digits, exponent, unit = match.groups(default="")
    spellings = []
    if _EITHER.fullmatch(digits):
        decimal, grouped = digits.replace(",", "."), re.sub(r"\D", "", digits)
        certain = mark == "," if "," in digits else mark in (".", "")
        spellings = [decimal] if certain else [decimal, grouped]
    elif re.fullmatch(r"\d*[.,]?\d*", digits):
        spellings = [digits.replace(",", ".")]
    elif group := _GROUPED.fullmatch(digits):
        spellings = [digits.replace(group[1], "").replace(",", ".")]
    return [Fraction(sign + each + exponent) for each in spellings], unit
