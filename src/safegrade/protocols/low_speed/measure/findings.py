"""What a log shows about its trial's validity."""

from dataclasses import dataclass, field

from safegrade.core.text import Text
from safegrade.protocols.low_speed.inputs import Unchecked
from safegrade.protocols.low_speed.rules import Rules


@dataclass
class Findings:
    """The rules that a log breaks, those that it cannot show, and what is merely odd about it."""

    broken: list[Text] = field(default_factory=list)
    unchecked: list[Unchecked] = field(default_factory=list)
    remarks: list[Text] = field(default_factory=list)


def describe(rules: Rules, rule: Unchecked) -> Text:
    """A rule, and what it takes to check it."""
    validity, clauses = rules.validity, rules.clauses
    straight, turn = validity.gate("straight"), validity.gate("turn")
    texts: dict[Unchecked, Text] = {
        "driver": Text("rule.driver", clause=clauses.driver_braking),
        "throttle": Text("rule.throttle", most=validity.throttle_pct, clause=clauses.throttle),
        "gate": Text("rule.gate", straight=straight, turn=turn, clause=clauses.throttle),
        "gate_turn": Text("rule.gate_turn", straight=straight, turn=turn, clause=clauses.gate_speed),
        "gate_late": Text("rule.gate_late", straight=straight, turn=turn, clause=clauses.throttle),
        "search_speed": Text("rule.search_speed", clause=rules.parking.search_speed_kmh.clause),
        "side_distance": Text("rule.side_distance", clause=rules.parking.side_distance_m.clause),
    }
    return texts[rule]
