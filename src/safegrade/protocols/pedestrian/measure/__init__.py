"""Fills a pedestrian assessment in from impactor recordings and track logs."""

from dataclasses import replace

from safegrade.analysis.context import MeasurementContext
from safegrade.protocols.pedestrian.inputs import Pedestrian
from safegrade.protocols.pedestrian.measure.impactors import measure_impactors
from safegrade.protocols.pedestrian.measure.runs import measure_runs
from safegrade.protocols.pedestrian.outline import with_unsimulated_points
from safegrade.protocols.pedestrian.rules import Rules


def measure(inputs: Pedestrian, rules: Rules, context: MeasurementContext) -> Pedestrian:
    inputs = replace(inputs, settings=inputs.settings.under(rules))
    inputs = with_unsimulated_points(inputs, context.evidence)
    return measure_runs(measure_impactors(inputs, rules, context), rules, context)
