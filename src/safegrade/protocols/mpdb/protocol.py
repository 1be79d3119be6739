"""The parts of the MPDB protocol that every rating needs."""

from safegrade.files.assessment.edition import Protocol
from safegrade.protocols.mpdb import figures, inputs, rules, score

PROTOCOL = Protocol(inputs.Mpdb, rules.GRADES, inputs.check, score.score, figures.draw, score.describe_scale)
