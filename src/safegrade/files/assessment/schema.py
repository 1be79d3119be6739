"""How inputs are declared. One declaration drives reading, blank forms, the page and the reference."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterable, Mapping
from dataclasses import MISSING, dataclass, field
from fractions import Fraction
from functools import cache
from typing import (
    TYPE_CHECKING,
    Any,
    ClassVar,
    Generic,
    Literal,
    Self,
    TypeVar,
    dataclass_transform,
    overload,
)

from safegrade.core.errors import NOWHERE, Place, Problem
from safegrade.core.frozen import frozen
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text, verbatim, word
from safegrade.core.value_range import UNKNOWN_VALUE, ValueRange

if TYPE_CHECKING:
    from safegrade.files.assessment.reader import Reader

T = TypeVar("T")
Value_co = TypeVar("Value_co", covariant=True)
Rules = TypeVar("Rules")
# Optional columns that tell a row from the others, as its required ones do.
_NAMING = ("function", "overlap_pct", "gap_m", "target_decel_mps2", "direction", "path")
_LAST = (
    "time_shift_s",
    "solver_units",
    "accept",
    "unplaced",
    "locked",
    "scatter",
    "note",
)  # seldom needed, so forms offer them last


@frozen
class Cell:
    """A raw value, with where it stands and what its table says about decimal marks and the unit."""

    value: Any
    place: Place
    mark: str = ""
    unit: str = ""


class FieldType(Generic[Value_co]):
    """How one kind of input is read. mypy holds the value that it gives against the field's annotation."""

    raw: ClassVar[bool] = False  # whether it has to be measured before it can be scored
    is_text: ClassVar[bool] = False  # whether any word is a value of it
    is_number: ClassVar[bool] = False
    may_be_number: ClassVar[bool] = False  # whether a number may stand in place of its words
    is_plain: ClassVar[bool] = False  # whether the same text or number always reads as the same value

    @property
    def unit(self) -> str:
        return ""

    def parse(self, cell: Cell, reader: Reader) -> Value_co | None:
        raise NotImplementedError

    def under(self, rules: object) -> FieldType[Value_co]:
        """This type as it is in an edition."""
        return self


class RuledType(FieldType[Value_co]):
    """A type that depends on the edition, such as the choice among its scenarios."""

    def __init__(self, make: Callable[[Rules], FieldType[Value_co]]) -> None:
        self._make: Callable[[Any], FieldType[Value_co]] = make

    def under(self, rules: object) -> FieldType[Value_co]:
        return self._make(rules)


class RuledHint(Generic[Rules]):
    """A hint that is taken from the edition: `RuledHint[Rules](lambda rules: rules.warning_lead)`."""

    def __init__(self, make: Callable[[Rules], object]) -> None:
        self.make = make


@frozen
class Field:
    """One declared input."""

    name: str
    kind: FieldType[Any]
    default: Any
    required: bool
    label: Text
    hint: object  # limits or advice, shown beside the input
    synonyms: tuple[str, ...] = ()  # what this record's protocol calls it; these go before the common ones

    @property
    def names_row(self) -> bool:
        return self.required or self.name in _NAMING

    def under(self, rules: object) -> Field:
        hint = self.hint.make(rules) if isinstance(self.hint, RuledHint) else self.hint
        return dataclasses.replace(self, kind=self.kind.under(rules), hint=hint)


@overload
def entry(kind: FieldType[T], *, required: Literal[True], label: str = "", hint: object = None) -> T: ...
@overload
def entry(kind: FieldType[T], default: T, *, label: str = "", hint: object = None) -> T: ...
@overload
def entry(kind: FieldType[T], *, label: str = "", hint: object = None) -> T | None: ...
def entry(
    kind: FieldType[T],
    default: T | None = None,
    *,
    required: bool = False,
    label: str = "",
    hint: object = None,
) -> T | None:
    """Declares an input. Its wording is `field.<name>` unless `label` names another key."""
    return field(default_factory=lambda: default, metadata={"entry": (kind, default, required, label, hint)})


def fields_of(model: type, rules: object = None) -> dict[str, Field]:
    """A record's inputs in the order of a form. Without `rules`, only names, labels and units are final."""
    return _declared(model) if rules is None else _under(model, rules)


@cache
def _under(model: type, rules: object) -> dict[str, Field]:
    return {name: each.under(rules) for name, each in _declared(model).items()}


@cache
def _declared(model: type) -> dict[str, Field]:
    fields = {}
    synonyms: Mapping[str, tuple[str, ...]] = getattr(model, "SYNONYMS", {})
    order = (*getattr(model, "ORDER", ()), *_LAST)

    def position(each: dataclasses.Field[Any]) -> int:
        return next((n for n, start in enumerate(order) if each.name.startswith(start)), -1)

    for each in sorted(dataclasses.fields(model), key=position):
        if "entry" in each.metadata:
            kind, default, required, label, hint = each.metadata["entry"]
            fields[each.name] = Field(
                each.name,
                kind,
                default,
                required,
                Text(label or f"field.{each.name}"),
                hint,
                synonyms.get(each.name, ()),
            )
    return fields


class Note(FieldType[str]):
    is_text = True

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
        self._hold(self._defaults | values)

    def _hold(self, values: dict[str, Any]) -> None:
        if len(values) > len(self._defaults):
            raise TypeError(f"{type(self).__name__} has no {values.keys() - self._defaults}")
        object.__setattr__(self, "__dict__", values)

    def changed(self, **values: Any) -> Self:
        """As `dataclasses.replace`, but quick enough for searches."""
        other = object.__new__(type(self))
        other._hold(vars(self) | values)
        return other

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({vars(self)})"

    if not TYPE_CHECKING:

        def __setattr__(self, name: str, value: object) -> None:
            raise dataclasses.FrozenInstanceError(name)


class Record(_Declared):
    """A block or a row of an assessment.

    `ORDER` may list how names start, to order inherited inputs. `SYNONYMS` may give inputs the names that
    their own protocol uses.
    """

    note: str | None = entry(Note())
    place: Place = NOWHERE
    sources: Mapping[str, Source] = field(default_factory=dict)  # for each value that is present
    gaps: Mapping[str, Text] = field(default_factory=dict)  # why a value could not be measured
    bounds: Mapping[str, ValueRange] = field(default_factory=dict)  # what is known of such a value

    def given(self, *names: str) -> bool:
        return not self.sources.keys().isdisjoint(names)

    def typed(self, *names: str) -> bool:
        for name in names:
            source = self.sources.get(name)
            if source is None or not source.typed:
                return False
        return True

    def range_of(self, name: str) -> ValueRange:
        """What is known of a number: itself, its bounds, or nothing."""
        value: Fraction | int | None = getattr(self, name)
        return self.bounds.get(name, UNKNOWN_VALUE) if value is None else ValueRange.exactly(value)

    def label(self, name: str) -> Text:
        return fields_of(type(self))[name].label

    def name_in_table(self) -> Text:
        """A row by the columns that tell it from the others, such as its scenario and speed."""
        naming = (each for each in fields_of(type(self)).values() if each.names_row)
        values = ((getattr(self, each.name), each.kind.unit) for each in naming if each.name != "recording")
        return verbatim(
            [Text("amount", value=word(value), unit=unit) for value, unit in values if value is not None]
        )

    def unit(self, name: str) -> str:
        return fields_of(type(self))[name].kind.unit

    def problem(self, name: str, text: Text) -> Problem:
        return Problem(self.sources[name].place if name in self.sources else self.place.child(name), text)

    def with_measured(
        self,
        values: Mapping[str, tuple[Any, Source]],
        gaps: Mapping[str, Text],
        recording: str,
        bounds: Mapping[str, ValueRange] | None = None,
    ) -> Self:
        """With measured values filled in. A typed value stays, and its source says that it won.

        A value that is only bounded has a gap that says why, and its bounds: under its name or, for one
        leg, under `name.left` or `name.right`.
        """
        sources, changes = dict(self.sources), {}
        for name in {*values, *gaps} & set(self.sources) - {"recording"}:
            sources[name] = dataclasses.replace(sources[name], overrides=recording)
        for name, (value, source) in values.items():
            if name not in self.sources:
                changes[name], sources[name] = value, source
        all_bounds = {**self.bounds, **(bounds or {})}
        return self.changed(sources=sources, gaps={**self.gaps, **gaps}, bounds=all_bounds, **changes)

    def without(self, names: Iterable[str], why: Text) -> Self:
        """With values that cannot be believed made missing. Their sources stay, to show where they stand."""
        gaps = dict.fromkeys(names, why)
        emptied: dict[str, Any] = dict.fromkeys(gaps)
        return self.changed(gaps={**self.gaps, **gaps}, **emptied)
