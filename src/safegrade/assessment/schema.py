"""How inputs are declared. One declaration drives reading, blank forms, the page and the reference."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, Self, dataclass_transform

from safegrade.errors import NOWHERE, Place, Problem
from safegrade.locales import Text
from safegrade.scoring.sheet import Source

if TYPE_CHECKING:
    from safegrade.assessment.reader import Reader


@dataclass(frozen=True)
class Cell:
    """A raw value, with where it stands and what its table says about decimal marks and the unit."""

    value: Any
    place: Place
    mark: str = ""
    unit: str = ""


class Kind:
    """A type of input value."""

    raw: ClassVar[bool] = False  # whether it has to be measured before it can be scored

    @property
    def unit(self) -> str:
        return ""

    def parse(self, cell: Cell, reader: Reader) -> Any:
        raise NotImplementedError


@dataclass(frozen=True)
class Field:
    name: str
    kind: Kind
    default: Any
    required: bool
    label: Text
    hint: object  # limits or advice, shown beside the input


def entry(
    kind: Kind, default: Any = None, *, required: bool = False, label: str = "", hint: object = None
) -> Any:
    """Declares an input. Its wording is `field.<name>` unless `label` names another key."""
    return field(default_factory=lambda: default, metadata={"entry": (kind, default, required, label, hint)})


_FIELDS: dict[type, dict[str, Field]] = {}


def fields_of(model: type) -> dict[str, Field]:
    if model not in _FIELDS:
        _FIELDS[model] = _declared(model)
    return _FIELDS[model]


def _declared(model: type) -> dict[str, Field]:
    fields = {}
    order = (*getattr(model, "ORDER", ()), "note")

    def position(each: dataclasses.Field[Any]) -> int:
        return next((n for n, start in enumerate(order) if each.name.startswith(start)), -1)

    for each in sorted(dataclasses.fields(model), key=position):
        if "entry" in each.metadata:
            kind, default, required, label, hint = each.metadata["entry"]
            fields[each.name] = Field(
                each.name, kind, default, required, Text(label or f"field.{each.name}"), hint
            )
    return fields


class Note(Kind):
    def parse(self, cell: Cell, reader: Reader) -> str:
        return str(cell.value)


@dataclass_transform(frozen_default=True, kw_only_default=True, field_specifiers=(field,))
class _Declared:
    """Makes each subclass a frozen, keyword-only dataclass.

    They all share these methods, since generating them for each class takes longer than a rating does.
    """

    _defaults: ClassVar[dict[str, Any]]

    def __init_subclass__(cls) -> None:
        cls.__doc__ = cls.__doc__ or cls.__name__  # or one would be made from its signature
        dataclass(init=False, repr=False, eq=False, kw_only=True)(cls)
        cls._defaults = {
            each.name: each.default if each.default_factory is MISSING else each.default_factory()
            for each in dataclasses.fields(cls)  # type: ignore[arg-type]
        }

    def __init__(self, **values: Any) -> None:
        vars(self).update(self._defaults, **values)
        if len(vars(self)) > len(self._defaults):
            raise TypeError(f"{type(self).__name__} has no {values.keys() - self._defaults}")

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({vars(self)})"

    if not TYPE_CHECKING:

        def __setattr__(self, name: str, value: object) -> None:
            raise dataclasses.FrozenInstanceError(name)


class Record(_Declared):
    """A block or a row of an assessment. `ORDER` may list how names start, to order inherited inputs."""

    note: str | None = entry(Note())
    place: Place = NOWHERE
    sources: Mapping[str, Source] = field(default_factory=dict)  # for each value that is present
    gaps: Mapping[str, Text] = field(default_factory=dict)  # why a value could not be measured

    def given(self, *names: str) -> bool:
        return any(name in self.sources for name in names)

    def typed(self, *names: str) -> bool:
        return all(name in self.sources and self.sources[name].typed for name in names)

    def label(self, name: str) -> Text:
        return fields_of(type(self))[name].label

    def unit(self, name: str) -> str:
        return fields_of(type(self))[name].kind.unit

    def problem(self, name: str, text: Text) -> Problem:
        return Problem(self.sources[name].place if name in self.sources else self.place.child(name), text)

    def with_measured(
        self, values: Mapping[str, tuple[Any, Source]], gaps: Mapping[str, Text], recording: str
    ) -> Self:
        """With measured values filled in. A typed value stays, and its source says that it won."""
        sources, changes = dict(self.sources), {}
        for name in {*values, *gaps} & set(self.sources) - {"recording"}:
            sources[name] = dataclasses.replace(sources[name], overrides=recording)
        for name, (value, source) in values.items():
            if name not in self.sources:
                changes[name], sources[name] = value, source
        return dataclasses.replace(self, sources=sources, gaps={**self.gaps, **gaps}, **changes)
