"""C-IASI 2023."""

from safegrade.protocols.pedestrian import rules

RULES = rules
