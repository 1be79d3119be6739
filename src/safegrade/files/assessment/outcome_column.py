"""A run table's column that says how each run ended, under a header that is not that of `contact`."""

from dataclasses import replace

from safegrade.files.assessment.names import Headers
from safegrade.files.assessment.reader import is_blank
from safegrade.files.assessment.schema import Field
from safegrade.files.assessment.testers_words import meaning_of
from safegrade.files.formats.sheets import Grid
from safegrade.files.formats.text import fold, truth

_ASKS_IF_AVOIDED = {
    "避撞",
    "是否避撞",
    "是否成功避撞",
    "是否避免碰撞",
    "避撞成功",
    "avoided",
    "collisionavoided",
}
_ANY_RESULT = {
    "结果",
    "试验结果",
    "测试结果",
    "碰撞情况",
    "碰撞结果",
    "避撞情况",
    "result",
    "testresult",
    "outcome",
}


def with_contact_column(grid: Grid, header: int, headers: Headers, contact: Field) -> Grid:
    """A column that asks whether the target was avoided, or tells it in words, becomes `contact`.

    A column of results that holds anything else, such as verdicts or scores, stays the user's own.
    """
    titles = grid.rows[header]
    if any(match and match[0] == contact.name for match in map(headers.match, titles)):
        return grid
    for column, title in enumerate(titles):
        asks_if_avoided = fold(str(title)) in _ASKS_IF_AVOIDED
        if not (asks_if_avoided or fold(str(title)) in _ANY_RESULT):
            continue
        below = {row: grid.cell(row, column) for row in range(header + 1, len(grid.rows))}
        outcomes = {
            row: _in_words(str(cell)) if asks_if_avoided else str(cell)
            for row, cell in below.items()
            if not is_blank(cell)
        }
        if all(meaning_of(outcome, contact) for outcome in outcomes.values()):
            rows = [list(row) for row in grid.rows]
            for row, text in {header: contact.name, **outcomes}.items():
                rows[row][column] = text
            return replace(grid, rows=rows)
    return grid


def _in_words(was_avoided: str) -> str:
    answer = truth(was_avoided)
    if answer is None:
        return was_avoided
    return "avoided" if answer else "hit"
