"""Makes the pictures of docs/zh from the synthetic examples.

It needs Playwright, Pillow, and on the PATH chromium, soffice and pdftoppm, with a Chinese font.
"""

import io
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import openpyxl
from PIL import Image, ImageOps
from playwright.sync_api import Browser, expect, sync_playwright

PICTURES = Path(__file__).parents[1] / "docs" / "zh" / "pictures"
SAFEGRADE = [sys.executable, "-m", "safegrade"]
COLOURS = 48
WINDOW = {"width": 1280, "height": 540}
MARGIN = 12
SHEET_PIXELS = (1250, 480)
A_PAGE_FOR_EACH_SHEET = 'pdf:calc_pdf_Export:{"SinglePageSheets":{"type":"boolean","value":"true"}}'


class HowTo(NamedTuple):
    """A page of docs/zh, its protocol, and the sheet of the collected workbook that it shows."""

    name: str
    protocol: str
    sheet: str
    sheet_dpi: int  # at which its columns fit


HOW_TOS = (
    HowTo("mpdb", "ciasi-mpdb-2023", "车辆结构", 80),
    HowTo("pedestrian", "ciasi-pedestrian-2023", "头型网格预测", 62),
    HowTo("low-speed", "ciasi-low-speed-2023", "泊车", 76),
    HowTo("truck", "ivista-hgv-aeb-2024", "试验记录", 70),
)


def run(*arguments: object) -> bytes:
    return subprocess.run(list(map(str, arguments)), check=True, capture_output=True).stdout


def save(png: bytes, name: str) -> None:
    """With an even margin, and in few colours."""
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    picture = ImageOps.expand(picture.crop(ImageOps.invert(picture).getbbox()), MARGIN, "white")
    picture.quantize(COLOURS, Image.Quantize.FASTOCTREE).save(PICTURES / f"{name}.png", optimize=True)


@contextmanager
def served() -> Iterator[str]:
    arguments = [*SAFEGRADE, "serve", "--port", "0", "--no-browser", "--lang", "zh"]
    with subprocess.Popen(arguments, stderr=subprocess.PIPE, encoding="utf-8") as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/", server.stderr.readline())[0]
        finally:
            server.terminate()


def report_picture(browser: Browser, report: Path) -> bytes:
    with browser.new_page(viewport={"width": 900, "height": 800}) as page:
        page.goto(report.as_uri())
        return page.locator("#summary").screenshot()


def page_picture(browser: Browser, url: str, folder: Path) -> bytes:
    with browser.new_page(viewport=WINDOW) as page:
        page.goto(url)
        expect(page.locator("#protocols section").first).to_be_visible()
        page.set_input_files("#folder", folder)
        page.click("#show-files", timeout=120_000)
        return page.screenshot()


def sheet_picture(workbook: Path, how_to: HowTo) -> bytes:
    number = openpyxl.load_workbook(workbook).sheetnames.index(how_to.sheet) + 1
    folder, (width, height) = workbook.parent, SHEET_PIXELS
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    run("soffice", profile, "--headless", "--convert-to", A_PAGE_FOR_EACH_SHEET, "--outdir", folder, workbook)
    part = ("-f", number, "-l", number, "-W", width, "-H", height)
    return run("pdftoppm", "-png", "-r", how_to.sheet_dpi, *part, workbook.with_suffix(".pdf"))


def draw(how_to: HowTo, browser: Browser, url: str, scratch: Path) -> None:
    folder = scratch / how_to.protocol
    report, workbook = scratch / f"{how_to.name}.html", scratch / f"{how_to.name}.xlsx"
    run(*SAFEGRADE, "demo", how_to.protocol, "--copy", scratch, "--report", report, "--lang", "zh")
    save(report_picture(browser, report), f"{how_to.name}-report")
    (folder / "assessment.toml").unlink()
    save(page_picture(browser, url, folder), f"{how_to.name}-page")
    run(*SAFEGRADE, "collect", folder, workbook, "--lang", "zh")
    save(sheet_picture(workbook, how_to), f"{how_to.name}-workbook")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, served() as url, sync_playwright() as driver:
        browser = driver.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        )
        for each in HOW_TOS:
            draw(each, browser, url, Path(scratch))
