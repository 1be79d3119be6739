"""The pictures that follow from the score sheet. Those of curves are made while measuring."""

from safegrade.core.figures import Bars, Chart, Figure, Mark, Occupant, Series, tone
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.files.assessment.compounds import SIDES, Legs
from safegrade.protocols.mpdb.inputs import Mpdb, Passenger
from safegrade.protocols.mpdb.rules import GRADES, OCCUPANTS, Kth, KthBoundary, Rules
from safegrade.protocols.mpdb.score.structure import ID

_KTH_SHOWN_KN, _KTH_SHOWN_N_S = 10, 180.0  # the least that the chart's axes reach


def draw(inputs: Mpdb, rules: Rules, sheet: ScoreSheet) -> list[Figure]:
    figures: list[Figure] = []
    for who in OCCUPANTS:
        regions = [sheet.items[f"{who}.{name}"] for name in rules.occupant(who).regions]
        parts = tuple((item.title, item.grade) for item in regions)
        figures.append(Occupant(Text("mpdb.occupants"), Text(f"field.{who}"), parts))
    rows = []
    for name, limits in rules.structure.points.items():
        item = sheet.items[f"{ID}.structure.{name}"]
        rows.append((item.title, item.value, limits.bands))
    figures.append(Bars(Text("item.structure_compatibility"), Text("mpdb.intrusion"), "cm", tuple(rows)))
    if marks := _kth_marks(inputs.passenger, rules.kth):
        figures.append(_kth_chart(marks, rules.kth))
    return figures


def _kth_marks(passenger: Passenger, kth: Kth) -> tuple[Mark, ...]:
    """Each leg whose place in the chart is known. One that needs no impulse lies on the axis."""
    forces, impulses = (passenger.femur_force_kn or Legs()).both, (passenger.femur_impulse_n_s or Legs()).both
    return tuple(
        Mark(float(force), float(impulse or 0), Text(f"word.{side}"))
        for side, force, impulse in zip(SIDES, forces, impulses, strict=True)
        if force is not None and (impulse is not None or force <= kth.impulse_needed_above_kn)
    )


def _kth_chart(marks: tuple[Mark, ...], kth: Kth) -> Chart:
    impulses = [*(mark.y or 0 for mark in marks), float(kth.boundaries[-1].impulse_n_s)]
    top = max(_KTH_SHOWN_N_S, 1.1 * max(impulses))

    def line(boundary: KthBoundary, grade: str) -> Series:
        lower, upper, impulse = (
            float(boundary.lower_kn),
            float(boundary.upper_kn),
            float(boundary.impulse_n_s),
        )
        name = f"{boundary.risk_pct} %"
        return Series([lower, lower, upper, upper], [top, impulse, impulse, 0.0], name, tone(grade))

    lines = tuple(map(line, kth.boundaries, GRADES))
    span = (0, max(_KTH_SHOWN_KN, int(kth.boundaries[-1].upper_kn) + 1))
    return Chart(Text("field.passenger"), Text("item.kth"), "kN", "N·s", lines, marks, x_span=span)
