"""C-IASI 2023."""

from safegrade.protocols.low_speed import rules

RULES = rules
