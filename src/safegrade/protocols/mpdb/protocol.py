"""The parts of the protocol that every rating needs."""

from safegrade.core.text import Text
from safegrade.files.assessment.edition import Protocol
from safegrade.protocols.mpdb import figures, inputs, rules, score

PROTOCOL = Protocol[inputs.Mpdb, object](
    inputs.Mpdb,
    rules.GRADES,
    lambda given, _: inputs.check(given),
    lambda given, _: score.score(given),
    lambda given, _, sheet: figures.draw(given, sheet),
    lambda _: Text("scale.ciasi-mpdb"),
)
