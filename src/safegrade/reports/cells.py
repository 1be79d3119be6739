"""Text in a spreadsheet's cell stays text."""

LONGEST_TEXT = 32_000
_FORMULA = tuple("=+-@＝＋－＠")


def inert(cell: object) -> object:
    """For CSV: an apostrophe before any text that Excel would calculate."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(_FORMULA) else cell
