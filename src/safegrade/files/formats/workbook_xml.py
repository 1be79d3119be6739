"""The XML of an .xlsx or .xlsm file, for what calamine does not tell: broken cells, links, size, styles."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from posixpath import normpath
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from safegrade.core.errors import refusal
from safegrade.core.text import Text
from safegrade.files.formats.archive import Archive
from safegrade.files.formats.cell_links import Link, link_of
from safegrade.files.formats.sheets import Address, BrokenCell, column_index

_WORKBOOK, _LINKS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
_DIGITS = "0123456789"
Attributes = dict[str, str]


@cache
def _local(name: str) -> str:
    """A tag or attribute without its prefix, which each program chooses for itself."""
    return name.rpartition(":")[2]


@dataclass
class SheetScan:
    """What one pass over a sheet's cells finds. Cells that state no address follow the one before."""

    styles: dict[Address, int] | None  # each cell's, if they are wanted
    broken: dict[Address, BrokenCell] = field(default_factory=dict)
    links: dict[Address, Link] = field(default_factory=dict)
    height: int = 0  # to the last row and column that hold a value
    width: int = 0
    _row: int = -1
    _column: int = -1
    _kind: str = ""  # the cell's type
    _in_value: bool = False
    _formula: str | None = None  # while in one: the number under which filled cells share it, or ""
    _shared: dict[str, tuple[str, Address]] = field(default_factory=dict)

    def start(self, tag: str, attributes: Attributes) -> None:
        tag = _local(tag)
        self._in_value = tag == "v"
        self._formula = attributes.get("si", "") if tag == "f" else None
        if self._formula in self._shared:
            self._note_link(*self._shared[self._formula])
        if tag == "c":
            self._start_cell(attributes)
        elif tag == "row":
            self._row, self._column = int(attributes.get("r") or self._row + 2) - 1, -1
        elif tag in ("v", "is", "f") and self._row >= 0 and self._column >= 0:
            self.height, self.width = max(self.height, self._row + 1), max(self.width, self._column + 1)
            uncalculated = tag == "f" and self._kind not in ("str", "inlineStr")  # until a value follows
            if uncalculated or self._kind == "e":
                self.broken[self._row, self._column] = BrokenCell("=")

    def _start_cell(self, attributes: Attributes) -> None:
        if address := attributes.get("r"):
            letters = address.rstrip(_DIGITS)
            self._row, self._column = int(address[len(letters) :]) - 1, column_index(letters)
        else:
            self._column += 1
        self._kind = attributes.get("t", "")
        if self.styles is not None and "s" in attributes:
            self.styles[self._row, self._column] = int(attributes["s"])

    def _note_link(self, formula: str, written_at: Address) -> None:
        if link := link_of(formula, written_at, (self._row, self._column)):
            self.links[self._row, self._column] = link

    def text(self, text: str) -> None:
        if self._formula is not None and text.strip():
            self._note_link(text, (self._row, self._column))
            if self._formula:
                self._shared[self._formula] = (text, (self._row, self._column))
        if self._in_value and self.broken and text.strip():
            if self._kind == "e":
                self.broken[self._row, self._column] = BrokenCell(text.strip())
            else:
                self.broken.pop((self._row, self._column), None)


class Package:
    """The parts of a workbook."""

    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._names = {name.lower(): name for name in archive.members}
        links = list(self.tree(_LINKS).iter("Relationship"))
        parts = {link.get("Id"): _part_name(link) for link in links}
        self._parts_by_kind = {link.get("Type", "").rpartition("/")[2]: _part_name(link) for link in links}
        sheets = self.tree(_WORKBOOK).iter("sheet")
        self.sheets = {sheet.get("name", ""): parts.get(sheet.get("id"), "") for sheet in sheets}

    def linked(self, kind: str) -> Element:
        """The workbook's `styles` or `theme`."""
        return self.tree(self._parts_by_kind.get(kind, ""))

    def tree(self, part: str) -> Element:
        """A small part, without prefixes or text. It is empty if there is no such part."""
        builder = TreeBuilder()

        def start(tag: str, attributes: Attributes) -> None:
            builder.start(_local(tag), {_local(name): value for name, value in attributes.items()})

        builder.start("part", {})
        self._parse(part, start, end=lambda tag: builder.end(_local(tag)))
        builder.end("part")
        return builder.close()

    def scan(self, sheet: str, with_styles: bool = False) -> SheetScan:
        found = SheetScan({} if with_styles else None)
        self._parse(self.sheets.get(sheet, ""), found.start, text=found.text)
        return found

    def _parse(
        self,
        part: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], object] | None = None,
        text: Callable[[str], None] | None = None,
    ) -> None:
        if part.lower() not in self._names:
            return
        data = self._archive.read(self._names[part.lower()])
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
        parser.StartDoctypeDeclHandler = _refuse_doctype
        try:
            parser.Parse(data, True)
        except (expat.ExpatError, ValueError, LookupError):
            raise refusal(Text("error.bad_workbook"), self._archive.place) from None


def _part_name(link: Element) -> str:
    target = link.get("Target", "").replace("\\", "/")
    return normpath(target[1:] if target.startswith("/") else f"xl/{target}")


def _refuse_doctype(*declaration: object) -> None:
    """No workbook has one, and its entities could expand without end."""
    raise ValueError(declaration)
