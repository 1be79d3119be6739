"""The result in a terminal. Every colour has its letter or number too."""

from rich import box
from rich.cells import cell_len, set_cell_size
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text as Styled

from safegrade.core.figures import Matrix, Tile
from safegrade.core.result import Result
from safegrade.core.text import Text, say
from safegrade.reports.lines import DARK_TONES, PALETTE, Summary, line, summary

_MOST_LINES = 12
_WIDE = 130  # from here on there is room for the limits


def badge(text: str, tone: str) -> Styled:
    return Styled(
        text, style=f"{'white' if tone in DARK_TONES else 'black'} on {PALETTE[tone]}" if tone else ""
    )


def headline(words: Summary) -> Styled:
    return Styled.assemble(
        badge(f"  {words.grade}  ", words.tone), " ", (words.verdict, "bold"), "  ", words.score
    )


def show_head(console: Console, result: Result, lang: str) -> Summary:
    words = summary(result, lang)
    console.print(headline(words))
    console.print(Styled(" · ".join(filter(None, (result.vehicle, words.protocol)))))
    for reason in words.why:
        console.print(Styled(reason))
    return words


def show_result(console: Console, result: Result, lang: str, everything: bool = False) -> None:
    words = show_head(console, result, lang)
    if words.warnings:
        console.print(
            Styled(say(Text("report.see_warnings", count=len(words.warnings)), lang), style="yellow")
        )
    console.print(_score_sheet(result, lang, everything, console.width >= _WIDE))
    for figure in result.figures:
        if isinstance(figure, Matrix):
            _matrix(console, figure, lang)
    sections = {
        "costs": words.costs,
        "missing": words.missing,
        "warnings": words.warnings,
        "readings": words.readings,
    }
    for name, entries in sections.items():
        if entries:
            shown = entries if everything or len(entries) <= _MOST_LINES + 3 else entries[:_MOST_LINES]
            more = [say(Text("report.more", count=len(entries) - len(shown)), lang)] * (
                len(shown) < len(entries)
            )
            bullets(console, say(Text(f"report.{name}"), lang), [*shown, *more])
    console.print(Styled(say(Text("report.unofficial_short"), lang), style="dim"))


def bullets(console: Console, title: str, entries: list[str]) -> None:
    console.print(Styled(title, style="bold"))
    grid = Table.grid(padding=(0, 1))
    grid.add_column()
    grid.add_column(overflow="fold")
    for entry in entries:
        grid.add_row(" -", Styled(entry))
    console.print(grid)
    console.print()


def table(*headers: str, right: tuple[int, ...] = ()) -> Table:
    made = Table(box=box.SIMPLE_HEAD, pad_edge=False, padding=(0, 0, 0, 1))
    for number, header in enumerate(headers):
        made.add_column(Styled(header), justify="right" if number in right else "left", overflow="fold")
    return made


def _score_sheet(result: Result, lang: str, everything: bool, wide: bool) -> Table:
    lines = [line(item, lang) for item in result.sheet.tree() if everything or not item.detail]
    names = ["title", "value", *["limits"] * wide, "margin", "grade", "score", "clause"]
    names = [name for name in names if any(getattr(each, name) for each in lines)]
    numeric = tuple(names.index(name) for name in ("value", "score") if name in names)
    sheet = table(*(say(Text(f"column.{name}"), lang) for name in names), right=numeric)
    for column, name in zip(sheet.columns[1:], names[1:], strict=True):
        column.no_wrap = name != "limits"
    for each in lines:
        title = Styled(each.title, style="bold" if each.depth == 0 else "")
        title.append(
            "".join(f"  {note}" for note in (each.legs * everything, each.why) if note), style="dim not bold"
        )
        special: dict[str, Padding | Styled] = {
            "title": Padding(title, (0, 0, 0, 2 * each.depth)),
            "grade": badge(f" {each.grade} " if each.grade else "", each.tone),
        }
        sheet.add_row(*(special.get(name) or Styled(getattr(each, name)) for name in names))
    return sheet


def _short(tile: Tile | None) -> str:
    return "" if tile is None else tile.text[tile.text.startswith("0.") :] + "*" * tile.marked


def _matrix(console: Console, matrix: Matrix, lang: str) -> None:
    """Drawn by hand, since a table would cut the tiles of a narrow console; here they go on below."""
    labels = [say(label, lang) for label, _ in matrix.rows]
    headers = [say(column, lang) for column in matrix.columns]
    cells = [[_short(tile) for tile in tiles] for _, tiles in matrix.rows]
    width = 1 + max(map(len, [*headers, *(text for row in cells for text in row)]))
    margin = max(map(cell_len, labels)) + 1
    fitting = max(1, (console.width - margin) // width)
    console.print(Styled(say(matrix.title, lang), style="bold"))
    for start in range(0, len(headers), fitting):
        part = slice(start, start + fitting)
        console.print(
            Styled(" " * margin + "".join(header.center(width) for header in headers[part]), style="dim")
        )
        for label, texts, (_, tiles) in zip(labels, cells, matrix.rows, strict=True):
            drawn = (
                badge(text.center(width), tile.tone if tile else "")
                for text, tile in zip(texts[part], tiles[part], strict=True)
            )
            console.print(Styled.assemble(set_cell_size(label, margin), *drawn))
    console.print(Styled(say(matrix.legend, lang), style="dim"))
    console.print()
