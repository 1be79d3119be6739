import json
from collections import Counter

from support import command


def test_the_draw(tmp_path):
    cells = (
        ["green"] * 50
        + ["yellow"] * 30
        + ["red"] * 20
        + ["default-green"] * 10
        + ["blue,a"] * 3
        + ["blue,b"] * 2
    )
    lines = [f"{n // 10},{n % 10},{cell}" for n, cell in enumerate(cells)]

    def drawn(seed, rows=lines, count=10):
        (tmp_path / "grid.csv").write_text("\n".join(["row,column,prediction,blue_zone", *rows]))
        return command("draw", tmp_path / "grid.csv", "--seed", seed, "--count", count, "--json")

    points = json.loads(drawn(1).stdout)["points"]
    assert Counter(each["blue_zone"] or each["prediction"] for each in points) == {
        "green": 5,
        "yellow": 3,
        "red": 2,
        "a": 1,
        "b": 1,
    }
    assert (
        json.loads(drawn(1, lines[::-1]).stdout)["points"] == points != json.loads(drawn(2).stdout)["points"]
    )
    assert drawn(1, count=101).returncode == 2
