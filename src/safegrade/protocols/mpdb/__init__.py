"""C-IASI 2023, frontal 50 % offset crash against the mobile progressive deformable barrier."""

from safegrade.protocols.base import Protocol
from safegrade.protocols.mpdb import figures, inputs, rules, score

PROTOCOL = Protocol("ciasi-mpdb-2023", inputs.Mpdb, rules.GRADES, inputs.check, score.score, figures.draw)
