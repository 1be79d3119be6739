"""Inputs in messages, named as the user sees them.

A phrase writes an input as its key: `[settings]`, vehicle.width_mm, zero_offsets = true, or `contact` in
backticks where the key is a single word. Someone who has a workbook or a folder has never seen a key, so
for them each is replaced by its label. So are the keys that the placeholders in `KEY_HOLDERS` stand for.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal

Medium = Literal["keys", "cells"]  # TOML, JSON or Python; a workbook, a folder or the page
Phrases = Callable[[str], str | None]  # a wording key's phrase in the language at hand

KEY_HOLDERS = ("name", "names", "role", "roles", "one", "other")
MEDIUM: ContextVar[Medium] = ContextVar("medium", default="keys")

_KEY = r"[a-z][a-z0-9_]*(?:\.(?:[a-z][a-z0-9_]*|\{\w+\}))*"
_VALUE = r'true|false|\[[^\]]*\]|"[^"]*"|\{\w+\}|-?\d+(?:\.\d+)?'
_MENTION = (
    rf"(?<![A-Za-z0-9_{{/\"“.-])(?:\[(?P<block>{_KEY})\]|`(?P<ticked>{_KEY})`|(?P<bare>{_KEY}|\{{role\}}))"
    rf"(?: = (?P<value>{_VALUE}))?"
)
_REPEATED = r'(["“]([^"“”]+)["”]) ?[(（]["“]?\2["”]?[)）]'  # a label that had its key beside it


@contextmanager
def speaking_of(medium: Medium) -> Iterator[None]:
    """The messages that are made meanwhile are for someone who has this medium."""
    token = MEDIUM.set(medium)
    try:
        yield
    finally:
        MEDIUM.reset(token)


def label_of(key: str, phrases: Phrases, is_role: bool = False) -> str | None:
    """A dotted key as the labels that lead to it; None if it is no input."""
    labels: list[str] = []
    for part in key.split("."):
        known = phrases(f"role.{part}") if is_role else phrases(f"field.{part}") or phrases(f"word.{part}")
        if known is None and not labels:
            return None
        labels.append(known or part)
        is_role = part in ("channels", "states")
    return " › ".join(labels)


def quoted(text: str, phrases: Phrases) -> str:
    return str(phrases("mention.quoted")).replace("{text}", text)


def labelled_value(value: object, holder: str, phrases: Phrases) -> object:
    """What a placeholder stands for, with labels in place of keys."""
    if isinstance(value, list | tuple):
        return [labelled_value(each, holder, phrases) for each in value]
    is_role = holder.startswith("role")
    if not isinstance(value, str) or not (is_role or phrases(f"field.{value.partition('.')[0]}")):
        return value
    label = label_of(value, phrases, is_role)
    return value if label is None else quoted(label, phrases)


def keys_in(phrase: str) -> set[str]:
    """What a phrase spells like a key. Single words count only in backticks."""
    found = (
        match["ticked"] or match["bare"] or ""
        for match in re.finditer(_MENTION, phrase)
        if not match["value"]
    )
    return {key for key in found if "_" in key or f"`{key}`" in phrase}


def labelled_phrase(phrase: str, phrases: Phrases) -> str:
    """The phrase with labels in place of the keys that it spells out."""

    def replace(match: re.Match[str]) -> str:
        key, value = match["block"] or match["ticked"] or match["bare"], match["value"]
        if match["bare"] and not (value or "_" in key or "." in key):
            return match[0]
        label = label_of(key, phrases) if phrases(f"field.{key.partition('.')[0]}") else None
        label = label or label_of(key, phrases, is_role=True) or label_of(key, phrases)
        if label is None and key != "{role}":
            return match[0]
        name = key if label is None else quoted(label, phrases)
        if value is None:
            return name
        answer = {"true": phrases("word.yes"), "false": phrases("word.no")}.get(value)
        written = answer or re.sub(r'[\[\]"]', "", value)
        setting = str(phrases("mention.setting"))
        return setting.replace("{input}", name).replace("{value}", quoted(written, phrases))

    return re.sub(_REPEATED, r"\1", re.sub(_MENTION, replace, phrase))
