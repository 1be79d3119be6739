"""Fills the low-speed trials in from their logs."""

from collections import defaultdict
from collections.abc import Sequence

from safegrade.analysis.context import MeasurementContext
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.run import measure_rows
from safegrade.core.text import Text
from safegrade.protocols.low_speed.inputs import LowSpeed, Parking, Run, Trial, Unchecked
from safegrade.protocols.low_speed.measure.aeb import read_run
from safegrade.protocols.low_speed.measure.calibration import calibrated
from safegrade.protocols.low_speed.measure.findings import Findings, describe
from safegrade.protocols.low_speed.measure.parking import read_parking
from safegrade.protocols.low_speed.rules import Rules
from safegrade.protocols.low_speed.score.trials import T


def measure(inputs: LowSpeed, rules: Rules, context: MeasurementContext) -> LowSpeed:
    """The calibration runs come first, since they set the speed that a trial must have."""
    inputs = inputs.changed(
        calibrations=tuple(calibrated(inputs, rules, context, row) for row in inputs.calibrations)
    )

    def judged(trial: T, found: Findings, item: str, log: Log) -> T:
        for remark in found.remarks:
            context.warn(item, log.place, remark)
        unchecked = dict.fromkeys(found.unchecked, log.place.file)
        return trial.changed(invalid=tuple(found.broken), unchecked=unchecked)

    def run(row: Run, log: Log) -> Run:
        condition = rules.by_key.get(row.key)
        if condition is None:  # refused already
            return row
        return judged(*read_run(inputs, rules, context, condition, row, log), condition.braking_id, log)

    def parking(row: Parking, log: Log) -> Parking:
        return judged(*read_parking(inputs, rules, row, log), f"parking.{row.slot}", log)

    runs = measure_rows(inputs.all_runs, context, inputs, run)
    trials = measure_rows(inputs.parking, context, inputs, parking)
    _warn_of_unchecked_rules((*runs, *trials), rules, context)
    return inputs.changed(runs=runs, logs=(), parking=trials)


def _warn_of_unchecked_rules(trials: Sequence[Trial], rules: Rules, context: MeasurementContext) -> None:
    logs: dict[Unchecked, list[str]] = defaultdict(list)
    for trial in trials:
        for rule, file in trial.unchecked.items():
            logs[rule].append(file)
    for rule, files in logs.items():
        text = Text("low_speed.not_checked", count=len(files), files=files)
        context.warn("validity", describe(rules, rule), text)
