"""The parts of the protocol that every rating needs."""

from safegrade.core.text import Text
from safegrade.files.assessment.edition import Protocol
from safegrade.protocols.pedestrian import checks, figures, inputs, score
from safegrade.protocols.pedestrian import old_rules as rules

PROTOCOL = Protocol[inputs.Pedestrian, object](
    inputs.Pedestrian,
    rules.GRADES,
    lambda given, _: checks.check(given),
    lambda given, _: score.score(given),
    lambda given, _, sheet: figures.draw(given, sheet),
    lambda _: Text("scale.ciasi-pedestrian"),
    lambda _: inputs.blank(),
)
