"""How laboratories name the pedestrian protocol's runs, impactor tests and simulations."""

import re
from functools import cache

from safegrade.collect.conditions import FUNCTION_WORDS, Family, Slot, described, naming, scenario_codes
from safegrade.collect.draft import Collector, Draft, Row
from safegrade.collect.motion import Course, Drive
from safegrade.collect.path_words import Vocabulary, marks_in, plain
from safegrade.collect.protocols.impact_points import Point, points_in
from safegrade.collect.survey import Found
from safegrade.core.text import Text, verbatim
from safegrade.files.assessment.schema import Record
from safegrade.protocols.pedestrian.inputs import HeadPoint, LegformTest
from safegrade.protocols.pedestrian.rules import Condition, Legform, Rules
from safegrade.protocols.pedestrian.score.grid import point_id

_COURSES: dict[str, Course] = {"crossing": "crossing", "along": "along"}
_DESCRIPTIONS = {  # by how the scenarios' codes start
    "CP(NA|FOA|LA)": "成人 adult",
    "CPN[SD]OC": "儿童 child",
    "CPNSOC": "单侧 单边 单车遮挡",
    "CPNDOC": "双侧 双边 双车遮挡",
    "CP.*O": "遮挡",
    "CB": "自行车 cyclist bicycle",
    "CS": "踏板车 踏板式 电动两轮车 scooter",
    "C.FO?A": "远端 far-side",
    "C.N": "近端 near-side",
    "C.(N|FO?A)": "横穿 crossing",
    "C.L": "纵向 longitudinal",
    "CSFtap": "转弯 左转 对向 turning",
}
_MOST_VERIFIED = 40  # far more points than a laboratory verifies
_SIMULATED = r"仿真|模拟|预测|(?<![a-z])(?:sims?|simulat\w+|cae|fea?|predict\w+)(?![a-z])"
_TESTED = r"验证|实测|(?<![a-z])(?:verif\w+|physical)(?![a-z])"
_HEAD_CHANNEL, _LEG_CHANNEL = r"head|头", r"tibi|mcl|knee|femr|femur|胫骨|股骨"
_DUMMY_CHEST = "CHST"  # which no impactor has


def _slot(condition: Condition) -> Slot:
    scenario = condition.scenario
    drive = Drive(
        condition.speed_kmh,
        slower_kmh=4,  # the conditions of a scenario are 10 km/h apart at least
        faster_kmh=4,
        course=_COURSES.get(scenario.course),
        target_kmh=scenario.along_kmh,
        may_swerve=scenario.function == "fcw",
    )
    return Slot("runs", naming(condition.key._asdict()), condition.title, (condition.id,), drive)


@cache
def _families(rules: Rules) -> list[Family]:
    names = [scenario.name for scenario in rules.scenarios]
    vocabulary = [
        *scenario_codes(names),
        *(word for start, spelled in _DESCRIPTIONS.items() for word in described(names, start, spelled)),
        *FUNCTION_WORDS,
    ]
    slots = list(map(_slot, rules.by_key.values()))
    return [Family(slots, Vocabulary(vocabulary), telling=("scenario",), usual={"function": "aeb"})]


def _points(found: Found, chosen: str | None = None) -> set[Point]:
    """From the user's choice, else the path, else the header. The channels tell a head from a leg."""
    if chosen:
        return points_in(chosen)
    points = {point for name in found.names for point in points_in(name)}
    if not points:
        in_header = (point for value in found.facts.values() for point in points_in(value[:200]))
        points = {point for point in in_header if point.table != "head_zones"}
    channels = plain(" ".join((*found.channels, *found.codes)))
    is_head, is_leg = (bool(re.search(pattern, channels)) for pattern in (_HEAD_CHANNEL, _LEG_CHANNEL))
    if is_head != is_leg:
        points = {point for point in points if point.table.startswith("head") == is_head}
    return {point for point in points if point.table != "head_zones"} or points


def _claims(found: Found) -> bool:
    if found.kind not in ("impact", "job") or any(code[2:6] == _DUMMY_CHEST for code in found.codes):
        return False
    return any(point.table != "head_zones" or found.kind == "impact" for point in _points(found))


def _is_simulated(found: Found, draft: Draft, head_points: int) -> bool:
    for name in reversed(found.names):
        if re.search(_TESTED, plain(name)):
            return False
        if re.search(_SIMULATED, plain(name)):
            return True
    return found.kind == "job" or (head_points > _MOST_VERIFIED and "head_grid" not in draft.rows)


def _place(draft: Draft) -> None:
    rules = draft.edition.rules
    assert isinstance(rules, Rules)
    files = draft.waiting("impact", "job", "unread")
    points = {found.name: _points(found, draft.choices.places.get(found.name)) for found in files}
    head_points = len({point for own in points.values() for point in own if point.table == "head_tests"})
    for found in files:
        own = sorted(points[found.name], key=lambda point: point.name)
        own = [each for each in own if each.table != "head_zones" or each.name in rules.zones]
        if "invalid" in marks_in(found.names) and (own or found.kind != "unread"):
            draft.pass_over(found, "invalid", Text("collect.invalid"))
        elif found.kind == "unread":
            if found.problem and any(point.table != "head_zones" for point in own):
                draft.pass_over(found, "unplaced", found.problem)
        elif len(own) > 1:
            draft.pass_over(
                found, "unplaced", Text("collect.which_point", points=[each.name for each in own])
            )
        elif not own:
            draft.pass_over(found, "unplaced", Text("collect.no_point"))
        else:
            is_prediction = own[0].table == "head_tests" and _is_simulated(found, draft, head_points)
            _add(draft, rules, found, own[0], "head_grid" if is_prediction else own[0].table)


def _add(draft: Draft, rules: Rules, found: Found, point: Point, table: str) -> None:
    """A typed result for the point is the same test, so the recording would count it twice."""
    values = dict(point.values)
    for typed in (row.typed for row in draft.rows.get(table, ()) if row.typed):
        own = {column: vars(typed)[column] for column in values}
        if isinstance(typed, LegformTest):
            own = {"point": _legform(rules, table).label(typed.point)}
        if own == values and typed.sources.keys() - {*values, "note"}:
            is_grid = table == "head_grid"  # whose typed prediction goes before a simulation
            why = Text("collect.typed_point", place=typed.place)
            draft.pass_over(found, "ignored" if is_grid else "unplaced", why)
            return
    if found.kind == "job" and table.startswith("head"):
        draft.asked |= {f"channels.head_{axis}" for axis in "xyz"}
    title = Text("part", whole=Text(f"field.{table}"), part=verbatim(point.name))
    draft.add_row(table, Row(values, (found,)), title, point.name)


def _items(rules: Rules, table: str, row: Record) -> tuple[str, ...]:
    if isinstance(row, HeadPoint):
        return (point_id(row.spot),)
    if isinstance(row, LegformTest):
        return (_legform(rules, table).point_id(row.point),)
    return ()


def _legform(rules: Rules, table: str) -> Legform:
    return rules.leg if table == "leg_tests" else rules.upper_leg


COLLECTOR = Collector(
    asked=tuple(
        f"vehicle.{name}" for name in ("name", "width_mm", "aeb_standard", "leg_points", "upper_leg_points")
    ),
    families=_families,
    claims=_claims,
    place=_place,
    by_hand={"impact": {}, "job": {}},
    items=_items,
)
