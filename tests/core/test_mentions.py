"""A message speaks of the thing that the user has, and one cause gives one message."""

import re
from string import Formatter

import pytest

from safegrade.core.errors import InputError, Place, Problem
from safegrade.core.mentions import labelled_phrase, speaking_of
from safegrade.core.text import Text, catalogue

LABELS = {
    "mention.quoted": "<{text}>",
    "mention.setting": "{input} to {value}",
    "word.yes": "yes",
    "field.settings": "Settings",
    "field.zero_offsets": "Remove offsets",
    "field.vehicle": "Vehicle",
    "field.width_mm": "Width",
    "field.contact": "Contact",
    "field.channels": "Channels",
    "role.range_m": "Range",
}


@pytest.mark.parametrize(
    ("phrase", "expected"),
    [
        ("Set zero_offsets = true in [settings].", "Set <Remove offsets> to <yes> in <Settings>."),
        ("Give vehicle.width_mm.", "Give <Vehicle › Width>."),
        ("请填写vehicle.width_mm。", "请填写<Vehicle › Width>。"),
        ("No contact; type `contact`.", "No contact; type <Contact>."),
        ('Map channels.range_m = "name".', "Map <Channels › Range> to <name>."),
        ("Run `safegrade rate` on {zero_offsets} or a.csv at t = 0.", None),
    ],
)
def test_keys_in_a_phrase_become_labels(phrase, expected):
    assert labelled_phrase(phrase, LABELS.get) == (expected or phrase)


def test_a_phrase_for_workbooks_has_its_original_and_needs_no_more_values():
    def needs(key):
        return {name for _, name, _, _ in Formatter().parse(catalogue()[key][0])}

    twins = [key for key in catalogue() if key.startswith("cells.")]
    assert twins
    assert [key for key in twins if needs(key) - {None} - needs(key.removeprefix("cells."))] == []


def test_each_medium_has_its_own_words():
    def message(medium):
        with speaking_of(medium):
            return Text("error.no_protocol", known=["x"]).render("zh")

    assert "`protocol`" in message("keys")
    assert "“规程”" in message("cells") and "protocol" not in message("cells")


def test_a_key_in_a_placeholder_is_labelled_unless_the_user_wrote_it():
    with speaking_of("cells"):
        assert "width_mm" not in Text("missing.field", name="width_mm").render("zh")
        assert "width_mm" in Text("warning.column_ignored", name="width_mm").render("zh")


def test_many_files_with_one_cause_give_one_line_and_typed_values_one_each():
    def lines(places):
        texts = (Text("error.not_number", value=f"x{n}") for n in range(9))
        return InputError(map(Problem, places, texts)).render("en").split("\n")

    (line,) = lines(Place(f"{n}.csv") for n in range(9))
    assert re.match(r'0\.csv: "x0".*1\.csv; 2\.csv; 3\.csv; and 5 more', line)
    assert len(lines(Place("a.toml", "runs", n) for n in range(9))) == 9
