"""Recordings that another process measured give the very result that the command alone gives."""

import shutil
import sys
import time

import pytest
from support import LOW_SPEED, TRUCK

from safegrade import InputError, protocols, rating
from safegrade.analysis.context import MeasurementContext
from safegrade.reports import render

PATIENCE_S = 120


@pytest.fixture(scope="module")
def examples(tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples")
    paths = {id: protocols.write_example(id, folder / id) for id in (TRUCK, LOW_SPEED)}
    for log in sorted((folder / TRUCK / "logs").iterdir())[1::3]:
        log.unlink()
    return paths


@pytest.fixture
def adopted(monkeypatch):
    """Holds the command up until its assistants have done some work, and lists what it takes over."""
    portions, adopt, measure_each = [], MeasurementContext._adopt, MeasurementContext.measure_each

    def patiently(context, rows, measure):
        deadline = time.monotonic() + PATIENCE_S
        while assisted and not portions and len(context.portions) < 30 and time.monotonic() < deadline:
            time.sleep(0.02)
        return measure_each(context, rows, measure)

    def listing(context, portion):
        portions.append(portion)
        return adopt(context, portion)

    def load(path, spare_cores):
        nonlocal assisted
        assisted = spare_cores > 0
        return rating.load(path, spare_cores=spare_cores)

    assisted = False
    monkeypatch.setattr(MeasurementContext, "measure_each", patiently)
    monkeypatch.setattr(MeasurementContext, "_adopt", listing)
    return load, portions


@pytest.mark.parametrize("protocol", [TRUCK, LOW_SPEED])
def test_the_result_and_its_report_are_the_same(examples, adopted, protocol):
    load, portions = adopted
    alone, shared = (load(examples[protocol], spare_cores) for spare_cores in (0, 2))
    assert len(portions) >= 30
    assert shared.result().to_dict() == alone.result().to_dict()
    assert shared.files.touched == alone.files.touched
    assert render(shared.result(), "html", "zh") == render(alone.result(), "html", "zh")


def test_bad_logs_are_refused_in_their_order(examples, adopted, tmp_path):
    load, portions = adopted
    folder = shutil.copytree(examples[TRUCK].parent, tmp_path / "truck")
    for log in sorted((folder / "logs").iterdir())[::9]:
        log.write_text("no log")
    messages = []
    for spare_cores in (0, 1):
        with pytest.raises(InputError) as refused:
            load(folder / "assessment.toml", spare_cores)
        messages.append([problem.render("en") for problem in refused.value.problems])
    assert portions
    assert messages[0] == messages[1]


def test_the_command_works_alone_where_no_process_starts_and_counts_its_logs(examples, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    counts = []
    measured = rating.load(examples[TRUCK], progress=lambda *count: counts.append(count), spare_cores=1)
    logs = len(list((examples[TRUCK].parent / "logs").iterdir()))
    assert sum(run.given("recording") for run in measured.inputs.runs) == logs
    assert counts == [(done, logs) for done in range(1, logs + 1)]
