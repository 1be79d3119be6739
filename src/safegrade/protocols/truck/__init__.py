"""IVISTA 2024, autonomous emergency braking of heavy goods vehicles."""

from safegrade.protocols.base import Protocol
from safegrade.protocols.truck import figures, inputs, rules, score

PROTOCOL = Protocol(
    "ivista-hgv-aeb-2024",
    inputs.Truck,
    rules.GRADES,
    inputs.check,
    score.score,
    figures.draw,
    inputs.blank,
)
