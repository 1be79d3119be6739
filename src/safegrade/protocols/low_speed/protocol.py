"""The parts of the low-speed protocol that every rating needs."""

from safegrade.files.assessment.edition import Protocol
from safegrade.protocols.low_speed import blank, figures, inputs, rules, score

PROTOCOL = Protocol(
    inputs.LowSpeed, rules.GRADES, inputs.check, score.score, figures.draw, score.describe_scale, blank.blank
)
