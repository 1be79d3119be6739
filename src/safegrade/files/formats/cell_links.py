"""Formulas that only point at another cell. Excel shows 0 for an empty one, and that is no result."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from safegrade.files.formats.sheets import Address, column_index

_REFERENCE = re.compile(
    r"\+?(?:(?:'(?P<quoted>(?:[^']|'')+)'|(?P<sheet>[\w.]+))!)?"
    r"(?P<fixed_column>\$?)(?P<column>[A-Z]{1,3})(?P<fixed_row>\$?)(?P<row>\d{1,7})"
)
_LONGEST_CHAIN = 16


class Link(NamedTuple):
    sheet: str  # empty for the formula's own
    address: Address


def link_of(formula: str, written_at: Address, copied_to: Address) -> Link | None:
    """Where a formula leads from the cell that it was filled into; None if it does more than point."""
    found = _REFERENCE.fullmatch(formula.strip())
    if found is None:
        return None
    row, column = int(found["row"]) - 1, column_index(found["column"])
    if not found["fixed_row"]:
        row += copied_to[0] - written_at[0]
    if not found["fixed_column"]:
        column += copied_to[1] - written_at[1]
    return Link((found["quoted"] or found["sheet"] or "").replace("''", "'"), (row, column))


def empty_idle_links(
    sheets: Mapping[str, list[list[Any]]], links: Mapping[str, Mapping[Address, Link]]
) -> None:
    """Empties each cell that shows 0 only because it leads to an empty one."""

    def value(sheet: str, row: int, column: int) -> object:
        rows = sheets[sheet]
        return rows[row][column] if 0 <= row < len(rows) and 0 <= column < len(rows[row]) else ""

    def leads_to_nothing(sheet: str, address: Address) -> bool:
        for _ in range(_LONGEST_CHAIN):
            link = links.get(sheet, {}).get(address)
            if link is None:
                break
            sheet, address = link.sheet or sheet, link.address
        return sheet in sheets and value(sheet, *address) == ""

    for sheet in links.keys() & sheets.keys():
        for row, column in links[sheet]:
            if value(sheet, row, column) == 0 and leads_to_nothing(sheet, (row, column)):
                sheets[sheet][row][column] = ""
