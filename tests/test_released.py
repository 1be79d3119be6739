"""What the releases promised is still there. `released.json` lists it, and only ever grows."""

import inspect
import json
from pathlib import Path

import pytest
from support import PROTOCOLS
from support.assessments import FULL_MARKS
from support.editions import printed

import safegrade
from safegrade import protocols, signals
from safegrade.apps.cli.parser import build
from safegrade.apps.web.app import create_app
from safegrade.files.assessment.compounds import Block
from safegrade.files.assessment.names import match_key
from safegrade.files.assessment.tables import Table

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))


def key_paths(node, above=""):
    """Every key of a JSON document. Item ids are data, so they are written as `*`."""
    if isinstance(node, list):
        return {path for each in node for path in key_paths(each, above)}
    if not isinstance(node, dict) or above.endswith((".limits", ".assessment")):
        return {above}
    named = (("*" if above == ".items" else key, value) for key, value in node.items())
    return {path for key, value in named for path in key_paths(value, f"{above}.{key}")}


def test_python_names_and_their_arguments():
    for name, released in RELEASED["python"].items():
        found = getattr(signals if name.startswith("signals.") else safegrade, name.rpartition(".")[2])
        arguments = list(inspect.signature(found).parameters) if released else []
        assert arguments[: len(released)] == released, name
    result = safegrade.rate({"protocol": PROTOCOLS[0]})
    assert [name for name in RELEASED["result"] if not hasattr(result, name)] == []


def test_commands_and_flags():
    commands = build("en")._subparsers._group_actions[0].choices
    for name, flags in RELEASED["commands"].items():
        assert set(flags) <= {flag for action in commands[name]._actions for flag in action.option_strings}


def test_routes():
    routes = {f"{method} {route.path}" for route in create_app().routes for method in route.methods}
    assert set(RELEASED["routes"]) <= routes


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_json_keys_and_item_ids(protocol, tmp_path):
    full, empty = tmp_path / "full.json", tmp_path / "empty.json"
    full.write_text(json.dumps(FULL_MARKS[protocol]()))
    empty.write_text(json.dumps({"protocol": protocol}))
    files = {"rate": [full], "improve": [full], "compare": [full, empty]}
    documents = {name: json.loads(printed(name, *given, "--json")) for name, given in files.items()}
    for name, document in documents.items():
        assert set(RELEASED[protocol][name]) - key_paths(document) == set(), name
    assert set(RELEASED[protocol]["items"]) <= set(documents["rate"]["items"])


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_input_keys_and_their_chinese_names(protocol):
    for path, chinese in RELEASED[protocol]["inputs"].items():
        fields, (*blocks, key) = protocols.find(protocol).fields, path.split(".")
        for name in blocks:
            kind = fields[name].kind
            assert isinstance(kind, Block | Table)
            fields = kind.fields() if isinstance(kind, Block) else kind.columns()
        assert key in fields, path
        assert chinese.isascii() or match_key(chinese, fields) == key, path
