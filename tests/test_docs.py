"""The manual's links and examples work, and it names the whole public interface."""

import argparse
import re
import runpy
import shlex
import shutil
import tomllib
from urllib.parse import unquote

import pytest
from support import PROTOCOLS, ROOT, rate

import safegrade
from safegrade import signals
from safegrade.apps.cli.main import run
from safegrade.apps.cli.parser import build
from safegrade.core.text import catalogue

PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")])
}
MANUAL = "\n".join(text for name, text in PAGES.items() if re.fullmatch(r"docs/[^/]+", name))
HOW_TOS = [name for name in PAGES if name.startswith("docs/zh/")]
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


@pytest.mark.parametrize("page", HOW_TOS)
def test_a_how_to_can_be_followed(page, examples, tmp_path, monkeypatch):
    """On the example that it names, in the folder that it speaks of."""
    protocol = re.search(r"safegrade demo (\S+)", PAGES[page])[1]
    shutil.copytree(examples[protocol].parent, tmp_path / "试验数据", ignore=shutil.ignore_patterns("*.toml"))
    monkeypatch.chdir(tmp_path)
    lines = [
        line for place, block in blocks("sh").items() if place.startswith(page) for line in block.splitlines()
    ]
    for line in lines:
        program, *arguments = shlex.split(line, comments=True)
        assert program == "safegrade"
        if arguments[0] in ("demo", "serve"):
            build("zh").parse_args(arguments)
        else:
            assert run(arguments) == 0, line
    assert (tmp_path / "报告.html").exists()


@pytest.mark.parametrize("page", HOW_TOS)
def test_a_how_to_quotes_what_the_user_sees(page):
    chinese = "\n".join(zh for _, zh in catalogue().values())
    assert [label for label in re.findall("“(.+?)”", PAGES[page]) if label not in chinese] == []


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
