"""An impact speed that is linked to a cell not yet filled is missing, not an avoided run."""

import io
import zipfile

import pytest
import xlsxwriter
from support import TRUCK, rate


def workbook(path, formulas, edit=lambda xml: xml):
    """Three impact speeds as formulas, each saved as 0. Only the second has a source."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        runs, lab = book.add_worksheet("runs"), book.add_worksheet("# lab's")
        runs.write_row(0, 0, ["scenario", "speed_kmh", "overlap_pct", "impact_speed_kmh", "# raw"])
        for row, formula in enumerate(formulas, 1):
            runs.write_row(row, 0, ["HCRs", 35 + 5 * row, 0])
            runs.write_formula(row, 3, formula, None, 0)
        runs.write("E3", 0)
        lab.write("B3", 0)
        lab.write_formula("B4", "=$Z$99", None, 0)
    with zipfile.ZipFile(data) as source, zipfile.ZipFile(path, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, edit(source.read(name).decode()))
    items = rate({"protocol": TRUCK, "runs": str(path)})["items"]
    return [items[f"car.HCRs.{speed}kmh-0pct"]["score"] for speed in (40, 45, 50)]


@pytest.mark.parametrize("source", ["E{}", "$E${}", "'# lab''s'!B{}"])
def test_a_link_to_an_empty_cell_is_empty(tmp_path, source):
    assert workbook(tmp_path / "runs.xlsx", [f"={source.format(row)}" for row in (2, 3, 4)]) == [
        None,
        0.15,
        None,
    ]


def test_so_is_one_that_was_filled_down(tmp_path):
    def shared(xml):
        first = xml.replace("<f>E2</f>", '<f t="shared" ref="D2:D4" si="0">E2</f>')
        return first.replace("<f>0</f>", '<f t="shared" si="0"/>')

    assert workbook(tmp_path / "runs.xlsx", ["=E2", "=0", "=0"], shared) == [None, 0.15, None]
