"""`--scheduler`, against a real Dask cluster on this computer."""

import pytest
from distributed import LocalCluster
from support import command
from support.studies import hics, mishaps, table, write_cases


@pytest.fixture
def cluster(tmp_path, monkeypatch):
    mishaps(tmp_path / "m")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "m"))
    options = {
        "n_workers": 2,
        "threads_per_worker": 2,
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(**options, scheduler_kwargs={"allowed_failures": 0}, silence_logs=50) as started:
        monkeypatch.delenv("PYTHONPATH")
        yield started.scheduler_address


def test_a_cluster_gives_the_same_table_and_a_dead_worker_costs_one_row(tmp_path, cluster):
    write_cases(tmp_path / "s", 12)
    command("batch", "s", "--out", "here.csv", cwd=tmp_path)
    assert command("batch", "s", "--out", "there.csv", "--scheduler", cluster, cwd=tmp_path).returncode == 0
    assert (tmp_path / "there.csv").read_bytes() == (tmp_path / "here.csv").read_bytes()
    assert len((tmp_path / "m" / "read.log").read_text().split()) == 12  # only the cluster's workers log

    (tmp_path / "m" / "die-case3.json").touch()
    assert command("batch", "s", "--out", "there.csv", "--scheduler", cluster, cwd=tmp_path).returncode == 1
    assert hics(table(tmp_path / "there.csv")) == [None if n == 3 else 100 + n for n in range(12)]


def test_a_malformed_address_is_bad_input(tmp_path):
    write_cases(tmp_path / "s", 1)
    done = command("batch", "s", "--out", "a.csv", "--scheduler", "nonsense://127.0.0.1", cwd=tmp_path)
    assert (done.returncode, "--scheduler" in done.stderr, "Traceback" in done.stderr) == (2, True, False)
    assert [path.name for path in tmp_path.iterdir()] == ["s"]
