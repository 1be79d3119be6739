"""ISO-MME (ISO/TS 13499): a channel list, and one file of headers and samples for each channel."""

import re
from functools import lru_cache, partial
from pathlib import PurePosixPath

import numpy as np

from safegrade.core.arrays import EMPTY, Array
from safegrade.core.errors import refusal
from safegrade.core.text import Text
from safegrade.files.formats import remarks, units
from safegrade.files.formats.bundle import Bundle
from safegrade.files.formats.plain_numbers import plain_numbers
from safegrade.files.formats.recording import (
    Channel,
    Recording,
    Samples,
    Status,
    iso_code,
    number_repeats,
    numbers,
)
from safegrade.files.formats.text import clip, fold, tidy

UNFILTERED = "0P"  # the last letter of a code: not filtered, or only above CFC 1000
# The class of each other letter. 1 is the FIR 100 filter, and Q any class below 60.
FILTER_CLASSES = {
    letter: cfc
    for letters, cfc in {"AE": 1000, "BF": 600, "CG": 180, "1": 100, "DH": 60, "Q": 30, "L": 20}.items()
    for letter in letters
}
_FACTS = {"title": "title", "laboratorytestrefnumber": "number", "customertestrefnumber": "number"}
_HEADER = re.compile(r"([^:：\n]*)[:：](.*)")
_SAMPLE = re.compile(r"[-+.,\d][-+.,\deE]*|novalue|nan", re.I)


def read(bundle: Bundle, index: str) -> Recording:
    """`index` is the .mme file or, where there is none, the .chn file."""
    listing = _channel_list(bundle, index)
    facts = {} if listing == index else _facts(bundle.text(index))
    paths = bundle.numbered(listing.rpartition(".")[0])
    listed = {
        int(match[1]): value
        for key, value in _split(bundle.text(listing))[0].items()
        if (match := re.fullmatch(r"nameofchannel(\d{1,6})", key))
    }
    if not listed:
        raise refusal(Text("error.empty_channel_list"), bundle.at(listing))
    entries = {number: _names(text) for number, text in listed.items()}
    by_name = {fold(names[0]): paths[number] for number, names in entries.items() if number in paths}
    recording = Recording(bundle.place, "ISO-MME", facts=facts)
    unique = number_repeats([names[0] for names in entries.values()])
    for name, (number, names) in zip(unique, entries.items(), strict=True):
        code = iso_code(names[0])
        load = partial(_load, bundle, by_name, paths.get(number), code)
        recording.channels.append(Channel(name, load, code, names, redundant="RD" in (code[6:8], code[8:10])))
    return recording


def _facts(text: str) -> dict[str, str]:
    """The test's title, its numbers and the comments on it."""
    facts: dict[str, list[str]] = {}
    for key, value in _HEADER.findall(text):
        name = "comments" if fold(key).startswith("comment") else _FACTS.get(fold(key))
        if name and tidy(value).upper() not in ("", "NOVALUE"):
            facts.setdefault(name, []).append(tidy(value))
    return {name: "; ".join(dict.fromkeys(values)) for name, values in facts.items()}


def _names(entry: str) -> tuple[str, ...]:
    """A list entry is a code, a description, or `code / description`."""
    if iso_code(entry[:16]) and not entry[16:17].isalnum():
        return tuple(filter(None, (entry[:16], entry[16:].strip(" \t/"))))
    return (entry,)


def lists_with_data(bundle: Bundle, lists: list[str]) -> list[str]:
    """Of several .chn files, those that have channel files of their own. A copy of a list has none."""
    return [name for name in lists if bundle.numbered(name.rpartition(".")[0])] or lists


def _channel_list(bundle: Bundle, index: str) -> str:
    if index.lower().endswith(".chn"):
        return index
    mme = PurePosixPath(index)
    beside = [
        str(path)
        for path in map(PurePosixPath, bundle.names)
        if path.suffix.lower() == ".chn" and mme.parent in (path.parent, path.parent.parent)
    ]
    lists = lists_with_data(bundle, beside)
    own = [name for name in lists if PurePosixPath(name).stem.lower() == mme.stem.lower()] or lists
    if len(own) > 1:
        raise refusal(Text("error.several_channel_lists", names=own[:10]), bundle.at(index))
    if not own:
        raise refusal(Text("error.no_channel_list"), bundle.at(index))
    return own[0]


def _split(text: str) -> tuple[dict[str, str], str]:
    """The headers by folded key, and the text after them."""
    headers: dict[str, str] = {}
    for line in re.finditer(r".+", text):
        if match := _HEADER.match(line[0]):
            value = tidy(match[2])
            headers.setdefault(fold(match[1]), "" if value.upper() == "NOVALUE" else value)
        elif _SAMPLE.fullmatch(tidy(line[0])):
            return headers, text[line.start() :].rstrip()
    return headers, ""


def _samples_in(body: str) -> Array:
    plain = plain_numbers(body)
    return numbers(body.split("\n")) if plain is None else plain[:, 0]


def _number(headers: dict[str, str], key: str) -> float | None:
    return _number_in(headers.get(key, ""))


@lru_cache(maxsize=64)  # a test's channels share their sampling
def _number_in(text: str) -> float | None:
    value = float(numbers([text])[0])
    return None if np.isnan(value) else value


def _status(text: str) -> Status:
    if fold(text) in ("", "ok", "正常"):
        return "ok"
    failed = re.search(r"fail|no ?data|meaningless|invalid|defect|broken|失效|故障|无数据|无效", text, re.I)
    return "failed" if failed else "questionable"


def _load(bundle: Bundle, paths: dict[str, str], path: str | None, code: str) -> Samples:
    if path is None:
        return Samples(EMPTY, EMPTY, "")
    headers, body = _split(bundle.text(path))
    values = _samples_in(body)
    remark, comment = headers.get("datastatus", ""), headers.get("comments", "")
    status = "failed" if remarks.says_invalid(comment) else _status(remark)
    is_noted = remarks.valid_until_s(comment) is not None or remarks.says_questionable(comment)
    if status != "ok" or is_noted:
        remark = f"{remark} {comment}".strip()
    if not len(values):
        return Samples(EMPTY, EMPTY, headers.get("unit", ""), status, remark)
    own_code = iso_code(headers.get("channelcode", ""))
    if code and own_code and own_code[:15] != code[:15]:
        status, remark = "mislabelled", own_code
    declared = _number(headers, "numberofsamples")
    time = _time(bundle, paths, path, headers, len(values))
    return Samples(
        time[: len(values)],
        values[: len(time)],
        headers.get("unit", ""),
        status,
        remark,
        len(values) if declared is None else int(declared),
        _number({"cfc": headers.get("channelfrequencyclass", "").upper().removeprefix("CFC")}, "cfc"),
    )


def _time(bundle: Bundle, paths: dict[str, str], path: str, headers: dict[str, str], count: int) -> Array:
    """Implicit time from the headers, or explicit time from the channel that they name."""
    reference = headers.get("referencechannelname", "")
    start, step = _number(headers, "timeoffirstsample"), _number(headers, "samplinginterval")
    if fold(headers.get("referencechannel", "")) == "explicit" and reference:
        if fold(reference) not in paths:
            raise refusal(Text("error.no_time_channel", name=clip(reference)), bundle.at(path))
        path = paths[fold(reference)]
    elif start is not None and step is not None and step > 0:
        return start + step * np.arange(count, dtype=float)
    elif units.factor(headers.get("unit", ""), "s") is None:  # only a time channel is its own reference
        raise refusal(Text("error.no_sampling"), bundle.at(path))
    clock, body = _split(bundle.text(path))
    factor = units.factor(clock.get("unit", ""), "s")
    if factor is None:
        raise refusal(Text("error.time_unit", name=clip(reference)), bundle.at(path))
    return _samples_in(body) * float(factor)
