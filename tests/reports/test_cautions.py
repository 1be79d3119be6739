"""What must be seen in every format: the edition, the data's health, banners, bounds, plans and chances."""

import csv
import html
import io
import re
from dataclasses import replace
from fractions import Fraction

import openpyxl
import pytest
from rich.console import Console
from support import MPDB, PEDESTRIAN, PROTOCOLS, TRUCK
from support.assessments import mpdb, truck

import safegrade
from safegrade import reports
from safegrade.core.checks import Check
from safegrade.core.collected import CollectedFile
from safegrade.core.figures import FAILED_CHECKS, Chart, PlanView, Series, Shape
from safegrade.core.text import Text, verbatim
from safegrade.core.value_range import ValueRange
from safegrade.rating import load
from safegrade.reports.cautions import health
from safegrade.reports.chances import percent
from safegrade.reports.notebook import summary_html
from safegrade.reports.terminal import show_brief, show_result
from safegrade.reports.terminal_decisions import show_advice, show_chances

FILES = ("html", "xlsx", "csv")
FORMATS = (*FILES, "terminal", "notebook")


def printed(show, *arguments, width=400):
    console = Console(file=io.StringIO(), width=width)
    show(console, *arguments)
    return console.file.getvalue()


def without_tags(page):
    return html.unescape(re.sub(r"<style>.*?</style>|<[^>]+>", " ", page, flags=re.S))


def text_of(result, format, lang="en", *more):
    if format == "terminal":
        return printed(show_result, result, lang)
    if format == "notebook":
        return without_tags(summary_html(result, lang))
    data = reports.render(result, format, lang, *more)
    if format == "html":
        return without_tags(data.decode())
    if format == "csv":
        rows = csv.reader(io.StringIO(data.decode("utf-8-sig")))
    else:
        rows = (row for sheet in openpyxl.load_workbook(io.BytesIO(data)) for row in sheet.values)
    return "\n".join(" ".join(str(cell) for cell in row if cell is not None) for row in rows)


def check(status, id="dead_channel", recording="a.mme", message="synthetic finding"):
    return Check(id, status, verbatim(message), recording)


def campaign_between_readings():
    """Of two runs of each condition one hits at full speed: G by the best of them, and P by the worst."""
    assessment = truck()
    runs = [run for run in assessment["runs"] if run.get("function", "aeb") == "aeb"]
    hits = [
        run | {"contact": True, "impact_speed_kmh": run["speed_kmh"]} for run in runs if "gap_m" not in run
    ]
    return assessment | {"runs": assessment["runs"] + hits}


@pytest.mark.parametrize("format", FORMATS)
def test_a_plain_result_has_its_edition_and_health_and_no_banner(format):
    text = text_of(safegrade.rate(mpdb()), format)
    assert "C-IASI 2023" in text
    assert "Data health: " in text
    assert not re.search("WHAT-IF|ACCEPTED|READING|LEFT OUT", text)


@pytest.mark.parametrize("format", FORMATS)
def test_each_banner_is_near_the_top_of_every_format(format):
    result = replace(
        safegrade.rate(campaign_between_readings()),
        what_ifs=(verbatim("HIC15 600 → 500"),),
        checks=(check("accepted"),),
        files=(CollectedFile("odd.csv", "unplaced"),),
    )
    top = " ".join(text_of(result, format).split())[:1100]
    for part in ("WHAT-IF", "HIC15 600 → 500", "ACCEPTED CHECK", "dead_channel (a.mme)", "odd.csv"):
        assert part in top
    assert 'it is P with "worst", as here, but G with "best"' in top
    assert all(title in text_of(result, format, "zh") for title in ("假设情形", "人工认可", "规程解读"))


def test_a_what_if_is_on_every_printed_page():
    result = replace(safegrade.rate(mpdb()), what_ifs=(verbatim("x"),))
    assert f'@top-right {{ content: "WHAT-IF · {MPDB}"' in reports.render(result, "html", "en").decode()
    book = openpyxl.load_workbook(io.BytesIO(reports.render(result, "xlsx", "en")))
    assert all("WHAT-IF" in sheet.oddHeader.right.text for sheet in book)
    assert (book["Summary"]["B1"].value, book["Summary"]["B2"].value) == ("G", 0)


def test_a_reading_that_moves_only_the_score_gets_no_banner():
    assessment = truck()
    assessment["runs"].append(assessment["runs"][0] | {"contact": True, "impact_speed_kmh": 10})
    text = text_of(safegrade.rate(assessment), "terminal")
    assert 'repeats = "best"' in text
    assert "READING" not in text


@pytest.mark.parametrize(
    ("statuses", "tone", "words"),
    [
        (["passed"] * 3, "green", "all checks passed (3); nothing missing."),
        (["passed", "failed", "not_checked", "passed"], "red", "1 failed, 1 not checked, 2 passed"),
        (["not_checked"], "grey", "1 not checked"),
        ([], "grey", "typed values"),
    ],
)
def test_the_health_line(statuses, tone, words):
    state = health(replace(safegrade.rate(mpdb()), checks=tuple(map(check, statuses))), "en")
    assert state.tone == tone
    assert words in state.text


def test_missing_data_is_never_healthy():
    result = replace(safegrade.rate({"protocol": TRUCK}), checks=(check("passed"),))
    assert health(result, "en").tone == "orange"


def test_passed_checks_are_folded_and_a_failed_one_is_shown_with_its_curve():
    passed = [check("passed", f"channel_{n}.noise", f"{n}.csv", "quiet") for n in range(500)]
    curve = Chart(FAILED_CHECKS, verbatim("Head x"), "ms", "g", (Series([0, 1, 2], [0, 5, float("nan")]),))
    result = replace(safegrade.rate(mpdb()), checks=(*passed, check("failed")), draw=lambda: [curve])
    section = re.search(r'<section id="checks">.*?</section>', reports.render(result, "html", "en").decode())[
        0
    ]
    in_sight = without_tags(re.sub(r"</summary>.*?</details>", "", section))
    assert len(in_sight.split()) < 50
    assert all(part in in_sight for part in ("a.mme: synthetic finding", "Head x", "500 passed"))
    assert "499.csv: quiet" in section
    assert all(
        "a.mme: synthetic finding" in text_of(result, format) for format in ("terminal", "xlsx", "csv")
    )


@pytest.mark.parametrize("format", [*FILES, "terminal"])
def test_a_bounded_value_reads_at_least(format):
    result = safegrade.rate(mpdb())
    item = result.sheet.items["driver.head_neck.hic15"]
    result.sheet.add(replace(item, value=None, value_range=ValueRange(least=Fraction(1061))))
    assert "at least 1061" in text_of(result, format)


def test_missing_runs_are_one_line_and_none_is_lost():
    result = safegrade.rate({"protocol": TRUCK})
    messages = [notice.text.render("en") for notice in result.sheet.missing]
    assert printed(show_result, result, "en").count(messages[0].rpartition(": ")[2]) == 1
    for text in (printed(show_result, result, "en", True), *(text_of(result, format) for format in FILES)):
        assert all(message in text for message in messages)


def test_the_first_page_comes_before_the_contents_and_every_link_leads_somewhere():
    measured = load(
        mpdb(driver={"hic15": 900, "chest_deflection_mm": 63, "tibia_index": 1.3, "knee_slide_mm": 5})
    )
    page = reports.render(measured.result(), "html", "en", measured.advise()).decode()
    first = without_tags(page[: page.index("<nav")])
    assert all(
        part in first for part in ("Data health", "What cost the most", "The way to", "in force", MPDB)
    )
    links = re.findall(r'href="#([\w-]+)"', page)
    assert links == re.findall(r'<section id="([\w-]+)"', page)
    assert len(links) > 3


def test_both_plans_are_shown():
    measured = load(mpdb(driver={"hic15": 900, "chest_deflection_mm": 63}))
    advice, result = measured.advise(), measured.result()
    change = replace(advice.changes[0], wording=verbatim("the other way"))
    advice = replace(advice, alternative=replace(advice, by="smallest", changes=(change,)))
    texts = [text_of(result, format, "en", advice) for format in FILES]
    for text in (*texts, printed(show_advice, result, advice, "en")):
        assert re.search("With the fewest changes.*With the smallest changes.*the other way", text, re.S)


def test_a_break_even_value_is_not_called_a_limit():
    measured = load(mpdb(driver={"hic15": 555, "chest_deflection_mm": 45, "tibia_index": 0.9}))
    advice = measured.advise()
    assert "from the limit of 560" in printed(show_advice, measured.result(), advice, "en")
    advice = replace(advice, fragile=[replace(each, break_even=True) for each in advice.fragile])
    assert "from the break-even value of 560" in printed(show_advice, measured.result(), advice, "en")


def test_chances_in_every_format():
    """40 ± 2 mm against 42 keeps the chest at G in 84.1 % of tests, and the grade hangs on it."""
    driver = {"hic15": 600, "tibia_index": 0.9, "chest_deflection_mm": 40}
    measured = load(mpdb(driver=driver, scatter={"driver.chest_deflection_mm": 2}))
    result, chances = measured.result(), measured.chances(4000)
    texts = [text_of(result, format, "en", None, chances) for format in ("html", "csv")]
    for text in (*texts, printed(show_chances, result, chances, "en")):
        assert float(re.search(r"\bG:? +([\d.]+) %", text)[1]) == pytest.approx(84.1, abs=2)
        assert "Chest deflection: 40 ± 2 mm" in text
        assert "independent" in text
    sheet = openpyxl.load_workbook(io.BytesIO(reports.render(result, "xlsx", "zh", None, chances)))[
        "等级概率"
    ]
    assert (sheet["A2"].value, sheet["B2"].value) == ("G", pytest.approx(0.841, abs=0.02))
    assert len(sheet._charts) == 1


def test_a_rare_outcome_is_not_rounded_away():
    assert [percent(share) for share in (0, 0.0004, 0.841, 0.9996, 1)] == [
        "0",
        "< 0.1",
        "84.1",
        "> 99.9",
        "100",
    ]


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_four_brief_results_fit_one_screen(lang):
    shown = ""
    for source in (
        *({"protocol": id} for id in PROTOCOLS[1:]),
        mpdb(driver={"hic15": 900, "tibia_index": 2}),
    ):
        measured = load(source)
        shown += printed(show_brief, measured.result(), measured.advise(), lang, width=80)
    assert len(shown.splitlines()) <= 20
    assert "HIC15" in shown


def test_the_workbook_has_the_maps_in_colour(examples):
    result = safegrade.rate(examples[PEDESTRIAN])
    sheet = openpyxl.load_workbook(io.BytesIO(reports.render(result, "xlsx", "en")))["Maps"]
    fills = {(cell.value, cell.fill.fgColor.rgb) for row in sheet.iter_rows() for cell in row}
    assert {("G", "FF4CAF6E"), ("Y", "FFF5D547"), (1, "FF4CAF6E")} <= fills
    assert {"U", "L", "CPNA-25"} <= {cell.value for cell in sheet["A"]}
    tiles = re.findall(
        r'<td class="[a-z ]+" data-item="([^"]+)"', reports.render(result, "html", "en").decode()
    )
    assert len(tiles) > 100
    assert set(tiles) <= set(result.sheet.items)


def test_a_plan_view_has_one_scale_in_both_directions():
    body = Shape("own", ((0, 0), (40, 0), (40, 10), (0, 10)))
    view = PlanView(Text("report.conditions"), verbatim("At contact"), (body,))
    page = reports.render(replace(safegrade.rate(mpdb()), draw=lambda: [view]), "html", "en").decode()
    corners = re.search(r'd="M([^"]+)Z" class="own"', page)[1].split()
    (left, bottom), _, (right, top), _ = (map(float, corner.split(",")) for corner in corners)
    assert (right - left) / (bottom - top) == pytest.approx(4, abs=0.01)
