"""The page in Chromium, served by the real command."""

import re
import shutil
import subprocess
import sys

import openpyxl
import pytest
from support import MPDB, PEDESTRIAN, TRUCK, rate
from support.assessments import mpdb
from support.folders import approach, folder_of
from support.workbooks import fill

playwright = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
expect = playwright.expect
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        try:
            launched = driver.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        except playwright.Error:
            pytest.skip("Chromium is not installed; put it on PATH or run `playwright install chromium`")
        expect.set_options(timeout=20_000)
        yield launched
        launched.close()


@pytest.fixture(scope="module")
def url():
    arguments = [sys.executable, "-m", "safegrade", "serve", "--port", "0", "--no-browser", "--lang", "en"]
    with subprocess.Popen(arguments, stderr=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/", server.stderr.readline())[0]
        finally:
            server.terminate()


@pytest.fixture
def page(browser, url):
    opened, faults = browser.new_page(), []
    opened.on("pageerror", lambda error: faults.append(error))
    opened.on("request", lambda request: request.url.startswith(url) or faults.append(request.url))
    opened.goto(url)
    expect(opened.locator("#protocols section")).to_have_count(4)
    yield opened
    opened.close()
    assert faults == []


def download(page, selector, path):
    with page.expect_download() as started:
        page.click(selector)
    started.value.save_as(path)
    return path


def test_an_example_a_what_if_another_language_and_the_results(page, tmp_path):
    page.click(f"#{MPDB} button")
    report = page.frame_locator("#report")
    expect(report.locator("#grade")).to_have_text(re.compile("[GA]"))
    before = page.inner_text("#grade")
    page.fill("#filter", "driver hic15")
    page.fill("[name='driver.hic15']", "900")
    page.keyboard.press("Enter")
    expect(page.locator("#grade")).to_have_text("P")
    page.click("#language")
    expect(report.locator("body")).to_contain_text("假设分析")
    expect(page.locator("[name='driver.hic15']")).to_have_value("900")
    assert (
        openpyxl.load_workbook(download(page, "#download-xlsx", tmp_path / "r.xlsx"))["概要"]["B1"].value
        == "P"
    )
    page.fill("[name='driver.hic15']", "很大")
    page.keyboard.press("Enter")
    expect(page.locator("#problems")).to_contain_text("不是有限数值")
    page.click("#reset")
    expect(page.locator("#grade")).to_have_text(before)
    expect(page.locator("#problems")).to_be_hidden()


def test_a_blank_workbook_filled_in_and_chosen(page, tmp_path):
    path = download(page, f"#{MPDB} a", tmp_path / "空白.xlsx")
    page.set_input_files("#file", path)
    expect(page.locator("#grade")).to_have_text("P … G")
    page.click("#back")
    page.set_input_files("#file", fill(path, mpdb(driver={"hic15": 800}, vehicle={"name": "<b>x</b>"})))
    expect(page.frame_locator("#report").locator("h1")).to_have_text("<b>x</b>")
    expect(page.locator("#grade")).to_have_text("M")


def test_a_zip_with_recordings(page, tmp_path, examples):
    page.set_input_files("#file", shutil.make_archive(tmp_path / "campaign", "zip", examples[TRUCK].parent))
    expect(page.frame_locator("#report").locator("svg").nth(206)).to_be_attached()


def test_a_dropped_file_with_a_problem(page):
    script = """() => {
        const dropped = new DataTransfer();
        dropped.items.add(new File(['protocol = "x"'], "a.toml"));
        return dropped;
    }"""
    page.dispatch_event("#drop", "drop", {"dataTransfer": page.evaluate_handle(script)})
    expect(page.locator("#problems")).to_contain_text("no known protocol")


def drop(page, path):
    """As from the file manager, which a script's own drop event cannot imitate for a folder."""
    browser, data = (
        page.context.new_cdp_session(page),
        {"items": [], "files": [str(path)], "dragOperationsMask": 1},
    )
    for step in ("dragEnter", "dragOver", "drop"):
        browser.send("Input.dispatchDragEvent", {"type": step, "x": 640, "y": 150, "data": data})


def test_a_dropped_folder_is_completed_by_clicking_and_saved(page, tmp_path):
    log = {("V_x_kmh" if name == "speed_kmh" else name): values for name, values in approach(60).items()}
    folder = folder_of(tmp_path / "三月 试验", {"HCRs/60kph_50%_第1次.csv": log, "HCRs/60kph.csv": log})
    drop(page, folder)
    unplaced = page.locator("#file-rows tr", has_text="60kph.csv")
    expect(unplaced).to_contain_text("not placed")
    page.select_option("[name='channels.speed_kmh']", "V_x_kmh")
    expect(page.locator("#score")).to_contain_text("0.15 of")
    unplaced.get_by_role("button").click()
    unplaced.locator("select").select_option("HCRs_aeb_60kmh_0pct")
    expect(page.locator("#score")).to_contain_text("0.3 of")
    page.select_option("[name='precheck_passed']", "True")
    expect(page.locator("#groups button").first).to_have_text("To fill in (2)")
    page.reload()
    expect(page.locator("[name='precheck_passed']")).to_have_value("True")
    saved = rate(download(page, "#save", folder / "评价.xlsx"))
    assert (saved["score"], saved["what_ifs"]) == (0.3, [])


def test_a_chosen_folder_whose_protocol_has_to_be_asked_for(page, tmp_path):
    folder = folder_of(tmp_path / "lab", {"HCRs_60_0.csv": approach(60), "CBNA50_60.csv": approach(60)})
    page.set_input_files("#folder", folder)
    page.click(f"#answers [name='{PEDESTRIAN}']")
    expect(page.locator("#file-rows tr", has_text="CBNA50")).to_contain_text("CBNA-50 60 km/h")
    page.select_option("#protocol", TRUCK)
    expect(page.locator("#score")).to_contain_text("0.15 of")


def test_a_cell_of_the_matrix_is_changed_by_clicking_and_outlives_a_reload(page, tmp_path):
    folder = folder_of(tmp_path, {"HCRs_60_0.csv": approach(60), "HCRs_60_50.csv": approach(60)})
    page.set_input_files("#file", sorted(folder.iterdir()))
    report = page.frame_locator("#report")
    report.locator("td[data-item='car.HTRs.20kmh-0pct']").click()
    expect(page.locator("#fields h2")).to_have_text(re.compile("HTRs 20 km/h"))
    page.select_option("#fields [name$='.contact']", "False")
    expect(page.locator("#score")).to_contain_text("0.45 of")
    page.reload()
    expect(report.locator("body")).to_contain_text("What-if")
    expect(page.locator("#fields [name$='.contact']")).to_have_value("False")
