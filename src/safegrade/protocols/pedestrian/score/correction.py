"""Verification (§3.1.2.1) and the correction factor (§3.1.2.2)."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, Self

from safegrade.core.exact import ONE, ZERO
from safegrade.core.text import Text
from safegrade.core.value_range import ValueRange
from safegrade.protocols.pedestrian.inputs import FactorRounding
from safegrade.protocols.pedestrian.rules import COLOURS, Colour, Rules
from safegrade.protocols.pedestrian.score.hic import colours_from

_MOST_TALLIES = 1000  # where open tests allow more, trying each takes long and tells next to nothing
Factors = dict[Fraction | None, Text]  # each with its reason; None calls for the zone method


class Verified(NamedTuple):
    """The colours of one verification point."""

    predicted: Colour
    tested: Colour


class Tally(NamedTuple):
    """All that table 3 asks of the verification points. The two sums are in `Rules.colour_step`s."""

    points: int = 0
    predicted: int = 0
    tested: int = 0
    worse: int = 0  # how many tested worse than predicted
    better: int = 0

    def with_point(self, rules: Rules, point: Verified) -> Self:
        predicted, tested = rules.colour_steps[point.predicted], rules.colour_steps[point.tested]
        return type(self)(
            points=self.points + 1,
            predicted=self.predicted + predicted,
            tested=self.tested + tested,
            worse=self.worse + 1 if tested < predicted else self.worse,
            better=self.better + 1 if tested > predicted else self.better,
        )


NO_POINTS = Tally()


def verified_colour(rules: Rules, predicted: Colour, hic15: Fraction) -> Colour:
    """Table 2: the prediction stands if the test is within its tolerance."""
    return predicted if rules.tolerances[predicted].holds(hic15) else rules.colour_of(hic15)


def possible_outcomes(rules: Rules, predictions: Sequence[Colour], hic15: ValueRange) -> tuple[Verified, ...]:
    """How a verification point can turn out. There is one way if its prediction and its test are known."""
    outcomes: list[Verified] = []
    for predicted in predictions:
        best = verified_colour(rules, predicted, hic15.least or ZERO)
        worst = COLOURS[-1] if hic15.most is None else verified_colour(rules, predicted, hic15.most)
        outcomes += [Verified(predicted, tested) for tested in colours_from(best, worst)]
    return tuple(outcomes)


def correction(rules: Rules, tally: Tally, rounding: FactorRounding) -> tuple[Fraction | None, Text]:
    """The factor and its reason. None calls for the zone method."""
    if not tally.points:
        return ONE, Text("pedestrian.unverified", clause=rules.clauses.grid)
    if not tally.predicted:
        return (rules.highest_factor if tally.tested else ONE), Text("pedestrian.all_red")
    factor = Fraction(tally.tested, tally.predicted)
    if rounding == "rounded":
        factor = rules.rounded(factor)
    step = rules.colour_step
    ratio = Text(
        "pedestrian.ratio", tested=tally.tested * step, predicted=tally.predicted * step, factor=factor
    )
    if rules.lowest_factor <= factor <= rules.highest_factor:
        return factor, ratio
    treated, how = _by_table_3(rules, factor, tally)
    return treated, Text("then", first=ratio, second=how)


def too_many_strays(rules: Rules, points: int) -> int:
    """From how many tests against the trend table 3 calls for the zone method."""
    return points * rules.stray_pct[-1] // 100 + 1


def _by_table_3(rules: Rules, factor: Fraction, tally: Tally) -> tuple[Fraction | None, Text]:
    table = rules.clauses.treatment_table
    too_high = factor > rules.highest_factor
    count = tally.worse if too_high else tally.better
    strays = Text(
        "pedestrian.tested_worse" if too_high else "pedestrian.tested_better", count=count, all=tally.points
    )
    if count >= too_many_strays(rules, tally.points):
        return None, Text("pedestrian.table3_zones", strays=strays, table=table)
    few = 100 * count <= rules.stray_pct[0] * tally.points
    if too_high and few:
        highest = rules.highest_factor
        return highest, Text("pedestrian.table3", strays=strays, formula=highest, table=table)
    if too_high:
        treatment = rules.too_high_with_some_worse
    else:
        treatment = rules.too_low_with_few_better if few else rules.too_low_with_some_better
    formula = treatment.formula(factor)
    return treatment.of(factor), Text("pedestrian.table3", strays=strays, formula=formula, table=table)


def possible_factors(
    rules: Rules, points: Sequence[Sequence[Verified]], rounding: FactorRounding, so_far: Tally = NO_POINTS
) -> Factors:
    """Every factor that the possible outcomes of `points` can lead to, or a range that covers them."""
    tallies = [so_far]
    for outcomes in sorted(points, key=len):
        tallies = list(dict.fromkeys(each.with_point(rules, point) for each in tallies for point in outcomes))
        if len(tallies) > _MOST_TALLIES:
            highest = Fraction(max(rules.colour_steps.values()) * (so_far.points + len(points)))
            return dict.fromkeys((ZERO, highest, None), Text("missing.not_given"))
    return dict(correction(rules, tally, rounding) for tally in tallies)
