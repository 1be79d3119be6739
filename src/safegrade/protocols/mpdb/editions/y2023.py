"""C-IASI 2023."""

from safegrade.protocols.mpdb import rules

RULES = rules
