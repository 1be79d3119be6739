"""Dataclasses that never change, and are cheap to define and to make.

`dataclass(frozen=True)` compiles six methods for each class, which for the classes of one rating takes as
long as loading NumPy, and its guard makes every instance three times as dear. Here only `__init__` is
compiled, and it is mypy that refuses an assignment.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import partial
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform, overload

T = TypeVar("T")


@overload
def frozen(cls: type[T], /) -> type[T]: ...
@overload
def frozen(*, eq: bool = True, kw_only: bool = False) -> Callable[[type[T]], type[T]]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: Any = None, /, *, eq: bool = True, kw_only: bool = False) -> Any:
    """With `eq`, instances are compared and hashed by their fields; without, by identity."""
    if cls is None:
        return partial(frozen, eq=eq, kw_only=kw_only)
    cls.__doc__ = cls.__doc__ or cls.__name__  # or one would be made from its signature
    dataclass(cls, eq=False, repr=False, kw_only=kw_only)
    if "__repr__" not in vars(cls):
        cls.__repr__ = _shown
    if eq:
        _compare_by_fields(cls)
    return cls


def _shown(instance: Any) -> str:
    values = (f"{each.name}={getattr(instance, each.name)!r}" for each in fields(instance) if each.repr)
    return f"{type(instance).__qualname__}({', '.join(values)})"


def _compare_by_fields(cls: Any) -> None:
    values_of = attrgetter("__class__", *(each.name for each in fields(cls)))
    cls.__eq__ = lambda one, other: (
        values_of(one) == values_of(other) if type(one) is type(other) else NotImplemented
    )
    cls.__hash__ = lambda instance: hash(values_of(instance))
