"""The colours with which a workbook's cells are filled, as RRGGBB."""

import colorsys
from xml.etree.ElementTree import Element

from safegrade.files.formats.sheets import Address
from safegrade.files.formats.workbook_xml import Package

# Excel's palette from index 8 on. The first eight indices repeat its first line.
_PALETTE = """
    000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF 00FFFF
    800000 008000 000080 808000 800080 008080 C0C0C0 808080
    9999FF 993366 FFFFCC CCFFFF 660066 FF8080 0066CC CCCCFF
    000080 FF00FF FFFF00 00FFFF 800080 800000 008080 0000FF
    00CCFF CCFFFF CCFFCC FFFF99 99CCFF FF99CC CC99FF FFCC99
    3366FF 33CCCC 99CC00 FFCC00 FF9900 FF6600 666699 969696
    003366 339966 003300 333300 993300 993366 333399 333333
"""
# In the order in which styles number them, which is not the theme's own.
_THEME_SLOTS = ("lt1", "dk1", "lt2", "dk2", *(f"accent{n}" for n in range(1, 7)), "hlink", "folHlink")


def channels(rgb: str) -> tuple[float, float, float]:
    """Red, green and blue, from 0 to 1."""
    red, green, blue = bytes.fromhex(rgb)
    return red / 255, green / 255, blue / 255


def _tinted(rgb: str, tint: float) -> str:
    """A tint moves the lightness by its share of the way to white or, if negative, to black."""
    hue, lightness, saturation = colorsys.rgb_to_hls(*channels(rgb))
    lightness += tint * (1 - lightness if tint > 0 else lightness)
    return bytes(round(255 * each) for each in colorsys.hls_to_rgb(hue, lightness, saturation)).hex().upper()


class _Colours:
    """A workbook's palette and theme."""

    def __init__(self, styles: Element, theme: Element) -> None:
        standard = _PALETTE.split()
        own = [colour.get("rgb", "") for colour in styles.iterfind(".//indexedColors/rgbColor")]
        self._palette = [*own, *[*standard[:8], *standard][len(own) :]]
        slots = (theme.find(f".//clrScheme/{slot}/*") for slot in _THEME_SLOTS)
        self._theme = ["" if each is None else each.get("lastClr") or each.get("val", "") for each in slots]

    def of(self, colour: Element) -> str | None:
        """None for the automatic colour, and for one that the workbook does not define."""
        try:
            if "theme" in colour.attrib:
                written = self._theme[int(colour.attrib["theme"])] or colour.attrib["rgb"]
            else:
                written = colour.get("rgb") or self._palette[int(colour.attrib["indexed"])]
            return _tinted(written[-6:], float(colour.get("tint", 0)))
        except (LookupError, ValueError, OverflowError):
            return None

    def of_fill(self, fill: Element) -> str | None:
        """A pattern or a gradient is told by the most vivid of its colours."""
        pattern = fill.find("patternFill")
        if pattern is None:
            parts = list(fill.iter("color"))
        elif pattern.get("patternType") == "solid":
            parts = pattern.findall("fgColor")
        else:
            parts = [] if pattern.get("patternType", "none") == "none" else list(pattern)
        colours = filter(None, map(self.of, parts))
        return max(colours, key=lambda rgb: max(channels(rgb)) - min(channels(rgb)), default=None)


def read_fills(package: Package, sheet: str) -> dict[Address, str]:
    """Those set on the cells themselves. Conditional formats and table styles are no part of a cell."""
    styles = package.linked("styles")
    colours = _Colours(styles, package.linked("theme"))
    fills = {str(n): colours.of_fill(fill) for n, fill in enumerate(styles.iterfind(".//fills/fill"))}
    by_style = {
        n: fills.get(style.get("fillId", "")) for n, style in enumerate(styles.iterfind(".//cellXfs/xf"))
    }
    cells = package.scan(sheet, with_styles=True).styles or {}
    return {address: rgb for address, style in cells.items() if (rgb := by_style.get(style))}
