"""Gives the pedestrian protocol's impactor tests and simulations their points."""

import re
from collections.abc import Mapping, Sequence

from safegrade.collect.draft import Draft, Row
from safegrade.collect.path_words import marks_in, plain
from safegrade.collect.protocols.impact_points import Point, points_in
from safegrade.collect.survey import Found
from safegrade.core.collected import Status
from safegrade.core.text import Text, verbatim
from safegrade.files.assessment.schema import Record
from safegrade.protocols.pedestrian.inputs import GridPoint, HeadPoint, LegformTest, Spot
from safegrade.protocols.pedestrian.outline import gaps_in
from safegrade.protocols.pedestrian.rules import Legform, Rules
from safegrade.protocols.pedestrian.score.grid import point_id

_MOST_VERIFIED = 40  # far more points than a laboratory verifies
_SIMULATED = r"仿真|模拟|预测|(?<![a-z])(?:sims?|simulat\w+|cae|fea?|predict\w+)(?![a-z])"
_TESTED = r"验证|实测|(?<![a-z])(?:verif\w+|physical)(?![a-z])"
_HEAD_CHANNEL, _LEG_CHANNEL = r"head|头", r"tibi|mcl|knee|femr|femur|胫骨|股骨"
_ZONE_AND_NUMBER = r"(?<![a-z\d])[cab][ _-]?\d[ _,.+-]+\d{1,2}(?!\d)"
_DUMMY_CHEST = "CHST"  # which no impactor has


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


def claims(found: Found) -> bool:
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


def place(draft: Draft) -> None:
    rules = draft.edition.rules
    assert isinstance(rules, Rules)
    files = draft.waiting("impact", "job", "unread")
    points = {found.name: _points(found, draft.choices.places.get(found.name)) for found in files}
    head_points = len({point for own in points.values() for point in own if point.table == "head_tests"})
    simulated = {
        found.name: point
        for found in files
        for point in points[found.name]
        if point.table == "head_tests"
        and len(points[found.name]) == 1
        and _is_simulated(found, draft, head_points)
    }
    is_outlined = _listed(draft) >= {_spot(point) for point in simulated.values()}
    has_grid = "head_grid" in draft.rows or head_points > 0
    for found in files:
        own = sorted(points[found.name], key=lambda point: point.name)
        own = [each for each in own if each.table != "head_zones" or each.name in rules.zones]
        if "invalid" in marks_in(found.names) and (own or found.kind != "unread"):
            draft.pass_over(found, "invalid", Text("collect.invalid"))
        elif found.kind == "unread":
            if found.problem and any(point.table != "head_zones" for point in own):
                draft.pass_over(found, "unplaced", found.problem)
        elif _is_no_test(found, draft):
            status: Status = "unplaced" if own else "ignored"
            draft.pass_over(found, status, Text("collect.practice" if own else "collect.certification"))
        elif has_grid and own and _may_be_grid_point(found, own[0], draft):
            draft.pass_over(found, "unplaced", Text("collect.zone_or_point", zone=own[0].name))
        elif len(own) > 1:
            draft.pass_over(
                found, "unplaced", Text("collect.which_point", points=[each.name for each in own])
            )
        elif found.name in simulated and (rivals := _rivals(found, simulated, files)):
            draft.pass_over(found, "unplaced", Text("collect.same_point", files=rivals))
        elif not own:
            draft.pass_over(found, "unplaced", Text("collect.no_point"))
        else:
            _add(draft, rules, found, own[0], "head_grid" if found.name in simulated else own[0].table)
    if not is_outlined:
        _add_absent_points(draft, {_spot(point) for point in simulated.values()})


def _is_no_test(found: Found, draft: Draft) -> bool:
    """Whether it is named as the impactor's certification, unlike other records."""
    records = [each for each in draft.found if each.kind == "impact"]
    marked = [each for each in records if "calibration" in marks_in(each.names)]
    return found in marked and len(marked) < len(records) and found.name not in draft.choices.places


def _may_be_grid_point(found: Found, point: Point, draft: Draft) -> bool:
    """C4_5 is the fifth test of zone C4, or the child headform at row 4, column 5."""
    if point.table != "head_zones" or found.name in draft.choices.places:
        return False
    return any(re.search(_ZONE_AND_NUMBER, plain(name)) for name in found.names)


def _rivals(found: Found, simulated: Mapping[str, Point], files: Sequence[Found]) -> list[str]:
    """The other simulations of its point."""
    others = (
        each for each in files if simulated.get(each.name) == simulated[found.name] and each is not found
    )
    return [each.name for each in others if each.kind != "unread" and "invalid" not in marks_in(each.names)]


def _spot(point: Point) -> Spot:
    return Spot(*(int(str(value)) for _, value in point.values))


def _grid(draft: Draft, table: str = "head_grid") -> list[GridPoint]:
    """The table's rows as points, of which only the place counts unless they were typed."""
    rows = (vars(row.typed) if row.typed else row.values for row in draft.rows.get(table, ()))
    return [
        GridPoint(row=values["row"], column=values["column"], prediction=values.get("prediction"))
        for values in rows
    ]


def _listed(draft: Draft, table: str = "head_grid") -> set[Spot]:
    return {point.spot for point in _grid(draft, table)}


def _add_absent_points(draft: Draft, simulated: set[Spot]) -> None:
    """A simulation that is absent or unusable would shrink the grid, so its point gets an empty row."""
    listed = _listed(draft)
    known = (simulated | _listed(draft, "head_tests")) - listed
    points = [*_grid(draft), *(GridPoint(row=spot.row, column=spot.column) for spot in known)]
    absent = sorted({*known, *gaps_in(points)})
    for spot in absent:
        draft.rows.setdefault("head_grid", []).append(Row(spot._asdict()))
    if absent:
        draft.notes.append(
            Text("collect.absent_points", spots=[f"R{row}C{column}" for row, column in absent])
        )
    columns = [point.column for point in points]
    if 0 in (min(columns), max(columns)) and len(set(columns)) > 1:
        draft.notes.append(Text("grid.half"))


def _add(draft: Draft, rules: Rules, found: Found, point: Point, table: str) -> None:
    """A typed result for the point is the same test, so the recording would count it twice."""
    values = dict(point.values)
    for row, typed in [(row, row.typed) for row in draft.rows.get(table, ()) if row.typed]:
        own = {column: vars(typed)[column] for column in values}
        if isinstance(typed, LegformTest):
            own = {"point": _legform(rules, table).label(typed.point)}
        if own == values and typed.sources.keys() - {*values, "note"}:
            is_grid = table == "head_grid"  # whose typed prediction goes before a simulation
            why = Text("collect.typed_point", place=typed.place)
            draft.pass_over(found, "ignored" if is_grid else "unplaced", why)
            return
        if own == values:  # it only lists the point
            draft.rows[table].remove(row)
    if found.kind == "job" and table.startswith("head"):
        draft.asked |= {f"channels.head_{axis}" for axis in "xyz"}
    title = Text("part", whole=Text(f"field.{table}"), part=verbatim(point.name))
    draft.add_row(table, Row(values, (found,)), title, point.name)


def items(rules: Rules, table: str, row: Record) -> tuple[str, ...]:
    if isinstance(row, HeadPoint):
        return (point_id(row.spot),)
    if isinstance(row, LegformTest):
        return (_legform(rules, table).point_id(row.point),)
    return ()


def _legform(rules: Rules, table: str) -> Legform:
    return rules.leg if table == "leg_tests" else rules.upper_leg
