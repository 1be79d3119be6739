"""What goes on the sheet for the test day."""

from safegrade.core.exact import half_up, show
from safegrade.core.figures import Card, RunSheet
from safegrade.core.text import Text
from safegrade.files.assessment.schema import fields_of
from safegrade.protocols.low_speed import plans, rules
from safegrade.protocols.low_speed.inputs import POSITION, LowSpeed, Parking, Run
from safegrade.protocols.low_speed.preparation_inputs import Allowed, Preparation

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
_TRIALS = range(1, rules.MOST_TRIALS + 1)


def run_sheet(inputs: LowSpeed, monitored: bool) -> RunSheet:
    car, vehicle = plans.Car.of(inputs.vehicle), inputs.vehicle
    facts = [
        (block.label(name), getattr(block, name))
        for block, names in (
            (vehicle, ("name", "vin", "software_version")),
            (inputs.test, ("number", "date", "lab")),
        )
        for name in names
    ]
    checks = tuple(
        Text(
            "about",
            what=Text("sheet.in_unit", name=field.label, unit=field.kind.unit)
            if field.kind.unit
            else field.label,
            text=field.hint,
        )
        for field in fields_of(Preparation).values()
        if isinstance(field.hint, Allowed)
    )
    sections = [
        (
            Text("sheet.formal"),
            tuple(_condition(n, each, inputs, car) for n, each in enumerate(rules.FORMAL, 1)),
        ),
        (Text("field.parking"), tuple(_slot(slot, car) for slot in rules.SLOTS)),
    ]
    if monitored:
        cards = tuple(_condition(n, each, inputs, car) for n, each in enumerate(rules.MONITORED, 1))
        sections.append((Text("item.monitoring"), cards))
    checklists = (
        (Text("sheet.photographs"), tuple(Text(f"photo.{name}") for name in _PHOTOGRAPHS)),
        (
            Text("sheet.every_trial"),
            tuple(Text(f"sheet.rule_{name}") for name in ("rest", "gate", "pedals", "after", "trials")),
        ),
        (Text("field.preparation"), (*checks, Text("sheet.rule_mass"))),
    )
    note = Text("sheet.note", length=car.length, width=car.width, wheelbase=car.wheelbase)
    return RunSheet(Text("sheet.title"), tuple(facts), checklists, tuple(sections), note)


def _condition(number: int, condition: rules.Condition, inputs: LowSpeed, car: plans.Car) -> Card:
    run_ups = []
    for speed in condition.speeds:
        key = (condition.direction, condition.path, speed)
        found = [each.run_up for each in inputs.calibrations if each.key == key and each.run_up is not None]
        unit = " m" if condition.path == "straight" else "°"
        run_ups.append(
            show(half_up(found[-1], 2)) + unit if found else f"({rules.USUAL_RUN_UP[condition.path, speed]})"
        )
    kind = (
        "car"
        if condition.target == "car"
        else "pillar"
        if condition.impact == "offset" and condition.target == "pillar"
        else "post"
    )
    contact = (
        f"{condition.impact}_{condition.direction if (kind, condition.impact) == ('post', 'side') else kind}"
    )
    facts = (
        (Text("sheet.speeds"), [f"{speed}+1" for speed in condition.speeds]),
        (Text("sheet.run_up"), run_ups),
        (Text("sheet.steering"), Text(f"sheet.lock_{condition.lock or 'none'}")),
        (Text("field.target"), Text(f"sheet.target_{condition.target}")),
        (Text("sheet.contact"), Text(f"contact.{contact}")),
    )
    labels = fields_of(Run)
    columns = tuple(
        labels[name].label for name in ("valid", "warned", "braked", "impact_speed_kmh", "final_gap_m")
    )
    trials = tuple(f"{speed} km/h #{trial}" for speed in condition.speeds for trial in _TRIALS)
    title = Text("sheet.numbered", number=number, title=condition.title)
    return Card(title, condition.clause, facts, plans.condition_plan(condition, car), columns, trials)


def _slot(slot: str, car: plans.Car) -> Card:
    kind = slot.partition("-")[0]
    facts = (
        (Text("field.search_speed_kmh"), "10 ± 2 km/h"),
        (Text("field.target"), Text(f"sheet.{slot}")),
        (Text("sheet.obstacles"), Text(f"sheet.obstacles_{kind}")),
        (Text("sheet.limits"), Text(f"sheet.limits_{kind}")),
    )
    names = ("found", "parked", "aborted", "gear_changes", "angle_deg", *POSITION, "exited")
    columns = tuple(fields_of(Parking)[name].label for name in names)
    return Card(
        Text(f"word.{slot}"),
        "5.1.9",
        facts,
        plans.slot_plan(slot, car),
        columns,
        tuple(f"#{n}" for n in _TRIALS),
    )
