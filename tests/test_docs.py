"""The manual's links and examples work, and it names the whole public interface."""

import argparse
import re
import runpy
import tomllib
from urllib.parse import unquote

import pytest
from support import PROTOCOLS, ROOT, rate

import safegrade
from safegrade import signals
from safegrade.apps.cli.parser import build

PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md")])
}
MANUAL = "\n".join(text for name, text in PAGES.items() if name.startswith("docs/"))
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)
NAMES_A_FILE = re.compile(r'\b(recording|folder|scan)\s*=|\.(csv|xlsx?|toml|json)["\']')


def blocks(language):
    return {
        f"{name}:{len(text[: match.start()].splitlines()) + 1}": match[2]
        for name, text in PAGES.items()
        for match in FENCE.finditer(text)
        if match[1] == language
    }


def anchors(text):
    """As GitHub makes them from the headings."""
    seen = []
    for heading in re.findall(r"^#+ (.+)$", FENCE.sub("", text), re.M):
        slug = re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")
        yield f"{slug}-{seen.count(slug)}" if slug in seen else slug
        seen.append(slug)


def resolves(page, link):
    name, _, anchor = unquote(link).partition("#")
    target = (ROOT / page).parent / name if name else ROOT / page
    return target.exists() and (not anchor or anchor in anchors(target.read_text(encoding="utf-8")))


def parsers(parser):
    yield parser
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            yield from action.choices.values()


def is_named(word, text):
    return re.search(rf"(?<![\w-]){re.escape(word)}(?![\w-])", text)


ASSESSMENTS = {
    place: block
    for place, block in blocks("toml").items()
    if re.search(r'^(protocol|"规程")\s*=', block, re.M) and not NAMES_A_FILE.search(block)
}


@pytest.mark.parametrize("page", PAGES)
def test_links_resolve(page):
    links = re.findall(r"\]\((?![a-z]+:)([^)\s]+)\)", FENCE.sub("", PAGES[page]))
    assert [link for link in links if not resolves(page, link)] == []


def test_the_reference_is_current():
    page = runpy.run_path(str(ROOT / "scripts" / "write_reference.py"))["page"]()
    assert PAGES["docs/reference.md"] == page, "run python scripts/write_reference.py"


@pytest.mark.parametrize("place", ASSESSMENTS)
def test_example_assessments_rate(place):
    assert rate(tomllib.loads(ASSESSMENTS[place]))["items"]


def test_each_protocol_has_an_example():
    assert {tomllib.loads(block).get("protocol") for block in ASSESSMENTS.values()} >= set(PROTOCOLS)


def test_python_examples_print_what_they_say(capsys):
    examples = [block for place, block in blocks("python").items() if place.startswith("docs/python.md")]
    assert examples
    for example in examples:
        exec(example, {})
        assert capsys.readouterr().out.splitlines() == re.findall(r"^print\(.*# (.+)$", example, re.M)


@pytest.mark.parametrize("parser", list(parsers(build("en"))), ids=lambda parser: parser.prog)
def test_commands_and_flags_are_documented(parser):
    flags = [flag for action in parser._actions for flag in action.option_strings]
    assert [word for word in (parser.prog, *flags) if not is_named(word, MANUAL)] == []


@pytest.mark.parametrize("name", [*safegrade.__all__, *signals.__all__])
def test_public_names_are_documented(name):
    assert re.search(rf"`{name}[`(]", PAGES["docs/python.md"])
