"""C-IASI 2023, pedestrian protection."""

from safegrade.protocols.base import Protocol
from safegrade.protocols.pedestrian import checks, figures, inputs, rules, score

PROTOCOL = Protocol(
    "ciasi-pedestrian-2023",
    inputs.Pedestrian,
    rules.GRADES,
    checks.check,
    score.score,
    figures.draw,
    inputs.blank,
)
