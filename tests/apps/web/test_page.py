"""The page in Chromium, served by the real command."""

import re
import shutil
import subprocess
import sys

import openpyxl
import pytest
from support import MPDB, TRUCK
from support.assessments import mpdb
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
        expect.set_options(timeout=30_000)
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
    expect(report.locator("#grade")).to_have_text("G")
    page.fill("#filter", "driver hic15")
    page.fill("[name='driver.hic15']", "750")
    page.keyboard.press("Enter")
    expect(page.locator("#grade")).to_have_text("M")
    page.click("#language")
    expect(report.locator("body")).to_contain_text("假设分析")
    expect(page.locator("[name='driver.hic15']")).to_have_value("750")
    assert (
        openpyxl.load_workbook(download(page, "#download-xlsx", tmp_path / "r.xlsx"))["概要"]["B1"].value
        == "M"
    )
    page.fill("[name='driver.hic15']", "很大")
    page.keyboard.press("Enter")
    expect(page.locator("#problems")).to_contain_text("不是有限数值")
    page.click("#reset")
    expect(page.locator("#grade")).to_have_text("G")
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
    expect(page.frame_locator("#report").locator("svg")).to_have_count(207)


def test_a_dropped_file_with_a_problem(page):
    script = """() => {
        const dropped = new DataTransfer();
        dropped.items.add(new File(['protocol = "x"'], "a.toml"));
        return dropped;
    }"""
    page.dispatch_event("#drop", "drop", {"dataTransfer": page.evaluate_handle(script)})
    expect(page.locator("#problems")).to_contain_text("no known protocol")
