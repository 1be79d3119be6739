"""The rows of a blank form: every trial that may have to be run."""

from fractions import Fraction

from safegrade.core.bands import Bands
from safegrade.core.figures import SHARE_COLOURS
from safegrade.core.text import Text
from safegrade.files.assessment.edition import BlankRow, BlankRows
from safegrade.protocols.low_speed.conditions import SLOTS, Condition, Slot
from safegrade.protocols.low_speed.rules import Rules
from safegrade.protocols.low_speed.score.aeb import braking_points, fastest_impacts


def blank(rules: Rules) -> BlankRows:
    trials = range(1, rules.most_trials + 1)
    return {
        "runs": [_run(rules, condition, trial) for condition in rules.by_key.values() for trial in trials],
        "parking": [_parking(rules, slot, trial) for slot in SLOTS for trial in trials],
    }


def _run(rules: Rules, condition: Condition, trial: int) -> BlankRow:
    scenario = condition.scenario
    worth = Text(
        "hint.trial_formal" if scenario.formal else "hint.trial_monitored",
        trial=trial,
        warning=scenario.warning_points,
        braking=scenario.braking_points,
    )
    limits = {
        "impact_speed_kmh": _impact_colours(rules, condition),
        "warning_ttc_s": Bands.of("green yellow", rules.advised_ttc_s, sign="≥"),  # a later one still scores
    }
    return BlankRow(condition.key._asdict(), worth, limits=limits)


def _impact_colours(rules: Rules, condition: Condition) -> Bands:
    """By the share of the braking points that an impact speed earns, as the result's matrix is coloured."""
    most, planned = condition.scenario.braking_points, Fraction(condition.speed_kmh)
    fastest = {
        SHARE_COLOURS.label(braking_points(rules, most, planned, speed) / most): speed
        for speed in fastest_impacts(rules, most, planned)
    }
    worst = SHARE_COLOURS.labels[-1]
    fastest.pop(worst, None)
    return Bands((*fastest, worst), tuple(fastest.values()))


def _parking(rules: Rules, slot: Slot, trial: int) -> BlankRow:
    hints = {name: allowed.hint for name, allowed in rules.parking.limits(slot).items()}
    limits: dict[str, Bands] = {name: hint for name, hint in hints.items() if isinstance(hint, Bands)}
    return BlankRow({"slot": slot}, Text("low_speed.trial", trial=trial), limits=limits)
