"""The page's guards, on an app in this process."""

import io
import json
import re
import tempfile
import zipfile

import pytest
from starlette.testclient import TestClient
from support import MPDB, PEDESTRIAN, PROTOCOLS, TRUCK, rate
from support.assessments import FULL_MARKS, mpdb
from support.folders import approach, write_log

from safegrade.apps.web.app import create_app

RUNS = "scenario,speed_kmh,contact\nHPNA-25,10,no\n"


@pytest.fixture
def client(tmp_path, monkeypatch):
    (tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "scratch"))
    with TestClient(create_app(upload_bytes=200_000), base_url="http://127.0.0.1:8000") as opened:
        yield opened
    assert list((tmp_path / "scratch").iterdir()) == []


def upload(client, name, content):
    if isinstance(content, dict):
        data = io.BytesIO()
        with zipfile.ZipFile(data, "w") as archive:
            for member, text in content.items():
                archive.writestr(member, text)
        content = data.getvalue()
    return client.post("/api/upload", params={"name": name}, content=content)


def naming(path):
    return f"protocol = '{TRUCK}'\nruns = '{path}'"


def test_a_zip_with_its_files(client):
    answer = upload(
        client,
        "a.zip",
        {"试验/a.toml": naming("data\\runs.csv"), "试验/data/runs.csv": RUNS, "__MACOSX/b.toml": ""},
    )
    assert answer.json()["score"].startswith("0.15 of 32")


def test_nothing_outside_the_upload_is_read_or_written(client, tmp_path):
    own = tmp_path / "runs.csv"
    own.write_text(RUNS)
    for path in (own, "../../runs.csv", "..\\..\\..\\runs.csv", "C:\\runs.csv"):
        for answer in (
            upload(client, "a.toml", naming(path)),
            upload(client, "a.zip", {"a.toml": naming(path)}),
        ):
            assert answer.status_code == 400
            assert "outside the upload" in answer.text
    folder = f"protocol = '{TRUCK}'\nlogs = [{{folder = '../..', pattern = '*'}}]"
    assert "runs.csv" not in upload(client, "a.toml", folder).text
    assert "outside" in upload(client, "a.zip", {"a.toml": "", "../../../new.txt": "x"}).text
    assert upload(client, "../../new.toml", naming("x")).status_code == 400
    assert sorted(path.name for path in tmp_path.iterdir()) == ["runs.csv", "scratch"]


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:8000"}, 200),
        ({"Origin": "http://127.0.0.1:8000"}, 200),
        ({"Host": "other.example"}, 403),
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "http://127.0.0.1:9"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_host_and_origin(client, headers, status):
    assert (
        client.post("/api/upload?name=a.json", content=json.dumps(mpdb()), headers=headers).status_code
        == status
    )


def test_sizes_and_kinds(client):
    assert upload(client, "a.toml", b" " * 200_001).status_code == 413
    assert upload(client, "a.toml", iter([b" " * 150_000] * 2)).status_code == 413
    assert upload(client, "a.exe", b"").status_code == 400
    assert (
        "several assessments" in upload(client, "a.zip", {"a.toml": naming("x"), "b.toml": naming("y")}).text
    )
    assert client.get("/api/ratings/gone").status_code == 404


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_every_offered_value_can_be_changed_or_cleared(client, protocol):
    view = upload(client, "a.json", json.dumps(FULL_MARKS[protocol]())).json()
    fields = list({field["id"].rpartition(".")[2]: field for field in view["fields"]}.values())
    url = f"/api/ratings/{view['id']}"
    assert (
        client.post(url, json={field["id"]: field["value"] for field in fields}).json()["score"]
        == view["score"]
    )
    assert client.post(url, json={field["id"]: "" for field in fields}).json()["score"] != view["score"]
    assert (
        client.post(url, json={"protocol": "x"}).status_code
        == client.post(url, content="[").status_code
        == 400
    )


def test_a_change_is_checked_and_shows_in_the_downloads(client):
    url = f"/api/ratings/{upload(client, 'a.json', json.dumps(mpdb())).json()['id']}"
    assert client.post(url, json={"driver.hic15": "900"}).json()["grade"] == "P"
    assert "not a finite number" in client.post(url, json={"driver.hic15": "abc"}).text
    result = client.get(f"{url}/result.json").json()
    assert result["grade"] == "P"
    assert "changed from 200 to 900" in result["warnings"][0]["message"]


def test_only_a_folder_without_an_assessment_is_kept_and_only_while_it_is_held(client, tmp_path):
    def kept():
        return len(list((tmp_path / "scratch").iterdir()))

    log = write_log(tmp_path / "log.csv", approach(60)).read_text()
    url = f"/api/ratings/{upload(client, 'a.zip', {'HCRs_60_0.csv': log}).json()['id']}"
    for key in ("dbc", "runs", "HCRs_60_0.csv|recording", "logs.folder"):
        assert client.post(f"{url}/choices", json={"places": {}, "values": {key: "../x"}}).status_code == 400
    width = {"places": {}, "values": {"vehicle.width_mm": "25"}}
    assert "not possible" in client.post(f"{url}/choices", json=width).text
    assert (client.get(url).json()["choices"]["values"], kept()) == ({}, 1)
    for _ in range(8):
        upload(client, "a.zip", {"a.toml": f"protocol = '{MPDB}'"})
    assert (client.get(url).status_code, kept()) == (404, 0)


def test_a_what_if_is_questioned_like_a_typed_value(client):
    url = f"/api/ratings/{upload(client, 'a.json', json.dumps(mpdb())).json()['id']}"
    client.post(url, json={"driver.chest_deflection_mm": "0.0512"})
    result = client.get(f"{url}/result.json").json()
    typed = rate(mpdb(driver={"chest_deflection_mm": 0.0512}))
    assert not typed["complete"]
    assert (result["grade_range"], result["complete"]) == (typed["grade_range"], False)
    assert len(result["what_ifs"]) == 1


def test_each_tile_leads_to_values_that_can_be_changed(client):
    view = client.post(f"/api/example/{PEDESTRIAN}").json()
    tiles = set(re.findall(r'<td[^>]*data-item="([^"]+)"', view["report"]))
    groups = {field["group_id"] for field in view["fields"]}
    assert len(tiles) > 200
    assert [id for id in tiles if not groups.intersection(view["items"].get(id, ()))] == []


def test_text_that_is_no_unicode_gives_no_fault(client):
    half = "\ud800"
    for content in (mpdb(vehicle={"name": half, "note": half}), mpdb(driver={half: 1, "hic15": half})):
        assert upload(client, "a.json", json.dumps(content)).status_code in (200, 400)
    url = f"/api/ratings/{upload(client, 'a.json', json.dumps(mpdb(note=half))).json()['id']}"
    for changes in ({half: "1"}, {"driver.hic15": half}):
        assert client.post(url, content=json.dumps(changes)).status_code == 400


@pytest.mark.parametrize("protocol", [MPDB, PEDESTRIAN])
def test_a_filled_example_rates_as_the_example_does(client, tmp_path, examples, protocol):
    (tmp_path / "a.xlsx").write_bytes(client.get(f"/api/filled/{protocol}?lang=zh").content)
    filled, example = rate(tmp_path / "a.xlsx"), rate(examples[protocol])
    assert (filled["grade"], filled["score"]) == (example["grade"], example["score"])
