"""No wording is missing in either language."""

import ast
import re
from importlib import import_module
from pathlib import Path
from string import Formatter

import pytest
from support import PROTOCOLS

import safegrade
from safegrade import protocols
from safegrade.core.text import catalogue, wording_modules
from safegrade.files.assessment.compounds import Block
from safegrade.files.assessment.field_types import Choice, Choices
from safegrade.files.assessment.names import Headers, match_key, spellings, words
from safegrade.files.assessment.schema import fields_of
from safegrade.files.assessment.tables import Table
from safegrade.files.formats.text import fold

CATALOGUE = catalogue()
SOURCE = Path(safegrade.__file__).parent
TREES = [
    ast.parse(path.read_text(encoding="utf-8"))
    for path in SOURCE.rglob("*.py")
    if "wording" not in (path.stem, path.parent.name)
]
NODES = [node for tree in TREES for node in ast.walk(tree)]


def placeholders(phrase):
    return {name for _, name, _, _ in Formatter().parse(phrase) if name}


def test_every_phrase_has_both_languages_and_one_home():
    keys = [key for name in wording_modules() for key in import_module(name).WORDING]
    assert len(keys) == len(set(keys))
    for key, (english, chinese) in CATALOGUE.items():
        assert placeholders(english) == placeholders(chinese), key
        if re.search("[a-z]{4}", re.sub(r"{.*?}", "", english)) and key != "page.other_language":
            assert re.search("[一-鿿]", chinese), key
            assert not re.search("[一-鿿]", english.replace("是/否", "")), key


def test_every_key_in_the_code_has_its_phrase_and_values():
    families = {key.partition(".")[0] for key in CATALOGUE if "." in key}
    strings = {node.value for node in NODES if isinstance(node, ast.Constant) and isinstance(node.value, str)}
    keys = {
        text
        for text in strings
        if re.fullmatch(r"[a-z_]+\.[a-z_0-9]*[a-z0-9]", text) and text.partition(".")[0] in families
    }
    assert {key for key in keys - set(CATALOGUE) if not key.endswith((".html", ".js", ".css"))} == set()
    for call in NODES:
        if (
            isinstance(call, ast.Call)
            and getattr(call.func, "id", "") == "Text"
            and all(each.arg for each in call.keywords)
        ):
            choices = (
                [call.args[0].body, call.args[0].orelse]
                if isinstance(call.args[0], ast.IfExp)
                else call.args[:1]
            )
            for key in (each.value for each in choices if isinstance(each, ast.Constant)):
                assert placeholders(CATALOGUE[key][0]) <= {each.arg for each in call.keywords}, key


def test_every_doubt_of_a_run_and_every_word_of_a_page_has_its_phrase():
    code = (SOURCE / "analysis" / "signals" / "outcome.py").read_text(encoding="utf-8")
    doubts = {
        f"run.{name}"
        for text in re.findall(r'doubt=("[^,)]*)', code)
        for name in re.findall(r'"(\w+)"', text)
    }
    pages = "".join(
        path.read_text(encoding="utf-8") for path in SOURCE.rglob("*") if path.suffix in (".html", ".js")
    )
    page = {f"page.{name}" for name in re.findall(r'data-word="(\w+)"', pages)}
    assert len(doubts) > 8
    assert (doubts | page) - set(CATALOGUE) == set()


def models(model):
    yield model
    for field in fields_of(model).values():
        if isinstance(field.kind, Block | Table):
            yield from models(field.kind.model)


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_every_input_has_a_name_that_means_only_it(protocol):
    edition = protocols.find(protocol)
    for model in models(edition.model):
        fields = fields_of(model, edition.rules)
        for name, field in fields.items():
            chinese = field.label.render("zh")
            assert (
                chinese.isascii() or match_key(chinese, fields) == Headers(fields).match(chinese)[0] == name
            )
            for option in field.kind.options if isinstance(field.kind, Choice | Choices) else ():
                assert {words(field.kind.options)[fold(each)] for each in spellings(option)} == {option}
                assert not option.islower() or f"word.{option}" in CATALOGUE


def test_every_input_that_is_named_in_text_exists():
    """mypy cannot see the names that `given` and its kin take."""
    declared = {
        name for id in PROTOCOLS for model in models(protocols.find(id).model) for name in model._defaults
    }
    named = {
        argument.value
        for call in NODES
        if isinstance(call, ast.Call) and getattr(call.func, "attr", "") in ("given", "typed", "range_of")
        for argument in call.args
        if isinstance(argument, ast.Constant)
    }
    assert len(named) > 20
    assert named - declared == set()
