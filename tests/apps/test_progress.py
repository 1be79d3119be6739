"""A long rating counts its recordings on a terminal, and nowhere else."""

import json
import sys

import pytest
from support import TRUCK, files, runs

from safegrade.apps.cli.main import run

LOGS = 35


@pytest.mark.parametrize("on_terminal", [True, False])
def test_many_logs_are_counted_on_a_terminal_only(tmp_path, capsys, monkeypatch, on_terminal):
    log = runs.braking_at(50, 6, 30)[0]
    for number in range(LOGS):
        files.write_csv(tmp_path / "logs" / f"HCRs_50_0_{number}.csv", log)
    logs = [{"folder": "logs", "pattern": "{scenario}_{speed_kmh}_{overlap_pct}_*.csv"}]
    (tmp_path / "a.json").write_text(json.dumps({"protocol": TRUCK, "logs": logs}))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: on_terminal)
    assert run(["rate", str(tmp_path / "a.json"), "--json", "--lang", "en"]) == 0
    out, err = capsys.readouterr()
    assert len(json.loads(out)["inputs"]) == LOGS + 1
    assert (f"file 20 of {LOGS}" in err) == on_terminal
    assert not err.rpartition("\r")[2]  # the line is wiped
