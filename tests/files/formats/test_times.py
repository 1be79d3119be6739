"""Every way to write the time of a log gives the same seconds."""

import datetime

import numpy as np
import openpyxl
import pytest

from safegrade import InputError
from safegrade.files.formats import units
from safegrade.files.formats.times import from_numbers

SECONDS = np.arange(400) / 100
START = datetime.datetime(2026, 3, 31, 23, 59, 58)  # midnight, a new hour and a new month come after 2 s
EPOCH = int(START.replace(tzinfo=datetime.UTC).timestamp())


def table(columns, separator=","):
    rows = zip(*columns.values(), strict=True) if isinstance(columns, dict) else columns
    lines = [list(columns)] if isinstance(columns, dict) else []
    return "".join(separator.join(map(str, row)) + "\n" for row in [*lines, *rows])


def stamps(form):
    return [(START + datetime.timedelta(seconds=each)).strftime(form) for each in SECONDS]


def samples(recording, name):
    return recording.named(name).channel.samples


FORMS = {
    "time of day": ("Time", stamps("%H:%M:%S.%f")),
    "its form as unit": ("Time (hh:mm:ss)", stamps("%H:%M:%S,%f")),
    "milliseconds after a colon": ("时间", [each[:-3] for each in stamps("%H:%M:%S:%f")]),
    "twelve hours": ("Time", stamps("%m/%d/%Y %I:%M:%S.%f %p")),
    "day first": ("Date/Time", stamps("%d.%m.%Y %H:%M:%S.%f")),
    "month's name": ("Time", stamps("%b %d, %Y %H:%M:%S.%f")),
    "ISO 8601": ("timestamp", stamps("%Y-%m-%dT%H:%M:%S.%f+08:00")),
    "Chinese": ("日期时间", stamps("%Y年%m月%d日 %H时%M分%S.%f秒")),
    "compact date": ("时间戳", stamps("%Y%m%d %H:%M:%S.%f")),
    "minutes": ("Time [mm:ss]", stamps("%M:%S.%f")),
    "hhmmss": ("UTC time [hhmmss.ss]", stamps("%H%M%S.%f")),
    "pandas": ("time", [f"0 days 00:00:{each:09.6f}" for each in SECONDS]),
    "ns": ("timestamp_ns", [EPOCH * 10**9 + n * 10**7 for n in range(400)]),
    "ms without a unit": ("timestamp", [EPOCH * 1000 + n * 10 for n in range(400)]),
    "s without a unit": ("time", [f"{EPOCH + each:.2f}" for each in SECONDS]),
}


@pytest.mark.parametrize("form", FORMS)
def test_time_forms(opened, form):
    name, cells = FORMS[form]
    content = "Test;run 2\nTime;10:30\n" + table({"n": range(400), name: cells, "speed_kmh": SECONDS}, ";")
    recording = opened("a.csv", content)
    time = samples(recording, "speed_kmh").time
    assert time - time[0] == pytest.approx(SECONDS, abs=2e-6)
    assert recording.facts["Test"] == "run 2"


@pytest.mark.parametrize("kind", [lambda moment: moment, datetime.datetime.time])
def test_a_workbooks_dates_and_times(opened, tmp_path, kind):
    book = openpyxl.Workbook()
    book.active.append(["时间", "speed_kmh"])
    for each in SECONDS:
        book.active.append([kind(START + datetime.timedelta(seconds=each)), each])
    book.save(tmp_path / "a.xlsx")
    assert samples(opened("a.xlsx"), "speed_kmh").time == pytest.approx(SECONDS, abs=1e-3)


def test_a_plain_count_without_a_unit_is_not_guessed(opened):
    with pytest.raises(InputError, match="no known unit"):
        opened("a.csv", table({"time": range(9), "speed_kmh": range(9)}))


def padded(values):
    return [*values, *[""] * (400 - len(values))]


@pytest.mark.parametrize(
    "names",
    [
        ("Time [s]", "range_m", "Time [s]", "speed_kmh"),
        ("t1 [s]", "range_m", "t2 [s]", "speed_kmh"),
        ("Time [s]", "range_m", "Time.1", "speed_kmh"),
        ("time_range [s]", "range_m", "time_speed [s]", "speed_kmh"),
        ("range_time_s", "range_m", "speed_time_s", "speed_kmh"),
        ("距离时间(s)", "range_m", "车速时间(s)", "speed_kmh"),
        ("Time [s]", "range_m", "CAN time [s]", "speed_kmh"),
    ],
)
@pytest.mark.parametrize("slow_first", [False, True])
def test_a_time_column_for_each_signal(opened, names, slow_first):
    """Each signal equals its own time."""
    slow = padded(SECONDS[::2] + 0.003)
    first, second = (slow, SECONDS) if slow_first else (SECONDS, slow)
    recording = opened("a.csv", table([names, *zip(first, first, second, second, strict=True)]))
    found = [samples(recording, name) for name in ("range_m", "speed_kmh")]
    assert sorted(len(each.time) for each in found) == [200, 400]
    for each in found:
        assert each.time == pytest.approx(each.values)


def test_stamps_of_equally_many_rows(opened):
    late = SECONDS + 0.7
    columns = {"time_ins [s]": SECONDS, "speed_kmh": SECONDS, "time_radar [s]": late, "range_m": late}
    assert samples(opened("a.csv", table(columns)), "range_m").time == pytest.approx(late)
    columns = {"Sim time [s]": SECONDS, "Wall time [s]": SECONDS * 0.8, "range_m": SECONDS}
    assert samples(opened("a.csv", table(columns)), "range_m").time == pytest.approx(SECONDS)


def test_times_that_follow_their_signals(opened):
    slow = padded(SECONDS[::2])
    rows = zip(SECONDS, SECONDS, slow, slow, strict=True)
    recording = opened("a.csv", table([("range_m", "Time [s]", "speed_kmh", "Time [s]"), *rows]))
    assert samples(recording, "speed_kmh").time == pytest.approx(SECONDS[::2])
    assert samples(recording, "range_m").time == pytest.approx(SECONDS)


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("GPS time [s]", SECONDS + 50_400),
        ("Lap time [s]", SECONDS + 0.5),
        ("Time to collision [s]", 4 - SECONDS),
        ("Time gap [s]", 1 + SECONDS / 3),
        ("Braking time [s]", [""] * 200 + list(SECONDS[:200])),
    ],
)
def test_another_kind_of_time_times_nothing(opened, name, cells):
    recording = opened("a.csv", table({"Time [s]": SECONDS, name: cells, "speed_kmh": SECONDS}))
    assert samples(recording, "speed_kmh").time == pytest.approx(SECONDS)


@pytest.mark.parametrize(("late", "filled"), [(0, False), (0.004, False), (0, True)])
def test_a_row_for_each_signal(opened, late, filled):
    rows = [("time_s", "speed_kmh", "range_m")]
    for each in SECONDS:
        rows += [
            (each, each, each - 0.01 if filled else ""),
            (each + late, each if filled else "", each + late),
        ]
    recording = opened("a.csv", table(rows))
    assert samples(recording, "speed_kmh").values == pytest.approx(SECONDS)
    assert samples(recording, "range_m").values == pytest.approx(SECONDS + late)
    assert samples(recording, "range_m").time == pytest.approx(SECONDS + late)


def test_a_dropout_stays_a_gap_and_a_coarse_time_is_not_thinned(opened):
    speed = [*SECONDS[:100], *[""] * 50, *SECONDS[150:]]
    dropout = samples(opened("a.csv", table({"time_s": SECONDS, "speed_kmh": speed})), "speed_kmh")
    assert np.isnan(dropout.values).sum() == 50
    coarse = opened("a.csv", table({"time_s": SECONDS.round(1), "speed_kmh": SECONDS}))
    assert len(samples(coarse, "speed_kmh").time) == 400


def test_a_solvers_repeated_row_counts_once(opened):
    time = [0, 0.1, 0.21, 0.21, 0.3, 0.41, 0.41]
    found = samples(opened("a.csv", table({"time [ms]": time, "ax [g]": [0, 1, 2, 2, 3, 4, 4]})), "ax")
    assert found.values.tolist() == [0, 1, 2, 3, 4]


@pytest.mark.parametrize("above", ["", "Curveplot\nimpact 3\n", "0,1,2\n"])
def test_columns_without_names_are_mapped_by_number(opened, above):
    content = above + table([(n / 10, n * 2, -n) for n in range(50)])
    recording = opened("a.csv", content, time_name="1 [ms]")
    pick = recording.named("-3 [g]")
    assert (pick.sign, pick.unit) == (-1, "g")
    assert pick.channel.samples.values.tolist() == [-n for n in range(50)]
    assert pick.channel.samples.time[-1] == pytest.approx(0.0049)
    with pytest.raises(InputError, match=r'time_s = "1 \[ms\]"'):
        opened("a.csv")
    with pytest.raises(InputError, match=r"column 1\) has no known unit"):
        opened("a.csv", time_name="1")


def test_a_mapping_by_number_leaves_a_file_with_names_alone(opened):
    recording = opened("a.csv", table({"n": [1] * 9, "time_s": range(9)}), time_name="1 [ms]")
    assert samples(recording, "n").time.tolist() == list(range(9))


@pytest.mark.parametrize(
    ("spellings", "wanted", "factor"),
    [
        ("km·h⁻¹|km h-1|km.h^-1|千米每小时|公里／小时|km/hr|km per hour|KM/H", "m/s", 1 / 3.6),
        ("m·s⁻¹|米每秒|m/sec|mm/ms", "m/s", 1),
        ("ft/s|英尺/秒", "m/s", 0.3048),
        ("m·s⁻²|m/s^2|m/(s*s)|m/s/s|m/s*s|米每二次方秒|米/秒²|米每秒平方|m/sec2|m/(s2)", "m/s2", 1),
        ("ft/s²", "m/s2", 0.3048),
        ("°/s|度每秒|°·s⁻¹", "deg/s", 1),
        ("N·m|N-m|kN·mm", "Nm", 1),
    ],
)
def test_units(spellings, wanted, factor):
    for each in spellings.split("|"):
        assert units.factor(each, wanted) == pytest.approx(factor), each


def test_seconds_of_the_day_across_midnight():
    times = from_numbers(np.array([86399.98, 86399.99, 0, 0.01]), "s")
    assert times.seconds == pytest.approx([86399.98, 86399.99, 86400, 86400.01], abs=1e-6)
