"""One synthetic bonnet, written in each way that people write them."""

import openpyxl
import pytest
import xlwt
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Color, PatternFill
from support import PEDESTRIAN, messages, rate, refused

from safegrade.protocols.pedestrian.grid.paint import colours_like

# From row 2 down to row 0, and from column -2 to 2. A dot is no grid point.
BONNET = (".GGG.", "OYGYO", "RBYBR")
SCORE = round(18 * (4 + 3 * 0.75 + 2 * 0.5 + 2 * 0.25) / 13, 3)
NAMES = dict(zip("GYOBR", ("green", "yellow", "orange", "brown", "red"), strict=True))
STANDARD = dict(zip("GYOBR", ("00B050", "FFFF00", "FFC000", "974706", "FF0000"), strict=True))


def each(*values):
    return dict(zip("GYOBR", values, strict=True))


def head(source, **more):
    result = rate({"protocol": PEDESTRIAN, "head_grid": source, **more})
    return result["items"]["impact.head"]["score_range"], result


def matrix(spelling, bonnet=BONNET):
    rows = [[2 - n, *(spelling.get(letter, "") for letter in row)] for n, row in enumerate(bonnet)]
    return [["row", -2, -1, 0, 1, 2], *rows]


def listed(spelling):
    points = (
        (2 - n, column, letter) for n, row in enumerate(BONNET) for column, letter in enumerate(row, -2)
    )
    return [[row, column, spelling.get(letter)] for row, column, letter in points if letter != "."]


def solid(colour):
    return PatternFill("solid", fgColor=colour)


@pytest.fixture
def workbook(tmp_path):
    def saved(text, paint, change=lambda sheet: None, bonnet=BONNET):
        book = openpyxl.Workbook()
        for row in matrix(text, bonnet):
            book.active.append([cell if cell != "" else None for cell in row])
        for row, letters in enumerate(bonnet, 2):
            for column, letter in enumerate(letters, 2):
                if letter in paint:
                    book.active.cell(row, column).fill = solid(paint[letter])
        change(book.active)
        book.save(tmp_path / "bonnet.xlsx")
        return tmp_path / "bonnet.xlsx"

    return saved


@pytest.mark.parametrize(
    "spelling",
    [
        each(1, 0.75, 0.5, 0.25, 0),
        each("1.000", "0.750", "0.500", "0.250", "0.000"),
        each("1", "0,75", "0,5", "0,25", "0"),
        each(100, 75, 50, 25, 0),
        each("100%", "75 %", "50％", "25%", "0%"),
        each("G", "Y", "O", "Br", "R"),
        each("g", "y", "o", "br", "r"),
        each("绿", "黄色", "橙", "褐", "红色"),
        each(400, 650, 1349.9, 1350, 2500),
        each("green", 0.75, "O", 0.25, "红"),
    ],
)
def test_notations_in_both_layouts(spelling):
    rows = [dict(zip(("row", "column", "预测"), row, strict=True)) for row in listed(spelling)]
    for source in (matrix(spelling), rows):
        assert head(source)[0] == [SCORE, SCORE]


@pytest.mark.parametrize("spelling", [each(1, 2, 3, 4, 5), each(4, 3, 2, 1, 0), each(95, 80, 55, 30, 5)])
def test_codes_are_no_hic(spelling):
    score, result = head(matrix(spelling))
    assert score == [0, 18]
    assert [check["id"] for check in result["checks"]] == ["prediction_too_low"]
    assert messages(result, "missing").count("prediction_too_low") == 1


@pytest.mark.parametrize(
    ("title", "spelling"),
    [
        ("HIC15", each(400, 800, 1200, 1500, 2000)),
        ("得分", each(1, 0.75, 0.5, 0.25, 0)),
        ("预测 (%)", each(100, 75, 50, 25, 0)),
    ],
)
def test_other_titles_for_the_prediction(title, spelling):
    assert head([["行", "列", title], *listed(spelling)])[0] == [SCORE, SCORE]


@pytest.mark.parametrize(("position", "title"), [(1, "(2)"), (1, "#REF!"), (1, ""), (5, ""), (5, "2?")])
def test_an_edge_column_without_a_number_does_not_drop_out(position, title):
    rows = matrix(NAMES)
    rows[0][position] = title
    assert "no readable column number" in refused({"protocol": PEDESTRIAN, "head_grid": rows})


def test_columns_of_the_users_own_beside_the_matrix():
    margins = [("WAD", ""), (1200, 2), (1100, 1), (1000, 0)]
    rows = [[left, *row, right] for (left, right), row in zip(margins, matrix(NAMES), strict=True)]
    assert head(rows)[0] == [SCORE, SCORE]


def test_a_placeholder_among_hic_values_costs_only_its_points():
    score, _ = head(matrix(each(400, 800, 1200, 1500, 0)))
    assert score == [SCORE, pytest.approx(SCORE + 18 * 2 / 13, abs=1e-3)]


def test_b_is_blue_or_brown():
    letters = each("G", "Y", "O", "B", "R")
    assert "blue or brown" in refused({"protocol": PEDESTRIAN, "head_grid": matrix(letters)})
    _, beside_blue = head(matrix(letters | {"O": "Bl"}))
    _, beside_brown = head(matrix(letters | {"O": "Br"}))
    colours = [result["items"]["impact.head.r0c1"]["colour"] for result in (beside_blue, beside_brown)]
    assert colours == ["brown", "blue"]


def test_small_letters_among_capitals_may_be_defaults():
    assert "DG" in refused({"protocol": PEDESTRIAN, "head_grid": matrix(each("g", "Y", "O", "Br", "R"))})
    _, result = head(matrix(each("DG", "Y", "O", "Br", "D Red")))
    assert [result["items"][f"impact.head.r{spot}"]["why"] for spot in ("2c0", "0c2")] == [
        "Default green",
        "Default red",
    ]


@pytest.mark.parametrize(
    "paint",
    [
        STANDARD,
        STANDARD | {".": "D9D9D9"},
        each("92D050", "FFFF66", "FF9900", "A52A2A", "C00000"),
        each("70AD47", "FFC000", "ED7D31", "833C0C", "FF0000"),  # gold is the yellow beside an orange
        each("00FF00", "FFFF00", "F4B084", "C65911", "FF5050"),
        each(*(Color(indexed=n) for n in (17, 13, 52, 60, 10))),
        each(Color(theme=6, tint=-0.25), "FFFF00", Color(theme=9), Color(theme=9, tint=-0.5), Color(theme=5)),
    ],
)
@pytest.mark.parametrize(
    "text", [{}, {"G": "green"}, each("G", "Y", "O", "B", "R"), each(400, 800, 1200, 1500, 2000)]
)
def test_painted_cells(workbook, text, paint):
    assert head(workbook(text, paint))[0] == [SCORE, SCORE]


def test_painted_cells_in_the_row_layout(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["行", "列", "预测"])
    for number, (row, column, rgb) in enumerate(listed(STANDARD), 2):
        book.active.append([row, column])
        book.active.cell(number, 3).fill = solid(rgb)
    book.save(tmp_path / "rows.xlsx")
    score, result = head(tmp_path / "rows.xlsx")
    assert (score, result["items"]["impact.head.r2c-1"]["source"]["cell"]) == ([SCORE, SCORE], "C2")
    assert "#974706 as brown" in messages(result, "warnings").lower()


def fill_range(cells, rgb):
    def change(sheet):
        for row in sheet[cells]:
            for cell in row:
                cell.fill = solid(rgb)

    return change


@pytest.mark.parametrize(
    "decorate",
    [
        fill_range("B2:F4", "FFFBE6"),  # the blank workbook's input fill
        fill_range("B2:F4", "FFFF00"),
        fill_range("B2:F4", "FFF2CC"),
        fill_range("A1:F1", "00B050"),
        fill_range("A2:F2", "9BC2E6"),
        fill_range("A2:F2", "E2EFDA"),
        fill_range("B1:B4", "4472C4"),
        fill_range("B2:B2", "DDEBF7"),
        fill_range("D3:D3", "FFFF00"),  # a verification point, highlighted
        lambda sheet: sheet.conditional_formatting.add(
            "B2:F4", CellIsRule("equal", ['""'], fill=solid("FF0000"))
        ),
    ],
)
def test_decoration_is_no_prediction(workbook, decorate):
    assert head(workbook(NAMES, {}, decorate))[0] == [SCORE, SCORE]


def test_a_legend_and_a_total_below_the_matrix(workbook):
    def add(sheet):
        sheet["A5"], sheet["B5"], sheet["C7"] = "合计", 0.5, "HIC < 650"
        sheet["B7"].fill = solid("00B050")

    assert head(workbook({}, STANDARD, add))[0] == [SCORE, SCORE]


def test_text_against_its_fill_is_missing_until_accepted(workbook):
    def retype(sheet):
        sheet["B4"] = "green"

    path = workbook({}, STANDARD, retype)
    score, result = head(path)
    better = pytest.approx(SCORE + 18 / 13, abs=1e-3)
    assert score == [SCORE, better]
    assert "cell B4" in messages(result, "missing")
    assert head(path, accept=["text_against_fill"])[0] == [better, better]


@pytest.mark.parametrize(
    ("rgb", "word"), [("7030A0", "default-red"), ("800000", "default-red"), ("FFF2CC", "orange")]
)
def test_an_unclear_fill_is_asked_about_and_one_word_settles_it(workbook, rgb, word):
    bonnet, paint = (".GGG.", "XYGYX", "RBYBR"), STANDARD | {"X": rgb}
    assert f"#{rgb}" in refused({"protocol": PEDESTRIAN, "head_grid": workbook({}, paint, bonnet=bonnet)})

    def explain(sheet):
        sheet["B3"] = word

    _, result = head(workbook({}, paint, explain, bonnet))
    assert result["items"]["impact.head.r1c2"]["score"] == (0.5 if word == "orange" else 0)


def test_a_label_on_blue_is_its_zone(workbook):
    path = workbook({"X": "A"}, STANDARD | {"X": "00B0F0"}, bonnet=(".GGG.", "XYGYX", "RBYBR"))
    assert head(path, head_tests=[{"row": 1, "column": 2, "hic15": 1200}])[0] == [SCORE, SCORE]


def test_the_fills_of_an_xls_file_are_not_read_so_its_holes_are_missing(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("grid")
    for row, cells in enumerate(matrix(NAMES | {"Y": ""})):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(tmp_path / "old.xls")
    (least, most), result = head(tmp_path / "old.xls")
    assert least < SCORE < most
    assert "save the file as .xlsx" in messages(result, "warnings")


@pytest.mark.parametrize("rgb", ["8C564B", "948A54"])  # of Matplotlib, and of Office 2007's theme
def test_a_dull_brown_is_brown(rgb):
    assert colours_like(rgb) == ("brown",)
