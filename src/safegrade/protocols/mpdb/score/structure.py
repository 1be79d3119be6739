"""Structure and compatibility (§4.1 to §4.3)."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations_with_replacement, product

from safegrade.core.exact import ZERO, root
from safegrade.core.points import Points, any_of
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text, sentences
from safegrade.protocols.mpdb import numbers_2023 as rules
from safegrade.protocols.mpdb.inputs import Intrusion, Mpdb, Structure
from safegrade.protocols.mpdb.numbers_2023 import GOOD, POOR
from safegrade.protocols.mpdb.score.levels import GradeRange, criterion, miss_findings

ID = "structure_compatibility"


def intrusion(point: Intrusion, rearward_only: bool) -> Fraction | None:
    """§4.1.1. Forward movement does not count."""
    if point.value_cm is not None:
        return max(point.value_cm, ZERO)
    if point.x_cm is None or rearward_only:
        return None if point.x_cm is None else max(point.x_cm, ZERO)
    if point.y_cm is None or point.z_cm is None:
        return None
    return root(max(point.x_cm, ZERO) ** 2 + point.y_cm**2 + point.z_cm**2)


def _commonest(levels: Sequence[int]) -> int:
    return max(levels, key=lambda level: (levels.count(level), level))


def _from_points(levels: Sequence[int]) -> int:
    return max(_commonest(levels), max(levels) - 1)


def outcomes_from(known: Sequence[int]) -> list[int]:
    """A worse point can break a tie in the car's favour, so every completion has to be tried."""
    completions = combinations_with_replacement(range(POOR + 1), len(rules.INTRUSION) - len(known))
    return [_from_points([*known, *rest]) for rest in completions]


def _structure(sheet: ScoreSheet, structure: Structure) -> GradeRange:
    id, owner, known = f"{ID}.structure", Text("field.structure"), []
    for name, bands in rules.INTRUSION.items():
        point: Intrusion = getattr(structure, name)
        value, title = intrusion(point, bands is rules.REARWARD), structure.label(name)
        source = next(iter(point.sources.values()), None)
        sheet.add(
            Item(
                f"{id}.{name}",
                title,
                "4.1.1",
                value,
                "cm",
                bands,
                GradeRange.of(value, bands).grades,
                source=source,
            )
        )
        if value is None:
            cause = Text("mpdb.three_axes") if point.sources else None
            sheet.miss(f"{id}.{name}", Text("part", whole=owner, part=title), cause)
        else:
            known.append(bands.level(value))
    outcomes = outcomes_from(known)
    answers = {name: structure.findings.get(name) for name in rules.STRUCTURE_FINDINGS}
    unanswered = [name for name, answer in answers.items() if answer is None]
    miss_findings(sheet, f"{id}.findings", owner, unanswered, bool(structure.findings))
    span = GradeRange(min(outcomes), max(outcomes)).lowered_if(any_of(answers.values()))
    notes = []
    if len(known) == len(rules.INTRUSION) and outcomes[0] != _commonest(known):
        notes.append(Text("mpdb.why_worst_point"))
    if found := [Text(f"word.{name}") for name, answer in answers.items() if answer]:
        notes.append(Text("mpdb.why_structure", names=found))
    sheet.add(Item(id, owner, "4.1", grades=span.grades, why=sentences(notes)))
    return span


def _waived(sd: int, olc: int) -> bool:
    """The note to table 11."""
    return olc == POOR and sd == GOOD


def score_structure(sheet: ScoreSheet, inputs: Mpdb, leak: bool | None) -> Points:
    spans, tables = [_structure(sheet, inputs.structure)], [rules.STRUCTURE_DEFECTS]
    for name, (clause, bands, defects) in rules.COMPATIBILITY.items():
        spans.append(criterion(sheet, ID, clause, Text("field.barrier"), inputs.barrier, name, bands))
        tables.append(defects)
    cases = list(product(*({span.best, span.worst} for span in spans)))
    waivers = [_waived(sd, olc) for _, sd, _, olc in cases]
    counts = [
        sum(table[level] for table, level in zip(tables, case, strict=True)) - waived
        for case, waived in zip(cases, waivers, strict=True)
    ]
    span = GradeRange(*(rules.DEFECTS.level(Fraction(end)) for end in (min(counts), max(counts))))
    span = span.no_better_than(POOR, leak)
    demerits = span.demerits(rules.STRUCTURE_DEMERITS)
    why = sentences([Text("mpdb.why_waiver")] * all(waivers) + [Text("mpdb.why_leak")] * bool(leak))
    value = counts[0] if min(counts) == max(counts) else None
    title = Text(f"item.{ID}")
    sheet.add(Item(ID, title, "4.3", value, "", rules.DEFECTS, span.grades, demerits, why=why, ranked=True))
    return demerits
