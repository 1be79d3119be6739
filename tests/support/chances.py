"""`chances`, and its check against the whole scoring."""

import json

from safegrade import protocols
from safegrade.improve.chances.draws import Draws
from safegrade.improve.chances.estimate import agrees
from safegrade.improve.chances.scatter import scattered_values
from safegrade.rating import load


def chances(source, draws=10_000, seed=0):
    """The JSON of `safegrade chances`."""
    found = load(source, draws_runs=False).chances(draws, seed)
    found.to_dict("zh")
    return json.loads(json.dumps(found.to_dict("en"), allow_nan=False))


def assert_each_draw_agrees(source, count):
    """The protocol's quick way gives every draw the grade and the items that rating it in full gives."""
    measured = load(source, draws_runs=False)
    edition = measured.edition
    inputs = protocols.improvement_options(edition).prepared(measured.inputs)
    draws = Draws(inputs, scattered_values(inputs, edition.fields)[0], 10 * count, seed=1)
    grades, rated = protocols.grades_of_draws(edition)(draws), edition.score(inputs)
    assert any(len(item.outcomes) > 1 for item in draws.items.values())
    assert [n for n in range(count) if not agrees(edition, draws, grades, rated, n)] == []
