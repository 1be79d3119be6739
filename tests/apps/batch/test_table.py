"""What `batch` finds, and the table that it writes."""

import json

import openpyxl
import pytest
from support import PROTOCOLS, assessments, command
from support.studies import hics, table, write_case, write_cases

FIRST = ["file", "grade", "score", "complete", "error"]


@pytest.fixture
def mixed(tmp_path):
    for protocol in PROTOCOLS:
        (tmp_path / "研究" / protocol).mkdir(parents=True)
        content = assessments.FULL_MARKS[protocol]() | {"test": {"lab": "x"}}
        content["vehicle"] = content.get("vehicle", {}) | {"name": "=1+1"}
        (tmp_path / "研究" / protocol / "a.json").write_text(json.dumps(content))
    (tmp_path / "研究" / "open.toml").write_text('protocol = "ivista-hgv-aeb-2024"\n')
    (tmp_path / "研究" / "wrong.toml").write_text('protocol = "ivista-hgv-aeb-2024"\nprecheck_pased = true\n')
    return tmp_path


def test_mixed_protocols_share_a_table_and_a_bad_file_costs_its_row(mixed):
    done = command("batch", "研究", "--out", "out.csv", cwd=mixed)
    rows = table(mixed / "out.csv")
    assert (done.returncode, done.stdout) == (1, "")
    assert list(rows[0])[:5] == FIRST
    assert [[row[name] for name in FIRST[:4]] for row in rows] == [
        ["研究/ciasi-low-speed-2023/a.json", "S", "100.0", "true"],
        ["研究/ciasi-mpdb-2023/a.json", "G", "0.0", "true"],
        ["研究/ciasi-pedestrian-2023/a.json", "G+", "48.0", "true"],
        ["研究/ivista-hgv-aeb-2024/a.json", "G", "32.0", "true"],
        ["研究/open.toml", "", "", "false"],
        ["研究/wrong.toml", "", "", "false"],
    ]
    assert [row["car"] for row in rows] == ["", "", "", "17.0", "", ""]
    assert (rows[4]["error"], rows[4]["worst_grade"], rows[4]["best_grade"]) == ("", "P", "G")
    assert rows[4]["missing"]
    assert "precheck_passed" in rows[5]["error"]
    assert rows[0]["vehicle"] == "'=1+1"
    assert "6/6" in done.stderr
    assert sorted(path.name for path in mixed.iterdir()) == ["out.csv", "研究"]


def test_a_workbook_has_numbers_and_keeps_text_as_text(mixed):
    for _ in range(2):  # the second run replaces the first one's table, and does not rate it
        command("batch", "研究", "--out", "研究/out.xlsx", "--lang", "zh", cwd=mixed)
    header, *rows = openpyxl.load_workbook(mixed / "研究" / "out.xlsx").active.rows
    names = [cell.value for cell in header]
    assert (names[:5], len(rows)) == (FIRST, 6)
    assert [cell.value for cell in rows[3][1:5]] == ["G", 32, True, None]
    vehicle = rows[0][names.index("vehicle")]
    assert (vehicle.value, vehicle.data_type) == ("=1+1", "s")
    assert not rows[5][4].value.isascii()


def test_the_order_is_the_same_however_the_files_are_named_and_shared_out(tmp_path):
    write_cases(tmp_path / "s", 25)
    first = command("batch", "s", "--out", "a.csv", "--jobs", 1, cwd=tmp_path)
    command(
        "batch", "s/case7.json", "s\\case1*.json", "**/*.json", "--out", "b.csv", "--jobs", 3, cwd=tmp_path
    )
    assert first.returncode == 0
    assert hics(table(tmp_path / "a.csv")) == list(range(100, 125))
    assert (tmp_path / "a.csv").read_bytes() == (tmp_path / "b.csv").read_bytes()


def test_reports_and_plain_tables_in_a_folder_are_left_out_and_named(tmp_path):
    write_case(tmp_path / "s", 1)
    command("rate", "s/case1.json", "--report", "s/r.xlsx", "--report", "s/r.json", cwd=tmp_path)
    book = openpyxl.Workbook()
    book.active.append(["scenario", "speed_kmh"])
    book.save(tmp_path / "s" / "runs.xlsx")
    (tmp_path / "s" / "~$open.xlsx").write_text("Excel's lock")
    (tmp_path / "s" / "back").symlink_to(tmp_path / "s")
    done = command("batch", "s", "--out", "a.csv", cwd=tmp_path)
    assert (done.returncode, hics(table(tmp_path / "a.csv"))) == (0, [101])
    assert "s/r.json, s/r.xlsx, s/runs.xlsx" in done.stderr
    assert command("batch", "s/r.xlsx", "--out", "a.csv", cwd=tmp_path).returncode == 1


def test_a_path_that_gives_nothing_gets_a_failed_row(tmp_path):
    write_case(tmp_path / "s", 1)
    (tmp_path / "t").mkdir()
    assert command("batch", "s", "t", "u.toml", "v/*.toml", "--out", "a.csv", cwd=tmp_path).returncode == 1
    rows = table(tmp_path / "a.csv")
    assert [row["file"] for row in rows if "Nothing to rate" in row["error"]] == ["t", "u.toml", "v/*.toml"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["nowhere", "--out", "a.csv"], "nothing to rate"),
        (["s", "--out", "a.txt"], ".csv, .xlsx"),
        (["s", "--out", "a.csv", "--jobs", "0"], "--jobs"),
        (["s", "--out", "no/a.csv"], "cannot be written"),
        (["s", "--out", "s/runs.csv"], "left as it is"),
        (["s", "--out", "s/car.xlsx"], "left as it is"),
    ],
)
def test_bad_arguments_change_nothing(tmp_path, arguments, message):
    write_case(tmp_path / "s", 1)
    (tmp_path / "s" / "runs.csv").write_text("scenario,speed_kmh\n")
    openpyxl.Workbook().save(tmp_path / "s" / "car.xlsx")
    before = {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}
    done = command("batch", *arguments, cwd=tmp_path)
    assert done.returncode == 2
    assert message in done.stderr
    assert {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()} == before


def test_no_table_is_written_of_reports_and_empty_folders_alone(tmp_path):
    write_case(tmp_path / "s", 1)
    for name in ("reports", "empty"):
        (tmp_path / name).mkdir()
    command("rate", "s/case1.json", "--report", "reports/r.json", cwd=tmp_path)
    done = command("batch", "reports", "empty", "--out", "a.csv", cwd=tmp_path)
    assert (done.returncode, (tmp_path / "a.csv").exists()) == (2, False)
