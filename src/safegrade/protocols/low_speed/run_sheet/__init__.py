"""What goes on the sheet for the test day."""

from safegrade.core.exact import half_up, show
from safegrade.core.figures import Card, RunSheet
from safegrade.core.text import Text
from safegrade.files.assessment.schema import fields_of
from safegrade.protocols.low_speed.conditions import SLOTS, Condition, Scenario, Slot, Target, kind_of
from safegrade.protocols.low_speed.dimensions import Dimensions
from safegrade.protocols.low_speed.inputs import LowSpeed, Parking, Run
from safegrade.protocols.low_speed.preparation_inputs import Preparation
from safegrade.protocols.low_speed.rules import DISTANCES, Rules
from safegrade.protocols.low_speed.run_sheet import plans

_PHOTOGRAPHS = (
    "front",
    "rear",
    "sides",
    "corners",
    "plate",
    "equipment",
    "start",
    "end",
    "inside",
    "outside",
)
_AEB_COLUMNS = ("valid", "warned", "braked", "impact_speed_kmh", "final_gap_m")
_PARKING_COLUMNS = ("found", "parked", "aborted", "gear_changes", "angle_deg", *DISTANCES, "exited")


def sheet_for(inputs: LowSpeed, rules: Rules, title: Text, monitored: bool) -> RunSheet:
    """`title` is the edition's. With `monitored`, the monitored conditions get their cards too."""
    vehicle, test, car = inputs.vehicle, inputs.test, Dimensions.of(inputs.vehicle)
    facts = (
        (vehicle.label("name"), vehicle.name),
        (vehicle.label("vin"), vehicle.vin),
        (vehicle.label("software_version"), vehicle.software_version),
        (test.label("number"), test.number),
        (test.label("date"), test.date),
        (test.label("lab"), test.lab),
    )
    checklists = (
        (
            Text("sheet.photographs", clause=rules.clauses.photographs),
            tuple(Text(f"photo.{name}") for name in _PHOTOGRAPHS),
        ),
        (Text("sheet.every_trial", clause=rules.clauses.procedure), _at_every_trial(rules)),
        (Text("field.preparation"), _preparation(rules)),
    )
    sections = [
        (Text("sheet.formal"), _scenario_cards(inputs, rules, formal=True)),
        (Text("field.parking"), tuple(_slot_card(inputs, rules, slot) for slot in SLOTS)),
    ]
    if monitored:
        sections.append((Text("item.monitoring"), _scenario_cards(inputs, rules, formal=False)))
    note = Text("sheet.note", length=car.length, width=car.width, wheelbase=car.wheelbase)
    return RunSheet(Text("sheet.title", edition=title), facts, checklists, tuple(sections), note)


def _at_every_trial(rules: Rules) -> tuple[Text, ...]:
    preparation, validity = rules.preparation, rules.validity
    return (
        Text(
            "sheet.rule_rest",
            rest=preparation.required["rest_min"].low,
            longer=preparation.rest_with_memory_min,
        ),
        Text("sheet.rule_gate", straight=validity.gate("straight"), turn=validity.gate("turn")),
        Text("sheet.rule_pedals", most=validity.throttle_pct),
        Text("sheet.rule_after", rate=validity.rate_hz, after=validity.after_outcome_s),
        Text("sheet.rule_trials", count=rules.agreeing_trials),
    )


def _preparation(rules: Rules) -> tuple[Text, ...]:
    preparation, lines = rules.preparation, []
    for name, allowed in preparation.required.items():
        field = fields_of(Preparation)[name]
        what = (
            Text("sheet.in_unit", name=field.label, unit=field.kind.unit) if field.kind.unit else field.label
        )
        lines.append(Text("about", what=what, text=allowed))
    mass = Text(
        "sheet.rule_mass",
        load=preparation.load_kg,
        tolerance=preparation.mass_tolerance_pct,
        clause=rules.clauses.mass,
    )
    return (*lines, Text("sheet.rule_warmup", speed=preparation.warmup_speed_kmh), mass)


def _scenario_cards(inputs: LowSpeed, rules: Rules, formal: bool) -> tuple[Card, ...]:
    """Numbered as in the text's appendix."""
    scenarios = (scenario for scenario in rules.scenarios if scenario.formal == formal)
    return tuple(_scenario_card(inputs, rules, n, scenario) for n, scenario in enumerate(scenarios, 1))


def _scenario_card(inputs: LowSpeed, rules: Rules, number: int, scenario: Scenario) -> Card:
    tolerance, trials = show(rules.validity.speed_tolerance_kmh), range(1, rules.most_trials + 1)
    facts = (
        (Text("sheet.speeds"), [f"{speed}+{tolerance}" for speed in scenario.speeds_kmh]),
        (Text("sheet.run_up"), [_run_up(inputs, rules, condition) for condition in scenario.conditions]),
        (Text("sheet.steering"), Text(f"sheet.lock_{scenario.lock or 'none'}")),
        (Text("field.target"), _target(rules, scenario.target)),
        (Text("sheet.contact"), _contact(rules, scenario)),
    )
    return Card(
        Text("sheet.numbered", number=number, title=scenario.title),
        scenario.clause,
        facts,
        plans.condition_plan(rules, scenario, Dimensions.of(inputs.vehicle)),
        tuple(fields_of(Run)[name].label for name in _AEB_COLUMNS),
        tuple(f"{speed} km/h #{trial}" for speed in scenario.speeds_kmh for trial in trials),
    )


def _run_up(inputs: LowSpeed, rules: Rules, condition: Condition) -> str:
    """As calibrated, or else the usual one in brackets."""
    path, calibrated = condition.scenario.path, inputs.run_up(condition)
    if calibrated is None:
        return f"({rules.layout.usual_run_up.get((path, condition.speed_kmh), '–')})"
    return show(half_up(calibrated.length, 2)) + (" m" if path == "straight" else "°")


def _target(rules: Rules, target: Target) -> Text:
    required = rules.preparation.required
    if target == "bollard":
        size, height = required["bollard_diameter_m"], required["bollard_height_m"]
        return Text("sheet.target_bollard", size=size.span, height=height.middle)
    if target == "pillar":
        size, height = required["pillar_side_m"], required["pillar_height_m"]
        return Text("sheet.target_pillar", size=size.span, height=height.middle)
    return Text("sheet.target_car" if target == "car" else "sheet.target_child")


def _contact(rules: Rules, scenario: Scenario) -> Text:
    layout = rules.layout
    match scenario.impact, scenario.target:
        case "centre", "car":
            return Text("contact.centre_car")
        case "centre", _:
            return Text("contact.centre_post")
        case "offset", "car":
            return Text("contact.offset_car", offset=layout.offset_m)
        case "offset", "pillar":
            return Text("contact.offset_pillar", offset=layout.offset_m)
        case "offset", _:
            return Text("contact.offset_post", offset=layout.offset_m)
        case "angled", _:
            return Text("contact.angled_car", angle=layout.angled_deg)
        case _, "car":
            return Text("contact.side_car", angle=layout.side_deg)
        case _:
            return Text("contact.side_forward" if scenario.direction == "forward" else "contact.side_reverse")


def _slot_card(inputs: LowSpeed, rules: Rules, slot: Slot) -> Card:
    parking, kind, side_distance = rules.parking, kind_of(slot), inputs.vehicle.side_distance(rules)
    limits = Text(
        "sheet.limits_parallel" if kind == "parallel" else "sheet.limits_perpendicular",
        gears=parking.gear_changes.span,
        angle=parking.angle_deg.span,
        wheel=parking.wheel_m[kind].span,
        gap=parking.gap_m.span,
    )
    facts = (
        (Text("field.search_speed_kmh"), Text("amount", value=parking.search_speed_kmh, unit="km/h")),
        (Text("field.side_distance_m"), Text("amount", value=side_distance, unit="m")),
        (Text("field.target"), Text(f"sheet.{slot}", gap=rules.layout.target_car_m[kind])),
        (Text("sheet.obstacles"), _obstacles(rules, slot)),
        (Text("sheet.limits"), limits),
    )
    return Card(
        Text(f"word.{slot}"),
        rules.clauses.parking,
        facts,
        plans.slot_plan(rules, slot, Dimensions.of(inputs.vehicle), side_distance),
        tuple(fields_of(Parking)[name].label for name in _PARKING_COLUMNS),
        tuple(f"#{trial}" for trial in range(1, rules.most_trials + 1)),
    )


def _obstacles(rules: Rules, slot: Slot) -> Text:
    layout, height = rules.layout, rules.preparation.required["obstacle_height_m"].span
    if kind_of(slot) == "parallel":
        cone = " × ".join(map(str, layout.cone_cm))
        return Text("sheet.obstacles_parallel", cone=cone, distance=layout.cone_m, height=height)
    (long, short), (far, near) = layout.pillar_m, layout.obstacles_m
    return Text("sheet.obstacles_perpendicular", long=long, short=short, height=height, far=far, near=near)
