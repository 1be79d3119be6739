import json
import queue
import re
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from support import LOW_SPEED, MPDB, PEDESTRIAN, PROTOCOLS, ROOT, TRUCK, command
from support.assessments import mpdb
from support.folders import approach, folder_of

import safegrade
from safegrade.apps.cli import serving
from safegrade.apps.cli.main import run


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(*arguments, lang="en"):
        return run([*map(str, arguments), "--lang", lang]), *capsys.readouterr()

    return call


def saved(tmp_path, assessment):
    (tmp_path / "a.json").write_text(json.dumps(assessment))
    return tmp_path / "a.json"


def test_the_demo_rates_all_four_from_recordings_and_repeats(tmp_path, examples):
    done = command("demo", "--json", "--copy", "out", cwd=tmp_path)
    results = json.loads(done.stdout)
    assert [(each["protocol"], each["complete"]) for each in results] == [(id, True) for id in PROTOCOLS]
    for result in results:
        assert "Synthetic" in result["vehicle"]
        assert sum(not item["source"]["typed"] for item in result["items"].values() if item["source"]) > 20
        assert result["inputs"] == safegrade.rate(examples[result["protocol"]]).to_dict()["inputs"]
        assert all("table 3-10" in each["message"] for each in result["warnings"])
    assert command("demo", "--copy", "out", cwd=tmp_path).returncode == 2


@pytest.mark.parametrize(
    ("protocol", "drawn"),
    [(MPDB, "HIC15"), (PEDESTRIAN, "G*"), (LOW_SPEED, "Reverse, car"), (TRUCK, "HCRs 50%")],
)
def test_the_terminal_shows_the_grade_first(cli, examples, protocol, drawn):
    status, out, err = cli("rate", examples[protocol])
    assert (status, out.split()[0], err) == (0, safegrade.rate(examples[protocol]).grade, "")
    assert drawn in out
    assert "主要失分项" in cli("rate", examples[protocol], "--all", lang="zh")[1]


@pytest.mark.parametrize(
    ("changes", "required", "status"),
    [
        ({}, "g", 0),
        ({"hic15": 600, "tibia_index": 2}, "G", 1),
        ({"hic15": None}, "M", 1),
        ({"tibia_index": None}, "G", 0),
        ({}, "S", 2),
    ],
)
def test_require(cli, tmp_path, changes, required, status):
    assert cli("rate", saved(tmp_path, mpdb(driver=changes)), "--require", required)[0] == status


def test_bad_input_exits_2_without_a_traceback(tmp_path):
    done = command("rate", saved(tmp_path, mpdb(driver={"hic": 1, "nij": 2})), "--json")
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 3)
    assert "Traceback" not in command("rate", tmp_path / "gone.toml").stderr


@pytest.mark.parametrize("encoding", ["cp1252", "gbk", "ascii"])
def test_windows_consoles(tmp_path, encoding):
    path = saved(tmp_path, mpdb(vehicle={"name": "[bold]车 ²"}))
    done = command("rate", path, encoding=encoding)
    assert (done.returncode, done.stderr) == (0, "")
    assert "[bold]" in done.stdout
    assert json.loads(command("rate", path, "--json", encoding=encoding).stdout)["vehicle"] == "[bold]车 ²"


def test_the_language_follows_the_locale_and_keys_do_not(tmp_path):
    path = saved(tmp_path, mpdb())
    english, chinese = (
        json.loads(command("rate", path, "--json", LC_ALL=name).stdout)
        for name in ("en_US.UTF-8", "zh_CN.UTF-8")
    )
    assert (english["items"]["driver"]["title"], chinese["items"]["driver"]["title"]) == ("Driver", "驾驶员")
    assert list(english["items"]) == list(chinese["items"])
    assert "评价" in command("--help", "--lang", "zh").stdout
    assert command("--version").stdout == f"safegrade {safegrade.__version__}\n"


def test_nothing_overwrites_an_input(cli, tmp_path):
    assert cli("new", TRUCK, "a.xlsx")[0] == 0
    before = (tmp_path / "a.xlsx").read_bytes()
    (tmp_path / "b.toml").write_text(f'protocol = "{TRUCK}"\nruns = "a.xlsx"')
    for arguments in (
        ("new", MPDB, "a.xlsx"),
        ("rate", "a.xlsx", "--report", "./a.xlsx"),
        ("rate", "b.toml", "--report", "a.xlsx"),
    ):
        assert cli(*arguments)[0] == 2
    assert (tmp_path / "a.xlsx").read_bytes() == before
    assert [
        cli("rate", "a.xlsx", "--report", name)[0] for name in ("r.html", "r.html", "r.pdf", "gone/r.html")
    ] == [0, 0, 2, 2]


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_protocols(cli, lang):
    assert all(id in cli("protocols", lang=lang)[1] for id in PROTOCOLS)
    for id, told in zip(PROTOCOLS, ("≤560", "CSFtap-50", "parking_abort", "hcrb_speed"), strict=True):
        assert told in cli("protocols", id, lang=lang)[1]


def test_inspect(cli, examples):
    crash = json.loads(cli("inspect", examples[MPDB].parent / "crash", "--json")[1])["channels"][0]
    assert {key: crash[key] for key in ("name", "samples", "rate_hz", "role")} == {
        "name": "11HEAD0000THACXP",
        "samples": 5401,
        "rate_hz": 20_000,
        "role": "head_x",
    }
    for lang in ("en", "zh"):
        out = cli("inspect", examples[TRUCK].parent / "logs" / "HCRs_90_0_01.csv", lang=lang)[1]
        assert all(
            name in out for name in ("range_m", "aeb_onset_s", "impact_speed_kmh", "warning_visual_ttc_s")
        )


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_the_run_sheet(cli, tmp_path, examples, lang):
    assert cli("run-sheet", "a.html", lang=lang)[0] == 0
    assert cli("run-sheet", "b.html", "--monitored", "--assessment", examples[LOW_SPEED], lang=lang)[0] == 0
    formal, everything = ((tmp_path / name).read_text(encoding="utf-8") for name in ("a.html", "b.html"))
    assert (formal.count("<svg"), everything.count("<svg")) == (14 + 4, 14 + 4 + 23)
    assert all(text in formal for text in ("0.40 m", "45°", "10°", "§5.3", "9 km/h #3"))
    assert "Synthetic crossover" in everything
    assert not re.search("https?:", everything)


def test_a_report_replaces_a_report_but_never_another_assessment(tmp_path):
    for name in ("car.toml", "car.xlsx"):
        command("new", MPDB, name, cwd=tmp_path)
    form = (tmp_path / "car.xlsx").read_bytes()
    statuses = [
        command("rate", "car.toml", "--report", name, cwd=tmp_path).returncode
        for name in ("r.xlsx", "r.xlsx", "r.json", "r.json", "car.xlsx")
    ]
    assert statuses == [0, 0, 0, 0, 2]
    assert (tmp_path / "car.xlsx").read_bytes() == form


@pytest.mark.parametrize(
    "arguments",
    [[], ["rate"], ["rat"], ["rate", "a", "--jsn"], ["draw", "a", "--count", "x"], ["rate", "a", "--report"]],
)
def test_usage_errors_are_in_the_users_language(arguments):
    done = command("--lang", "zh", *arguments)
    assert done.returncode == 2
    assert done.stderr.startswith("用法")
    assert not re.search("error|argument|invalid|expected", done.stderr)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("arguments", [["protocols"], ["protocols", MPDB], ["demo", MPDB, "--json"]])
def test_a_full_disk_under_stdout_is_told_without_a_traceback(arguments):
    with Path("/dev/full").open("w") as full:
        done = subprocess.run(
            [sys.executable, "-m", "safegrade", *arguments, "--lang", "en"],
            stdout=full,
            stderr=subprocess.PIPE,
        )
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)
    assert b"the disk is full" in done.stderr


def test_the_demo_fits_one_screen(cli):
    status, out, _ = cli("demo")
    assert (status, out.count("C-IASI 2023"), out.count("IVISTA")) == (0, 3, 1)
    assert len(out.splitlines()) <= 24


def test_a_filled_example_is_a_complete_assessment(cli):
    assert cli("new", MPDB, "a.xlsx", "--example", lang="zh")[0] == 0
    assert json.loads(cli("rate", "a.xlsx", "--json")[1])["complete"]


def test_every_command_that_rates_takes_a_folder(cli, tmp_path):
    for name, hits in (("a", False), ("b", True)):
        folder_of(tmp_path / name, {"HCRs_60_0.csv": approach(60, hits), "x.csv": approach(30)})
    status, out, _ = cli("rate", "a", lang="zh")
    assert (status, "未能归类" in out, "HCRs 60 km/h" in out) == (0, True, True)
    assert not re.search(r"[a-z]+_[a-z]+|\[[a-z]+\]", out.replace("hcrb_speed", ""))
    assert cli("improve", "a", "--json")[0] == 0
    assert "HCRs 60 km/h" in cli("compare", "a", "b")[1]


def test_collect_unpacks_a_zip_beside_the_assessment(cli, tmp_path):
    shutil.make_archive(tmp_path / "试验", "zip", folder_of(tmp_path / "a", {"HCRs_60_0.csv": approach(60)}))
    assert json.loads(cli("collect", "试验.zip", "a.xlsx", "--json")[1])["files"][0]["status"] == "placed"
    assert json.loads(cli("rate", "a.xlsx", "--json")[1])["score"] == 0.15
    assert cli("collect", "试验.zip", "b.xlsx")[0] == 2


def test_serve_takes_the_next_port_unless_one_is_asked_for():
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        with serving.listen("127.0.0.1", None, first_port=port) as listener:
            assert listener.getsockname()[1] != port
        with pytest.raises(safegrade.InputError, match="in use"):
            serving.listen("127.0.0.1", port)


@pytest.mark.parametrize(("flags", "opens"), [((), True), (("--no-browser",), False)])
def test_serve_opens_the_browser(cli, monkeypatch, flags, opens):
    opened = queue.Queue()
    monkeypatch.setenv("DISPLAY", "none")
    monkeypatch.setattr(serving.webbrowser, "open", opened.put)
    monkeypatch.setattr("uvicorn.Server.run", lambda self, sockets: sockets[0].close())
    status, _, err = cli("serve", "--port", "0", *flags)
    assert status == 0
    assert opened.get(timeout=10) in err if opens else opened.empty()


def test_the_windows_launcher_has_the_line_ends_that_cmd_needs():
    script = (ROOT / "start-safegrade.cmd").read_bytes()
    assert script.startswith(b"@echo off\r\n")
    assert script.count(b"\n") == script.count(b"\r\n")
