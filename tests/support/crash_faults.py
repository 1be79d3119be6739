"""Injects one fault at a time into the channels of a crash or an impact, and says what became of the values.

Recordings are read once and damaged in memory. Only the part of the body that holds the channel is measured
again, with the few channels of other parts that it is checked against.
"""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from zlib import crc32

import numpy as np

from safegrade import protocols, rating
from safegrade.analysis.context import MeasurementContext
from safegrade.analysis.evidence import Evidence
from safegrade.core.errors import Place
from safegrade.files.assessment.compounds import Legs
from safegrade.files.assessment.document import from_mapping
from safegrade.files.assessment.reader import Reader
from safegrade.files.formats.files import Files
from safegrade.files.formats.recordings import open_recording
from support import MPDB, PEDESTRIAN

G = 9.80665
TOLERANCE = 0.05  # a value within this share of the truth is right; two sound sensors differ by 2 to 3 %
RIGHT, OPEN, TOO_HIGH, TOO_LOW, BETTER = OUTCOMES = ("right", "open", "too high", "too low", "better grade")
PARTS = {
    "head": "HEAD|NECKUP",
    "chest": "CHST|THSP|ABDO|SEBE",
    "legs": "FEMR|ACTB|KNSL|TIBI|FOOT",
    "trolley": "MBAR",
}
WITNESSES = {"head": "(CHST|THSP)0[04]00..ACX", "chest": "HEAD0000..ACX"}


def _rest(values):
    return values[:20].mean()


def _noise(values, random):
    """As much as the channel shows before the impact."""
    return random.normal(0, values[:50].std(), len(values))


def _peak_at(values):
    return int(np.abs(values - _rest(values)).argmax())


def _load(values):
    return values[_peak_at(values)] - _rest(values)


def _cut(values, random):
    """The cable breaks when the load first reaches half its peak."""
    start = int(np.argmax(np.abs(values - _rest(values)) > abs(_load(values)) / 2))
    return np.where(np.arange(len(values)) > start, _rest(values) + _noise(values, random), values)


def _interrupted(values, random):
    """The contact opens at half the peak, and closes again 100 samples after the peak."""
    return np.where(np.arange(len(values)) > _peak_at(values) + 100, values, _cut(values, random))


def _drifting(values, random):
    return _rest(values) + _noise(values, random) + np.linspace(0, 0.2 * _load(values), len(values))


def _clipped(values, random):
    reach = 0.7 * abs(_load(values))
    return np.clip(values, _rest(values) - reach, _rest(values) + reach)


def _clipped_and_filtered(values, random):
    padded = np.pad(_clipped(values, random), 2, mode="edge")
    return np.convolve(padded, np.ones(5) / 5, "valid") + 0.2 * _noise(values, random)


def _spike(values, random):
    return values + 5 * _load(values) * (np.arange(len(values)) == _peak_at(values) + 40)


def _late(values, random):
    """Its trigger came so late that its peak lies where the record's rest should end."""
    shift = max(1, _peak_at(values) - len(values) // 20)
    return np.concatenate((values[shift:], values[-1] + _noise(values, random)[:shift]))


FAULTS = {
    "× 9.81": lambda values, random: values * G,
    "÷ 9.81": lambda values, random: values / G,
    "× 1000": lambda values, random: values * 1000,
    "÷ 1000": lambda values, random: values / 1000,
    "reversed": lambda values, random: -values,
    "dead with noise": lambda values, random: _rest(values) + _noise(values, random),
    "drifting": _drifting,
    "cut": _cut,
    "interrupted": _interrupted,
    "clipped": _clipped,
    "clipped, filtered": _clipped_and_filtered,
    "offset": lambda values, random: values - 0.3 * _load(values),
    "spike": _spike,
    "shifted time": _late,
}
SWAPPED = "swapped"
KINDS = (*FAULTS, SWAPPED)


class _InMemory(MeasurementContext):
    recording = None

    def open(self, record, names):
        return self.recording


@dataclass(frozen=True)
class Trial:
    case: str
    channel: str
    fault: str
    outcome: str
    warned: bool  # a check failed or was doubtful
    values: tuple[str, ...]  # those that came out wrong


class Case:
    """One part of a dummy, a trolley or an impactor. `block` finds its record in the measured inputs."""

    def __init__(self, name, assessment, recording, block):
        self.name, self.recording, self._block = name, recording, block
        self._edition, self._inputs = rating.parse(
            from_mapping(assessment, Place()), Reader(Files(Path.cwd()))
        )
        self._sound, self.checks = self._measure(recording)
        self._truth = _values(block(self._sound))
        read = {name for check in self.checks if check.status == "passed" for name in check.channels}
        self.channels = [each for each in recording.channels if each.name in read and not each.redundant]

    def _measure(self, recording):
        reader = Reader(Files(Path.cwd()))
        context = _InMemory(reader, Evidence(reader, self._inputs), False, self._inputs)
        context.recording = recording
        return protocols.measure(self._edition, self._inputs, context), context.evidence.checks

    def neighbour(self, channel):
        """The next channel of the same unit, as on the next socket of the recorder."""
        alike = [each for each in self.channels if each.samples.unit == channel.samples.unit]
        other = alike[(alike.index(channel) + 1) % len(alike)]
        return None if other is channel else other

    def trial(self, channel, fault):
        """None for a swap without a neighbour."""
        if fault != SWAPPED:
            random = np.random.default_rng(crc32(f"{channel.name}{fault}".encode()))
            changed = {channel.name: FAULTS[fault](channel.samples.values, random)}
        elif other := self.neighbour(channel):
            changed = {channel.name: other.samples.values, other.name: channel.samples.values}
        else:
            return None
        channels = [
            replace(each, load=lambda each=each: replace(each.samples, values=changed[each.name]))
            if each.name in changed
            else each
            for each in self.recording.channels
        ]
        inputs, checks = self._measure(replace(self.recording, channels=channels))
        outcomes = self._outcomes(self._block(inputs))
        outcome = max(outcomes.values(), key=OUTCOMES.index)
        if outcome == TOO_LOW and self._grades_better(inputs):
            outcome = BETTER
        sound = {(check.id, check.status) for check in self.checks}
        warned = any(
            check.status in ("failed", "doubtful") and (check.id, check.status) not in sound
            for check in checks
        )
        wrong = tuple(name for name, each in outcomes.items() if each not in (RIGHT, OPEN))
        return Trial(self.name, channel.code or channel.name, fault, outcome, warned, wrong)

    def _outcomes(self, record):
        """A bound that the truth lies outside of is a value that is too high."""
        found, outcomes = _values(record), {}
        for name, truth in self._truth.items():
            if name not in found:
                least = record.bounds[name].least if name in record.bounds else 0
                outcomes[name] = TOO_HIGH if least > truth else OPEN
            elif abs(found[name] - truth) <= TOLERANCE * truth:
                outcomes[name] = RIGHT
            else:
                outcomes[name] = TOO_HIGH if found[name] > truth else TOO_LOW
        return outcomes

    def _grades_better(self, inputs):
        """Whether any item is assured of a better grade or score than the sound data can have."""
        truths = {item.id: item for item in self._edition.score(self._sound).tree()}
        for item in self._edition.score(inputs).tree():
            truth = truths.get(item.id)
            if truth and item.grades and truth.grades and {*item.grades, *truth.grades} <= {*"GAMP"}:
                if "GAMP".index(item.grades[0]) < "GAMP".index(truth.grades[1]):
                    return True
            elif truth and item.points and truth.points and item.points.low > truth.points.high:
                return self._edition.id == PEDESTRIAN
        return False


def _values(record):
    """The measured numbers, each leg's by itself."""
    values = {}
    for name, source in record.sources.items():
        value = getattr(record, name, None)
        if isinstance(value, Legs):
            values |= {f"{name}.left": value.left, f"{name}.right": value.right}
        elif not source.typed and hasattr(value, "denominator") and name != "hard_contacts":
            values[name] = value
    return {name: float(value) for name, value in values.items() if value is not None}


def _opened(path):
    return open_recording(Path(path), Files(Path(path).parent))


def _worsened(channel, severities):
    """The same curve with higher loads."""
    factor = next(
        (factor for part, factor in severities.items() if re.match(PARTS[part], channel.code[2:])), 1
    )
    return replace(channel, load=lambda: replace(channel.samples, values=factor * channel.samples.values))


def crash_cases(label, path, seats, severities=None):
    """`seats` maps each block of the assessment to its seat in the recording; a block may come twice.

    `severities` makes the crash a worse one, by a factor for each part of the body, and takes away the
    redundant sensors that would give a fault away.
    """
    recording = _opened(path)
    if severities:
        primaries = [_worsened(each, severities) for each in recording.channels if not each.redundant]
        recording = replace(recording, channels=primaries)
    for block, seat in seats:
        seated = {} if block == "barrier" else {"seat": seat}
        assessment = {"protocol": MPDB, block: {"recording": str(path), **seated}}
        for part, locations in PARTS.items():
            own, witnesses = (
                [each for each in recording.channels if re.match(f"{seat}({codes})", each.code)]
                for codes in (locations, WITNESSES.get(part, "none"))
            )
            if own:
                case = Case(
                    f"{label} {seat} {part}",
                    assessment,
                    replace(recording, channels=own + witnesses),
                    lambda inputs, block=block: getattr(inputs, block),
                )
                case.channels = [each for each in case.channels if each not in witnesses]
                yield case


def mpdb_example_cases(folder):
    seats = (("driver", "11"), ("passenger", "13"), ("q6", "14"), ("q10", "16"), ("barrier", "M0"))
    return list(crash_cases("example", folder / "crash", seats))


def pedestrian_example_cases(folder, headforms=None):
    """`headforms` limits how many of the bonnet's recordings are taken."""
    rows = [("head_zones", {"zone": "C1"}, path) for path in sorted(folder.glob("headforms/*"))[:headforms]]
    for path in sorted(folder.glob("legforms/*")):
        rows.append(("leg_tests" if path.name[0] == "L" else "upper_leg_tests", {"point": path.name}, path))
    vehicle = {"leg_points": 13, "upper_leg_points": 13}
    return [
        Case(
            f"example {path.stem}",
            {"protocol": PEDESTRIAN, "vehicle": vehicle, table: [row | {"recording": str(path)}]},
            _opened(path),
            lambda inputs, table=table: getattr(inputs, table)[0],
        )
        for table, row, path in rows
    ]
