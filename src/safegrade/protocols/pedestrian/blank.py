"""The rows of a blank form, each with what it is worth."""

from safegrade.core.bands import Bands
from safegrade.core.text import Text
from safegrade.files.assessment.edition import BlankRow, BlankRows
from safegrade.protocols.pedestrian.rules import Condition, Rules

_LEG_POINTS = range(-9, 10)  # enough for the widest bumper
_BRAKING_COLUMNS = frozenset({"contact", "impact_speed_kmh", "v1_kmh", "v3_kmh"})
_WARNING_COLUMNS = frozenset({"warned", "warning_ttc_s"})


def blank(rules: Rules) -> BlankRows:
    return {
        "head_zones": [BlankRow({"zone": zone}) for zone in rules.zones],
        **{form.table: [BlankRow({"point": form.label(n)}) for n in _LEG_POINTS] for form in rules.legforms},
        "runs": [_run(condition) for condition in rules.by_key.values()],
    }


def _run(condition: Condition) -> BlankRow:
    scenario, bands, values = condition.scenario, condition.bands, condition.key._asdict()
    unused = frozenset() if scenario.along_kmh else frozenset({"target_speed_kmh"})
    if scenario.function == "fcw":
        worth = Text("hint.worth_with", points=condition.points, limits=bands, unit="s")
        return BlankRow(values, worth, unused | _BRAKING_COLUMNS, {"warning_ttc_s": bands})
    if scenario.avoidance_only:
        worth = Text("hint.worth_avoided", points=condition.points)
        return BlankRow(values, worth, unused | _WARNING_COLUMNS | {"v1_kmh", "v3_kmh"})
    worth = Text("hint.worth_with", points=condition.points, limits=bands, unit="km/h (V3)")
    at_nominal_v1 = Bands(bands.labels, tuple(condition.speed_kmh - edge for edge in bands.edges))
    limits = {"impact_speed_kmh": at_nominal_v1, "v3_kmh": bands}
    return BlankRow(values, worth, unused | _WARNING_COLUMNS, limits)
