"""Line breaks of Chinese in a terminal."""

from rich.console import Console

from safegrade.reports.flowing import Styled


def lines(text, width):
    return [line.plain.rstrip() for line in Styled(text).wrap(Console(), width)]


def test_a_line_is_filled_and_does_not_end_at_the_last_space():
    assert lines("有 8 个文件未能归类", 12) == ["有 8 个文件", "未能归类"]


def test_punctuation_and_units_stay_with_what_they_belong_to():
    assert lines("记录中的车速，为 70 km/h。", 12) == ["记录中的车", "速，为", "70 km/h。"]
