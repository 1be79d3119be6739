"""The parts of the truck protocol that every rating needs."""

from safegrade.files.assessment.edition import Protocol
from safegrade.protocols.truck import figures, inputs, rules, score

PROTOCOL = Protocol(
    inputs.Truck, rules.GRADES, inputs.check, score.score, figures.draw, score.describe_scale, inputs.blank
)
