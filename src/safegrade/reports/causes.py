"""One message for each cause, however many files or items share it."""

import re
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from functools import reduce
from pathlib import PurePath

from safegrade.core.errors import Place
from safegrade.core.frozen import frozen
from safegrade.core.text import Text, say

_MOST_NAMED = 4
_FEWEST_ALIKE = 3  # two messages with different numbers are as short as one that stands for both
_NUMBER = re.compile(r"[-+−]?\d[\d.e+-]*")


@frozen
class Cause:
    """`text` stands for all of `messages`. If `abridged`, it leaves out some names or numbers."""

    text: str
    messages: tuple[str, ...]
    abridged: bool


@frozen
class _Message:
    """A message taken apart: what it is about, from the item down to the file, and what it says of that."""

    whole: str
    subjects: tuple[str, ...]
    says: str
    kind: Hashable  # the same for messages that differ only in numbers and files
    files: tuple[str, ...]  # those that it names as it goes


def by_cause(texts: Iterable[Text], lang: str, files: Iterable[str] = ()) -> list[Cause]:
    """The messages grouped, in the order in which each cause first appears. `files` are the inputs' paths."""
    file_names = {name for path in files for name in (path, PurePath(path).name)}
    messages = {each.whole: each for each in (_take_apart(text, lang, file_names) for text in texts)}
    kinds: dict[Hashable, list[_Message]] = defaultdict(list)
    for message in messages.values():
        kinds[message.kind].append(message)
    return [cause for alike in kinds.values() for cause in _causes(alike, lang)]


def _take_apart(text: Text, lang: str, file_names: Collection[str]) -> _Message:
    whole, subjects = say(text, lang), []
    while text.key == "about" and isinstance(inner := text.values["text"], Text):
        subjects.append(say(text.values["what"], lang))
        text = inner
    parts = list(_parts(text))
    kind = tuple(part for part in parts if part not in file_names and not _NUMBER.fullmatch(part))
    named = tuple(part for part in parts if part in file_names)
    return _Message(whole, tuple(filter(None, subjects)), say(text, lang), kind, named)


def _parts(value: object) -> Iterator[str]:
    """The phrases' keys and the names in a message, without its numbers."""
    if isinstance(value, Text):
        yield value.key
        yield from _parts(list(value.values.values()))
    elif isinstance(value, list | tuple):
        for each in value:
            yield from _parts(each)
    elif isinstance(value, Place):
        yield from filter(None, (value.file, value.key))
    elif isinstance(value, str | PurePath):
        yield str(value)


def _causes(alike: Sequence[_Message], lang: str) -> list[Cause]:
    wholes = tuple(message.whole for message in alike)
    if len(alike) > 1 and all(message.subjects and message.says == alike[0].says for message in alike):
        return [Cause(_said_once(alike, lang), wholes, len(alike) > _MOST_NAMED)]
    if len(alike) < _FEWEST_ALIKE:
        return [Cause(whole, (whole,), False) for whole in wholes]
    others = [_name(message.subjects or message.files, lang) for message in alike[1:]]
    if not all(others):
        return [Cause(say(Text("cause.more_alike", first=wholes[0], count=len(others)), lang), wholes, True)]
    text = Text("cause.likewise", first=wholes[0], count=len(others), names=listed(others, lang))
    return [Cause(say(text, lang), wholes, True)]


def _said_once(same: Sequence[_Message], lang: str) -> str:
    """A file that all of them share is named once, too."""
    subjects, says = [message.subjects for message in same], same[0].says
    while all(len(each) > 1 and each[-1] == subjects[0][-1] for each in subjects):
        says = say(Text("about", what=subjects[0][-1], text=says), lang)
        subjects = [each[:-1] for each in subjects]
    return say(Text("about", what=listed([_name(each, lang) for each in subjects], lang), text=says), lang)


def _name(subjects: Sequence[str], lang: str) -> str:
    if len(subjects) > 1:
        return say(Text("cause.in", what=subjects[0], where=subjects[1:]), lang)
    return subjects[0] if subjects else ""


def listed(names: Sequence[str], lang: str) -> str:
    """The first few names, and how many more there are."""
    different = list(dict.fromkeys(names))
    named = joined(different[:_MOST_NAMED], lang)
    if len(different) <= _MOST_NAMED:
        return named
    return say(Text("cause.and_more", names=named, count=len(different) - _MOST_NAMED), lang)


def joined(parts: Sequence[str], lang: str) -> str:
    """With semicolons, since the parts may hold commas."""
    return reduce(lambda first, second: say(Text("cause.list", first=first, second=second), lang), parts)
