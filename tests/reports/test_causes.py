from safegrade.core.errors import Place
from safegrade.core.text import Text
from safegrade.reports.causes import by_cause


def about(*subjects, text):
    for subject in reversed(subjects):
        text = Text("about", what=subject, text=text)
    return text


def lacks(name):
    return Text("missing.field", name=name)


def told(texts, lang="en", files=()):
    return [cause.text for cause in by_cause(texts, lang, files)]


def test_one_cause_in_many_files_is_said_once():
    texts = [about(f"Run {n}", Place(f"{n}.csv"), text=lacks("speed")) for n in range(122)]
    (cause,) = by_cause(texts, "en")
    names = "Run 0 (0.csv); Run 1 (1.csv); Run 2 (2.csv); Run 3 (3.csv) and 118 more"
    assert cause.text == f"{names}: speed is not given."
    assert cause.abridged
    assert cause.messages == tuple(text.render("en") for text in texts)
    assert told(texts, "zh")[0].endswith("Run 3（3.csv）；另有 118 项：未提供 speed。")


def test_a_file_that_all_share_is_named_once():
    (cause,) = by_cause([about(item, Place("a.mme"), text=lacks("x")) for item in ("HIC", "Peak")], "en")
    assert (cause.text, cause.abridged) == ("HIC; Peak: a.mme: x is not given.", False)


def test_other_names_are_other_causes_and_keep_their_order():
    texts = [about(f"Run {n}", text=lacks(name)) for n, name in enumerate(["ax1", "ax2"] * 3)]
    assert told(texts) == ["Run 0; Run 2; Run 4: ax1 is not given.", "Run 1; Run 3; Run 5: ax2 is not given."]


def test_messages_that_differ_only_in_numbers():
    texts = [about(f"{n}.csv", text=Text("range.at_least", least=n)) for n in (7, 8, 9)]
    assert told(texts) == ["7.csv: at least 7 Likewise for 2 more: 8.csv; 9.csv."]
    assert told(texts[:2]) == ["7.csv: at least 7", "8.csv: at least 8"]


def test_a_file_named_inside_a_message_is_no_other_cause():
    files = [f"logs/{letter}.csv" for letter in "abc"]
    texts = [lacks(name) for name in ("a.csv", "logs/b.csv", "c.csv")]
    assert told(texts, files=files) == ["a.csv is not given. Likewise for 2 more: logs/b.csv; c.csv."]
    assert len(told(texts)) == 3
