"""C-IASI 2023, low-speed active safety."""

from safegrade.protocols.base import Protocol
from safegrade.protocols.low_speed import figures, inputs, rules, score

PROTOCOL = Protocol(
    "ciasi-low-speed-2023",
    inputs.LowSpeed,
    rules.GRADES,
    inputs.check,
    score.score,
    figures.draw,
    inputs.blank,
)
