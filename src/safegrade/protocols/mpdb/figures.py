"""The pictures that follow from the score sheet. Those of curves are made while measuring."""

from safegrade.core.figures import Bars, Chart, Figure, Mark, Occupant, Series, tone
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.files.assessment.compounds import SIDES, Legs
from safegrade.protocols.mpdb import numbers_2023 as rules
from safegrade.protocols.mpdb.inputs import Mpdb, Passenger


def draw(inputs: Mpdb, sheet: ScoreSheet) -> list[Figure]:
    figures: list[Figure] = []
    for who in ("driver", "passenger"):
        regions = [sheet.items[f"{who}.{name}"] for name in rules.DRIVER]
        parts = tuple((item.title, item.grade) for item in regions)
        figures.append(Occupant(Text("mpdb.occupants"), Text(f"field.{who}"), parts))
    points = [
        (sheet.items[f"structure_compatibility.structure.{name}"], b) for name, b in rules.INTRUSION.items()
    ]
    rows = tuple((item.title, item.value, bands) for item, bands in points)
    figures.append(Bars(Text("item.structure_compatibility"), Text("mpdb.intrusion"), "cm", rows))
    return figures + _kth(inputs.passenger)


def _kth(passenger: Passenger) -> list[Figure]:
    forces, impulses = (passenger.femur_force_kn or Legs()).both, (passenger.femur_impulse_n_s or Legs()).both
    marks = tuple(
        Mark(float(force), float(impulse or 0), Text(f"word.{side}"))
        for side, force, impulse in zip(SIDES, forces, impulses, strict=True)
        if force is not None and (impulse is not None or force <= rules.KTH[0][1])
    )
    top = max([180.0, *(1.1 * (mark.y or 0) for mark in marks)])
    boundaries = tuple(
        Series(
            [float(each) for each in (low, low, high, high)],
            [top, float(limit), float(limit), 0.0],
            f"{risk} %",
            tone(grade),
        )
        for (risk, low, high, limit), grade in zip(rules.KTH, rules.GRADES, strict=False)
    )
    return (
        [Chart(Text("field.passenger"), Text("item.kth"), "kN", "N·s", boundaries, marks, x_span=(0, 10))]
        if marks
        else []
    )
