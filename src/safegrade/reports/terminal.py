"""The result in a terminal. Every colour has its letter or number too."""

from rich import box
from rich.cells import cell_len, set_cell_size
from rich.console import Console, Group
from rich.padding import Padding
from rich.table import Table
from rich.text import Text as RichText

from safegrade.core.figures import Matrix, Tile
from safegrade.core.result import Result
from safegrade.core.text import Text, say
from safegrade.improve.advice import Advice
from safegrade.reports.cautions import banners, health, notices
from safegrade.reports.decisions import advice_words
from safegrade.reports.flowing import Styled
from safegrade.reports.lines import DARK_TONES, PALETTE, Summary, filled_columns, line, summary

_MOST_LINES = 12
_SPARE_LINES = 3  # a list is not cut for the sake of so few
_WIDE = 130  # from here on there is room for the limits


def badge(text: str, tone: str) -> Styled:
    return Styled(
        text, style=f"{'white' if tone in DARK_TONES else 'black'} on {PALETTE[tone]}" if tone else ""
    )


def headline(words: Summary) -> RichText:
    return Styled.assemble(
        badge(f"  {words.grade}  ", words.tone), " ", (words.verdict, "bold"), "  ", words.score
    )


def show_banners(console: Console, result: Result, lang: str) -> None:
    for banner in banners(result, lang):
        text = Styled.assemble(badge(f" {banner.title} ", banner.tone), " ", (banner.text, "bold"))
        console.print(Group(text))  # by itself, Rich would make it a text of its own kind


def _health(result: Result, lang: str) -> Styled:
    state = health(result, lang)
    return Styled(state.text, style={"red": "red", "orange": "yellow"}.get(state.tone, ""))


def show_head(console: Console, result: Result, lang: str) -> Summary:
    words = summary(result, lang)
    console.print(headline(words))
    console.print(Styled(" · ".join(filter(None, (result.vehicle, words.protocol)))))
    show_banners(console, result, lang)
    console.print(_health(result, lang))
    for reason in words.why:
        console.print(Styled(reason))
    return words


def show_unofficial(console: Console, lang: str) -> None:
    console.print(Styled(say(Text("report.unofficial_short"), lang), style="dim"))


def show_brief(console: Console, result: Result, advice: Advice, lang: str) -> None:
    """Five lines at most, and any banner: the grade, the data's health and the way to the next grade."""
    words, way = summary(result, lang), advice_words(advice, lang)
    plan = way.plans[0]
    lines = [
        Styled.assemble(
            badge(f"  {words.grade}  ", words.tone), " ", (words.protocol, "bold"), "  ", words.score
        ),
        Styled("  ") + _health(result, lang),
        Styled(f"  {plan.finding}"),
        *(Styled(f"   - {change}") for change in plan.changes[:2]),
    ]
    for each in lines:
        console.print(each, no_wrap=True, overflow="ellipsis")
    show_banners(console, result, lang)


def show_result(console: Console, result: Result, lang: str, everything: bool = False) -> None:
    words = show_head(console, result, lang)
    console.print(_score_sheet(result, lang, everything, console.width >= _WIDE))
    for figure in result.figures:
        if isinstance(figure, Matrix):
            _matrix(console, figure, lang)
    _section(console, say(Text("report.costs"), lang), words.costs, lang, everything)
    for title, causes in notices(result, lang).items():
        if everything:
            bullets(console, title, [message for cause in causes for message in cause.messages])
        else:
            _section(console, title, [cause.text for cause in causes], lang, everything)
    _section(console, say(Text("report.readings"), lang), words.readings, lang, everything)
    show_unofficial(console, lang)


def _section(console: Console, title: str, entries: list[str], lang: str, everything: bool) -> None:
    if not everything and len(entries) > _MOST_LINES + _SPARE_LINES:
        more = say(Text("report.more", count=len(entries) - _MOST_LINES), lang)
        entries = [*entries[:_MOST_LINES], more]
    if entries:
        bullets(console, title, entries)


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
    names = ["title", *(name for name in filled_columns(lines) if wide or name != "limits")]
    numeric = tuple(names.index(name) for name in ("value", "score") if name in names)
    sheet = table(*(say(Text(f"column.{name}"), lang) for name in names), right=numeric)
    for column, name in zip(sheet.columns[1:], names[1:], strict=True):
        column.no_wrap = name != "limits"
    for each in lines:
        title = Styled(each.title, style="bold" if each.depth == 0 else "")
        for note in filter(None, (each.legs, each.why) if everything else (each.why,)):
            title.append(f"  {note}", style="dim not bold")
        special: dict[str, Padding | Styled] = {
            "title": Padding(title, (0, 0, 0, 2 * each.depth)),
            "grade": badge(f" {each.grade} " if each.grade else "", each.tone),
        }
        sheet.add_row(*(special.get(name) or Styled(each.cell(name)) for name in names))
    return sheet


def _short(tile: Tile | None) -> str:
    """Without a leading zero, so that a row of speeds fits."""
    if tile is None:
        return ""
    return tile.label.removeprefix("0") if tile.text.startswith("0.") else tile.label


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
