"""Fills a blank workbook in as a user would, through another library than the one that reads it."""

import openpyxl

CHINESE = {True: "是", False: "否", "green": "绿色", "blue": "蓝色", "default-red": "默认红色", "dc": "直流"}
ENGLISH = {
    "倒车": "reverse",
    "前行": "forward",
    "车": "car",
    "圆柱": "bollard",
    "方柱": "pillar",
    "人": "child",
    "直行": "straight",
}
ENGLISH |= {
    "转弯": "turn",
    "正碰": "centre",
    "偏置": "offset",
    "斜碰": "angled",
    "侧碰": "side",
    "AEB": "aeb",
    "FCW": "fcw",
}
ENGLISH |= {"平行车位前方泊车": "parallel-front", "平行车位后方泊车": "parallel-rear"}
ENGLISH |= {"垂直车位左方泊车": "perpendicular-left", "垂直车位右方泊车": "perpendicular-right"}
TABLES = {
    "runs": ("speed_kmh", "warned"),
    "parking": ("slot",),
    "head_zones": ("zone",),
    "head_tests": ("row", "hic15"),
    "leg_tests": ("mcl_mm",),
    "upper_leg_tests": ("force_kn",),
    "buses": ("current",),
}


def find_cell(book, key):
    return next((row[1] for sheet in book for row in sheet.iter_rows(max_col=5) if row[4].value == key), None)


def table_sheet(book, *keys):
    for sheet in book:
        for row in sheet.iter_rows(max_row=5):
            columns = {cell.value.split("\n")[-1]: cell.column for cell in row if "\n" in str(cell.value)}
            if set(keys) <= set(columns):
                return sheet, row[0].row, columns
    raise LookupError(keys)


def fill(path, assessment, lang="en"):
    book = openpyxl.load_workbook(path)

    def typed(value):
        return CHINESE.get(value, value) if lang == "zh" and isinstance(value, bool | str) else value

    def put(key, value):
        name = key.rpartition(".")[2]
        if name == "head_grid":
            sheet = next(each for each in book if "\\" in str(each["A3"].value))
            for point in value:
                row = next(cell.row for cell in sheet["A"] if cell.value == point["row"])
                column = next(cell.column for cell in sheet[3] if cell.value == point["column"])
                sheet.cell(row, column).value = typed(point["prediction"])
        elif name in TABLES:
            _fill_table(*table_sheet(book, *TABLES[name]), value, typed)
        elif isinstance(value, list):
            put(key, dict.fromkeys(["inspected", *value], True))
        elif isinstance(value, dict):
            for child, each in value.items():
                put(f"{key}.{child}".lstrip("."), each)
        else:
            for cell in filter(
                None, (find_cell(book, key + end) for end in ("", ".left", ".right", ".value_cm"))
            ):
                cell.value = typed(value)

    put("", assessment)
    book.save(path)
    return path


def _fill_table(sheet, header, columns, rows, typed):
    free = {}
    for number in range(header + 1, sheet.max_row + 1):
        cells = {name: sheet.cell(number, column).value for name, column in columns.items() if name != "#"}
        free[number] = {name: ENGLISH.get(value, value) for name, value in cells.items() if value is not None}
    for row in rows:
        number = next(
            n for n, listed in free.items() if listed.items() <= ({"function": "aeb"} | row).items()
        )
        listed = free.pop(number)
        for name in row.keys() - listed.keys():
            sheet.cell(number, columns[name]).value = typed(row[name])


def essence(result):
    """What two ratings of the same data must agree on."""
    items = {id: (item["value"], item["score"], item["grade"]) for id, item in result["items"].items()}
    told = {id: item for id, item in items.items() if item != (None, None, None)}
    return result["complete"], result["grade"], result["score"], told


def rows_of(book, *keys):
    """A table's rows, each as its cells by key."""
    sheet, header, columns = table_sheet(book, *keys)
    rows = range(header + 1, sheet.max_row + 1)
    return [{name: sheet.cell(row, column) for name, column in columns.items()} for row in rows]
