"""Workers that die, and runs that are cut off."""

import os
import signal
import subprocess
import sys
import time

import pytest
from support import command
from support.studies import hics, mishaps, table, write_case, write_cases

ARGUMENTS = ("batch", "s", "--out", "out.csv")


def test_a_dead_worker_costs_only_the_row_that_kills_it(tmp_path):
    write_cases(tmp_path / "s", 8)
    environment = mishaps(tmp_path / "m", "die-case2.json", "once-case5.json")
    done = command(*ARGUMENTS, "--jobs", 2, cwd=tmp_path, **environment)
    rows = table(tmp_path / "out.csv")
    assert done.returncode == 1
    assert hics(rows) == [100, 101, None, 103, 104, 105, 106, 107]
    assert "died" in rows[2]["error"]


@pytest.fixture
def cut_off(tmp_path):
    """Stops a run of six cases while the fifth is being rated. Gives its status and what it said."""
    if os.name != "posix":
        pytest.skip("the test sends POSIX signals")
    write_cases(tmp_path / "s", 6)
    environment = mishaps(tmp_path / "m", "hang-case4.json")

    def stop(how):
        names = [f"s/case{number}.json" for number in range(6)]
        process = subprocess.Popen(
            [sys.executable, "-m", "safegrade", "batch", *names, "--out", "out.csv", "--jobs", "1"],
            cwd=tmp_path,
            env=environment,
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
        )
        while not (tmp_path / "m" / "hanging").exists():
            assert process.poll() is None
            time.sleep(0.02)
        assert "Another run" in command(*ARGUMENTS, cwd=tmp_path).stderr
        process.send_signal(how)
        process.wait(60)
        (tmp_path / "m" / "hang-case4.json").unlink()
        said = process.communicate(timeout=60)[1]  # ends only when no worker is left
        (tmp_path / "m" / "read.log").unlink()
        return process.returncode, said

    def resume(*more):
        assert command(*ARGUMENTS, *more, cwd=tmp_path, **environment).returncode == 0
        return sorted((tmp_path / "m" / "read.log").read_text().split())

    return stop, resume


def test_ctrl_c_writes_the_finished_rows_and_the_same_command_resumes(tmp_path, cut_off):
    stop, resume = cut_off
    status, said = stop(signal.SIGINT)
    assert (status, "Traceback" in said) == (130, False)
    assert hics(table(tmp_path / "out.csv")) == [100, 101, 102, 103, None, None]
    assert resume() == ["case4.json", "case5.json"]
    assert hics(table(tmp_path / "out.csv")) == list(range(100, 106))
    assert sorted(path.name for path in tmp_path.iterdir()) == ["m", "out.csv", "s"]


def test_a_killed_run_resumes_and_rates_changed_files_again(tmp_path, cut_off):
    stop, resume = cut_off
    stop(signal.SIGKILL)
    write_case(tmp_path / "s", 1, hic15=333)
    (tmp_path / "s" / "case0.json").unlink()
    assert resume() == ["case1.json", "case4.json", "case5.json"]
    assert hics(table(tmp_path / "out.csv")) == [333, 102, 103, 104, 105]


@pytest.mark.parametrize("more", [["--no-resume"], ["--lang", "zh"]])
def test_an_interruption_leaves_a_whole_table_whole(tmp_path, cut_off, more):
    stop, resume = cut_off
    command(*ARGUMENTS, cwd=tmp_path)
    whole = (tmp_path / "out.csv").read_bytes()
    stop(signal.SIGINT)
    assert (tmp_path / "out.csv").read_bytes() == whole
    assert len(resume(*more)) == 6


def test_a_row_does_not_hold_once_its_folder_has_another_log(tmp_path):
    from support import files, runs

    from safegrade import __version__
    from safegrade.apps.batch import rows

    log = runs.braking_at(50, 6, 30)[0]
    files.write_csv(tmp_path / "logs" / "HCRs_50_0.csv", log)
    folder = 'logs = [{folder = "logs", pattern = "{scenario}_{speed_kmh}_{overlap_pct}.csv"}]'
    (tmp_path / "a.toml").write_text(f'protocol = "ivista-hgv-aeb-2024"\n{folder}')
    row = rows.rate(rows.Job(tmp_path / "a.toml", True, None, "en", __version__))
    assert rows.still_holds(row)
    files.write_csv(tmp_path / "logs" / "HCRs_50_50.csv", log)
    assert not rows.still_holds(row)


def test_ctrl_c_fills_an_empty_file(tmp_path, cut_off):
    (tmp_path / "out.csv").touch()
    cut_off[0](signal.SIGINT)
    assert [bool(row["error"]) for row in table(tmp_path / "out.csv")] == [False] * 4 + [True] * 2
