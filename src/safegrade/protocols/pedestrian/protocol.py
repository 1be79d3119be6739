"""The parts of the pedestrian protocol that every rating needs."""

from safegrade.files.assessment.edition import Protocol
from safegrade.protocols.pedestrian import blank, checks, figures, inputs, rules, score

PROTOCOL = Protocol(
    inputs.Pedestrian,
    rules.GRADES,
    checks.check,
    score.score,
    figures.draw,
    score.describe_scale,
    blank.blank,
)
